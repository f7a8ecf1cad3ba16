package dev.whittle.core.check;

import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.polygon.Polygon;
import java.util.BitSet;

/** Checks a polygon against its input, in O(n log n) time and 6 bytes a point. */
public final class PolygonChecker {
  private static final int Z = 2;
  private static final double[] UP = {0, 0, 1};

  private PolygonChecker() {}

  /**
   * Checks that the witness is strictly convex and counter-clockwise, that its sharpest angle is
   * the value to within 1e-9, and that it holds as many points as it says. That no better polygon
   * exists is not checked, and a solution with no witness passes.
   *
   * @throws InvalidWitnessException if anything is wrong
   */
  public static void check(Points points, Solution<Polygon> solution) {
    if (solution.status() == Status.NONE) {
      return;
    }
    int[] ring = solution.witness().indices();
    BitSet corners = HullClaims.vertices(points, ring, 3);
    CheckerGeometry geometry = new CheckerGeometry(points, ring);
    double sharpest = Math.PI;
    double turned = 0;
    for (int i = 0; i < ring.length; i++) {
      int before = ring[(i + ring.length - 1) % ring.length];
      int after = ring[(i + 1) % ring.length];
      if (geometry.turn(Z, before, ring[i], after) <= 0) {
        throw new InvalidWitnessException("the polygon does not turn left at point " + ring[i]);
      }
      double angle =
          CheckerGeometry.angle(
              UP, geometry.direction(ring[i], after, 2), geometry.direction(ring[i], before, 2));
      sharpest = Math.min(sharpest, angle);
      turned += Math.PI - angle;
    }
    if (turned > 3 * Math.PI) {
      throw new InvalidWitnessException("the polygon winds round more than once");
    }
    HullClaims.value(solution.value(), sharpest);
    HullClaims.kept(points, 2, corners, p -> holds(geometry, ring, p), solution.witness().kept());
  }

  /** A triangle of corners holds the point, or else the part beyond one of its sides does. */
  private static boolean holds(CheckerGeometry geometry, int[] ring, int point) {
    for (int side = 0; side < 3; side++) {
      int from = (int) ((long) side * ring.length / 3);
      int to = (int) ((side + 1L) * ring.length / 3);
      if (isBeyond(geometry, ring, from, to, point)) {
        return holdsBeyond(geometry, ring, from, to, point);
      }
    }
    return true;
  }

  /** The same for a point beyond the chord between two corners, with the triangle on that chord. */
  private static boolean holdsBeyond(
      CheckerGeometry geometry, int[] ring, int from, int to, int point) {
    int low = from;
    int high = to;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (isBeyond(geometry, ring, low, middle, point)) {
        high = middle;
      } else if (isBeyond(geometry, ring, middle, high, point)) {
        low = middle;
      } else {
        return true;
      }
    }
    return false;
  }

  private static boolean isBeyond(
      CheckerGeometry geometry, int[] ring, int from, int to, int point) {
    return geometry.turn(Z, ring[from], ring[to == ring.length ? 0 : to], point) < 0;
  }
}
