package dev.whittle.core.exact;

import dev.whittle.core.Internal;
import java.math.BigInteger;

/**
 * Exact orientation tests. Each tries doubles with an error bound, then 64-bit integers if each
 * axis fits them, as on grids and surveys, then unbounded integers. Results are -1, 0 or 1;
 * swapping two points negates them. In the bounds, u = 2^-53 is the error of one rounding.
 */
@Internal
public final class Orientation {
  /** What one kind of arithmetic returns if the next must decide. */
  static final int UNSURE = 2;

  // The margins of the proof.
  // A product of two differences is rounded three times; the last subtraction keeps the sign.
  private static final double PLANE_ERROR = 4 * 0x1p-53;

  // A product of three differences meets eight roundings: 3 differences, 2 products, 3 sums.
  private static final double SPACE_ERROR = 9 * 0x1p-53;

  // A product that underflows is off by 2^-1075 at most. Overflow makes a bound infinite or NaN.
  private static final double UNDERFLOW = 0x1p-1000;

  private Orientation() {}

  /** 1 if a, b, c run counter-clockwise, -1 if clockwise, and 0 if they lie on one line. */
  public static int inPlane(double ax, double ay, double bx, double by, double cx, double cy) {
    int sign = planeTriage(ax, ay, bx, by, cx, cy);
    return sign != UNSURE ? sign : planeExact(ax, ay, bx, by, cx, cy);
  }

