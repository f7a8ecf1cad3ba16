package dev.whittle.core.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.core.Budget;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.check.CycleChecker;
import dev.whittle.core.graph.Graph.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CyclesTest {
  private static final double NO_LIMIT = Double.NEGATIVE_INFINITY;
  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource(Kind.class)
  void agreesWithExhaustiveSearch(Kind kind) {
    for (int trial = 0; trial < 3000; trial++) {
      Graph graph = RandomGraphs.small(kind, random);
      double beta = random.nextInt(-3, 3);
      for (Objective objective : Objective.values()) {
        assertThat(value(graph, objective, Cycles.bottleneck(graph, objective)))
            .as("trial %d", trial)
            .isEqualTo(EveryCycle.best(graph, objective, NO_LIMIT));
        Solution<Cycle> heavy = Cycles.withMinWeight(graph, beta, objective, Budget.unlimited());
        assertThat(value(graph, objective, heavy))
            .as("trial %d with a least weight", trial)
            .isEqualTo(EveryCycle.best(graph, objective, beta));
      }
    }
  }

  @Test
  void nestedBlossomsHideNoRegularCycle() {
    int belowTheWalk = 0;
    for (int trial = 0; trial < 4000; trial++) {
      Graph graph = RandomGraphs.blossoms(2 + random.nextInt(10), random.nextInt(3), random);
      double value = value(graph);
      assertThat(value)
          .as("trial %d", trial)
          .isEqualTo(EveryCycle.best(graph, Objective.MAXMIN, NO_LIMIT));
      Solution<Cycle> walk = Cycles.bottleneckWalk(graph, Budget.unlimited());
      belowTheWalk += walk.status() == Status.OPTIMAL && walk.value() > value ? 1 : 0;
    }
    assertThat(belowTheWalk).isGreaterThan(1000);
  }

  @Test
  void agreesWithThePapersPolarGreedy() {
    for (int trial = 0; trial < 60; trial++) {
      Graph graph =
          trial % 2 == 0
              ? RandomGraphs.of(Kind.POLAR, 25, 45, 40, random)
              : RandomGraphs.blossoms(12, 2, random);
      assertThat(value(graph)).isEqualTo(PaperPolarGreedy.bottleneck(graph) + 0.0);
    }
  }

  @Test
  void theWalkIsTheBestCycleOfTheDoubleCover() {
    for (int trial = 0; trial < 2000; trial++) {
      Graph polar = RandomGraphs.small(Kind.POLAR, random);
      Graph.Builder cover = Graph.builder(Kind.DIRECTED);
      for (int e = 0; e < polar.edgeCount(); e++) {
        int a = 2 * polar.from(e) + polar.fromPole(e);
        int b = 2 * polar.to(e) + polar.toPole(e);
        cover.edge(a, b ^ 1, polar.weight(e)).edge(b, a ^ 1, polar.weight(e));
      }
      Solution<Cycle> walk = Cycles.bottleneckWalk(polar, Budget.unlimited());
      assertThat(walk.status() == Status.NONE ? NO_LIMIT : walk.value())
          .isEqualTo(EveryCycle.best(cover.build(), Objective.MAXMIN, NO_LIMIT));
    }
  }

  /** These graphs are large enough to need several rounds of blocks or medians. */
  @ParameterizedTest
  @EnumSource(Kind.class)
  void noCycleLiesAboveTheAnswerInAnyOrderOfTheInput(Kind kind) {
    for (int weights : new int[] {1, 3, 500, 1_000_000}) {
      Graph graph = RandomGraphs.of(kind, 2000, 6000, weights, random);
      double value = value(graph);
      assertThat(value(RandomGraphs.shuffled(graph, random))).isEqualTo(value);
      assertThat(Cycles.withMinWeight(graph, value).value()).isEqualTo(value);
      assertThat(Cycles.withMinWeight(graph, Math.nextUp(value)).reason().orElseThrow())
          .contains("cycle with every weight at least");
    }
  }

  /** Dense graphs are solved from their heaviest edges alone. */
  @ParameterizedTest
  @EnumSource(Kind.class)
  void lighterEdgesChangeNeitherValueNorWitnessOfALargeGraph(Kind kind) {
    for (int vertices = 20; vertices < 1000; vertices += 70) {
      Graph graph = RandomGraphs.of(kind, vertices, 2500, 20 * vertices, random);
      Solution<Cycle> whole = Cycles.bottleneck(graph);
      Solution<Cycle> heavy = Cycles.withMinWeight(graph, whole.value());
      assertThat(heavy.witness().edges()).isEqualTo(whole.witness().edges());
      assertThat(Cycles.withMinWeight(graph, Math.nextUp(whole.value())).status())
          .isEqualTo(Status.NONE);
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void theWitnessOwesNothingToWorseEdgesOrToTheNamesOfVertices(Kind kind) {
    for (int trial = 0; trial < 500; trial++) {
      Graph graph =
          kind == Kind.POLAR && trial % 2 == 0
              ? RandomGraphs.blossoms(10, 4, random)
              : RandomGraphs.of(kind, 12, 40, 5, random);
      Solution<Cycle> whole = Cycles.bottleneck(graph);
      if (whole.status() == Status.NONE) {
        continue;
      }
      List<Integer> names = RandomGraphs.permutation(graph.vertexCount(), random);
      List<Integer> kept = new ArrayList<>();
      Graph.Builder pruned = Graph.builder(kind);
      for (int edge = 0; edge < graph.edgeCount(); edge++) {
        if (graph.weight(edge) >= whole.value() || random.nextBoolean()) {
          kept.add(edge);
          RandomGraphs.copy(graph, edge, names, pruned);
        }
      }
      int[] edges = Cycles.bottleneck(pruned.build()).witness().edges();
      assertThat(Arrays.stream(edges).map(kept::get).toArray()).isEqualTo(whole.witness().edges());
    }
  }

  @Test
  void theKnownBetaAlgorithmEndsInTheGreedysSubset() {
    for (int trial = 0; trial < 200; trial++) {
      Graph graph = RandomGraphs.of(Kind.DIRECTED, 300, 900, 1 + random.nextInt(2000), random);
      Edges edges = new Edges(graph, Objective.MAXMIN);
      try (ReservedArrays arrays = new ReservedArrays(Budget.unlimited(), graph)) {
        Edges greedy = DirectedCycles.bottleneckSubset(edges, arrays, (subset, bound) -> {});
        Edges known = DirectedCycles.knownBeta(edges, value(graph), arrays);
        assertThat(origins(greedy)).isNotEmpty().isEqualTo(origins(known));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aLongRingDoesNotOverflowTheStack(Kind kind) {
    int length = 100_000;
    Graph.Builder ring = Graph.builder(kind);
    for (int i = 1; i < length; i++) {
      RandomGraphs.add(ring, kind, i - 1, i, 2, i);
    }
    assertThat(Cycles.bottleneck(ring.build()).status()).isEqualTo(Status.NONE);
    RandomGraphs.add(ring, kind, length - 1, 0, 2, 0.5);
    assertThat(value(ring.build())).isEqualTo(0.5);
  }

  @Test
  void deeplyNestedBlossomsDoNotOverflowTheStack() {
    int depth = 50_000;
    Graph.Builder nest = Graph.builder(Kind.POLAR);
    for (int i = 1; i < depth; i++) {
      nest.polarEdge(i, 1, i - 1, 0, 2).polarEdge(i, 1, i - 1, 1, 2);
    }
    nest.polarEdge(0, 0, depth - 1, 0, 1).polarEdge(depth - 1, 0, depth - 1, 0, 2);
    nest.polarEdge(0, 1, 0, 1, 2);
    assertThat(value(nest.build())).isEqualTo(1);
  }

  @Test
  void oneUndirectedEdgeIsNoCycleButALoopOrTwoEdgesAre() {
    for (Kind kind : List.of(Kind.UNDIRECTED, Kind.MIXED)) {
      Graph.Builder builder = Graph.builder(kind).edge(0, 1, 5);
      assertThat(Cycles.bottleneck(builder.build()).reason()).contains("the graph has no cycle");
      assertThat(value(builder.edge(0, 1, 3).build())).isEqualTo(3);
      assertThat(value(builder.edge(1, 1, 4).build())).isEqualTo(4);
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void theExtremeWeightsAreOrdinary(Kind kind) {
    Graph.Builder builder = Graph.builder(kind);
    assertThat(Cycles.bottleneck(builder.build()).status()).isEqualTo(Status.NONE);
    RandomGraphs.add(builder, kind, 0, 1, 2, -Double.MAX_VALUE);
    RandomGraphs.add(builder, kind, 1, 0, 2, Double.MAX_VALUE);
    Graph graph = builder.build();
    assertThat(value(graph)).isEqualTo(-Double.MAX_VALUE);
    assertThat(Cycles.bottleneck(graph, Objective.MINMAX).value()).isEqualTo(Double.MAX_VALUE);
    assertThatThrownBy(() -> Cycles.withMinWeight(graph, Double.NaN)).hasMessageContaining("NaN");
  }

  private static int[] origins(Edges edges) {
    int[] darts = new int[edges.size];
    Arrays.setAll(darts, edge -> edges.origin(2 * edge));
    return darts;
  }

  private static double value(Graph graph) {
    return value(graph, Objective.MAXMIN, Cycles.bottleneck(graph));
  }

  private static double value(Graph graph, Objective objective, Solution<Cycle> solution) {
    CycleChecker.check(graph, objective, solution);
    if (solution.status() == Status.NONE) {
      return objective == Objective.MAXMIN ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    return solution.value();
  }
}
