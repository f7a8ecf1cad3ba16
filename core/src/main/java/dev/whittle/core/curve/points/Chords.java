package dev.whittle.core.curve.points;

/**
 * How turns are measured in floating point, and the margins on which {@code optimal} rests. None of
 * these numbers is for tuning.
 *
 * <p>Pi minus an angle is its <em>turn</em>. A turn's <em>chord</em> is the length of the sum of
 * the two unit directions from the middle point. The chord is 2 sin(turn / 2), so it orders turns
 * as they are, and it is well conditioned where the turn is small.
 */
public final class Chords {
  /**
   * A computed chord is within this of the true one. With u = 2^-53, a unit direction is off by at
   * most 6u (difference u, length 3.5u, quotient u), and the length of the sum of two, which is at
   * most 2, adds 7u: 19u in all.
   */
  public static final double ERROR = 0x1p-48;

  /**
   * Two computed chords that differ by more than this are in the order of the true ones. Each is
   * off by one ERROR, and squaring them or taking roots adds at most 2u, far below one more ERROR.
   * An optimum of computed chords is such a chord too: it moves no further than its inputs do.
   */
  public static final double BAND = 4 * ERROR;

  /**
   * A core this far above a computed optimum holds every exactly optimal walk: the walk's corners
   * are within one BAND of that optimum, and the second BAND covers the roots and squares between.
   */
  public static final double CORE_MARGIN = 2 * BAND;

  /**
   * Screening this far above the computed chord of a real curve keeps that core. The computed
   * optimum exceeds the curve's chord by less than one BAND, the core takes two more, and the
   * fourth makes the inequality strict.
   */
  public static final double SCREENING_MARGIN = 4 * BAND;

  /** The chord of a corner that turns straight back. No chord is larger. */
  public static final double STRAIGHT_BACK = 2;

  private Chords() {}

  /** The squared chord between two of the unit directions in an array of x, y, z triples. */
  public static double squared(double[] directions, int one, int other) {
    double x = directions[3 * one] + directions[3 * other];
    double y = directions[3 * one + 1] + directions[3 * other + 1];
    double z = directions[3 * one + 2] + directions[3 * other + 2];
    return x * x + y * y + z * z;
  }

  /** The turn that has this chord, in radians. */
  public static double turn(double chord) {
    return 2 * Math.asin(Math.min(1, chord / 2));
  }

  /** The chord of a corner with this angle, to within {@link #ERROR}. */
  public static double ofAngle(double radians) {
    return 2 * Math.cos(Math.max(0, Math.min(Math.PI, radians)) / 2);
  }
}
