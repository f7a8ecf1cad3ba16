package dev.whittle.core.curve.points;

import dev.whittle.core.Budget;
import dev.whittle.core.IntList;
import java.util.SplittableRandom;

/**
 * Merges equal points and lays the rest out as a k-d tree, in expected time O(n log n). Each run of
 * {@link KdLeaves#SIZE} points is a leaf. The order depends on the set of points alone.
 */
public final class KdOrder {
  private final double[] xyz;
  private final int[] positions;
  private final Budget budget;
  private final SplittableRandom pivots = new SplittableRandom(0);

  private KdOrder(IndexedPoints cloud, Budget budget) {
    this.xyz = cloud.xyz();
    this.positions = cloud.positions();
    this.budget = budget;
  }

  /** The distinct points, each with the position where it first stands. */
  static IndexedPoints of(double[] input, Budget budget) {
    int[] first = firstOfEach(input, budget);
    double[] xyz = new double[3 * first.length];
    for (int i = 0; i < xyz.length; i++) {
      xyz[i] = input[3 * first[i / 3] + i % 3] + 0.0; // Adding zero turns -0.0 into 0.0.
    }
    IndexedPoints cloud = new IndexedPoints(xyz, first);
    new KdOrder(cloud, budget).arrange(0, first.length);
    return cloud;
  }

  /** Where the k-d node of the points from {@code from} to {@code to} divides. */
  public static int middle(int from, int to) {
    int leaves = (to - from + KdLeaves.SIZE - 1) / KdLeaves.SIZE;
    return from + (leaves > 1 ? leaves / 2 * KdLeaves.SIZE : (to - from) / 2);
  }

  private static int[] firstOfEach(double[] input, Budget budget) {
    int count = input.length / 3;
    int[] table = new int[Integer.highestOneBit(count + count / 2 + 1) * 2];
    IntList first = new IntList(count);
    for (int point = 0; point < count; point++) {
      if ((point & 0xffff) == 0xffff) {
        budget.check();
      }
      int slot = (int) (hash(input, point) >>> 32) & (table.length - 1);
      while (table[slot] != 0 && !equal(input, table[slot] - 1, point)) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        table[slot] = point + 1;
        first.add(point);
      }
    }
    return first.toArray();
  }

  /** The same for equal points, with minus zero equal to zero. */
  static long hash(double[] input, int point) {
    long hash = 0;
    for (int axis = 0; axis < 3; axis++) {
      hash = (hash ^ Double.doubleToRawLongBits(input[3 * point + axis] + 0.0));
      hash = (hash ^ hash >>> 32) * 0x9e3779b97f4a7c15L;
    }
    return hash;
  }

  private static boolean equal(double[] xyz, int a, int b) {
    return xyz[3 * a] == xyz[3 * b]
        && xyz[3 * a + 1] == xyz[3 * b + 1]
        && xyz[3 * a + 2] == xyz[3 * b + 2];
  }

  private void arrange(int from, int to) {
    if (to - from < 2) {
      return;
    }
    if (to - from > 1 << 14) {
      budget.check();
    }
    int middle = middle(from, to);
    select(from, to - 1, middle, widestAxis(from, to));
    arrange(from, middle);
    arrange(middle, to);
  }

  private int widestAxis(int from, int to) {
    int widest = 0;
    double width = -1;
    for (int axis = 0; axis < 3; axis++) {
      double low = xyz[3 * from + axis];
      double high = low;
      for (int i = 3 * from + axis; i < 3 * to; i += 3) {
        low = xyz[i] < low ? xyz[i] : low;
        high = xyz[i] > high ? xyz[i] : high;
      }
      if (high - low > width) {
        width = high - low;
        widest = axis;
      }
    }
    return widest;
  }

  /** Hoare's selection. Ties on the axis go to the other axes, so no two points compare equal. */
  private void select(int first, int last, int rank, int axis) {
    int second = (axis + 1) % 3;
    int third = (axis + 2) % 3;
    while (first < last) {
      int pivot = 3 * pivots.nextInt(first, last + 1);
      double a = xyz[pivot + axis];
      double b = xyz[pivot + second];
      double c = xyz[pivot + third];
      int i = first;
      int j = last;
      while (i <= j) {
        while (less(xyz[3 * i + axis], xyz[3 * i + second], xyz[3 * i + third], a, b, c)) {
          i++;
        }
        while (less(a, b, c, xyz[3 * j + axis], xyz[3 * j + second], xyz[3 * j + third])) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      first = j < rank ? i : first;
      last = rank < i ? j : last;
    }
  }

  private static boolean less(double a, double b, double c, double d, double e, double f) {
    return a < d || a == d && (b < e || b == e && c < f);
  }

  private void swap(int i, int j) {
    for (int axis = 0; axis < 3; axis++) {
      double coordinate = xyz[3 * i + axis];
      xyz[3 * i + axis] = xyz[3 * j + axis];
      xyz[3 * j + axis] = coordinate;
    }
    int position = positions[i];
    positions[i] = positions[j];
    positions[j] = position;
  }
}
