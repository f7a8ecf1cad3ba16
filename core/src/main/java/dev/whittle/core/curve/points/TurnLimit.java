package dev.whittle.core.curve.points;

import dev.whittle.core.exact.Angles;

/**
 * The threshold of the known-beta algorithm: which corners a curve may have. The computed chord
 * decides, unless it is within {@link Chords#BAND} of the limit's; then the angle itself does.
 */
public final class TurnLimit {
  private final double chord;
  private final double surelyBelow;
  private final double surelyAbove;

  private final CornerTest nearTie;

  /**
   * Whether {@link #nearTie} is right for every corner, so that no chord need be computed for it.
   */
  private final boolean exact;

  private interface CornerTest {
    boolean admits(double[] xyz, int a, int b, int c);
  }

  private TurnLimit(double chord, CornerTest nearTie, boolean exact) {
    this.chord = chord;
    this.nearTie = nearTie;
    this.exact = exact;
    surelyBelow = chord > Chords.BAND ? Math.pow(chord - Chords.BAND, 2) : 0;
    surelyAbove = Math.pow(chord + Chords.BAND, 2);
  }

  /** Every corner up to this chord, and perhaps some within rounding above it. */
  public static TurnLimit atMost(double chord) {
    return new TurnLimit(chord, (xyz, a, b, c) -> true, false);
  }

  /** The corners whose angle, as a result would state it, is at least this many radians. */
  public static TurnLimit minAngle(double radians) {
    return new TurnLimit(
        Chords.ofAngle(radians), (xyz, a, b, c) -> Angles.radians(xyz, a, b, c) >= radians, false);
  }

  /**
   * Exactly the corners that are blunter than the corner abc at b.
   *
   * @param orEqual whether a corner with the same angle is admitted too
   */
  public static TurnLimit blunterThan(IndexedPoints cloud, int a, int b, int c, boolean orEqual) {
    Angles.Threshold own = new Angles.Threshold(cloud.xyz(), a, b, c);
    int least = orEqual ? 0 : 1;
    return new TurnLimit(
        Math.sqrt(squaredChord(cloud, a, b, c)),
        (xyz, d, e, f) -> own.compare(xyz, d, e, f) >= least,
        true);
  }

  /** The corners that are blunter than about this angle, however small it is. */
  public static TurnLimit blunterThan(double radians) {
    double[] corner = {1, 0, 0, 0, 0, 0, Math.cos(radians), Math.sin(radians), 0};
    return blunterThan(new IndexedPoints(corner, new int[3]), 0, 1, 2, false);
  }

  /** Within {@link Chords#BAND}, the largest chord that is admitted. */
  public double chord() {
    return chord;
  }

  /** Whether the corner abc at b is admitted. */
  public boolean admits(IndexedPoints cloud, int a, int b, int c) {
    return exact
        ? nearTie.admits(cloud.xyz(), a, b, c)
        : admits(cloud, a, b, c, squaredChord(cloud, a, b, c));
  }

  /** The same, for a corner whose squared chord is already computed. */
  public boolean admits(IndexedPoints cloud, int a, int b, int c, double squaredChord) {
    if (squaredChord < surelyBelow || squaredChord > surelyAbove) {
      return squaredChord < surelyBelow;
    }
    return nearTie.admits(cloud.xyz(), a, b, c);
  }

  private static double squaredChord(IndexedPoints cloud, int a, int b, int c) {
    double[] directions = new double[6];
    cloud.direction(b, a, directions, 0);
    cloud.direction(b, c, directions, 3);
    return Chords.squared(directions, 0, 1);
  }
}
