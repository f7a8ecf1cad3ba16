package dev.whittle.core.curve;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Internal;
import dev.whittle.core.Lease;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Workers;
import dev.whittle.core.curve.graph.ListedScreening;
import dev.whittle.core.curve.graph.OptimalWalk;
import dev.whittle.core.curve.graph.SearchState;
import dev.whittle.core.curve.graph.Segments;
import dev.whittle.core.curve.graph.SimpleCurveSearch;
import dev.whittle.core.curve.graph.TripleGraph;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.IndexedPoints;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.LengthLimit;
import dev.whittle.core.curve.points.Spacing;
import dev.whittle.core.curve.scout.Scout;
import dev.whittle.core.curve.scout.TurnBound;
import dev.whittle.core.curve.screen.Descent;
import dev.whittle.core.curve.screen.Remains;
import dev.whittle.core.curve.screen.WitnessSegments;
import dev.whittle.core.curve.tile.TileRemains;
import dev.whittle.core.curve.tile.Tiling;
import dev.whittle.core.exact.Orientation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * The algorithm for curves (Theorem 6), on the few segments that screening leaves. {@link #solve}
 * runs all its steps; {@link dev.whittle.core.curve.staged.CurveStages} runs the same steps in the
 * stages of a dataflow.
 *
 * <p>There are three ways to screen, and each ends in {@link TripleGraph.Edges}: not at all, as the
 * paper has it; the whole cloud at once; or tile by tile, if the segments are short.
 */
@Internal
public final class CurveSolver {
  /** Tuning: ordering more points than this takes a second, so a sample is scouted first. */
  private static final int SLOW_TO_ORDER = 400_000;

  /** Tuning: a proof on n points takes about this times n^(4/3) nanoseconds on one thread. */
  private static final double PROOF_NANOS = 10_000;

  /** Tuning: a proof may take this many times as long, as in a cloud that fills a volume. */
  private static final double SLOW_PROOF = 20;

  /** Tuning: the shares of the best curve's chord at which bounds are tried when time is short. */
  private static final double[] EARLY_TRIALS = {0.35, 0.69};

  private final SearchState search;
  private final Budget budget;

  /** Adds what it learns to the search, which has the answer if the budget ends. */
  public CurveSolver(SearchState search, Budget budget) {
    this.search = search;
    this.budget = budget;
  }

  /**
   * The optimal curve, or the best that the budget allows.
   *
   * @param prune false to build every edge of G(S), as the paper does
   */
  public static Solution<Curve> solve(
      Points points, SearchState search, boolean prune, Budget budget) {
    return attempt(
        points,
        search,
        budget,
        solver -> {
          if (!solver.start(points)) {
            return IndexedPoints.NONE;
          }
          int tiles = prune ? Tiling.tilesFor(points, search.maxEdge, budget.threads()) : 1;
          return tiles > 1
              ? solver.solveInTiles(points, tiles)
              : solver.solveWhole(solver.order(points), prune);
        });
  }

  /** The corners of the optimal curve, or none if there is no curve. */
  private IndexedPoints solveWhole(KdLeaves leaves, boolean prune) {
    return solveEdges(buildEdges(segments(leaves, prune), prune, 0, 1));
  }

  /**
   * Steps 1 to 3: the vertices of G(S) that can lie on an optimal curve, or without pruning all.
   */
  public Segments segments(KdLeaves leaves, boolean prune) {
    Scout scout = scout(leaves);
    return prune ? screenAndDescend(leaves, scout) : everySegment(leaves);
  }

  /** Steps 5 and 6: the bottleneck cycle of G(S), and the curve to report. */
  public IndexedPoints solveEdges(TripleGraph.Edges edges) {
    TripleGraph graph = new TripleGraph(edges, budget);
    return chooseWitness(graph, graph.walkOptimum());
  }

  /** The budget that the steps draw on. */
  public Budget budget() {
    return budget;
  }

  private IndexedPoints solveInTiles(Points points, int count) {
    Tiling tiling = new Tiling(points, search.maxEdge, count, budget);
    Budget alone = budget.withThreads(() -> 1);
    return solveRemains(
        points,
        Workers.map(
            tiling.size(),
            budget.threads(),
            tile -> TileRemains.forCurve(tiling.tile(tile), search, alone)));
  }

  /** Offers the search a first curve. Returns false if the points lie on one line. */
  public boolean start(Points points) {
    int[] triangle = triangle(points);
    if (triangle.length > 0 && !search.maxEdge.limits()) {
      search.offer(IndexedPoints.of(points, triangle));
    }
    return triangle.length > 0;
  }

  /** Merges equal points, and puts the rest in k-d order. */
  public KdLeaves order(Points points) {
    if (points.size() > SLOW_TO_ORDER) {
      Scout.sample(points, search, budget);
    }
    return KdLeaves.of(points, budget);
  }

  /** Step 1: finds a good curve and, if the time may not suffice for a proof, a bound. */
  private Scout scout(KdLeaves leaves) {
    double size = leaves.cloud.size();
    double proof = PROOF_NANOS * size * Math.cbrt(size) / budget.threads();
    if (SLOW_PROOF * proof > budget.remaining().toNanos()) {
      search.ruleOut(TurnBound.of(leaves, search.bestChord(), budget));
    }
    Scout scout = new Scout(leaves, search, budget);
    if (search.maxEdge.limits()) {
      scout.runOnWindows();
    }
    scout.run();
    budget.progress(0.15);
    if (proof > budget.remaining().toNanos()) {
      tryBounds(leaves);
    }
    scout.runOnShortestSegments();
    return scout;
  }

  /** Trials far below the optimum end in a few sweeps. */
  private void tryBounds(KdLeaves leaves) {
    for (double share : EARLY_TRIALS) {
      while (search.floor() < 0.99 * share * search.bestChord()) {
        try (Lease lease = new Lease(budget)) {
          double chord = share * search.bestChord();
          if (!Descent.rulesOut(leaves, chord, search, lease.budget())
              && search.bestChord() > chord + Chords.BAND) {
            return;
          }
        } catch (BudgetExceededException e) {
          budget.check();
          return;
        }
      }
    }
  }

  /**
   * Steps 2 and 3: screens at the best curve's turn, and lowers the turn to the optimum. If the
   * memory does not suffice for that, the rest of the time goes to a bound and a better curve.
   */
  private Segments screenAndDescend(KdLeaves leaves, Scout scout) {
    try (Lease lease = new Lease(budget);
        Descent descent = Descent.screen(leaves, search, lease.budget())) {
      budget.progress(0.6);
      OptimalWalk optimal = descent.descend();
      budget.progress(0.9);
      Segments segments =
          optimal == null || optimal.corners().turnsStraightBack()
              ? Segments.NONE
              : descent.witnessSegments(optimal, budget);
      budget.count("segments", segments.size());
      return segments;
    } catch (BudgetExceededException e) {
      search.stop(e.reason());
      search.ruleOut(TurnBound.of(leaves, search.bestChord(), budget));
      tryBounds(leaves);
      scout.keepSearching();
      throw e;
    }
  }

  /** In place of steps 2 and 3: all the vertices of G(S). */
  private Segments everySegment(KdLeaves leaves) {
    try (Remains all = Remains.single(leaves, search.maxEdge, budget)) {
      Segments segments = all.list(budget);
      budget.count("segments", segments.size());
      return search.maxEdge.limits() ? Segments.union(List.of(segments)) : segments;
    }
  }

  /** Step 4: builds one part of G(S). Pruning leaves out the edges that no optimal curve has. */
  public TripleGraph.Edges buildEdges(Segments segments, boolean prune, int part, int parts) {
    return TripleGraph.Edges.of(
        segments, prune ? search.safeChord() : Double.POSITIVE_INFINITY, part, parts, budget);
  }

  /** Steps 5 and 6 on the edges that the tiles have listed, or else all steps on their points. */
  public IndexedPoints solveRemains(Points points, List<TileRemains> tiles) {
    List<TripleGraph.Edges> listed =
        tiles.stream().map(TileRemains::edges).filter(Objects::nonNull).toList();
    List<TripleGraph.Edges> edges =
        Workers.map(
            listed.size(),
            budget.threads(),
            tile -> ListedScreening.within(listed.get(tile), search.safeChord(), budget));
    long segments = edges.stream().mapToLong(tile -> tile.segments().size()).sum();
    if (edges.size() < tiles.size() || segments > WitnessSegments.MOST_SEGMENTS) {
      IndexedPoints left = TileRemains.points(points, tiles);
      return left.size() == 0 ? left : solveWhole(KdLeaves.of(left, budget), true);
    }
    Segments.reserve(segments, budget);
    return solveEdges(TripleGraph.Edges.union(edges));
  }

  /**
   * Step 6: the corners of the curve to report, or none if there is no curve.
   *
   * @param optimum from step 5, the bottleneck cycle of the double cover
   */
  private IndexedPoints chooseWitness(TripleGraph graph, OptionalDouble optimum) {
    if (optimum.isEmpty()) {
      return IndexedPoints.NONE;
    }
    search.ruleOut(optimum.getAsDouble() - Chords.BAND);
    Segments segments = graph.segments;
    OptimalWalk walk = OptimalWalk.choose(segments, optimum.getAsDouble(), search.kind, budget);
    if (walk.valid() || walk.corners().turnsStraightBack()) {
      return walk.corners();
    }
    return segments.cloud.subset(
        search.kind == CurveKind.REGULAR
            ? graph.regularCycle()
            : new SimpleCurveSearch(segments, search, budget).run());
  }

  /** Runs steps that end in a curve's corners, and gives the answer however they end. */
  public static Solution<Curve> attempt(
      Points points,
      SearchState search,
      Budget budget,
      Function<CurveSolver, IndexedPoints> steps) {
    try (Lease lease = new Lease(budget)) {
      if (search.stopped() == null) {
        IndexedPoints curve = steps.apply(new CurveSolver(search, lease.budget()));
        boolean none = curve.size() == 0 || curve.turnsStraightBack();
        if (search.best().size() > 0 && (none || curve.largestChord() > search.safeChord())) {
          throw new IllegalStateException("the screening has lost a curve that was already found");
        }
        return none
            ? Solution.none(whyNone(points, search.maxEdge, "has a positive angle"))
            : Solution.optimal(curve.sharpestAngle(), new Curve(curve.positions()));
      }
    } catch (BudgetExceededException e) {
      search.stop(e.reason());
    }
    return search.unfinished();
  }

  /** The reason why no closed curve does what the demand says. */
  static String whyNone(Points points, LengthLimit maxEdge, String demand) {
    if (triangle(points).length == 0) {
      return "the points lie on one line, so no closed curve has a positive angle";
    }
    return "no closed curve of segments up to %s long %s; a point's nearest neighbour is usually %s away"
        .formatted(rounded(maxEdge.length(), 12), demand, rounded(Spacing.of(points), 2));
  }

  private static String rounded(double value, int digits) {
    return value > 1e-9 && value < 1e15
        ? new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString()
        : String.format(Locale.ROOT, "%.1e", value);
  }

  /** Any three points that are not on one line, or no points if there are no such three. */
  private static int[] triangle(Points points) {
    double[] xyz = points.xyz();
    int second = 1;
    while (second < points.size()
        && xyz[0] == points.x(second)
        && xyz[1] == points.y(second)
        && xyz[2] == points.z(second)) {
      second++;
    }
    for (int third = second + 1; third < points.size(); third++) {
      if (!Orientation.collinear(xyz, 0, second, third)) {
        return new int[] {0, second, third};
      }
    }
    return new int[0];
  }
}
