package dev.whittle.core.exact;

import dev.whittle.core.Internal;
import java.math.BigInteger;

/**
 * Angles between two segments, from 0 to pi. Points are given by position, in x, y, z triples or,
 * for the methods that say "in plane", in x, y pairs. The ends must differ from the middle point.
 *
 * <p>With sides v and w, an angle is the argument of the vector (v . w, |v x w|), whose length is M
 * = |v||w|. In doubles, with u = 2^-53, the first coordinate is within 5uM (two differences, a
 * product, two sums). The second is within 8.2uM (4u sqrt(2) for the cross product, 2.5u for its
 * length). So the vector is within 9.7uM.
 */
@Internal
public final class Angles {
  // The cross product of two such vectors is within (2 * 9.7 + 2) u M1 M2, and M <= |dot| + cross.
  private static final double ERROR = 32 * 0x1p-53;

  // Underflow in a squared length costs 2^-536 at most, which is nothing beside uM above this M.
  private static final double LEAST_SIZE = 0x1p-400;

  // With sides below 2^14 on each axis, dot^2 and |v|^2 |w|^2 stay below 2^60.
  private static final int SMALL_BITS = 14;

  private Angles() {}

  /** One angle, prepared for comparison with many others. */
  public static final class Threshold {
    private final double[] own = new double[9];
    private final double dot;
    private final double cross;

    /** The angle abc at b. */
    public Threshold(double[] xyz, int a, int b, int c) {
      copy(xyz, a, b, c, own);
      dot = dot(own, 3, 0, 3, 6);
      cross = accurateCross(own, 3, 0, 3, 6);
    }

    /** The exact sign of the angle abc at b, minus this one. */
    public int compare(double[] xyz, int a, int b, int c) {
      int sign =
          accurateSign(
              dot(xyz, 3, 3 * a, 3 * b, 3 * c),
              accurateCross(xyz, 3, 3 * a, 3 * b, 3 * c),
              dot,
              cross);
      if (sign != Orientation.UNSURE) {
        return sign;
      }
      double[] both = new double[18];
      copy(xyz, a, b, c, both);
      System.arraycopy(own, 0, both, 9, 9);
      sign = inLongs(both, 3, 0, 3, 6, 9, 12, 15);
      return sign != Orientation.UNSURE ? sign : unbounded(both, 3, 0, 3, 6, 9, 12, 15);
    }

    private static void copy(double[] xyz, int a, int b, int c, double[] corner) {
      System.arraycopy(xyz, 3 * a, corner, 0, 3);
      System.arraycopy(xyz, 3 * b, corner, 3, 3);
      System.arraycopy(xyz, 3 * c, corner, 6, 3);
    }
  }

  /** The exact sign of the angle abc at b, minus the angle def at e. */
  public static int compare(double[] xyz, int a, int b, int c, int d, int e, int f) {
    return compare(xyz, 3, 3 * a, 3 * b, 3 * c, 3 * d, 3 * e, 3 * f);
  }

  /** {@link #compare}, for x, y pairs. */
  public static int compareInPlane(double[] xy, int a, int b, int c, int d, int e, int f) {
    return compare(xy, 2, 2 * a, 2 * b, 2 * c, 2 * d, 2 * e, 2 * f);
  }

  /** The angle abc at b, to a few ulp however small it is. Swapping a and c changes no bit. */
  public static double radians(double[] xyz, int a, int b, int c) {
    return radians(xyz, 3, 3 * a, 3 * b, 3 * c);
  }

  /** {@link #radians}, for x, y pairs. */
  public static double radiansInPlane(double[] xy, int a, int b, int c) {
    return radians(xy, 2, 2 * a, 2 * b, 2 * c);
  }

