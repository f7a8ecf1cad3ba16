package dev.whittle.core.check;

import dev.whittle.core.Points;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** What a polygon and a polyhedron both claim: their vertices, their value, and what they keep. */
final class HullClaims {
  /** What the solvers promise. Their error is below 2.4e-10, and the checkers' is below 1e-12. */
  private static final double TOLERANCE = 1e-9;

  private HullClaims() {}

  /** Checks that there are enough positions, all different and in the input, and returns them. */
  static BitSet vertices(Points points, int[] indices, int fewest) {
    if (indices.length < fewest) {
      throw new InvalidWitnessException("the shape has only " + indices.length + " vertices");
    }
    BitSet vertices = new BitSet(points.size());
    for (int index : indices) {
      if (index < 0 || index >= points.size()) {
        throw new InvalidWitnessException("the input has no point " + index);
      }
      if (vertices.get(index)) {
        throw new InvalidWitnessException("point " + index + " is a vertex twice");
      }
      vertices.set(index);
    }
    return vertices;
  }

  static void value(double claimed, double sharpest) {
    if (!(claimed > 0 && Math.abs(claimed - sharpest) <= TOLERANCE)) {
      throw new InvalidWitnessException(
          "the value is " + claimed + ", but the sharpest angle is " + sharpest);
    }
  }

  /** Counts the distinct points in the shape, and checks that each vertex is a first occurrence. */
  static void kept(Points points, int dimension, BitSet vertices, IntPredicate holds, int claimed) {
    double[] xyz = points.xyz();
    // Open addressing; a slot holds a position plus one.
    int[] table = new int[points.size() + points.size() / 2 + 1];
    int kept = 0;
    for (int point = 0; point < points.size(); point++) {
      if (!vertices.get(point) && !holds.test(point)) {
        continue;
      }
      int slot = (int) ((hash(xyz, dimension, point) >>> 32) * table.length >>> 32);
      while (table[slot] != 0 && !equal(xyz, dimension, table[slot] - 1, point)) {
        slot = slot + 1 == table.length ? 0 : slot + 1;
      }
      if (table[slot] == 0) {
        table[slot] = point + 1;
        kept++;
      } else if (vertices.get(point)) {
        throw new InvalidWitnessException(
            "the vertex at point " + point + " is first given as point " + (table[slot] - 1));
      }
    }
    if (kept != claimed) {
      throw new InvalidWitnessException(
          "the shape holds " + kept + " distinct points, not " + claimed);
    }
  }

  private static long hash(double[] xyz, int dimension, int point) {
    long hash = 0;
    for (int axis = 0; axis < dimension; axis++) {
      hash += Double.doubleToLongBits(xyz[3 * point + axis] + 0.0);
      hash = (hash ^ hash >>> 32) * 0x9e3779b97f4a7c15L;
      hash = (hash ^ hash >>> 29) * 0xbf58476d1ce4e5b9L;
    }
    return hash;
  }

  private static boolean equal(double[] xyz, int dimension, int a, int b) {
    return xyz[3 * a] == xyz[3 * b]
        && xyz[3 * a + 1] == xyz[3 * b + 1]
        && (dimension == 2 || xyz[3 * a + 2] == xyz[3 * b + 2]);
  }
}
