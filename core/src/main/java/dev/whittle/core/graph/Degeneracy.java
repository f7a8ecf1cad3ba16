package dev.whittle.core.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Solution;
import dev.whittle.core.greedy.Greedy;
import dev.whittle.core.greedy.Layered;
import dev.whittle.core.greedy.Peeling;

/**
 * The degeneracy of a graph: the largest minimum degree of a subgraph, found by removing vertices
 * of least degree (Matula and Beck) in time and memory linear in the vertices and edges.
 *
 * <p>Weights, directions, poles, loops and repeated edges are ignored. A graph with no edges has
 * degeneracy 0, and all its vertices form the core. A graph with no vertices gives the status
 * {@code NONE}. If the budget ends first, the best core so far comes back as {@code FEASIBLE}; if
 * there is none yet, {@link BudgetExceededException} is thrown.
 */
public final class Degeneracy {
  private static final String EMPTY = "the graph has no vertices";

  private Degeneracy() {}

  /** {@link #of(Graph, Budget)} with no time limit. */
  public static Solution<Core> of(Graph graph) {
    return of(graph, Budget.unlimited());
  }

  /** The degeneracy, and the largest set of vertices that has it as its minimum degree. */
  public static Solution<Core> of(Graph graph, Budget budget) {
    try (ReservedArrays arrays = new ReservedArrays(budget, graph)) {
      return solution(peel(graph, arrays), EMPTY);
    }
  }

  /** {@link #withMinDegree(Graph, int, Budget)} with no time limit. */
  public static Solution<Core> withMinDegree(Graph graph, int k) {
    return withMinDegree(graph, k, Budget.unlimited());
  }

  /**
   * The k-core, by the known-beta algorithm, or {@code NONE} if it is empty. The value is its
   * minimum degree, which may be more than k.
   */
  public static Solution<Core> withMinDegree(Graph graph, int k, Budget budget) {
    try (ReservedArrays arrays = new ReservedArrays(budget, graph)) {
      Peeling peeling = Greedy.knownBeta(new DegreeProblem(graph, arrays), k, arrays.budget());
      return solution(
          peeling, graph.vertexCount() == 0 ? EMPTY : "no subgraph has every degree at least " + k);
    }
  }

  /** {@link #layers(Graph, Budget)} with no time limit. */
  public static Layered<Core> layers(Graph graph) {
    return layers(graph, Budget.unlimited());
  }

  /** The degeneracy and all distinct k-cores. The depth of a vertex is its core number. */
  public static Layered<Core> layers(Graph graph, Budget budget) {
    try (ReservedArrays arrays = new ReservedArrays(budget, graph)) {
      Peeling peeling = peel(graph, arrays);
      return new Layered<>(solution(peeling, EMPTY), peeling.layers());
    }
  }

  private static Peeling peel(Graph graph, ReservedArrays arrays) {
    return Greedy.decremental(new DegreeProblem(graph, arrays), arrays.budget());
  }

  private static Solution<Core> solution(Peeling peeling, String whyNone) {
    if (!peeling.found()) {
      return Solution.none(whyNone);
    }
    return peeling.solution(new Core(peeling.subset().stream().toArray()));
  }
}