  private static int compare(double[] p, int dimension, int a, int b, int c, int d, int e, int f) {
    int sign = triage(p, dimension, a, b, c, d, e, f);
    if (sign == Orientation.UNSURE) {
      sign = inLongs(p, dimension, a, b, c, d, e, f);
    }
    if (sign == Orientation.UNSURE) {
      sign = nearlyParallel(p, dimension, a, b, c, d, e, f);
    }
    return sign != Orientation.UNSURE ? sign : unbounded(p, dimension, a, b, c, d, e, f);
  }

  /** Takes the sign of the sine of the difference. Overflow makes the bound infinite or NaN. */
  static int triage(double[] p, int dimension, int a, int b, int c, int d, int e, int f) {
    double dot1 = dot(p, dimension, a, b, c);
    double cross1 = cross(p, dimension, a, b, c);
    double dot2 = dot(p, dimension, d, e, f);
    double cross2 = cross(p, dimension, d, e, f);
    double size1 = Math.abs(dot1) + cross1;
    double size2 = Math.abs(dot2) + cross2;
    double sine = cross1 * dot2 - dot1 * cross2;
    if (Math.abs(sine) > ERROR * (size1 * size2) && size1 > LEAST_SIZE && size2 > LEAST_SIZE) {
      return sine > 0 ? 1 : -1;
    }
    return Orientation.UNSURE;
  }

  /**
   * The same sign for angles near 0 or pi, from cross products that keep their relative accuracy.
   * Such a length is within 4.5u of itself and 30u^2 M: see {@link Cross#minor}. With the dot
   * products' 5uM and the rounding, the sine is within 12u (cross1 M2 + cross2 M1) + 60u^2 M1 M2.
   */
  static int nearlyParallel(double[] p, int dimension, int a, int b, int c, int d, int e, int f) {
    return accurateSign(
        dot(p, dimension, a, b, c),
        accurateCross(p, dimension, a, b, c),
        dot(p, dimension, d, e, f),
        accurateCross(p, dimension, d, e, f));
  }

  private static int accurateSign(double dot1, double cross1, double dot2, double cross2) {
    double size1 = Math.abs(dot1) + cross1;
    double size2 = Math.abs(dot2) + cross2;
    double sine = cross1 * dot2 - dot1 * cross2;
    double error = ERROR * (cross1 * size2 + cross2 * size1 + ERROR * (size1 * size2));
    // Underflow in a squared length costs 2^-536 at most, which is nothing beside u^2 M here.
    if (Math.abs(sine) > error && size1 > LEAST_SIZE && size2 > LEAST_SIZE) {
      return sine > 0 ? 1 : -1;
    }
    return Orientation.UNSURE;
  }

