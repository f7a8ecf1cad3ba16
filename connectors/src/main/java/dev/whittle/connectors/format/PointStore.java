package dev.whittle.connectors.format;

import dev.whittle.core.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects points in blocks, and joins these into one array. When their number is known beforehand
 * there is one block and no copy; otherwise the peak is twice the result.
 */
final class PointStore {
  private static final int LARGEST_BLOCK = 1 << 14;

  private final Budget budget;
  private final List<double[]> full = new ArrayList<>();
  private double[] block = {};
  private int used;
  private int size;
  private int @Nullable [] positions;
  private final int[][] codes;

  /** Takes the number of fields for which each point has a code. */
  PointStore(int fields, Budget budget) {
    this.budget = budget;
    this.codes = new int[fields][0];
  }

  int size() {
    return size;
  }

  /** Makes room for that many points, if none has come yet. */
  void presize(int count) {
    if (block.length == 0) {
      block = allocate(count, count + " points");
    }
  }

  void add(double x, double y, double z, int position) {
    if (used == block.length) {
      startBlock();
    }
    double[] to = block;
    int at = used;
    to[at] = x;
    to[at + 1] = y;
    to[at + 2] = z;
    used = at + 3;
    if (positions != null || position != size) {
      keepPosition(position);
    }
    size++;
  }

  private void startBlock() {
    full.add(block);
    block = allocate(Math.min(LARGEST_BLOCK, size + 16), "more than " + size + " points");
    used = 0;
  }

  private void keepPosition(int position) {
    if (positions == null) {
      positions = grow(new int[0]);
      Arrays.setAll(positions, i -> i);
    }
    positions = grow(positions);
    positions[size] = position;
  }

  /** Sets a code of the point that is added next. */
  void code(int field, int code) {
    codes[field] = grow(codes[field]);
    codes[field][size] = code;
  }

  double[] xyz() {
    if (block.length == 3 * size && used == block.length) {
      return block;
    }
    full.add(block);
    double[] xyz = allocate(size, size + " points");
    int at = 0;
    for (double[] piece : full) {
      System.arraycopy(piece, 0, xyz, at, Math.min(piece.length, xyz.length - at));
      at += piece.length;
      budget.release(8L * piece.length);
    }
    full.clear();
    block = xyz;
    used = xyz.length;
    return xyz;
  }

  int @Nullable [] positions() {
    positions = positions == null ? null : resize(positions, size);
    return positions;
  }

  int[] codes(int field) {
    codes[field] = resize(codes[field], size);
    return codes[field];
  }

  private double[] allocate(int count, String purpose) {
    budget.reserve(24L * count, purpose);
    return new double[3 * count];
  }

  private int[] grow(int[] array) {
    return size < array.length ? array : resize(array, size + size / 2 + 16);
  }

  private int[] resize(int[] array, int length) {
    budget.reserve(4L * length, "the numbers of " + size + " points");
    int[] resized = Arrays.copyOf(array, length);
    budget.release(4L * array.length);
    return resized;
  }
}
