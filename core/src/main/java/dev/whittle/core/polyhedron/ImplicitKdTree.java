package dev.whittle.core.polyhedron;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Points in the order of a k-d tree, so that neighbours in space are neighbours in memory. The tree
 * is implicit: node 1 is the root, node i has children 2i and 2i + 1, all leaves are at one depth,
 * and they share the points evenly.
 */
final class ImplicitKdTree {
  /** A leaf's points fit the bits of an int. */
  static final int LEAF_SIZE = 32;

  private final double[] xyz;
  private final int[] original;
  private final int leaves;
  private final BudgetTicker ticker;
  private final SplittableRandom random = new SplittableRandom(3);

  /** Copies and orders x, y, z triples. */
  ImplicitKdTree(double[] points, Budget budget) {
    int n = points.length / 3;
    budget.reserve(28L * n, "a tree of " + n + " points");
    xyz = points.clone();
    original = new int[n];
    Arrays.setAll(original, i -> i);
    leaves = leaves(n);
    ticker = new BudgetTicker(budget);
    split(0, leaves);
  }

  /** The number of leaves for n points, a power of two. */
  static int leaves(int n) {
    return n <= LEAF_SIZE ? 1 : 2 * Integer.highestOneBit((n - 1) / LEAF_SIZE);
  }

  /** The first point of a leaf, counting leaves from 0. */
  static int start(int leaf, int leaves, int n) {
    return (int) (((long) leaf * n + leaves - 1) >> Integer.numberOfTrailingZeros(leaves));
  }

  /** The leaf of a point. */
  static int leaf(int point, int leaves, int n) {
    return (int) ((long) point * leaves / n);
  }

  double[] xyz() {
    return xyz;
  }

  /** Where a point was before it was ordered. */
  int original(int point) {
    return original[point];
  }

  private void split(int firstLeaf, int count) {
    if (count > 1) {
      int from = start(firstLeaf, leaves, original.length);
      int middle = start(firstLeaf + count / 2, leaves, original.length);
      int to = start(firstLeaf + count, leaves, original.length);
      ticker.tick(to - from);
      select(from, to - 1, middle, longestAxis(from, to));
      split(firstLeaf, count / 2);
      split(firstLeaf + count / 2, count / 2);
    }
  }

  /** The axis on which a sample spreads most. A sample seldom holds a lone far outlier. */
  private int longestAxis(int from, int to) {
    int stride = 1 + (to - from) / 128;
    int longest = 0;
    double longestSpan = -1;
    for (int axis = 0; axis < 3; axis++) {
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i += stride) {
        least = Math.min(least, xyz[3 * i + axis]);
        greatest = Math.max(greatest, xyz[3 * i + axis]);
      }
      if (greatest - least > longestSpan) {
        longest = axis;
        longestSpan = greatest - least;
      }
    }
    return longest;
  }

  /** Hoare's selection. */
  private void select(int first, int last, int rank, int axis) {
    int low = first;
    int high = last;
    while (low < high) {
      double pivot = xyz[3 * random.nextInt(low, high + 1) + axis];
      int i = low;
      int j = high;
      while (i <= j) {
        while (xyz[3 * i + axis] < pivot) {
          i++;
        }
        while (xyz[3 * j + axis] > pivot) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      low = rank >= i ? i : low;
      high = rank <= j ? j : rank < i ? low : high;
    }
  }

  private void swap(int i, int j) {
    for (int axis = 0; axis < 3; axis++) {
      double value = xyz[3 * i + axis];
      xyz[3 * i + axis] = xyz[3 * j + axis];
      xyz[3 * j + axis] = value;
    }
    int place = original[i];
    original[i] = original[j];
    original[j] = place;
  }
}
