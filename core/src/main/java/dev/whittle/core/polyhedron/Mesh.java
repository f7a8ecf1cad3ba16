package dev.whittle.core.polyhedron;

import dev.whittle.core.Budget;
import dev.whittle.core.exact.Cross;
import dev.whittle.core.exact.Orientation;
import java.util.Arrays;

/**
 * Triangles and their neighbours, in arrays. A face is a multiple of 4, and its three half-edges,
 * counter-clockwise from outside, are that number and the next two.
 *
 * <p>A new face is <i>open</i>: insertions may still replace it. Once it is settled it stays until
 * one of its vertices is removed.
 */
final class Mesh {
  static final int NONE = -1;

  /**
   * A margin of the proof: a height above a face is within this share of the distance in the
   * 1-norm. The normal is within 2^-44, and the dot product adds 5u, with u = 2^-53.
   */
  static final double HEIGHT_ERROR = 0x1p-43;

  /** Covers products that underflow. */
  static final double UNDERFLOW = 0x1p-1000;

  private static final int BYTES_PER_SLOT = 2 * Integer.BYTES + Double.BYTES + Long.BYTES;
  private static final int SETTLED = 0;
  private static final int OPEN = 1;

  private final double[] xyz;
  private final Budget budget;

  /** The origin of each half-edge; in a face's fourth slot, its first conflict. */
  private int[] origin = new int[0];

  /** The twin of each half-edge; in a face's fourth slot, whether it is open. */
  private int[] twin = new int[0];

  private double[] normal = new double[0];

  /** The exterior angle at each half-edge of a settled face; in a face's fourth slot, its mark. */
  private long[] exteriorAngle = new long[0];

  private int end;
  private int firstFree = NONE;
  private long lastMark;

  Mesh(double[] xyz, Budget budget) {
    this.xyz = xyz;
    this.budget = budget;
  }

  static int face(int edge) {
    return edge & ~3;
  }

  static int next(int edge) {
    return (edge & 3) == 2 ? edge - 2 : edge + 1;
  }

  static int previous(int edge) {
    return (edge & 3) == 0 ? edge + 2 : edge - 1;
  }

  /** Adds an open face with no neighbours yet. Its first half-edge runs from a to b. */
  int add(int a, int b, int c) {
    int face = firstFree;
    if (face != NONE) {
      firstFree = twin[face];
    } else {
      if (end == origin.length) {
        grow();
      }
      face = end;
      end += 4;
    }
    origin[face] = a;
    origin[face + 1] = b;
    origin[face + 2] = c;
    origin[face + 3] = NONE;
    twin[face + 3] = OPEN;
    Cross.unitNormal(xyz, a, b, c, normal, face);
    return face;
  }

  void free(int face) {
    twin[face] = firstFree;
    firstFree = face;
  }

  void clear() {
    end = 0;
    firstFree = NONE;
  }

  int origin(int edge) {
    return origin[edge];
  }

  int target(int edge) {
    return origin[next(edge)];
  }

  int twin(int edge) {
    return twin[edge];
  }

  void glue(int edge, int other) {
    twin[edge] = other;
    twin[other] = edge;
  }

  boolean isOpen(int face) {
    return twin[face + 3] == OPEN;
  }

  void settle(int face) {
    twin[face + 3] = SETTLED;
  }

  int firstConflict(int face) {
    return origin[face + 3];
  }

  void setFirstConflict(int face, int point) {
    origin[face + 3] = point;
  }

  /** A number that marks no face yet, for a search to mark the faces that it has visited. */
  long newMark() {
    return ++lastMark;
  }

  long mark(int face) {
    return exteriorAngle[face + 3];
  }

  void setMark(int face, long mark) {
    exteriorAngle[face + 3] = mark;
  }

  long exteriorAngle(int edge) {
    return exteriorAngle[edge];
  }

  void setExteriorAngle(int edge, long value) {
    exteriorAngle[edge] = value;
    exteriorAngle[twin[edge]] = value;
  }

  /** A coordinate of the outward unit normal. */
  double normal(int face, int axis) {
    return normal[face + axis];
  }

  /** The unit vector along a half-edge, to a few ulp at any scale. */
  double[] direction(int edge) {
    int from = 3 * origin(edge);
    int to = 3 * target(edge);
    for (double scale = 1; ; scale /= 2) { // a second pass if a difference overflows
      double x = scale * xyz[to] - scale * xyz[from];
      double y = scale * xyz[to + 1] - scale * xyz[from + 1];
      double z = scale * xyz[to + 2] - scale * xyz[from + 2];
      double longest = Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z)));
      if (Double.isFinite(longest)) {
        x /= longest;
        y /= longest;
        z /= longest;
        double length = Math.sqrt(x * x + y * y + z * z);
        return new double[] {x / length, y / length, z / length};
      }
    }
  }

  /** Exactly: 1 if the point is above the face's plane, 0 if in it, and -1 if beneath it. */
  int side(int face, int point) {
    int a = origin[face];
    double x = xyz[3 * point] - xyz[3 * a];
    double y = xyz[3 * point + 1] - xyz[3 * a + 1];
    double z = xyz[3 * point + 2] - xyz[3 * a + 2];
    double height = normal[face] * x + normal[face + 1] * y + normal[face + 2] * z;
    if (Math.abs(height) > HEIGHT_ERROR * (Math.abs(x) + Math.abs(y) + Math.abs(z)) + UNDERFLOW) {
      return height > 0 ? 1 : -1;
    }
    return Orientation.inSpace(xyz, a, origin[face + 1], origin[face + 2], point);
  }

  /** Whether the two faces at an edge lie in one plane. */
  boolean isFlat(int edge) {
    return side(face(edge), origin[previous(twin[edge])]) == 0;
  }

  /** What the arrays have reserved. */
  long reservedBytes() {
    return (long) BYTES_PER_SLOT * origin.length;
  }

  private void grow() {
    long old = reservedBytes();
    int slots = 4 * (end / 4 + end / 8 + 64);
    budget.reserve((long) BYTES_PER_SLOT * slots, "a hull of " + slots / 4 + " faces");
    origin = Arrays.copyOf(origin, slots);
    twin = Arrays.copyOf(twin, slots);
    normal = Arrays.copyOf(normal, slots);
    exteriorAngle = Arrays.copyOf(exteriorAngle, slots);
    budget.release(old);
  }
}
