package dev.whittle.core.measure;

import static dev.whittle.core.measure.Vectors.cross;
import static dev.whittle.core.measure.Vectors.minus;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.polygon.Polygon;
import dev.whittle.core.polygon.Polygons;
import dev.whittle.core.polyhedron.Polyhedra;
import dev.whittle.core.polyhedron.Polyhedron;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The convex hull of a cloud, which is the solvers' largest shape with no corner sharper than 0.
 *
 * <p>As Akl and Toussaint do, it first drops the points inside the hull of a few extreme ones. A
 * point that rounding drops wrongly lies within rounding of that inner hull, so the content of the
 * result is off by no more than rounding.
 *
 * @param faces null in the plane
 */
record ConvexHull(int[] corners, int @Nullable [][] faces) {
  /** Dropping points from a smaller cloud saves nothing. */
  private static final int FEWEST_TO_FILTER = 200;

  /** The hull of the x and y, or of the points in space. Null if it is flat or the budget ends. */
  static @Nullable LocalShape of(Points points, int dimension, Budget ofSolve) {
    Budget budget = ofSolve.withProgress(done -> {});
    try {
      budget.check();
      Points outer = points.size() < FEWEST_TO_FILTER ? points : outer(points, dimension, budget);
      ConvexHull hull = solve(outer, dimension, budget);
      return hull == null ? null : new LocalShape(outer, hull.corners, hull.faces, dimension);
    } catch (BudgetExceededException e) {
      return null;
    }
  }

  private static @Nullable ConvexHull solve(Points points, int dimension, Budget budget) {
    if (dimension == 2) {
      Solution<Polygon> hull = Polygons.withMinAngle(points, 0, budget);
      return hull.status() == Status.NONE ? null : new ConvexHull(hull.witness().indices(), null);
    }
    Solution<Polyhedron> hull = Polyhedra.withMinAngle(points, 0, budget);
    return hull.status() == Status.NONE
        ? null
        : new ConvexHull(hull.witness().indices(), hull.witness().faces());
  }

  /** Some extreme points, and all that are not strictly inside their hull. */
  private static Points outer(Points points, int dimension, Budget budget) {
    BitSet kept = extremes(points, dimension);
    Points extremes = subset(points, kept);
    ConvexHull inner = solve(extremes, dimension, budget);
    if (inner == null) {
      return points;
    }
    double[][] walls = inner.walls(extremes);
    double[] xyz = points.xyz();
    // Neighbours in a scan tend to lie beyond the same wall, so that wall is tried first.
    int last = 0;
    for (int point = 0; point < points.size(); point++) {
      if (point % 65536 == 0) {
        budget.check();
      }
      boolean inside = isBehind(walls[last], xyz, 3 * point);
      for (int wall = 0; inside && wall < walls.length; wall++) {
        if (!isBehind(walls[wall], xyz, 3 * point)) {
          inside = false;
          last = wall;
        }
      }
      if (!inside) {
        kept.set(point);
      }
    }
    budget.reserve(24L * kept.cardinality(), "the outer points");
    return subset(points, kept);
  }

  /** False where a product overflows or vanishes, which keeps the point. */
  private static boolean isBehind(double[] wall, double[] xyz, int at) {
    double height =
        wall[0] * (xyz[at] - wall[3])
            + wall[1] * (xyz[at + 1] - wall[4])
            + wall[2] * (xyz[at + 2] - wall[5]);
    return height < -Double.MIN_NORMAL && height > Double.NEGATIVE_INFINITY;
  }

  /** The first and last point along each axis, and along each diagonal of a square or a cube. */
  private static BitSet extremes(Points points, int dimension) {
    int[][] directions =
        dimension == 2
            ? new int[][] {{1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, -1, 0}}
            : new int[][] {
              {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 1}, {1, 1, -1}, {1, -1, 1}, {-1, 1, 1}
            };
    BitSet extremes = new BitSet();
    for (int[] d : directions) {
      int first = 0;
      int last = 0;
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int point = 0; point < points.size(); point++) {
        double along = d[0] * points.x(point) + d[1] * points.y(point) + d[2] * points.z(point);
        if (along < low) {
          low = along;
          first = point;
        }
        if (along > high) {
          high = along;
          last = point;
        }
      }
      extremes.set(first);
      extremes.set(last);
    }
    return extremes;
  }

  /** For each edge of a polygon or face of a polyhedron: its outward normal, then a point on it. */
  private double[][] walls(Points points) {
    double[][] at = new double[corners.length][];
    Arrays.setAll(at, i -> Arrays.copyOfRange(points.xyz(), 3 * corners[i], 3 * corners[i] + 3));
    if (faces == null) {
      return IntStream.range(0, at.length)
          .mapToObj(i -> wall(at[i], minus(at[(i + 1) % at.length], at[i]), new double[] {0, 0, 1}))
          .toArray(double[][]::new);
    }
    return Arrays.stream(faces)
        .map(f -> wall(at[f[0]], minus(at[f[1]], at[f[0]]), minus(at[f[2]], at[f[0]])))
        .toArray(double[][]::new);
  }

  private static double[] wall(double[] point, double[] u, double[] v) {
    double[] normal = cross(u, v);
    return new double[] {normal[0], normal[1], normal[2], point[0], point[1], point[2]};
  }

  private static Points subset(Points points, BitSet chosen) {
    double[] xyz = new double[3 * chosen.cardinality()];
    int at = 0;
    for (int point = chosen.nextSetBit(0); point >= 0; point = chosen.nextSetBit(point + 1)) {
      System.arraycopy(points.xyz(), 3 * point, xyz, 3 * at++, 3);
    }
    return Points.ofXyz(xyz);
  }
}
