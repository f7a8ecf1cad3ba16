package dev.whittle.core.curve.screen;

import java.util.Arrays;

/**
 * The sphere of directions, cut into rows of latitude and columns of longitude that are about t / 4
 * wide, for a limit t on the turn. A set of cells is a bitmap, row after row, with {@link #stride}
 * words to a row.
 */
final class SphereGrid {
  /**
   * A direction is within this of the cell that {@link #locate} gives, in radians. In longitude and
   * in latitude alike, the arc tangent is off by 2.4e-5, its shrinking adds 4e-5, and float
   * arithmetic 1e-5: 1.05e-4 for the two together.
   */
  static final double CELL_ERROR = 1.5e-4;

  /** Tuning: just under 4, so that a turn reaches four rows and not five. */
  private static final double CELLS_PER_TURN = 3.9;

  private static final int FEWEST_ROWS = 24;
  private static final int MOST_ROWS = 512;

  /** Adding this rounds a float to an integer, which the low bits of the sum then hold. */
  private static final float ROUND = 0x1.8p23f;

  private static final int CELL_BITS = (1 << 22) - 1;

  /** Moves x off zero, so that it has a sign and the poles have a longitude. */
  private static final float NUDGE = 1e-10f;

  final int rows;

  /** A multiple of 128, so that a cell and its opposite have the same place in their words. */
  final int columns;

  /** The words that a row's cells take. */
  final int words;

  /** The words from one row to the next: a power of two. */
  final int stride;

  SphereGrid(double turn) {
    double cell = (turn + 2 * CELL_ERROR) / CELLS_PER_TURN;
    rows = (int) Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, Math.ceil(Math.PI / cell)));
    columns = 128 * ((2 * rows + 127) / 128);
    words = columns / Long.SIZE;
    stride = Integer.highestOneBit(2 * words - 1);
  }

  /** No two directions that {@link #locate} puts in one cell are further apart than this. */
  double cellDiameter() {
    return Math.hypot(Math.PI / rows, 2 * Math.PI / columns) + 2 * CELL_ERROR;
  }

  long[] newBitmap() {
    return new long[rows * stride];
  }

  int oppositeRow(int row) {
    return rows - 1 - row;
  }

  /** The word of the opposite row that holds the opposites of a word's cells. */
  int oppositeWord(int word) {
    return word < words / 2 ? word + words / 2 : word - words / 2;
  }

  /** The row of a latitude, or the nearest row. */
  int row(double latitude) {
    return Math.max(0, Math.min(rows - 1, (int) ((latitude / Math.PI + 0.5) * rows)));
  }

  /**
   * The column of a longitude, from 0 at -90 degrees. It goes on counting past a full turn, either
   * way.
   */
  int column(double longitude) {
    return (int) Math.floor((longitude / Math.PI + 0.5) / 2 * columns);
  }

  /** Overwrites a row's words with a range of columns, which may wrap round. */
  void setColumns(int first, int last, long[] row) {
    Arrays.fill(row, 0);
    for (int word = first >> 6; word <= last >> 6; word++) {
      row[Math.floorMod(word, words)] |= columnsIn(word, first, last);
    }
  }

  /** Those of a range of columns that lie in a word. */
  static long columnsIn(int word, int first, int last) {
    return (word == first >> 6 ? -1L << first : -1L) & (word == last >> 6 ? -1L >>> ~last : -1L);
  }

  /** The cell, as a bit of a bitmap, that {@link #locate} left in a float. */
  static int cell(float located) {
    return Float.floatToRawIntBits(located) & CELL_BITS;
  }

  /**
   * Finds the cells of the first {@code count} unit directions. The loops are short and have no
   * branches, so that the JIT compiler turns them into SIMD code.
   *
   * @param cells receives them, for {@link #cell}
   * @param a scratch, as is {@code b}
   */
  void locate(float[] x, float[] y, float[] z, int count, float[] cells, float[] a, float[] b) {
    offZero(x, a, count);
    planarLengths(a, y, cells, count);
    halfTangentsOfLongitude(a, y, cells, b, count);
    arcTangents(b, count, columns);
    toColumns(a, b, count, columns);
    halfTangentsOfLatitude(z, cells, count);
    arcTangents(cells, count, 2 * rows);
    toCells(cells, b, count, rows / 2f - 0.5f, Long.SIZE * stride);
  }

  /** Rounds to a multiple of 2^-22 first, which the nudge cannot cancel. */
  private static void offZero(float[] x, float[] nudged, int count) {
    for (int i = 0; i < count; i++) {
      nudged[i] = (x[i] + 3) - 3 + NUDGE;
    }
  }

  private static void planarLengths(float[] x, float[] y, float[] length, int count) {
    for (int i = 0; i < count; i++) {
      length[i] = (float) Math.sqrt(x[i] * x[i] + y[i] * y[i]);
    }
  }

  private static void halfTangentsOfLongitude(
      float[] x, float[] y, float[] length, float[] tangent, int count) {
    for (int i = 0; i < count; i++) {
      tangent[i] = y[i] / (length[i] + Math.abs(x[i]));
    }
  }

  private static void halfTangentsOfLatitude(float[] z, float[] length, int count) {
    for (int i = 0; i < count; i++) {
      length[i] = z[i] / (1 + length[i]);
    }
  }

  /** Abramowitz and Stegun's 4.4.47, shrunk a little so that no cell falls off the grid. */
  private static void arcTangents(float[] y, int count, int columns) {
    float scale = (float) (columns / Math.PI * (1 - 2.5e-5));
    float c1 = 0.9998660f * scale;
    float c3 = -0.3302995f * scale;
    float c5 = 0.1801410f * scale;
    float c7 = -0.0851330f * scale;
    float c9 = 0.0208351f * scale;
    for (int i = 0; i < count; i++) {
      float tangent = y[i];
      float square = tangent * tangent;
      y[i] = tangent * (c1 + square * (c3 + square * (c5 + square * (c7 + square * c9))));
    }
  }

  private static void toColumns(float[] x, float[] y, int count, int columns) {
    float quarter = columns / 4f;
    float half = columns / 2f - 0.5f;
    for (int i = 0; i < count; i++) {
      y[i] = x[i] / Math.abs(x[i]) * (y[i] - quarter) + half + ROUND;
    }
  }

  private static void toCells(
      float[] latitude, float[] column, int count, float middleRow, float rowLength) {
    for (int i = 0; i < count; i++) {
      latitude[i] = (latitude[i] + middleRow + ROUND - ROUND) * rowLength + column[i];
    }
  }
}
