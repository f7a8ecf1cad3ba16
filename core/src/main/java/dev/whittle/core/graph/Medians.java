package dev.whittle.core.graph;

import java.util.SplittableRandom;

/** Selection by random pivots, in linear expected time however many values are equal. */
final class Medians {
  private Medians() {}

  /** The upper median of the first {@code count} values, which it reorders. */
  static double of(double[] values, int count, ReservedArrays arrays) {
    SplittableRandom random = new SplittableRandom(count);
    int middle = count / 2;
    int low = 0;
    int high = count - 1;
    while (low < high) {
      arrays.budget().check();
      double pivot = values[random.nextInt(low, high + 1)];
      int left = low;
      int right = high;
      while (left <= right) {
        while (values[left] < pivot) {
          left++;
        }
        while (values[right] > pivot) {
          right--;
        }
        if (left <= right) {
          double swapped = values[left];
          values[left++] = values[right];
          values[right--] = swapped;
        }
      }
      low = right < middle ? left : low;
      high = middle < left ? right : high;
    }
    return values[middle];
  }
}
