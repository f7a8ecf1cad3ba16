package dev.whittle.core.curve.screen;

import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.TurnLimit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The directions of the near segments at one point, and for each whether another continues it
 * within a {@link TurnLimit}. The answers are exact. One object serves point after point, on one
 * thread.
 *
 * <p>With many directions, each is marked in a bitmap of the sphere. Whole words of cells then show
 * which directions surely have a partner and which surely have none; only the rest look at single
 * partners, in the cells round their opposite. So the time is about linear in the degree.
 */
final class DirectionMap {
  /**
   * A chord from float directions is within this of the true one. With u = 2^-24, the bound of
   * {@link Chords#ERROR} gives 19u, and the aligned coordinates add under u: see {@link #CLOSE}.
   */
  private static final double FLOAT_ERROR = 32 * 0x1p-24;

  /** From this distance, the error of 2^-48 in a difference turns a direction by under 2^-25. */
  private static final double CLOSE = 0x1p-20;

  /** Tuning: up to this degree, trying every pair is quicker than the bitmap. */
  private static final int LOW_DEGREE = 48;

  private final KdLeaves leaves;
  private final TurnLimit limit;
  private final SphereGrid grid;
  private final CellReach inner;
  private final CellReach outer;
  private final float surelyWithin;
  private final float surelyBeyond;

  /** If one direction is this far from continuing another, so is every direction in its cell. */
  private final float cellBeyond;

  private final int rowShift;

  private final long[] marks;

  /** The marked cells whose directions all have a partner, and those where some may have one. */
  private final long[] sure;

  private final long[] possible;
  private final boolean[] usedRows;

  /**
   * For each cell the serial number of its last direction. The numbers go on from point to point.
   */
  private int[] lastInCell = new int[0];

  /** The serial number of the present point's first direction. */
  private int serial;

  private int nextSerial = 1;

  /** For each direction the one before it in its cell, or a negative number. */
  private int[] previous = new int[0];

  private int[] markedCells = new int[0];
  private int[] cells = new int[0];
  private int[] ends = new int[0];
  private float[] x = new float[0];
  private float[] y = x;
  private float[] z = x;
  private float[] located = x;

  /** For the last direction of each cell, a bound like {@link #cellBeyond} for that cell alone. */
  private float[] beyond = x;

  private float[] scratch = x;
  private float[] moreScratch = x;
  private int point;
  private int count;
  private int lastPartner;
  private boolean mapped;

  DirectionMap(KdLeaves leaves, TurnLimit limit, CellReach inner, CellReach outer) {
    this.leaves = leaves;
    this.limit = limit;
    this.inner = inner;
    this.outer = outer;
    grid = outer.grid();
    surelyWithin = (float) Math.pow(Math.max(0, limit.chord() - FLOAT_ERROR), 2);
    surelyBeyond = (float) Math.pow(limit.chord() + FLOAT_ERROR, 2);
    cellBeyond = (float) Math.pow(limit.chord() + grid.cellDiameter() + FLOAT_ERROR, 2);
    rowShift = Integer.numberOfTrailingZeros(Long.SIZE * grid.stride);
    marks = grid.newBitmap();
    sure = grid.newBitmap();
    possible = grid.newBitmap();
    usedRows = new boolean[grid.rows];
  }

  /** Loads a point's segments, in the order of its blocks and their bits. Returns their number. */
  int load(int middle, SegmentMatrix.Blocks blocks) {
    point = middle;
    count = 0;
    lastPartner = 0;
    if (ends.length < blocks.words.length) {
      allocate(blocks.words.length * 5 / 4);
    }
    for (int k = 0, at = middle % KdLeaves.SIZE;
        k < blocks.others.length;
        k++, at += KdLeaves.SIZE) {
      if (blocks.words[at] != 0) {
        gather(blocks.others[k] * KdLeaves.SIZE, blocks.words[at]);
      }
    }
    lengths(x, y, z, scratch, count);
    for (int i = 0; i < count; i++) {
      if (scratch[i] < CLOSE) {
        gatherClose(i);
      }
    }
    invert(scratch, count);
    multiply(x, scratch, count);
    multiply(y, scratch, count);
    multiply(z, scratch, count);
    return count;
  }

  private void allocate(int size) {
    previous = new int[size];
    markedCells = new int[size];
    cells = new int[size];
    ends = new int[size];
    x = new float[size];
    y = new float[size];
    z = new float[size];
    located = new float[size];
    beyond = new float[size];
    scratch = new float[size];
    moreScratch = new float[size];
  }

