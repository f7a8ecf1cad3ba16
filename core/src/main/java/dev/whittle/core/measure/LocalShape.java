package dev.whittle.core.measure;

import static dev.whittle.core.measure.Vectors.cross;
import static dev.whittle.core.measure.Vectors.dot;
import static dev.whittle.core.measure.Vectors.length;
import static dev.whittle.core.measure.Vectors.minus;

import dev.whittle.core.Eigenvectors;
import dev.whittle.core.Points;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A shape whose first corner is moved to the origin, and which is scaled by a power of two to a
 * size of about 1. So sums over it neither cancel nor overflow, whatever the coordinates.
 */
final class LocalShape {
  private final double[] origin;
  private final double[][] corners;
  private final int @Nullable [][] faces;

  /** A length of 1 here is 2 to this power in the input. */
  private final int exponent;

  LocalShape(Points points, int[] indices, int @Nullable [][] faces, int dimension) {
    this(
        Arrays.stream(indices)
            .mapToObj(i -> Arrays.copyOfRange(points.xyz(), 3 * i, 3 * i + dimension))
            .toArray(double[][]::new),
        faces);
  }

  LocalShape(double[][] given, int @Nullable [][] faces) {
    this.faces = faces;
    origin = given[0];
    double largest = 0;
    for (double[] corner : given) {
      for (int axis = 0; axis < origin.length; axis++) {
        largest = Math.max(largest, Math.abs(corner[axis] - origin[axis]));
      }
    }
    exponent = Math.getExponent(largest);
    // Where a difference overflows, the halves of the coordinates are subtracted.
    int shift = Double.isInfinite(largest) ? 1 : 0;
    corners = new double[given.length][3];
    for (int i = 0; i < given.length; i++) {
      for (int axis = 0; axis < origin.length; axis++) {
        double offset = Math.scalb(given[i][axis], -shift) - Math.scalb(origin[axis], -shift);
        corners[i][axis] = Math.scalb(offset, shift - exponent);
      }
    }
  }

  /** The measures of a polygon, or of a polyhedron if there are faces. */
  Measures asConvex(@Nullable LocalShape hull) {
    Map<Measure, Double> values = faces == null ? lengths() : surface(faces);
    Mass mass = content();
    int dimension = origin.length;
    values.put(
        faces == null ? Measure.AREA : Measure.VOLUME,
        Math.scalb(mass.total, dimension * exponent));
    if (hull != null) {
      double share = mass.total / hull.content().total;
      values.put(
          Measure.HULL_SHARE,
          Math.min(1, Math.scalb(share, dimension * (exponent - hull.exponent))));
    }
    // A sliver's content can round to nothing, which leaves no centroid to divide out.
    return new Measures(toInput((mass.total > 0 ? mass : wire()).centroid()), null, values);
  }

  Measures asCurve() {
    double[] centre = wire().centroid();
    double[] normal = normal(centre);
    double farthest = 0;
    for (double[] corner : corners) {
      farthest = Math.max(farthest, Math.abs(dot(minus(corner, centre), normal)));
    }
    Map<Measure, Double> values = lengths();
    values.put(Measure.OFF_PLANE, Math.scalb(farthest, exponent));
    return new Measures(toInput(centre), normal, values);
  }

  private Map<Measure, Double> lengths() {
    double sum = 0;
    double longest = 0;
    for (int i = 0; i < corners.length; i++) {
      double edge = length(minus(next(i), corners[i]));
      sum += edge;
      longest = Math.max(longest, edge);
    }
    Map<Measure, Double> values = new EnumMap<>(Measure.class);
    values.put(Measure.PERIMETER, Math.scalb(sum, exponent));
    values.put(Measure.DIAMETER, Math.scalb(sum / Math.PI, exponent));
    values.put(Measure.LONGEST_EDGE, Math.scalb(longest, exponent));
    return values;
  }

