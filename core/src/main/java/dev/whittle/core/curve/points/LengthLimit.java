package dev.whittle.core.curve.points;

import dev.whittle.core.exact.Distances;

/** The longest segment that a curve may have. Lengths are compared exactly. */
public final class LengthLimit {
  /** Any two points may form a segment. */
  public static final LengthLimit NONE = new LengthLimit(Double.POSITIVE_INFINITY);

  /** A squared distance has five roundings of 2^-53, and a squared limit two. This allows 32. */
  private static final double ROUNDING = 0x1p-48;

  private final double length;

  /** Computed squared distances outside these two need no second look. */
  private final double surelyWithin;

  private final double surelyBeyond;

  /** Takes a length above zero, or infinity for no limit. */
  public LengthLimit(double length) {
    if (!(length > 0)) {
      throw new IllegalArgumentException("the longest segment must be above 0, not " + length);
    }
    this.length = length;
    // Between these bounds, neither overflow nor underflow can change a comparison.
    surelyWithin = length < 1e-140 ? 0 : Math.pow(Math.min(length, 1e140), 2) * (1 - ROUNDING);
    surelyBeyond = Math.pow(Math.max(length, 1e-140), 2) * (1 + ROUNDING);
  }

  public double length() {
    return length;
  }

  /** Whether there is a limit at all. */
  public boolean limits() {
    return length < Double.POSITIVE_INFINITY;
  }

  /** Whether a distance with this computed square is within the limit, whatever the rounding. */
  public boolean surelyAdmits(double squared) {
    return squared < surelyWithin || !limits();
  }

  /** Whether a distance with this computed square is beyond the limit, whatever the rounding. */
  public boolean surelyRefuses(double squared) {
    return squared > surelyBeyond;
  }

  /** A bit for each of up to 64 consecutive points that is within the limit of another point. */
  public long admitted(double[] xyz, int point, int first, int count) {
    double x = xyz[3 * point];
    double y = xyz[3 * point + 1];
    double z = xyz[3 * point + 2];
    long within = 0;
    long beyond = 0;
    for (int at = 3 * (first + count - 1); at >= 3 * first; at -= 3) {
      double dx = xyz[at] - x;
      double dy = xyz[at + 1] - y;
      double dz = xyz[at + 2] - z;
      // Doubles that are not negative are ordered as their bits are, which needs no branch.
      long squared = Double.doubleToRawLongBits(dx * dx + dy * dy + dz * dz);
      within = within << 1 | (squared - Double.doubleToRawLongBits(surelyWithin)) >>> 63;
      beyond = beyond << 1 | (Double.doubleToRawLongBits(surelyBeyond) - squared) >>> 63;
    }
    for (long rest = ~(within | beyond) & -1L >>> -count; rest != 0; rest &= rest - 1) {
      int at = 3 * (first + Long.numberOfTrailingZeros(rest));
      if (Distances.compare(x, y, z, xyz[at], xyz[at + 1], xyz[at + 2], length) <= 0) {
        within |= rest & -rest;
      }
    }
    return within;
  }
}
