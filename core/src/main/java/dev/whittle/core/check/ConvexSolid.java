package dev.whittle.core.check;

import dev.whittle.core.Points;
import java.util.Arrays;

/**
 * Decides whether points lie in a convex surface. The solid is a union of pyramids from one vertex,
 * the apex, to the faces that do not touch it. A walk finds a point's pyramid, and starts where the
 * last walk from the same cell of a grid ended.
 */
final class ConvexSolid {
  private static final int MAX_CELLS_PER_AXIS = 128;

  /** A cell with no hint yet takes that of the first cell of its block. */
  private static final int CELLS_PER_BLOCK = 4;

  private static final int NO_EXIT = -1;

  private final double[] xyz;
  private final Surface surface;
  private final CheckerGeometry geometry;
  private final int apex;
  private final boolean[] touchesApex;
  private final double[] least = new double[3];
  private final double[] greatest = new double[3];
  private final int cellsPerAxis;
  private final int[] hints;
  private int face;

  ConvexSolid(Points points, Surface surface, CheckerGeometry geometry) {
    this.xyz = points.xyz();
    this.surface = surface;
    this.geometry = geometry;
    apex = surface.point(0);
    touchesApex = new boolean[surface.faces()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    for (int side = 0; side < surface.sides(); side++) {
      touchesApex[surface.face(side)] |= surface.point(side) == apex;
      for (int axis = 0; axis < 3; axis++) {
        least[axis] = Math.min(least[axis], xyz[3 * surface.point(side) + axis]);
        greatest[axis] = Math.max(greatest[axis], xyz[3 * surface.point(side) + axis]);
      }
    }
    while (touchesApex[face]) {
      face++;
    }
    cellsPerAxis = (int) Math.min(MAX_CELLS_PER_AXIS, 1 + Math.cbrt(points.size() / 16.0));
    hints = new int[cellsPerAxis * cellsPerAxis * cellsPerAxis];
    Arrays.fill(hints, -1);
  }

  /** Whether the point is inside the surface or on it. */
  boolean holds(int point) {
    int cell = 0;
    int block = 0;
    for (int axis = 0; axis < 3; axis++) {
      double value = xyz[3 * point + axis];
      if (value < least[axis] || value > greatest[axis]) {
        return false;
      }
      double share = (value - least[axis]) / (greatest[axis] - least[axis]);
      int index = Math.min(cellsPerAxis - 1, (int) (share * cellsPerAxis));
      cell = cell * cellsPerAxis + index;
      block = block * cellsPerAxis + index / CELLS_PER_BLOCK * CELLS_PER_BLOCK;
    }
    face = hints[cell] >= 0 ? hints[cell] : hints[block] >= 0 ? hints[block] : face;
    boolean inside = walk(point);
    hints[cell] = face;
    hints[block] = hints[block] >= 0 ? hints[block] : face;
    return inside;
  }

  /** Each step goes to a face whose plane the ray from the apex meets sooner, so the walk ends. */
  private boolean walk(int point) {
    for (int side = exit(point); side != NO_EXIT; side = exit(point)) {
      int beyond = surface.face(surface.twin(side));
      if (touchesApex[beyond]) {
        return false;
      }
      face = beyond;
    }
    int side = surface.firstSide(face);
    return geometry.side(surface.point(side), surface.end(side), surface.point(side + 2), point)
        <= 0;
  }

  /** A side of the face whose wall of the pyramid has the point beyond it, if there is one. */
  private int exit(int point) {
    int first = surface.firstSide(face);
    int low = first + 1;
    int high = surface.firstSide(face + 1) - 1;
    if (wall(first, low, point) < 0) {
      return first;
    }
    if (wall(high, first, point) < 0) {
      return high;
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (wall(first, middle, point) >= 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return wall(low, high, point) < 0 ? low : NO_EXIT;
  }

  private int wall(int from, int to, int point) {
    return geometry.side(apex, surface.point(from), surface.point(to), point);
  }
}
