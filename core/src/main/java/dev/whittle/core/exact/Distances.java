package dev.whittle.core.exact;

import dev.whittle.core.Internal;
import java.math.BigDecimal;

/** Compares a distance with a length exactly, so that no rounding decides. */
@Internal
public final class Distances {
  /** Far above the five roundings, of 2^-53 each, in a sum of three squared differences. */
  private static final double MARGIN = 1e-14;

  private Distances() {}

  /** The sign of the distance from a to b, less the length. */
  public static int compare(
      double ax, double ay, double az, double bx, double by, double bz, double length) {
    double dx = ax - bx;
    double dy = ay - by;
    double dz = az - bz;
    double squared = dx * dx + dy * dy + dz * dz;
    double limit = length * length;
    if (limit > 1e-280 && limit < 1e280 && Math.abs(squared - limit) > MARGIN * limit) {
      return squared < limit ? -1 : 1;
    }
    return square(ax, bx).add(square(ay, by)).add(square(az, bz)).compareTo(square(length, 0));
  }

  private static BigDecimal square(double a, double b) {
    return new BigDecimal(a).subtract(new BigDecimal(b)).pow(2);
  }
}
