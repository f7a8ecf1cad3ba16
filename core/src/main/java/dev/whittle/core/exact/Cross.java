package dev.whittle.core.exact;

import dev.whittle.core.Internal;

/** Cross products that keep their accuracy when the two sides are nearly parallel. */
@Internal
public final class Cross {
  /** {@link #minor} is good to a few ulp of a result that is this share of its terms, or more. */
  static final double LEAST_SHARE = 0x1p-48;

  private Cross() {}

  /**
   * Stores the unit vector along (b - a) x (c - a), with an error shorter than 2^-44. The points
   * are given by position in x, y, z triples and must not be collinear.
   */
  public static void unitNormal(double[] xyz, int a, int b, int c, double[] out, int offset) {
    double ux = xyz[3 * b] - xyz[3 * a];
    double uy = xyz[3 * b + 1] - xyz[3 * a + 1];
    double uz = xyz[3 * b + 2] - xyz[3 * a + 2];
    double vx = xyz[3 * c] - xyz[3 * a];
    double vy = xyz[3 * c + 1] - xyz[3 * a + 1];
    double vz = xyz[3 * c + 2] - xyz[3 * a + 2];
    double x = uy * vz - uz * vy;
    double y = uz * vx - ux * vz;
    double z = ux * vy - uy * vx;
    double square = x * x + y * y + z * z;
    double sides = (ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz);
    // The plain product is within 6u |u||v|, which is 384u of its length if the sine is 2^-6.
    if (!(square > 0x1p-12 * sides && square > 0x1p-800 && square < 0x1p800)) {
      x = minor(xyz, 3 * a, 3 * b, 3 * c, 1, 2);
      y = minor(xyz, 3 * a, 3 * b, 3 * c, 2, 0);
      z = minor(xyz, 3 * a, 3 * b, 3 * c, 0, 1);
      square = x * x + y * y + z * z;
      if (!(square > LEAST_SHARE * LEAST_SHARE * sides && square > 0x1p-800 && square < 0x1p800)) {
        BigVector normal =
            BigVector.direction(xyz, 3 * a, 3 * b, 3)
                .cross(BigVector.direction(xyz, 3 * a, 3 * c, 3));
        int shift = normal.bitLength();
        x = Dyadic.toDouble(normal.x(), shift);
        y = Dyadic.toDouble(normal.y(), shift);
        z = Dyadic.toDouble(normal.z(), shift);
        square = x * x + y * y + z * z;
      }
    }
    double scale = 1 / Math.sqrt(square);
    out[offset] = x * scale;
    out[offset + 1] = y * scale;
    out[offset + 2] = z * scale;
  }

  /**
   * The minor of b - a and c - a on the axes s and t, for points at the given offsets. The rounding
   * errors of the differences and products are added back, which leaves 2u of the result and 20u^2
   * of its two terms. Swapping b and c negates it exactly.
   */
  static double minor(double[] p, int a, int b, int c, int s, int t) {
    double us = p[b + s] - p[a + s];
    double ut = p[b + t] - p[a + t];
    double vs = p[c + s] - p[a + s];
    double vt = p[c + t] - p[a + t];
    double left = us * vt;
    double right = ut * vs;
    double leftTail = us * tail(p[c + t], p[a + t], vt) + vt * tail(p[b + s], p[a + s], us);
    double rightTail = ut * tail(p[c + s], p[a + s], vs) + vs * tail(p[b + t], p[a + t], ut);
    return (left - right)
        + ((Math.fma(us, vt, -left) + leftTail) - (Math.fma(ut, vs, -right) + rightTail));
  }

  /** What rounding took from {@code difference = a - b} (Knuth's two-sum). */
  static double tail(double a, double b, double difference) {
    double virtualB = a - difference;
    return (a - (difference + virtualB)) + (virtualB - b);
  }
}
