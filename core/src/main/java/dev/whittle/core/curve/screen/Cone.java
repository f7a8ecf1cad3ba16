package dev.whittle.core.curve.screen;

import dev.whittle.core.curve.points.BoxTree;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A rectangle of cells that holds the direction of every segment from one box to another, in the
 * cloud's aligned coordinates. One object is aimed again and again, by one thread.
 */
final class Cone {
  /**
   * Two aligned coordinates are each within 2^-49 of the true ones, and their difference rounds.
   */
  private static final double COORDINATE_ERROR = 0x1p-47;

  /** The arc tangent below is within 1.2e-5, which also covers its rounding. */
  private static final double ANGLE_ERROR = 2e-5;

  private final SphereGrid grid;
  private final BoxTree boxes;
  private final double[] low = new double[3];
  private final double[] high = new double[3];

  /** For each word of a row, the cone's columns in it. */
  private final long[] columns;

  private int firstRow;
  private int endRow;

  Cone(SphereGrid grid, BoxTree boxes) {
    this.grid = grid;
    this.boxes = boxes;
    columns = new long[grid.words];
  }

  /** Aims from one node to another. */
  Cone between(int from, int to) {
    for (int axis = 0; axis < 3; axis++) {
      low[axis] = boxes.low(to, axis) - boxes.high(from, axis) - COORDINATE_ERROR;
      high[axis] = boxes.high(to, axis) - boxes.low(from, axis) + COORDINATE_ERROR;
    }
    return aim();
  }

  /** Aims from a point to a node. */
  Cone toNode(double[] aligned, int point, int node) {
    for (int axis = 0; axis < 3; axis++) {
      low[axis] = boxes.low(node, axis) - aligned[3 * point + axis] - COORDINATE_ERROR;
      high[axis] = boxes.high(node, axis) - aligned[3 * point + axis] + COORDINATE_ERROR;
    }
    return aim();
  }

  /** Aims from one point to another. */
  Cone toPoint(double[] aligned, int from, int to) {
    for (int axis = 0; axis < 3; axis++) {
      low[axis] = aligned[3 * to + axis] - aligned[3 * from + axis] - COORDINATE_ERROR;
      high[axis] = low[axis] + 2 * COORDINATE_ERROR;
    }
    return aim();
  }

  /** The segments, as vectors, fill the box from {@link #low} to {@link #high}. */
  private Cone aim() {
    double nearest = length(gap(0), gap(1));
    double farthest = length(Math.max(-low[0], high[0]), Math.max(-low[1], high[1]));
    firstRow = grid.row(angle(low[2], low[2] < 0 ? nearest : farthest) - ANGLE_ERROR);
    endRow = grid.row(angle(high[2], high[2] > 0 ? nearest : farthest) + ANGLE_ERROR) + 1;
    if (nearest == 0) {
      Arrays.fill(columns, -1L);
      return this;
    }
    // The box's outline leaves the origin out, so two of its corners bound the longitudes.
    boolean above = low[1] > 0;
    boolean below = high[1] < 0;
    boolean right = low[0] > 0;
    boolean left = high[0] < 0;
    double from =
        angle(
            right || above && !left ? low[1] : high[1], above || left && !below ? high[0] : low[0]);
    double to =
        angle(
            left || above && !right ? low[1] : high[1], below || left && !above ? high[0] : low[0]);
    grid.setColumns(
        grid.column(from - ANGLE_ERROR),
        grid.column(to + (to < from - 1 ? 2 * Math.PI : 0) + ANGLE_ERROR),
        columns);
    return this;
  }

  private double gap(int axis) {
    return low[axis] > 0 ? low[axis] : high[axis] < 0 ? -high[axis] : 0;
  }

  private static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  /** The angle of a vector, by Abramowitz and Stegun's 4.4.47, which is far quicker than atan2. */
  private static double angle(double y, double x) {
    boolean steep = Math.abs(y) > Math.abs(x);
    double tangent = steep ? Math.abs(x / y) : x == 0 ? 0 : Math.abs(y / x);
    double square = tangent * tangent;
    double angle =
        tangent
            * (0.9998660
                + square
                    * (-0.3302995
                        + square * (0.1801410 + square * (-0.0851330 + square * 0.0208351))));
    angle = steep ? Math.PI / 2 - angle : angle;
    angle = x < 0 ? Math.PI - angle : angle;
    return y < 0 ? -angle : angle;
  }

  /**
   * Finds the cone's cells that are in one set and whose opposites are in another.
   *
   * @param out a bitmap to add the cells to; or null, to stop at the first
   * @return whether there are any
   */
  boolean meets(CellSet leaving, CellSet returning, long @Nullable [] out) {
    int from = Math.max(Math.max(firstRow, leaving.firstRow), grid.rows - returning.endRow);
    int to = Math.min(Math.min(endRow, leaving.endRow), grid.rows - returning.firstRow);
    long any = 0;
    for (int word = 0; word < columns.length; word++) {
      int opposite = grid.oppositeWord(word);
      for (int row = from; row < to && columns[word] != 0; row++) {
        long cells =
            columns[word]
                & leaving.word(row, word)
                & returning.word(grid.oppositeRow(row), opposite);
        any |= cells;
        if (out != null) {
          out[row * grid.stride + word] |= cells;
        } else if (any != 0) {
          return true;
        }
      }
    }
    return any != 0;
  }
}