  private void gather(int first, long points) {
    double[] xyz = leaves.aligned;
    double fromX = xyz[3 * point];
    double fromY = xyz[3 * point + 1];
    double fromZ = xyz[3 * point + 2];
    int end = count + Long.bitCount(points);
    long rest = points;
    for (int i = count; i < end; i++, rest &= rest - 1) {
      int other = first + Long.numberOfTrailingZeros(rest);
      ends[i] = other;
      x[i] = (float) (xyz[3 * other] - fromX);
      y[i] = (float) (xyz[3 * other + 1] - fromY);
      z[i] = (float) (xyz[3 * other + 2] - fromZ);
    }
    count = end;
  }

  /** The aligned coordinates have lost the direction to so close a point; the input's have it. */
  private void gatherClose(int i) {
    double[] unit = new double[3];
    leaves.cloud.direction(point, ends[i], unit, 0);
    x[i] = (float) leaves.axes.along(0, unit[0], unit[1], unit[2]);
    y[i] = (float) leaves.axes.along(1, unit[0], unit[1], unit[2]);
    z[i] = (float) leaves.axes.along(2, unit[0], unit[1], unit[2]);
    scratch[i] = 1;
  }

  private static void lengths(float[] x, float[] y, float[] z, float[] lengths, int count) {
    for (int i = 0; i < count; i++) {
      lengths[i] = (float) Math.sqrt(x[i] * x[i] + y[i] * y[i] + z[i] * z[i]);
    }
  }

