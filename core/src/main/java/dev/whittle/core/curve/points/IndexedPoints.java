package dev.whittle.core.curve.points;

import dev.whittle.core.Points;
import dev.whittle.core.exact.Angles;
import dev.whittle.core.exact.Orientation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Points, each with its position in the caller's input: the set S in k-d order, a part of it, or
 * the corners of a curve.
 */
public record IndexedPoints(double[] xyz, int[] positions) {
  /** No points. */
  public static final IndexedPoints NONE = new IndexedPoints(new double[0], new int[0]);

  /** The points at some positions of an input. */
  public static IndexedPoints of(Points input, int[] positions) {
    double[] xyz = new double[3 * positions.length];
    for (int i = 0; i < positions.length; i++) {
      System.arraycopy(input.xyz(), 3 * positions[i], xyz, 3 * i, 3);
    }
    return new IndexedPoints(xyz, positions);
  }

  public int size() {
    return positions.length;
  }

  /** The given points, in the given order. */
  public IndexedPoints subset(int[] points) {
    double[] subXyz = new double[3 * points.length];
    int[] subPositions = new int[points.length];
    for (int i = 0; i < points.length; i++) {
      System.arraycopy(xyz, 3 * points[i], subXyz, 3 * i, 3);
      subPositions[i] = positions[points[i]];
    }
    return new IndexedPoints(subXyz, subPositions);
  }

  /**
   * The points that have some positions, in the order of those. A position that no point has is
   * left out.
   */
  public int[] pointsAt(int[] wanted) {
    Map<Integer, Integer> points = new HashMap<>();
    Arrays.stream(wanted).forEach(position -> points.put(position, -1));
    for (int point = 0; point < size(); point++) {
      points.replace(positions[point], point);
    }
    return Arrays.stream(wanted).map(points::get).filter(point -> point >= 0).toArray();
  }

  /** Writes the unit direction from one point to another, for coordinates of any size. */
  public void direction(int from, int to, double[] out, int at) {
    double x = xyz[3 * to] - xyz[3 * from];
    double y = xyz[3 * to + 1] - xyz[3 * from + 1];
    double z = xyz[3 * to + 2] - xyz[3 * from + 2];
    double squared = x * x + y * y + z * z;
    if (!(squared > 0x1p-900 && squared < 0x1p900)) {
      if (Double.isInfinite(x) || Double.isInfinite(y) || Double.isInfinite(z)) {
        x = xyz[3 * to] / 2 - xyz[3 * from] / 2;
        y = xyz[3 * to + 1] / 2 - xyz[3 * from + 1] / 2;
        z = xyz[3 * to + 2] / 2 - xyz[3 * from + 2] / 2;
      }
      int exponent = Math.getExponent(Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z))));
      x = Math.scalb(x, -exponent);
      y = Math.scalb(y, -exponent);
      z = Math.scalb(z, -exponent);
      squared = x * x + y * y + z * z;
    }
    double length = Math.sqrt(squared);
    out[at] = x / length;
    out[at + 1] = y / length;
    out[at + 2] = z / length;
  }

  /** The largest chord of the closed curve through all the points, in order. */
  public double largestChord() {
    double largest = 0;
    double[] both = new double[6];
    for (int i = 0; i < size(); i++) {
      direction(i, (i + 1) % size(), both, 0);
      direction(i, (i + size() - 1) % size(), both, 3);
      largest = Math.max(largest, Chords.squared(both, 0, 1));
    }
    return Math.sqrt(largest);
  }

  /** The sharpest angle of the closed curve through all the points, in radians. */
  public double sharpestAngle() {
    return IntStream.range(0, size())
        .mapToDouble(i -> Angles.radians(xyz, (i + size() - 1) % size(), i, (i + 1) % size()))
        .min()
        .orElseThrow();
  }

  /** Whether the closed curve through all the points has an angle of exactly zero. */
  public boolean turnsStraightBack() {
    for (int i = 0; i < size(); i++) {
      int before = (i + size() - 1) % size();
      int after = (i + 1) % size();
      if (Orientation.collinear(xyz, before, i, after)
          && Angles.radians(xyz, before, i, after) < 1) {
        return true;
      }
    }
    return false;
  }

  /** Orders two points by x, then y, then z. */
  public int compare(int one, int other) {
    return Arrays.compare(xyz, 3 * one, 3 * one + 3, xyz, 3 * other, 3 * other + 3);
  }
}
