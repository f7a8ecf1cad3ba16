package dev.whittle.core.curve.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.curve.points.TurnLimit;
import dev.whittle.core.graph.Cycle;
import dev.whittle.core.graph.Cycles;
import dev.whittle.core.graph.Graph;
import dev.whittle.core.graph.Objective;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.LongStream;

/**
 * G(S), explicit: the paper's polar graph, with a vertex for each segment, a pole for each of its
 * ends, and an edge for each triple of points. Its bottleneck cycles are the optimal curves
 * (Theorem 6).
 */
public final class TripleGraph {
  /** In the graph, and in the graph solver's own arrays. */
  private static final int BYTES_PER_TRIPLE = 32;

  public final Segments segments;
  private final ArcDirections directions;
  private final Budget budget;

  /** For each pole, which is twice its segment's vertex plus 0 or 1, the arc that it stands for. */
  private final int[] arcs;

  private final int[] from;
  private final int[] to;

  /** Negated chords, since the graph solvers maximise the least weight. */
  private final double[] weights;

  /**
   * Some of the edges of G(S), as one part of the work lists them.
   *
   * @param triples as {@link ArcDirections#triples} packs them, on the arcs of the segments
   */
  public record Edges(Segments segments, long[] triples) {
    /** Those up to a chord whose middle points are one part's share of the work. */
    public static Edges of(Segments segments, double chord, int part, int parts, Budget budget) {
      int from = firstMiddlePoint(segments, part, parts);
      int to = firstMiddlePoint(segments, part + 1, parts);
      long[] triples = new ArcDirections(segments, budget).triples(from, to, 0, chord, budget);
      budget.count("triples", triples.length);
      return new Edges(segments, triples);
    }

    /** Cuts the points so that all parts look at about as many pairs of segments. */
    private static int firstMiddlePoint(Segments segments, int part, int parts) {
      if (part == parts) {
        return segments.cloud.size();
      }
      int point = 0;
      for (long left = segments.pairs() / parts * part; left > 0; point++) {
        left -= segments.pairs(point);
      }
      return point;
    }

    /** The edges that tiles have listed, each on segments of its own, as edges on their union. */
    public static Edges union(List<Edges> tiles) {
      Segments all = Segments.union(tiles.stream().map(Edges::segments).toList());
      Map<Integer, Integer> pointAt = new HashMap<>();
      for (int point = 0; point < all.cloud.size(); point++) {
        pointAt.put(all.cloud.positions()[point], point);
      }
      LongStream.Builder triples = LongStream.builder();
      for (Edges tile : tiles) {
        Segments own = tile.segments;
        int[] points = Arrays.stream(own.cloud.positions()).map(pointAt::get).toArray();
        int[] arcs = new int[own.arcs()];
        Arrays.setAll(arcs, arc -> all.arc(points[own.tail(arc)], points[own.heads[arc]]));
        for (long triple : tile.triples) {
          triples.add(
              ArcDirections.triple(
                  arcs[ArcDirections.one(triple)], arcs[ArcDirections.other(triple)]));
        }
      }
      return new Edges(all, triples.build().sorted().toArray());
    }
  }

  /** Takes the edges in the order of their arcs. */
  public TripleGraph(Edges edges, Budget budget) {
    this.budget = budget;
    segments = edges.segments;
    long[] triples = edges.triples;
    budget.reserve(
        (long) BYTES_PER_TRIPLE * triples.length, "the " + triples.length + " triples of G(S)");
    directions = new ArcDirections(segments, budget);
    int[] poles = new int[segments.arcs()];
    arcs = new int[poles.length];
    for (int arc = 0, next = 0; arc < poles.length; arc++) {
      poles[arc] = arc == segments.segment(arc) ? 2 * next++ : poles[segments.twins[arc]] + 1;
      arcs[poles[arc]] = arc;
    }
    from = new int[triples.length];
    to = new int[triples.length];
    weights = new double[triples.length];
    for (int edge = 0; edge < triples.length; edge++) {
      int one = ArcDirections.one(triples[edge]);
      int other = ArcDirections.other(triples[edge]);
      from[edge] = poles[one];
      to[edge] = poles[other];
      weights[edge] = -Math.sqrt(directions.squaredChord(one, other));
    }
  }

  /** The largest chord of the bottleneck cycle of the double cover, if there is a cycle. */
  public OptionalDouble walkOptimum() {
    Solution<?> walk = proved(Cycles.bottleneckWalk(graph(weights), budget));
    return walk.status() == Status.NONE ? OptionalDouble.empty() : OptionalDouble.of(-walk.value());
  }

  /**
   * The points of an exactly optimal regular cycle; none if there is no regular cycle. The witness
   * comes from the edges that reach the optimum, all weighted alike, so it is the same however many
   * other edges there were.
   */
  public int[] regularCycle() {
    Solution<Cycle> rough = solve(weights);
    if (rough.status() == Status.NONE) {
      return new int[0];
    }
    TurnLimit optimum =
        OptimalTriples.find(
                segments,
                directions,
                -rough.value(),
                limit -> solve(admitted(limit)).value() == 1,
                budget)
            .limit();
    int[] edges = solve(admitted(optimum)).witness().edges();
    return Arrays.stream(edges).map(edge -> segments.tail(arcs[from[edge]])).toArray();
  }

  /** The weight 1 for each edge within a limit, and 0 for the rest. */
  private double[] admitted(TurnLimit limit) {
    double[] admitted = new double[weights.length];
    BudgetTicker ticker = new BudgetTicker(budget);
    for (int edge = 0; edge < admitted.length; edge++) {
      int one = arcs[from[edge]];
      int other = arcs[to[edge]];
      admitted[edge] =
          limit.admits(
                  segments.cloud,
                  segments.heads[one],
                  segments.tail(one),
                  segments.heads[other],
                  weights[edge] * weights[edge])
              ? 1
              : 0;
      ticker.tick(8);
    }
    return admitted;
  }

  private Solution<Cycle> solve(double[] edgeWeights) {
    return proved(Cycles.bottleneck(graph(edgeWeights), Objective.MAXMIN, budget));
  }

  private Graph graph(double[] edgeWeights) {
    return Graph.wrap(Graph.Kind.POLAR, segments.size(), from.length, from, to, edgeWeights);
  }

  private static Solution<Cycle> proved(Solution<Cycle> solution) {
    if (solution.status() == Status.FEASIBLE) {
      throw new BudgetExceededException(solution.reason().orElseThrow());
    }
    return solution;
  }
}