  private static void invert(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = 1 / values[i];
    }
  }

  private static void multiply(float[] values, float[] factors, int count) {
    for (int i = 0; i < count; i++) {
      values[i] *= factors[i];
    }
  }

  /**
   * Prepares {@link #unsettled} and {@link #hasPartner}.
   *
   * @param granted cells whose directions count as having a partner, or null
   * @param settled a bitmap that receives the cells whose directions all have one, or null
   * @return whether any direction is unsettled
   */
  boolean map(long @Nullable [] granted, long @Nullable [] settled) {
    mapped = count > LOW_DEGREE || settled != null;
    if (!mapped) {
      return true;
    }
    grid.locate(x, y, z, count, located, scratch, moreScratch);
    mark();
    Arrays.fill(beyond, 0, count, cellBeyond);
    long unsettled = 0;
    for (int row = 0; row < grid.rows; row++) {
      if (usedRows[row]) {
        unsettled |= classify(row, granted, settled);
      }
    }
    return unsettled != 0;
  }

  private void mark() {
    if (lastInCell.length == 0) {
      lastInCell = new int[Long.SIZE * marks.length];
    }
    for (int row = 0; row < grid.rows; row++) {
      if (usedRows[row]) {
        Arrays.fill(marks, row * grid.stride, (row + 1) * grid.stride, 0);
        usedRows[row] = false;
      }
    }
    if (nextSerial > Integer.MAX_VALUE - count) {
      Arrays.fill(lastInCell, 0);
      nextSerial = 1;
    }
    serial = nextSerial;
    nextSerial += count;
    for (int i = 0, marked = link(); i < marked; i++) {
      int cell = markedCells[i];
      marks[cell >>> 6] |= 1L << cell;
      usedRows[cell >>> rowShift] = true;
    }
  }

  /** Chains the directions of each cell, lists the cells, and returns their number. */
  private int link() {
    int marked = 0;
    for (int i = 0; i < count; i++) {
      int cell = SphereGrid.cell(located[i]);
      cells[i] = cell;
      // An entry that is left from an earlier point gives a negative number.
      int before = lastInCell[cell] - serial;
      lastInCell[cell] = serial + i;
      previous[i] = before;
      markedCells[marked] = cell;
      marked += before >>> 31;
    }
    return marked;
  }

  private long classify(int row, long @Nullable [] granted, long @Nullable [] settled) {
    int start = row * grid.stride;
    inner.continued(marks, row, sure, start);
    long unsettled = 0;
    for (int at = start; at < start + grid.words; at++) {
      sure[at] = (granted == null ? sure[at] : sure[at] | granted[at]) & marks[at];
      unsettled |= marks[at] ^ sure[at];
      if (settled != null) {
        settled[at] |= sure[at];
      }
    }
    if (unsettled != 0) {
      outer.continued(marks, row, possible, start);
    }
    return unsettled;
  }

  /** A bit for each of up to 64 consecutive directions that is not yet known to have a partner. */
  long unsettled(int first, int size) {
    return mapped ? ~inCells(sure, first, size) & -1L >>> -size : -1L >>> -size;
  }

  /** A bit for each of up to 64 consecutive directions that the bitmap does not rule out. */
  long possible(int first, int size) {
    return mapped ? inCells(possible, first, size) : -1L;
  }

  private long inCells(long[] bitmap, int first, int size) {
    long found = 0;
    for (int i = first + size - 1; i >= first; i--) {
      int cell = cells[i];
      found = 2 * found + (bitmap[cell >>> 6] >>> cell & 1);
    }
    return found;
  }

  /** A direction's cell, once {@link #map} was given a bitmap to fill. */
  int cell(int direction) {
    return cells[direction];
  }

  /** Writes the unit vector that points against a direction, in aligned coordinates. */
  void opposite(int direction, double[] out) {
    out[0] = -x[direction];
    out[1] = -y[direction];
    out[2] = -z[direction];
  }

  /** The point that a direction leads to. */
  int end(int direction) {
    return ends[direction];
  }

  /** Whether another of the directions continues this one within the limit. */
  boolean hasPartner(int direction) {
    // Consecutive directions are alike, so the last one's partner often serves.
    if (continues(direction, lastPartner, squaredChord(direction, lastPartner))) {
      return true;
    }
    if (!mapped) {
      for (int other = 0; other < count; other++) {
        if (continues(direction, other, squaredChord(direction, other))) {
          return true;
        }
      }
      return false;
    }
    int cell = cell(direction);
    int row = grid.oppositeRow(cell >>> rowShift);
    int middle = (cell & (1 << rowShift) - 1) + grid.columns / 2;
    int first = middle - outer.columns()[row];
    int last = middle + outer.columns()[row];
    // Nearer rows first: 0, -1, 1, -2, 2 and so on.
    for (int step = 0; step <= 2 * outer.rows(); step++) {
      int near = row + (step >> 1 ^ -(step & 1));
      if (near >= 0
          && near < grid.rows
          && usedRows[near]
          && hasPartnerInRow(direction, near, first, last)) {
        return true;
      }
    }
    return false;
  }

  private boolean hasPartnerInRow(int direction, int row, int first, int last) {
    for (int word = first >> 6; word <= last >> 6; word++) {
      int at = row * grid.stride + (word < grid.words ? word : word - grid.words);
      long wanted = SphereGrid.columnsIn(word, first, last);
      for (long rest = marks[at] & wanted; rest != 0; rest &= rest - 1) {
        int cell = Long.SIZE * at + Long.numberOfTrailingZeros(rest);
        if (hasPartnerInCell(direction, lastInCell[cell] - serial)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean hasPartnerInCell(int direction, int last) {
    float squared = squaredChord(direction, last);
    if (squared > beyond[last]) {
      return false;
    }
    for (int other = last; other >= 0; other = previous[other]) {
      if (continues(direction, other, squaredChord(direction, other))) {
        return true;
      }
    }
    if (beyond[last] == cellBeyond) {
      measureCell(last);
    }
    return false;
  }

  /**
   * A collinear run puts thousands of equal directions in one cell, and one test stands for all.
   */
  private void measureCell(int last) {
    float widest = 0;
    for (int other = previous[last]; other >= 0; other = previous[other]) {
      float dx = x[other] - x[last];
      float dy = y[other] - y[last];
      float dz = z[other] - z[last];
      float squared = dx * dx + dy * dy + dz * dz;
      widest = squared > widest ? squared : widest;
    }
    double chord = limit.chord() + Math.sqrt(widest) + 2 * FLOAT_ERROR;
    beyond[last] = (float) (chord * chord);
  }

  private float squaredChord(int one, int other) {
    float sumX = x[one] + x[other];
    float sumY = y[one] + y[other];
    float sumZ = z[one] + z[other];
    return sumX * sumX + sumY * sumY + sumZ * sumZ;
  }

  private boolean continues(int one, int other, float squared) {
    if (squared > surelyBeyond
        || one == other
        || squared >= surelyWithin && !limit.admits(leaves.cloud, ends[one], point, ends[other])) {
      return false;
    }
    lastPartner = other;
    return true;
  }
}
