package dev.whittle.core.check;

import dev.whittle.core.Points;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * The hull checkers' own geometry, kept plain: doubles where a generous margin leaves no doubt, and
 * decimal arithmetic without rounding elsewhere.
 */
final class CheckerGeometry {
  /** Ten times the 9 * 2^-53 of its terms by which a determinant in space can be off. */
  private static final double MARGIN = 1e-14;

  private static final double UNDERFLOW = 1e-290;

  private final double[] xyz;

  /** A power of two that brings a huge or tiny shape into the range where doubles decide. */
  private final double scale;

  /** Whether all coordinates are integers so small that doubles are exact. */
  private final boolean smallIntegers;

  CheckerGeometry(Points points, int[] vertices) {
    xyz = points.xyz();
    double largest = 0;
    for (int vertex : vertices) {
      for (int axis = 0; axis < 3; axis++) {
        largest = Math.max(largest, Math.abs(xyz[3 * vertex + axis]));
      }
    }
    scale = Math.scalb(1.0, Math.max(-1000, Math.min(1000, -Math.getExponent(largest))));
    smallIntegers = Arrays.stream(xyz).allMatch(value -> value == (short) value);
  }

  /** The sign of (b - a) x (c - a) on an axis. */
  int turn(int axis, int a, int b, int c) {
    int s = (axis + 1) % 3;
    int t = (axis + 2) % 3;
    double left = step(a, b, s) * step(a, c, t);
    double right = step(a, b, t) * step(a, c, s);
    if (smallIntegers
        || Math.abs(left - right) > MARGIN * (Math.abs(left) + Math.abs(right)) + UNDERFLOW) {
      return (int) Math.signum(left - right);
    }
    if ((same(a, b, s) || same(a, c, t)) && (same(a, b, t) || same(a, c, s))) {
      return 0;
    }
    return exactCross(axis, a, b, c).signum();
  }

  /** 1 if d is on the side from which a, b, c run counter-clockwise; 0 if in their plane. */
  int side(int a, int b, int c, int d) {
    double ux = step(a, b, 0);
    double uy = step(a, b, 1);
    double uz = step(a, b, 2);
    double vx = step(a, c, 0);
    double vy = step(a, c, 1);
    double vz = step(a, c, 2);
    double wx = step(a, d, 0);
    double wy = step(a, d, 1);
    double wz = step(a, d, 2);
    double volume = (uy * vz - uz * vy) * wx + (uz * vx - ux * vz) * wy + (ux * vy - uy * vx) * wz;
    double size =
        (Math.abs(uy * vz) + Math.abs(uz * vy) + UNDERFLOW) * Math.abs(wx)
            + (Math.abs(uz * vx) + Math.abs(ux * vz) + UNDERFLOW) * Math.abs(wy)
            + (Math.abs(ux * vy) + Math.abs(uy * vx) + UNDERFLOW) * Math.abs(wz);
    if (smallIntegers || Math.abs(volume) > MARGIN * size + UNDERFLOW) {
      return (int) Math.signum(volume);
    }
    for (int axis = 0; axis < 3; axis++) {
      if (same(a, b, axis) && same(a, c, axis) && same(a, d, axis)) {
        return 0;
      }
    }
    BigDecimal exact = BigDecimal.ZERO;
    for (int axis = 0; axis < 3; axis++) {
      exact = exact.add(exactCross(axis, a, b, c).multiply(exactStep(a, d, axis)));
    }
    return exact.signum();
  }

  /** The unit vector along (b - a) x (c - a), within 1e-13. The points are not collinear. */
  double[] normal(int a, int b, int c) {
    double[] normal = new double[3];
    double size = 0;
    for (int axis = 0, s = 1, t = 2; axis < 3; s = t, t = axis, axis++) {
      double left = step(a, b, s) * step(a, c, t);
      double right = step(a, b, t) * step(a, c, s);
      normal[axis] = left - right;
      size += Math.abs(left) + Math.abs(right);
    }
    return length(normal) > 0.01 * size + 1e-100
        ? unit(normal)
        : unit(exactCross(0, a, b, c), exactCross(1, a, b, c), exactCross(2, a, b, c));
  }

  /** The unit vector from a to b on the first two or three axes, where the points differ. */
  double[] direction(int a, int b, int dimension) {
    double[] direction = {step(a, b, 0), step(a, b, 1), dimension == 2 ? 0 : step(a, b, 2)};
    double length = length(direction);
    return length > 1e-100 && length < 1e100
        ? unit(direction)
        : unit(
            exactStep(a, b, 0),
            exactStep(a, b, 1),
            dimension == 2 ? BigDecimal.ZERO : exactStep(a, b, 2));
  }

  /**
   * The angle, from 0 to pi, by which one unit vector turns into another about a unit axis. An
   * angle near zero keeps its sign, so that in a long sum the errors of the vectors cancel.
   */
  static double angle(double[] axis, double[] u, double[] v) {
    double sine = 0;
    double cosine = 0;
    for (int i = 0, s = 1, t = 2; i < 3; s = t, t = i, i++) {
      sine += axis[i] * (u[s] * (v[t] - u[t]) - u[t] * (v[s] - u[s]));
      cosine += u[i] * v[i];
    }
    return Math.atan2(cosine < 0 ? Math.abs(sine) : sine, cosine);
  }

  private static double[] unit(BigDecimal x, BigDecimal y, BigDecimal z) {
    BigDecimal longest = x.abs().max(y.abs()).max(z.abs());
    return unit(
        new double[] {
          x.divide(longest, MathContext.DECIMAL64).doubleValue(),
          y.divide(longest, MathContext.DECIMAL64).doubleValue(),
          z.divide(longest, MathContext.DECIMAL64).doubleValue()
        });
  }

  private static double[] unit(double[] v) {
    double length = length(v);
    return new double[] {v[0] / length, v[1] / length, v[2] / length};
  }

  private static double length(double[] v) {
    return Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
  }

  private boolean same(int a, int b, int axis) {
    return xyz[3 * a + axis] == xyz[3 * b + axis];
  }

  private double step(int from, int to, int axis) {
    return (xyz[3 * to + axis] - xyz[3 * from + axis]) * scale;
  }

  private BigDecimal exactStep(int from, int to, int axis) {
    return new BigDecimal(xyz[3 * to + axis]).subtract(new BigDecimal(xyz[3 * from + axis]));
  }

  private BigDecimal exactCross(int axis, int a, int b, int c) {
    int s = (axis + 1) % 3;
    int t = (axis + 2) % 3;
    BigDecimal left = exactStep(a, b, s).multiply(exactStep(a, c, t));
    return left.subtract(exactStep(a, b, t).multiply(exactStep(a, c, s)));
  }
}
