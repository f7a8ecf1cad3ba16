package dev.whittle.core.curve.screen;

import java.util.Arrays;

/** An immutable set of cells of a {@link SphereGrid}, which keeps only the rows that it uses. */
final class CellSet {
  static final CellSet EMPTY = new CellSet(0, new long[0], 1);

  final int firstRow;
  final int endRow;
  final long cells;
  private final long[] bits;
  private final int words;

  private CellSet(int firstRow, long[] bits, int words) {
    this.firstRow = firstRow;
    this.bits = bits;
    this.words = words;
    endRow = firstRow + bits.length / words;
    long count = 0;
    for (long word : bits) {
      count += Long.bitCount(word);
    }
    cells = count;
  }

  /** The cells that a bitmap has in a range of rows. */
  static CellSet of(SphereGrid grid, long[] bitmap, int fromRow, int toRow) {
    int first = toRow;
    int end = 0;
    for (int at = fromRow * grid.stride; at < toRow * grid.stride; at++) {
      if (bitmap[at] != 0 && at % grid.stride < grid.words) {
        first = Math.min(first, at / grid.stride);
        end = at / grid.stride + 1;
      }
    }
    if (end == 0) {
      return EMPTY;
    }
    long[] bits = new long[(end - first) * grid.words];
    for (int row = first; row < end; row++) {
      System.arraycopy(bitmap, row * grid.stride, bits, (row - first) * grid.words, grid.words);
    }
    return new CellSet(first, bits, grid.words);
  }

  /** Every cell. */
  static CellSet all(SphereGrid grid) {
    long[] bits = new long[grid.rows * grid.words];
    Arrays.fill(bits, -1L);
    return new CellSet(0, bits, grid.words);
  }

  CellSet union(CellSet other) {
    if (other.cells == 0 || cells == Long.SIZE * (long) bits.length && spans(other)) {
      return this;
    }
    if (cells == 0 || other.cells == Long.SIZE * (long) other.bits.length && other.spans(this)) {
      return other;
    }
    int first = Math.min(firstRow, other.firstRow);
    long[] both = new long[(Math.max(endRow, other.endRow) - first) * words];
    System.arraycopy(bits, 0, both, (firstRow - first) * words, bits.length);
    for (int i = 0, at = (other.firstRow - first) * words; i < other.bits.length; i++) {
      both[at + i] |= other.bits[i];
    }
    return new CellSet(first, both, words);
  }

  private boolean spans(CellSet other) {
    return firstRow <= other.firstRow && endRow >= other.endRow;
  }

  /** One word of a row from {@link #firstRow} up to {@link #endRow}. */
  long word(int row, int word) {
    return bits[(row - firstRow) * words + word];
  }

  long bytes() {
    return 64 + (long) Long.BYTES * bits.length;
  }
}