  /** The same for points given by position in x, y pairs. */
  public static int inPlane(double[] xy, int a, int b, int c) {
    return inPlane(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]);
  }

  /** Whether three points, given by position in x, y, z triples, lie on one line in space. */
  public static boolean collinear(double[] xyz, int a, int b, int c) {
    return projected(xyz, 2, a, b, c) == 0
        && projected(xyz, 0, a, b, c) == 0
        && projected(xyz, 1, a, b, c) == 0;
  }

  /** The sign of (b - a) x (c - a) on an axis: for axis 2, the orientation of the x and y. */
  public static int projected(double[] xyz, int axis, int a, int b, int c) {
    int s = (axis + 1) % 3;
    int t = (axis + 2) % 3;
    return inPlane(
        xyz[3 * a + s],
        xyz[3 * a + t],
        xyz[3 * b + s],
        xyz[3 * b + t],
        xyz[3 * c + s],
        xyz[3 * c + t]);
  }

  /** 1 if a, b, c run counter-clockwise as seen from d, -1 if clockwise, 0 if all are coplanar. */
  public static int inSpace(double[] xyz, int a, int b, int c, int d) {
    int sign = spaceTriage(xyz, 3 * a, 3 * b, 3 * c, 3 * d);
    if (sign == UNSURE) {
      sign = spaceInLongs(xyz, 3 * a, 3 * b, 3 * c, 3 * d);
    }
    return sign != UNSURE ? sign : spaceUnbounded(xyz, 3 * a, 3 * b, 3 * c, 3 * d);
  }

  static int planeTriage(double ax, double ay, double bx, double by, double cx, double cy) {
    double left = (bx - ax) * (cy - ay);
    double right = (by - ay) * (cx - ax);
    double determinant = left - right;
    double error = PLANE_ERROR * (Math.abs(left) + Math.abs(right)) + UNDERFLOW;
    return determinant > error ? 1 : determinant < -error ? -1 : UNSURE;
  }

  static int planeExact(double ax, double ay, double bx, double by, double cx, double cy) {
    if ((bx == ax || cy == ay) && (by == ay || cx == ax)) {
      return 0;
    }
    int x = Dyadic.unit(ax, bx, cx);
    int y = Dyadic.unit(ay, by, cy);
    if (Dyadic.fitLongs(ax, bx, cx, x) && Dyadic.fitLongs(ay, by, cy, y)) {
      long x0 = Dyadic.toLong(ax, x);
      long y0 = Dyadic.toLong(ay, y);
      return Dyadic.compareProducts(
          Dyadic.toLong(bx, x) - x0,
          Dyadic.toLong(cy, y) - y0,
          Dyadic.toLong(by, y) - y0,
          Dyadic.toLong(cx, x) - x0);
    }
    BigInteger left = Dyadic.difference(bx, ax, x).multiply(Dyadic.difference(cy, ay, y));
    return left.compareTo(Dyadic.difference(by, ay, y).multiply(Dyadic.difference(cx, ax, x)));
  }

  static int spaceTriage(double[] p, int a, int b, int c, int d) {
    double ux = p[b] - p[a];
    double uy = p[b + 1] - p[a + 1];
    double uz = p[b + 2] - p[a + 2];
    double vx = p[c] - p[a];
    double vy = p[c + 1] - p[a + 1];
    double vz = p[c + 2] - p[a + 2];
    double wx = p[d] - p[a];
    double wy = p[d + 1] - p[a + 1];
    double wz = p[d + 2] - p[a + 2];
    double determinant =
        wx * (uy * vz - uz * vy) + wy * (uz * vx - ux * vz) + wz * (ux * vy - uy * vx);
    // The inner UNDERFLOW survives the product with SPACE_ERROR as 2^-1050, still enough.
    double permanent =
        Math.abs(wx) * (Math.abs(uy * vz) + Math.abs(uz * vy) + UNDERFLOW)
            + Math.abs(wy) * (Math.abs(uz * vx) + Math.abs(ux * vz) + UNDERFLOW)
            + Math.abs(wz) * (Math.abs(ux * vy) + Math.abs(uy * vx) + UNDERFLOW);
    double error = SPACE_ERROR * permanent + UNDERFLOW;
    if (Math.abs(determinant) > error) {
      return determinant > 0 ? 1 : -1;
    }
    boolean onWall =
        (ux == 0 && vx == 0 && wx == 0)
            || (uy == 0 && vy == 0 && wy == 0)
            || (uz == 0 && vz == 0 && wz == 0);
    return onWall ? 0 : UNSURE;
  }

  /** Scaling an axis keeps the sign, so each axis has its own unit. */
  static int spaceInLongs(double[] p, int a, int b, int c, int d) {
    int x = axisUnit(p, a, b, c, d);
    int y = axisUnit(p, a + 1, b + 1, c + 1, d + 1);
    int z = axisUnit(p, a + 2, b + 2, c + 2, d + 2);
    if (x == Integer.MIN_VALUE || y == Integer.MIN_VALUE || z == Integer.MIN_VALUE) {
      return UNSURE;
    }
    long x0 = Dyadic.toLong(p[a], x);
    long y0 = Dyadic.toLong(p[a + 1], y);
    long z0 = Dyadic.toLong(p[a + 2], z);
    long ux = Dyadic.toLong(p[b], x) - x0;
    long uy = Dyadic.toLong(p[b + 1], y) - y0;
    long uz = Dyadic.toLong(p[b + 2], z) - z0;
    long vx = Dyadic.toLong(p[c], x) - x0;
    long vy = Dyadic.toLong(p[c + 1], y) - y0;
    long vz = Dyadic.toLong(p[c + 2], z) - z0;
    WideSum sum = new WideSum();
    sum.addTimesMinor(Dyadic.toLong(p[d], x) - x0, uy, vz, uz, vy);
    sum.addTimesMinor(Dyadic.toLong(p[d + 1], y) - y0, uz, vx, ux, vz);
    sum.addTimesMinor(Dyadic.toLong(p[d + 2], z) - z0, ux, vy, uy, vx);
    return sum.signum();
  }

  static int spaceUnbounded(double[] p, int a, int b, int c, int d) {
    BigVector normal = BigVector.direction(p, a, b, 3).cross(BigVector.direction(p, a, c, 3));
    return normal.dot(BigVector.direction(p, a, d, 3)).signum();
  }

  /** The unit of four coordinates, or the least int if they do not fit longs. */
  private static int axisUnit(double[] p, int a, int b, int c, int d) {
    int unit = Math.min(Dyadic.unit(p[a], p[b], p[c]), Dyadic.unit(p[d]));
    boolean fit = Dyadic.fitLongs(p[a], p[b], p[c], unit) && Dyadic.fitsLong(p[d], unit);
    return fit ? unit : Integer.MIN_VALUE;
  }

  /** A 192-bit sum in two's complement. */
  private static final class WideSum {
    private long high;
    private long middle;
    private long low;

    /** Adds w (ab - cd), for factors below 2^62. */
    void addTimesMinor(long w, long a, long b, long c, long d) {
      long minorLow = a * b - c * d;
      long borrow = Long.compareUnsigned(a * b, c * d) < 0 ? 1 : 0;
      // The low word is used as signed, so its top bit moves to the high word.
      long minorHigh =
          Math.multiplyHigh(a, b) - Math.multiplyHigh(c, d) - borrow + (minorLow >>> 63);
      low += w * minorLow;
      long carried =
          Math.multiplyHigh(w, minorLow) + (Long.compareUnsigned(low, w * minorLow) < 0 ? 1 : 0);
      addUpper(carried >> 63, carried);
      addUpper(Math.multiplyHigh(w, minorHigh), w * minorHigh);
    }

    private void addUpper(long toHigh, long toMiddle) {
      middle += toMiddle;
      high += toHigh + (Long.compareUnsigned(middle, toMiddle) < 0 ? 1 : 0);
    }

    int signum() {
      return high < 0 ? -1 : (high | middle | low) == 0 ? 0 : 1;
    }
  }
}
