package dev.whittle.core.curve.points;

import dev.whittle.core.exact.Angles;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * The threshold of the known-beta algorithm: which corners a curve may have. The computed chord
 * decides, unless it is within {@link Chords#BAND} of the limit's; then the angle itself does.
 */
public final class TurnLimit {
  private final double chord;
  private final double surelyBelow;
  private final double surelyAbove;

  /** Takes a corner's three points, as x, y, z triples. */
  private final Predicate<double[]> admitsNearTie;

  private TurnLimit(double chord, Predicate<double[]> admitsNearTie) {
    this.chord = chord;
    this.admitsNearTie = admitsNearTie;
    surelyBelow = chord > Chords.BAND ? Math.pow(chord - Chords.BAND, 2) : 0;
    surelyAbove = Math.pow(chord + Chords.BAND, 2);
  }

  /** Every corner up to this chord, and perhaps some within rounding above it. */
  public static TurnLimit atMost(double chord) {
    return new TurnLimit(chord, corner -> true);
  }

  /** The corners whose angle, as a result would state it, is at least this many radians. */
  public static TurnLimit minAngle(double radians) {
    return new TurnLimit(
        Chords.ofAngle(radians), corner -> Angles.radians(corner, 0, 1, 2) >= radians);
  }

  /**
   * Exactly the corners that are blunter than the corner abc at b.
   *
   * @param orEqual whether a corner with the same angle is admitted too
   */
  public static TurnLimit blunterThan(IndexedPoints cloud, int a, int b, int c, boolean orEqual) {
    double[] own = cloud.subset(new int[] {a, b, c}).xyz();
    return new TurnLimit(
        Math.sqrt(squaredChord(cloud, a, b, c)),
        corner -> {
          double[] both = Arrays.copyOf(corner, 18);
          System.arraycopy(own, 0, both, 9, 9);
          return Angles.compare(both, 0, 1, 2, 3, 4, 5) >= (orEqual ? 0 : 1);
        });
  }

  /** Within {@link Chords#BAND}, the largest chord that is admitted. */
  public double chord() {
    return chord;
  }

  /** Whether the corner abc at b is admitted. */
  public boolean admits(IndexedPoints cloud, int a, int b, int c) {
    return admits(cloud, a, b, c, squaredChord(cloud, a, b, c));
  }

  /** The same, for a corner whose squared chord is already computed. */
  public boolean admits(IndexedPoints cloud, int a, int b, int c, double squaredChord) {
    if (squaredChord < surelyBelow || squaredChord > surelyAbove) {
      return squaredChord < surelyBelow;
    }
    double[] corner = new double[9];
    System.arraycopy(cloud.xyz(), 3 * a, corner, 0, 3);
    System.arraycopy(cloud.xyz(), 3 * b, corner, 3, 3);
    System.arraycopy(cloud.xyz(), 3 * c, corner, 6, 3);
    return admitsNearTie.test(corner);
  }

  private static double squaredChord(IndexedPoints cloud, int a, int b, int c) {
    double[] directions = new double[6];
    cloud.direction(b, a, directions, 0);
    cloud.direction(b, c, directions, 3);
    return Chords.squared(directions, 0, 1);
  }
}
