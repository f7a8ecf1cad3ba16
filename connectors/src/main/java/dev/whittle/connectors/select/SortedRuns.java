package dev.whittle.connectors.select;

import dev.whittle.core.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * Points in runs of equal keys: run r is {@code order[starts[r]]} up to {@code order[starts[r +
 * 1]]}. Runs are in the order of their keys, and points within a run in the input's order.
 */
record SortedRuns(int[] order, int[] starts) {
  private static final int DIGIT_BITS = 11;

  /** Sorts by the keys, the first being the most significant, in linear time for small keys. */
  static SortedRuns of(int size, List<IntToLongFunction> keys, Budget budget) {
    budget.reserve(24L * size, "sorting " + size + " points");
    int[] order = new int[size];
    Arrays.setAll(order, i -> i);
    for (int k = keys.size() - 1; k >= 0; k--) {
      order = sort(order, keys.get(k), budget);
    }
    int[] starts = new int[size + 1];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (i == 0 || differ(keys, order[i - 1], order[i])) {
        starts[count++] = i;
      }
    }
    starts[count] = size;
    budget.release(Math.max(0, 20L * size - 4L * count));
    return new SortedRuns(order, Arrays.copyOf(starts, count + 1));
  }

  int count() {
    return starts.length - 1;
  }

  int first(int run) {
    return order[starts[run]];
  }

  private static boolean differ(List<IntToLongFunction> keys, int a, int b) {
    for (int k = keys.size() - 1; k >= 0; k--) {
      if (keys.get(k).applyAsLong(a) != keys.get(k).applyAsLong(b)) {
        return true;
      }
    }
    return false;
  }

  /** A stable radix sort. */
  private static int[] sort(int[] order, IntToLongFunction key, Budget budget) {
    int size = order.length;
    long[] values = new long[size];
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = 0; i < size; i++) {
      values[i] = key.applyAsLong(order[i]);
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    int bits = size == 0 ? 0 : 64 - Long.numberOfLeadingZeros(most - least);
    int mask = (1 << DIGIT_BITS) - 1;
    int[] nextOrder = new int[size];
    long[] nextValues = new long[size];
    for (int shift = 0; shift < bits; shift += DIGIT_BITS) {
      budget.check();
      int[] places = new int[mask + 2];
      for (long value : values) {
        places[((int) ((value - least) >>> shift) & mask) + 1]++;
      }
      for (int digit = 0; digit <= mask; digit++) {
        places[digit + 1] += places[digit];
      }
      for (int i = 0; i < size; i++) {
        int place = places[(int) ((values[i] - least) >>> shift) & mask]++;
        nextOrder[place] = order[i];
        nextValues[place] = values[i];
      }
      int[] spareOrder = order;
      long[] spareValues = values;
      order = nextOrder;
      values = nextValues;
      nextOrder = spareOrder;
      nextValues = spareValues;
    }
    return order;
  }
}
