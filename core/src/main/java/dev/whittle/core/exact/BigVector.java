package dev.whittle.core.exact;

import java.math.BigInteger;

/** A vector of unbounded integers: the last resort of every predicate. */
record BigVector(BigInteger x, BigInteger y, BigInteger z) {
  /**
   * The direction from one point to another, at some positive scale. The points start at the given
   * offsets, and have z = 0 if the dimension is 2.
   */
  static BigVector direction(double[] p, int from, int to, int dimension) {
    double fromZ = dimension == 3 ? p[from + 2] : 0;
    double toZ = dimension == 3 ? p[to + 2] : 0;
    int unit =
        Math.min(Dyadic.unit(p[from], p[from + 1], fromZ), Dyadic.unit(p[to], p[to + 1], toZ));
    return new BigVector(
        Dyadic.difference(p[to], p[from], unit),
        Dyadic.difference(p[to + 1], p[from + 1], unit),
        Dyadic.difference(toZ, fromZ, unit));
  }

  BigInteger dot(BigVector v) {
    return x.multiply(v.x).add(y.multiply(v.y)).add(z.multiply(v.z));
  }

  BigVector cross(BigVector v) {
    return new BigVector(
        y.multiply(v.z).subtract(z.multiply(v.y)),
        z.multiply(v.x).subtract(x.multiply(v.z)),
        x.multiply(v.y).subtract(y.multiply(v.x)));
  }

  /** The bits of the longest coordinate. */
  int bitLength() {
    return Math.max(x.bitLength(), Math.max(y.bitLength(), z.bitLength()));
  }
}