  private static double accurateCross(double[] p, int dimension, int a, int b, int c) {
    double z = Cross.minor(p, b, a, c, 0, 1);
    double x = dimension == 3 ? Cross.minor(p, b, a, c, 1, 2) : 0;
    double y = dimension == 3 ? Cross.minor(p, b, a, c, 2, 0) : 0;
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** Decides for sides of a few bits, as on a grid. Each side has its own unit. */
  static int inLongs(double[] p, int dimension, int a, int b, int c, int d, int e, int f) {
    long v1 = smallSide(p, dimension, b, a);
    long w1 = v1 == 0 ? 0 : smallSide(p, dimension, b, c);
    long v2 = w1 == 0 ? 0 : smallSide(p, dimension, e, d);
    long w2 = v2 == 0 ? 0 : smallSide(p, dimension, e, f);
    if (w2 == 0) {
      return Orientation.UNSURE;
    }
    long dot1 = packedDot(v1, w1);
    long dot2 = packedDot(v2, w2);
    // cos |cos| falls as the angle grows.
    return Dyadic.compareProducts(
        dot2 * Math.abs(dot2),
        packedDot(v1, v1) * packedDot(w1, w1),
        dot1 * Math.abs(dot1),
        packedDot(v2, v2) * packedDot(w2, w2));
  }

  static int unbounded(double[] p, int dimension, int a, int b, int c, int d, int e, int f) {
    if (b == e && ((a == d && c == f) || (a == f && c == d))) {
      return 0;
    }
    BigVector v1 = BigVector.direction(p, b, a, dimension);
    BigVector w1 = BigVector.direction(p, b, c, dimension);
    BigVector v2 = BigVector.direction(p, e, d, dimension);
    BigVector w2 = BigVector.direction(p, e, f, dimension);
    BigInteger dot1 = v1.dot(w1);
    BigInteger dot2 = v2.dot(w2);
    BigInteger left = dot2.multiply(dot2.abs()).multiply(v1.dot(v1).multiply(w1.dot(w1)));
    return left.compareTo(dot1.multiply(dot1.abs()).multiply(v2.dot(v2).multiply(w2.dot(w2))));
  }

  /** A side's direction as three shorts in a long, or 0 if it needs more bits. */
  private static long smallSide(double[] p, int dimension, int from, int to) {
    double x = exactDifference(p[to], p[from]);
    double y = exactDifference(p[to + 1], p[from + 1]);
    double z = dimension == 3 ? exactDifference(p[to + 2], p[from + 2]) : 0;
    double longest = Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z)));
    int unit = Dyadic.unit(x, y, z);
    if (!Double.isFinite(longest) || Math.getExponent(longest) - unit >= SMALL_BITS) {
      return 0;
    }
    return (Dyadic.toLong(x, unit) & 0xffff) << 32
        | (Dyadic.toLong(y, unit) & 0xffff) << 16
        | (Dyadic.toLong(z, unit) & 0xffff);
  }

  private static double exactDifference(double a, double b) {
    return Cross.tail(a, b, a - b) == 0 ? a - b : Double.NaN;
  }

  private static long packedDot(long v, long w) {
    return (long) (short) (v >> 32) * (short) (w >> 32)
        + (long) (short) (v >> 16) * (short) (w >> 16)
        + (long) (short) v * (short) w;
  }

  private static double radians(double[] p, int dimension, int a, int b, int c) {
    double dot = dot(p, dimension, a, b, c);
    double cross = accurateCross(p, dimension, a, b, c);
    double size = Math.abs(dot) + cross;
    if (size > LEAST_SIZE && size < Double.MAX_VALUE && cross > Cross.LEAST_SHARE * dot) {
      return StrictMath.atan2(cross, dot);
    }
    BigVector v = BigVector.direction(p, b, a, dimension);
    BigVector w = BigVector.direction(p, b, c, dimension);
    BigVector normal = v.cross(w);
    BigInteger exactDot = v.dot(w);
    int half = normal.bitLength();
    int shift = Math.max(half, exactDot.bitLength());
    double length = Math.sqrt(Dyadic.toDouble(normal.dot(normal), 2 * half));
    return StrictMath.atan2(Math.scalb(length, half - shift), Dyadic.toDouble(exactDot, shift));
  }

  private static double dot(double[] p, int dimension, int a, int b, int c) {
    double flat = (p[a] - p[b]) * (p[c] - p[b]) + (p[a + 1] - p[b + 1]) * (p[c + 1] - p[b + 1]);
    return dimension == 2 ? flat : flat + (p[a + 2] - p[b + 2]) * (p[c + 2] - p[b + 2]);
  }

  private static double cross(double[] p, int dimension, int a, int b, int c) {
    double vx = p[a] - p[b];
    double vy = p[a + 1] - p[b + 1];
    double wx = p[c] - p[b];
    double wy = p[c + 1] - p[b + 1];
    double z = vx * wy - vy * wx;
    if (dimension == 2) {
      return Math.abs(z);
    }
    double vz = p[a + 2] - p[b + 2];
    double wz = p[c + 2] - p[b + 2];
    double x = vy * wz - vz * wy;
    double y = vz * wx - vx * wz;
    return Math.sqrt(x * x + y * y + z * z);
  }
}
