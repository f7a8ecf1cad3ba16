package dev.whittle.core.graph;

import java.util.Arrays;

/**
 * The bottleneck cycle of an undirected graph, by medians and contraction (Appendix C.1 of the
 * paper). If the edges above the median weight hold a cycle, the rest are deleted; if not, they are
 * contracted. Either way half of the edges go.
 */
final class UndirectedCycles {
  private final ReservedArrays arrays;
  private final int[] from;
  private final int[] to;
  private final double[] weights;
  private int size;
  private int vertexCount;

  private UndirectedCycles(Edges edges, ReservedArrays arrays) {
    this.arrays = arrays;
    size = edges.size;
    vertexCount = edges.vertexCount;
    from = arrays.ints(size);
    to = arrays.ints(size);
    weights = arrays.doubles(size);
    for (int edge = 0; edge < size; edge++) {
      from[edge] = edges.tail(edge) >> 1;
      to[edge] = edges.head(edge) >> 1;
      weights[edge] = edges.weight(edge);
    }
  }

  static void solve(Edges edges, ReservedArrays arrays, BestWalk best) {
    double beta;
    try (ReservedArrays scratch = arrays.scratch()) {
      beta = new UndirectedCycles(edges, scratch).bottleneck();
    }
    if (beta > Double.NEGATIVE_INFINITY) {
      Edges heavy = edges.atLeast(beta, arrays);
      best.found(heavy, anyCycle(heavy, arrays));
    }
  }

  /** The bottleneck weight, or minus infinity for a forest. */
  private double bottleneck() {
    double[] copy = arrays.doubles(size);
    while (size > 0) {
      System.arraycopy(weights, 0, copy, 0, size);
      double median = Medians.of(copy, size, arrays);
      try (ReservedArrays round = arrays.scratch()) {
        DisjointSets trees = new DisjointSets(vertexCount, round);
        if (closesCycle(trees, Math.nextUp(median), Double.POSITIVE_INFINITY)) {
          keep(Math.nextUp(median), Double.POSITIVE_INFINITY, new DisjointSets(vertexCount, round));
        } else if (closesCycle(trees, median, median)) {
          return median;
        } else {
          keep(Double.NEGATIVE_INFINITY, Math.nextDown(median), trees);
        }
      }
    }
    return Double.NEGATIVE_INFINITY;
  }

  /** Adds the edges in a range of weights to a forest, until one closes a cycle. */
  private boolean closesCycle(DisjointSets trees, double least, double most) {
    for (int edge = 0; edge < size; edge++) {
      arrays.tick();
      if (weights[edge] >= least && weights[edge] <= most && !trees.union(from[edge], to[edge])) {
        return true;
      }
    }
    return false;
  }

  /** Keeps the edges in a range of weights, with one new vertex for each tree that they touch. */
  private void keep(double least, double most, DisjointSets trees) {
    try (ReservedArrays scratch = arrays.scratch()) {
      int[] numbers = scratch.ints(vertexCount);
      Arrays.fill(numbers, -1);
      vertexCount = 0;
      int kept = 0;
      for (int edge = 0; edge < size; edge++) {
        arrays.tick();
        if (weights[edge] >= least && weights[edge] <= most) {
          from[kept] = number(numbers, trees.find(from[edge]));
          to[kept] = number(numbers, trees.find(to[edge]));
          weights[kept++] = weights[edge];
        }
      }
      size = kept;
    }
  }

  private int number(int[] numbers, int tree) {
    if (numbers[tree] < 0) {
      numbers[tree] = vertexCount++;
    }
    return numbers[tree];
  }

  /**
   * The first cycle that the edges close. Up to its last edge they form a forest, so the cycle is
   * what remains when leaves are removed one by one. A vertex needs only the exclusive or of its
   * darts for that: at a leaf it is the one dart, and on the cycle either of two darts gives the
   * other.
   */
  private static int[] anyCycle(Edges edges, ReservedArrays arrays) {
    DisjointSets trees = new DisjointSets(edges.vertexCount, arrays);
    int[] degree = arrays.ints(edges.vertexCount);
    int[] darts = arrays.ints(edges.vertexCount);
    int last = -1;
    do {
      arrays.tick();
      last++;
      for (int dart = 2 * last; dart <= 2 * last + 1; dart++) {
        degree[edges.pole(dart) >> 1]++;
        darts[edges.pole(dart) >> 1] ^= dart;
      }
    } while (trees.union(edges.tail(last) >> 1, edges.head(last) >> 1));
    for (int vertex = 0; vertex < edges.vertexCount; vertex++) {
      arrays.tick();
      int leaf = vertex;
      while (degree[leaf] == 1) {
        degree[leaf] = 0;
        int back = darts[leaf] ^ 1;
        leaf = edges.pole(back) >> 1;
        degree[leaf]--;
        darts[leaf] ^= back;
      }
    }
    int[] cycle = arrays.ints(edges.vertexCount);
    int length = 0;
    int dart = 2 * last;
    do {
      cycle[length++] = dart;
      dart = darts[edges.pole(dart ^ 1) >> 1] ^ (dart ^ 1);
    } while (dart != 2 * last);
    return Arrays.copyOf(cycle, length);
  }
}
