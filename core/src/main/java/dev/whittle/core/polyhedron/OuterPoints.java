package dev.whittle.core.polyhedron;

import dev.whittle.core.IntList;

/**
 * A list of the interior points above one plane, the <i>floor</i>, which cuts a few hundred points
 * off the hull. While the caps of removals stay above the floor, one pass over this list replaces a
 * search of the tree.
 */
final class OuterPoints {
  // Tuning: none of these bears on the result.
  private static final int USUAL_SIZE = 400;
  private static final int CAPACITY = 3 * USUAL_SIZE;

  // How many times as far beneath the apex as the base a new floor may be.
  private static final double LEAST_DEPTH = 1.5;
  private static final double GREATEST_DEPTH = 64;

  private final double[] xyz;
  private final int[] points;

  // The points' coordinates, measured from the origin.
  private final double[] xs;
  private final double[] ys;
  private final double[] zs;
  private final double[] heights;

  /** The offset in xyz of the apex for which the list was made. */
  private int origin;

  private final double[] up = new double[3];

  /** The floor's height above the origin. NaN if the list lacks some of its points. */
  private double floor = Double.NaN;

  /** How far beneath the apex the next floor should be. Follows the sizes of earlier lists. */
  private double depth;

  private int size;

  OuterPoints(double[] xyz) {
    this.xyz = xyz;
    points = new int[Math.min(CAPACITY, xyz.length / 3)];
    xs = new double[points.length];
    ys = new double[points.length];
    zs = new double[points.length];
    heights = new double[points.length];
  }

  /** Gives a cap a floor, and empties the list. The caller adds the points above that floor. */
  void reset(Cap cap) {
    depth *= size < USUAL_SIZE ? 1.1 : 0.9;
    double base = -cap.offset(cap.base());
    if (!(depth > base / 4 && depth < GREATEST_DEPTH * base)) {
      depth = 4 * base;
    }
    cap.setFloor(Math.max(depth, LEAST_DEPTH * base));
    origin = 3 * cap.apex();
    for (int axis = 0; axis < 3; axis++) {
      up[axis] = cap.direction(cap.floor(), axis);
    }
    floor = cap.offset(cap.floor());
    size = 0;
  }

  /** Adds a point. If there is no room, the list is incomplete until it is reset. */
  void add(int point) {
    if (size == points.length) {
      floor = Double.NaN;
    } else {
      xs[size] = xyz[3 * point] - xyz[origin];
      ys[size] = xyz[3 * point + 1] - xyz[origin + 1];
      zs[size] = xyz[3 * point + 2] - xyz[origin + 2];
      points[size++] = point;
    }
  }

  boolean isComplete() {
    return !Double.isNaN(floor);
  }

  int size() {
    return size;
  }

  /** A point's height above the origin. */
  double height(int point) {
    return up[0] * (xyz[3 * point] - xyz[origin])
        + up[1] * (xyz[3 * point + 1] - xyz[origin + 1])
        + up[2] * (xyz[3 * point + 2] - xyz[origin + 2]);
  }

  /** Whether a cap's apex and the corners of its rim are surely above the floor. */
  boolean covers(Cap cap, IntList corners) {
    double least = floor + error(cap);
    boolean covers = height(cap.apex()) > least;
    for (int i = 0; i < corners.size(); i++) {
      covers &= height(corners.get(i)) > least;
    }
    return covers;
  }

  /**
   * Finds the interior points that may be above a cap's base, and drops from the list those there
   * that have become vertices.
   */
  void findAboveBase(Cap cap, InteriorPoints interior, IntList found) {
    double dx = cap.direction(cap.base(), 0);
    double dy = cap.direction(cap.base(), 1);
    double dz = cap.direction(cap.base(), 2);
    double least = -cap.height(cap.base(), xyz, origin) - error(cap);
    // A loop of its own, which the compiler turns into vector instructions.
    for (int i = 0; i < size; i++) {
      heights[i] = dx * xs[i] + dy * ys[i] + dz * zs[i];
    }
    found.clear();
    for (int i = size - 1; i >= 0; i--) {
      if (heights[i] < least) {
        continue;
      }
      if (interior.contains(points[i])) {
        found.add(points[i]);
      } else {
        points[i] = points[--size];
        xs[i] = xs[size];
        ys[i] = ys[size];
        zs[i] = zs[size];
      }
    }
  }

  /**
   * A margin of the proof. No point of the cap is farther from the origin than the apex's distance
   * plus the radius. A comparison involves three heights at most, each over no more than that
   * distance and within 5u of it. Overflow gives NaN or infinity, which rules nothing out.
   */
  private double error(Cap cap) {
    return Mesh.HEIGHT_ERROR * (4 * (cap.distance(xyz, origin) + cap.radius())) + Mesh.UNDERFLOW;
  }
}
