package dev.whittle.core.exact;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import java.util.Arrays;

/**
 * A stable radix sort of points, most significant digit first. Each range takes its digit from the
 * span of its own keys, so shared leading bits cost nothing. Each level uses up four bits or more,
 * which keeps the time linear and the recursion shallow.
 */
final class LexicographicSort {
  private static final int SMALL = 32;
  private static final int MAX_DIGIT_BITS = 11;

  private final double[] xyz;
  private final int dimension;
  private final BudgetTicker ticker;
  private final int[] order;
  private final long[] keys;
  private final int[] spareOrder;
  private final long[] spareKeys;

  private LexicographicSort(double[] xyz, int dimension, Budget budget) {
    int n = xyz.length / 3;
    this.xyz = xyz;
    this.dimension = dimension;
    ticker = new BudgetTicker(budget);
    order = new int[n];
    keys = new long[n];
    spareOrder = new int[n];
    spareKeys = new long[n];
    Arrays.setAll(order, i -> i);
  }

  /** The positions of x, y, z triples, in the order of their first two or three coordinates. */
  static int[] order(double[] xyz, int dimension, Budget budget) {
    int n = xyz.length / 3;
    budget.reserve(20L * n, "sorting " + n + " points");
    LexicographicSort sort = new LexicographicSort(xyz, dimension, budget);
    sort.byAxis(0, n, 0);
    budget.release(20L * n);
    return sort.order;
  }

  private void byAxis(int from, int to, int axis) {
    if (to - from > 1 && axis < dimension) {
      for (int i = from; i < to; i++) {
        long bits = Double.doubleToRawLongBits(xyz[3 * order[i] + axis] + 0.0);
        keys[i] = bits ^ ((bits >> 63) >>> 1);
      }
      byKeys(from, to, axis);
    }
  }

  private void byKeys(int from, int to, int axis) {
    if (to - from <= SMALL) {
      byInsertion(from, to, axis);
      return;
    }
    ticker.tick(to - from);
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      least = Math.min(least, keys[i]);
      greatest = Math.max(greatest, keys[i]);
    }
    if (least == greatest) {
      byAxis(from, to, axis + 1);
      return;
    }
    int digitBits = Math.min(MAX_DIGIT_BITS, 30 - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - digitBits);
    int start = from;
    for (int end : distribute(from, to, least, shift, 1 << digitBits)) {
      if (end - start > 1) {
        byKeys(start, end, axis);
      }
      start = end;
    }
  }

  /** Groups a range by digit, and returns where each group ends. */
  private int[] distribute(int from, int to, long least, int shift, int digits) {
    int[] next = new int[digits];
    for (int i = from; i < to; i++) {
      next[(int) ((keys[i] - least) >>> shift)]++;
    }
    int start = from;
    for (int digit = 0; digit < digits; digit++) {
      int count = next[digit];
      next[digit] = start;
      start += count;
    }
    for (int i = from; i < to; i++) {
      int target = next[(int) ((keys[i] - least) >>> shift)]++;
      spareKeys[target] = keys[i];
      spareOrder[target] = order[i];
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
    System.arraycopy(spareOrder, from, order, from, to - from);
    return next;
  }

  private void byInsertion(int from, int to, int axis) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int position = order[i];
      int j = i;
      for (; j > from && keys[j - 1] > key; j--) {
        keys[j] = keys[j - 1];
        order[j] = order[j - 1];
      }
      keys[j] = key;
      order[j] = position;
    }
    int start = from;
    for (int i = from + 1; i <= to; i++) {
      if (i == to || keys[i] != keys[start]) {
        byAxis(start, i, axis + 1);
        start = i;
      }
    }
  }
}