  private Map<Measure, Double> surface(int[][] sides) {
    double area = 0;
    double longest = 0;
    for (int[] face : sides) {
      double[] first = corners[face[0]];
      for (int i = 0; i < face.length; i++) {
        double[] from = corners[face[i]];
        double[] to = corners[face[(i + 1) % face.length]];
        area += length(cross(minus(from, first), minus(to, first))) / 2;
        longest = Math.max(longest, length(minus(to, from)));
      }
    }
    Map<Measure, Double> values = new EnumMap<>(Measure.class);
    values.put(Measure.AREA, Math.scalb(area, 2 * exponent));
    values.put(Measure.LONGEST_EDGE, Math.scalb(longest, exponent));
    return values;
  }

  /**
   * The area or the volume, as triangles or tetrahedra that share the first corner. The shape is
   * convex, so only rounding could make one of them negative.
   */
  private Mass content() {
    Mass mass = new Mass();
    if (faces == null) {
      for (int i = 2; i < corners.length; i++) {
        mass.add(
            Math.abs(cross(corners[i - 1], corners[i])[2]) / 2,
            corners[0],
            corners[i - 1],
            corners[i]);
      }
      return mass;
    }
    for (int[] face : faces) {
      for (int i = 2; i < face.length; i++) {
        double[] a = corners[face[0]];
        double[] b = corners[face[i - 1]];
        double[] c = corners[face[i]];
        mass.add(Math.abs(dot(a, cross(minus(b, a), minus(c, a)))) / 6, corners[0], a, b, c);
      }
    }
    return mass;
  }

  private Mass wire() {
    Mass mass = new Mass();
    for (int i = 0; i < corners.length; i++) {
      mass.add(length(minus(next(i), corners[i])), corners[i], next(i));
    }
    return mass;
  }

  /** The axis of the wire's least second moment. */
  private double[] normal(double[] centre) {
    if (Arrays.stream(corners).allMatch(corner -> corner[2] == 0)) {
      return new double[] {0, 0, 1};
    }
    double[][] moments = new double[3][3];
    for (int i = 0; i < corners.length; i++) {
      double[] p = minus(corners[i], centre);
      double[] q = minus(next(i), centre);
      double edge = length(minus(q, p));
      for (int r = 0; r < 3; r++) {
        for (int c = 0; c < 3; c++) {
          // Six times the integral of x_r x_c along the segment.
          moments[r][c] += edge * ((p[r] + q[r]) * (p[c] + q[c]) + p[r] * p[c] + q[r] * q[c]);
        }
      }
    }
    double[] normal = Eigenvectors.of(moments, 7)[2];
    DoubleSummaryStatistics range = Arrays.stream(normal).summaryStatistics();
    double sign = range.getMax() >= -range.getMin() ? 1 : -1;
    // Adding 0 turns -0 into 0.
    return Arrays.stream(normal).map(component -> sign * component + 0.0).toArray();
  }

  private double[] next(int corner) {
    return corners[(corner + 1) % corners.length];
  }

  private double[] toInput(double[] local) {
    double[] point = new double[origin.length];
    for (int axis = 0; axis < point.length; axis++) {
      // The whole offset may overflow, but no half of it does.
      double half = Math.scalb(local[axis], exponent - 1);
      point[axis] =
          Double.isFinite(2 * half) ? origin[axis] + 2 * half : origin[axis] + half + half;
    }
    return point;
  }

  /** A sum of segments, triangles or tetrahedra, each with its mass at the mean of its corners. */
  private static final class Mass {
    private final double[] moment = new double[3];
    private double total;

    void add(double mass, double[]... simplex) {
      total += mass;
      for (double[] corner : simplex) {
        for (int axis = 0; axis < 3; axis++) {
          moment[axis] += mass * corner[axis] / simplex.length;
        }
      }
    }

    double[] centroid() {
      return new double[] {moment[0] / total, moment[1] / total, moment[2] / total};
    }
  }
}
