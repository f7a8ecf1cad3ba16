package dev.whittle.core.polygon;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.exact.Distinct;
import dev.whittle.core.exact.Orientation;
import dev.whittle.core.greedy.Greedy;
import dev.whittle.core.greedy.Layered;
import dev.whittle.core.greedy.Peeling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Polygons without sharp corners, on the x and y of some of the given points (Lemma 2 and Theorem 3
 * of the paper that {@link Greedy} cites). Values are interior angles in radians.
 *
 * <p>Equal pairs count once. Fewer than three, or all on one line, have no polygon. Angles are
 * compared exactly, and neither the value nor the shape depends on the order of the input. Each
 * method takes O(n log n) time and about 100 bytes a point.
 */
public final class Polygons {
  /**
   * An angle is computed to a few ulp, so one that equals a threshold may fall this share short.
   */
  private static final double ROUNDING = 0x1p-48;

  private static final String COLLINEAR = "the points' x and y lie on one line";

  private Polygons() {}

  /** {@link #maxMinAngle(Points, Budget)} with no time limit. */
  public static Solution<Polygon> maxMinAngle(Points points) {
    return maxMinAngle(points, Budget.unlimited());
  }

  /**
   * The polygon whose sharpest corner is bluntest, convex or not. Of all such polygons it is the
   * one that holds all the others. If time ends first, the best polygon so far is feasible.
   *
   * @throws BudgetExceededException if the budget ends before the first convex hull is known
   */
  public static Solution<Polygon> maxMinAngle(Points points, Budget budget) {
    Distinct distinct = Distinct.inPlane(points, budget);
    return solution(distinct, peel(distinct, budget), COLLINEAR);
  }

  /** {@link #withMinAngle(Points, double, Budget)} with no time limit. */
  public static Solution<Polygon> withMinAngle(Points points, double beta) {
    return withMinAngle(points, beta, Budget.unlimited());
  }

  /**
   * The largest polygon with no corner sharper than beta radians. A corner within rounding of beta
   * (4e-15 of it) may stay, so a square passes for {@code Math.toRadians(90)}.
   *
   * @throws IllegalArgumentException if beta is NaN
   * @throws BudgetExceededException if the budget ends first
   */
  public static Solution<Polygon> withMinAngle(Points points, double beta, Budget budget) {
    Distinct distinct = Distinct.inPlane(points, budget);
    Peeling peeling = Greedy.knownBeta(problem(distinct, budget), beta * (1 - ROUNDING), budget);
    String blunt = "every polygon has a corner sharper than " + beta + " rad";
    return solution(distinct, peeling, peeling.removals() == 0 ? COLLINEAR : blunt);
  }

  /** {@link #layers(Points, Budget)} with no time limit. */
  public static Layered<Polygon> layers(Points points) {
    return layers(points, Budget.unlimited());
  }

  /**
   * {@link #maxMinAngle(Points, Budget)} and, from the same pass, the nested polygons that lead to
   * it, with a depth for each position of the input.
   */
  public static Layered<Polygon> layers(Points points, Budget budget) {
    Distinct distinct = Distinct.inPlane(points, budget);
    budget.reserve(8L * points.size(), "the depths of " + points.size() + " points");
    Peeling peeling = peel(distinct, budget);
    return new Layered<>(
        solution(distinct, peeling, COLLINEAR), peeling.layers().forPositions(distinct.pointAt()));
  }

  private static Peeling peel(Distinct distinct, Budget budget) {
    return Greedy.decremental(problem(distinct, budget), budget);
  }

  private static CornerAngleProblem problem(Distinct distinct, Budget budget) {
    return new CornerAngleProblem(distinct.coordinates(), StripChain.STEPS_PER_REMOVAL, budget);
  }

  private static Solution<Polygon> solution(Distinct distinct, Peeling peeling, String ifNone) {
    if (!peeling.found()) {
      return Solution.none(ifNone);
    }
    int[] corners = hull(distinct.coordinates(), peeling.subset());
    int[] indices = IntStream.of(corners).map(distinct::firstPosition).toArray();
    return peeling.solution(new Polygon(indices, peeling.subsetSize()));
  }

  /** Andrew's monotone chain: out along the bottom of the sorted points, back along the top. */
  private static int[] hull(double[] xy, BitSet subset) {
    int[] stack = new int[subset.cardinality() + 2];
    int size = 0;
    for (int p = subset.nextSetBit(0); p >= 0; p = subset.nextSetBit(p + 1)) {
      size = push(xy, stack, size, 1, p);
    }
    int bottom = size;
    for (int p = subset.previousSetBit(subset.length() - 2);
        p >= 0;
        p = subset.previousSetBit(p - 1)) {
      if (p == stack[0] || Orientation.inPlane(xy, stack[0], stack[bottom - 1], p) > 0) {
        size = push(xy, stack, size, bottom, p);
      }
    }
    return Arrays.copyOf(stack, size - 1);
  }

  private static int push(double[] xy, int[] stack, int size, int fixed, int point) {
    int top = size;
    while (top > fixed && Orientation.inPlane(xy, stack[top - 2], stack[top - 1], point) <= 0) {
      top--;
    }
    stack[top] = point;
    return top + 1;
  }
}
