package dev.whittle.core.curve;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.curve.graph.SearchState;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.LengthLimit;
import java.util.List;

/**
 * The closed polygonal curve on a set of points in space whose sharpest angle is largest: Theorem 6
 * of D. Eppstein, "Decremental Greedy Polygons and Polyhedra Without Sharp Angles", CCCG 2025.
 *
 * <p>The value is that angle in radians, and angles are compared exactly. Equal points count once.
 * Points on one line, and so fewer than three, give {@code NONE}. Of several optimal curves, the
 * one returned depends on the set of points alone. If the budget ends first, the result is {@code
 * FEASIBLE}, with an upper bound where one was proved. Each method runs on the calling thread.
 *
 * <p>The paper builds all n^3 / 2 edges of G(S). This first screens the segments, the long ones as
 * cones, and builds only edges between those that can lie on an optimal curve. On scans the time
 * grows more slowly than n^2. The worst case stays cubic, and is exponential for {@link
 * CurveKind#SIMPLE}.
 */
public final class Curves {
  private Curves() {}

  /** The optimal curve of a kind, with no time limit. */
  public static Solution<Curve> maxMinAngle(Points points, CurveKind kind) {
    return maxMinAngle(points, kind, Budget.unlimited());
  }

  /** The optimal curve of a kind, or the best that the budget allows. */
  public static Solution<Curve> maxMinAngle(Points points, CurveKind kind, Budget budget) {
    return maxMinAngle(points, kind, Double.POSITIVE_INFINITY, budget);
  }

  /**
   * The same among the curves with no segment longer than {@code maxEdge}, compared exactly. The
   * time is about linear in the number of such segments. If they form no curve the result is {@code
   * NONE}, and its reason gives the usual spacing of the points.
   *
   * @throws IllegalArgumentException if the length is not above zero
   * @throws BudgetExceededException if the budget ends before any curve is found
   */
  public static Solution<Curve> maxMinAngle(
      Points points, CurveKind kind, double maxEdge, Budget budget) {
    return CurveSolver.solve(
        points,
        new SearchState(kind, new LengthLimit(maxEdge), Chords.STRAIGHT_BACK),
        true,
        budget);
  }

  /**
   * The rings of a cloud, bluntest first; the value is the first one's. Of the segments up to
   * {@code maxEdge} long, those remain that can go on for ever with no angle below {@code minAngle}
   * radians. They fall into pieces that are connected through shared points. Each piece gives its
   * optimal {@link CurveKind#REGULAR} curve, if that meets the angle. With no ring the result is
   * {@code NONE}. A {@code FEASIBLE} result may lack rings, and its rings may not be their pieces'
   * best.
   *
   * @throws IllegalArgumentException if the length is not finite and above zero, or the angle is
   *     NaN
   * @throws BudgetExceededException if the budget ends before any ring is found
   */
  public static Solution<List<Ring>> rings(
      Points points, double maxEdge, double minAngle, Budget budget) {
    return new RingSolver(new LengthLimit(maxEdge), minAngle, budget).solve(points);
  }
}
