package dev.whittle.core.polyhedron;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.exact.Distinct;
import dev.whittle.core.greedy.Greedy;
import dev.whittle.core.greedy.Layered;
import dev.whittle.core.greedy.Peeling;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Polyhedra without sharp vertices, on some of the given points (Lemma 4 and Theorem 5 of the paper
 * that {@link Greedy} cites). Values are interior solid angles in steradians.
 *
 * <p>Equal points count once. Fewer than four, or all in one plane, have no polyhedron. Hulls are
 * exact. Solid angles are sums of arcs, so the optimum is proved to within 1e-9 sr. Neither the
 * value nor the shape depends on the order of the input.
 *
 * <p>Scans take close to n log n time and about 160 bytes a point, plus 300 for each vertex of the
 * largest hull on the way. A removal takes O(n) time at most, as in the paper, unless a vertex of
 * huge degree covers a large share of the points: that one takes expected O(n log n).
 */
public final class Polyhedra {
  private Polyhedra() {}

  /** {@link #maxMinAngle(Points, Budget)} with no time limit. */
  public static Solution<Polyhedron> maxMinAngle(Points points) {
    return maxMinAngle(points, Budget.unlimited());
  }

  /**
   * The polyhedron whose sharpest vertex is bluntest, convex or not. Of all such polyhedra it is
   * the one that holds all the others. If time ends first, the best polyhedron so far is feasible.
   *
   * @throws BudgetExceededException if the budget ends before the first convex hull is known
   */
  public static Solution<Polyhedron> maxMinAngle(Points points, Budget budget) {
    return new FinishedPeeling(points, budget, problem -> Greedy.decremental(problem, budget))
        .solution();
  }

  /** {@link #withMinAngle(Points, double, Budget)} with no time limit. */
  public static Solution<Polyhedron> withMinAngle(Points points, double beta) {
    return withMinAngle(points, beta, Budget.unlimited());
  }

  /**
   * The largest polyhedron with no vertex sharper than beta steradians. A vertex within 1e-12 sr of
   * beta may stay, so a cube passes for {@code Math.PI / 2}.
   *
   * @throws IllegalArgumentException if beta is NaN
   * @throws BudgetExceededException if the budget ends first
   */
  public static Solution<Polyhedron> withMinAngle(Points points, double beta, Budget budget) {
    double lenient = beta - SolidAngleProblem.TIE;
    FinishedPeeling run =
        new FinishedPeeling(points, budget, problem -> Greedy.knownBeta(problem, lenient, budget));
    return run.peeling.found() || run.peeling.removals() == 0
        ? run.solution()
        : Solution.none("every polyhedron has a vertex sharper than " + beta + " sr");
  }

  /** {@link #layers(Points, Budget)} with no time limit. */
  public static Layered<Polyhedron> layers(Points points) {
    return layers(points, Budget.unlimited());
  }

  /**
   * {@link #maxMinAngle(Points, Budget)} and, from the same pass, the nested polyhedra that lead to
   * it, with a depth for each position of the input.
   */
  public static Layered<Polyhedron> layers(Points points, Budget budget) {
    budget.reserve(16L * points.size(), "the depths of " + points.size() + " points");
    FinishedPeeling run =
        new FinishedPeeling(points, budget, problem -> Greedy.decremental(problem, budget));
    return new Layered<>(run.solution(), run.peeling.layers().forPositions(run.elementAt()));
  }

  /** A run of the greedy algorithm, and the map from its elements to positions in the input. */
  private static final class FinishedPeeling {
    private final Budget budget;
    private final Distinct distinct;
    private final ImplicitKdTree tree;
    private final Peeling peeling;
    private final int[] vertices;

    FinishedPeeling(Points points, Budget budget, Function<SolidAngleProblem, Peeling> algorithm) {
      this.budget = budget;
      distinct = Distinct.inSpace(points, budget);
      tree = new ImplicitKdTree(distinct.coordinates(), budget);
      var problem = new SolidAngleProblem(tree.xyz(), ShrinkingHull.STEPS_PER_POINT, budget);
      peeling = algorithm.apply(problem);
      vertices = problem.vertices(peeling.subset()).map(tree::original).sorted().toArray();
      budget.release(problem.reservedBytes());
    }

    Solution<Polyhedron> solution() {
      if (!peeling.found()) {
        return Solution.none("the points lie in one plane");
      }
      double[] xyz = new double[3 * vertices.length];
      Arrays.setAll(xyz, i -> distinct.coordinates()[3 * vertices[i / 3] + i % 3]);
      // The best shape so far is wanted most when the time is already up.
      int[][] faces = Faces.of(xyz, budget.withTimeLimit(ChronoUnit.FOREVER.getDuration()));
      int[] indices = Arrays.stream(vertices).map(distinct::firstPosition).toArray();
      return peeling.solution(new Polyhedron(indices, faces, peeling.subsetSize()));
    }

    int[] elementAt() {
      int[] elementOf = new int[distinct.size()];
      for (int element = 0; element < elementOf.length; element++) {
        elementOf[tree.original(element)] = element;
      }
      return Arrays.stream(distinct.pointAt()).map(point -> elementOf[point]).toArray();
    }
  }
}
