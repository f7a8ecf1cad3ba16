package dev.whittle.core.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Internal;
import dev.whittle.core.Solution;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * Bottleneck cycles: the simple cycle whose lightest edge is heaviest, or whose heaviest edge is
 * lightest.
 *
 * <p>A loop is a cycle of one edge; in a polar graph, only if it joins the two poles. Two parallel
 * edges can form a cycle, but one undirected edge, there and back, is none. A graph with no cycle
 * gives the status {@code NONE}. Among equally good cycles the choice is fixed by the order of the
 * edges: it is the same on every run, and does not depend on the edges that are worse than the
 * answer.
 *
 * <p>Weights are only compared. With m edges the expected time, over the solver's own sampling, is
 * O(m α(m)) for an undirected graph, O(m log* m) for a directed or mixed one, and O(m α(m) log m)
 * for a polar one. α is the inverse Ackermann function, from disjoint sets. Memory is linear.
 *
 * <p>If the budget ends first, the best cycle so far comes back as {@code FEASIBLE}; if there is
 * none yet, {@link BudgetExceededException} is thrown.
 */
public final class Cycles {
  private static final int SAMPLE = 1024;

  private Cycles() {}

  /** The cycle whose lightest edge is heaviest, with no time limit. */
  public static Solution<Cycle> bottleneck(Graph graph) {
    return bottleneck(graph, Objective.MAXMIN);
  }

  /** {@link #bottleneck(Graph, Objective, Budget)} with no time limit. */
  public static Solution<Cycle> bottleneck(Graph graph, Objective objective) {
    return bottleneck(graph, objective, Budget.unlimited());
  }

  /** The best cycle. The value is the weight of its worst edge. */
  public static Solution<Cycle> bottleneck(Graph graph, Objective objective, Budget budget) {
    return solve(graph, graph.kind(), Double.NEGATIVE_INFINITY, objective, budget);
  }

  /** {@link #withMinWeight(Graph, double, Budget)} with no time limit. */
  public static Solution<Cycle> withMinWeight(Graph graph, double beta) {
    return withMinWeight(graph, beta, Budget.unlimited());
  }

  /** {@link #withMinWeight(Graph, double, Objective, Budget)} for {@link Objective#MAXMIN}. */
  public static Solution<Cycle> withMinWeight(Graph graph, double beta, Budget budget) {
    return withMinWeight(graph, beta, Objective.MAXMIN, budget);
  }

  /**
   * The best of the cycles that have no edge lighter than beta. Only the edges that reach beta are
   * searched.
   *
   * @throws IllegalArgumentException if beta is NaN
   */
  public static Solution<Cycle> withMinWeight(
      Graph graph, double beta, Objective objective, Budget budget) {
    if (Double.isNaN(beta)) {
      throw new IllegalArgumentException("the least weight is NaN");
    }
    return solve(graph, graph.kind(), beta, objective, budget);
  }

  /**
   * The max-min cycle of a polar graph's double cover, as edges and vertices of the polar graph. It
   * may pass each of them once in each direction. The cost is that of a directed graph.
   */
  @Internal
  public static Solution<Cycle> bottleneckWalk(Graph polar, Budget budget) {
    if (polar.kind() != Graph.Kind.POLAR) {
      throw new IllegalArgumentException("only a polar graph has a double cover");
    }
    return solve(polar, Graph.Kind.DIRECTED, Double.NEGATIVE_INFINITY, Objective.MAXMIN, budget);
  }

  private static Solution<Cycle> solve(
      Graph graph, Graph.Kind method, double beta, Objective objective, Budget budget) {
    BestWalk best = new BestWalk();
    try (ReservedArrays arrays = new ReservedArrays(budget, graph)) {
      Edges edges = new Edges(graph, objective);
      if (beta > Double.NEGATIVE_INFINITY) {
        edges = edges.where(edge -> graph.weights[edge] >= beta, arrays);
      }
      // An edge of a mixed graph becomes a dozen directed ones, so there the trials grow slowly.
      for (double threshold : trialThresholds(edges, method == Graph.Kind.MIXED ? 1.3 : 2)) {
        try (ReservedArrays trial = arrays.scratch()) {
          search(graph, method, edges.atLeast(threshold, trial), trial, best);
        }
        if (best.exists()) {
          break;
        }
      }
    } catch (BudgetExceededException e) {
      if (!best.exists()) {
        throw e;
      }
      Cycle cycle = cycle(graph, best);
      boolean bounded = objective == Objective.MAXMIN && Double.isFinite(best.bound());
      return Solution.feasible(
          worstWeight(graph, cycle, objective),
          cycle,
          e.reason(),
          bounded ? OptionalDouble.of(best.bound()) : OptionalDouble.empty());
    }
    if (!best.exists()) {
      return Solution.none(
          (method == Graph.Kind.POLAR ? "the graph has no regular cycle" : "the graph has no cycle")
              + (beta > Double.NEGATIVE_INFINITY ? " with every weight at least " + beta : ""));
    }
    Cycle cycle = cycle(graph, best);
    return Solution.optimal(worstWeight(graph, cycle, objective), cycle);
  }

  /**
   * Weights that cut off growing shares of the heaviest edges, from 1/32 to about 1/4, and then
   * all. Any cycle among the heavier edges beats every cycle that needs a lighter one, so most of a
   * dense graph is never searched. Failed trials cost a geometric series.
   */
  private static double[] trialThresholds(Edges edges, double step) {
    if (edges.size < SAMPLE) {
      return new double[] {Double.NEGATIVE_INFINITY};
    }
    double[] sample =
        new SplittableRandom(edges.size)
            .ints(SAMPLE, 0, edges.size)
            .mapToDouble(edges::weight)
            .sorted()
            .toArray();
    // Strictly above the sampled weight, as its ties may be most of the graph.
    return DoubleStream.concat(
            DoubleStream.iterate(1 / 32.0, share -> share < 0.3, share -> share * step)
                .map(share -> Math.nextUp(sample[(int) (SAMPLE * (1 - share))])),
            DoubleStream.of(Double.NEGATIVE_INFINITY))
        .distinct()
        .toArray();
  }

  private static void search(
      Graph graph, Graph.Kind method, Edges edges, ReservedArrays arrays, BestWalk best) {
    switch (method) {
      case UNDIRECTED -> UndirectedCycles.solve(edges, arrays, best);
      case DIRECTED -> DirectedCycles.solve(edges, arrays, best);
      case MIXED -> DirectedCycles.solve(UTurnGadgets.expand(graph, edges, arrays), arrays, best);
      case POLAR -> PolarCycles.solve(edges, arrays, best);
    }
  }

  private static Cycle cycle(Graph graph, BestWalk best) {
    int[] darts = best.darts();
    if (graph.kind() == Graph.Kind.MIXED) {
      darts = UTurnGadgets.cutCycle(graph, darts);
    }
    int[] edges = new int[darts.length];
    int[] vertices = new int[darts.length];
    for (int i = 0; i < darts.length; i++) {
      edges[i] = darts[i] >> 1;
      vertices[i] = graph.leaves(darts[i]);
    }
    return new Cycle(edges, vertices);
  }

  private static double worstWeight(Graph graph, Cycle cycle, Objective objective) {
    int[] edges = cycle.edges();
    double worst = graph.weight(edges[0]);
    for (int edge : edges) {
      double weight = graph.weight(edge);
      worst = objective == Objective.MAXMIN ? Math.min(worst, weight) : Math.max(worst, weight);
    }
    return worst + 0.0; // never -0.0
  }
}
