package dev.whittle.connectors.select;

import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.exact.Distances;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The sets of points that are joined by steps of at most a given distance.
 *
 * <p>Cells are so small that each lies within one cluster, and so large that a step reaches no
 * further than two cells along any axis. Two cells are compared only while they are in different
 * clusters, and then by halving their boxes. On scans the time is near linear.
 */
final class Clusters {
  /** The diagonal of a cell is 0.95 of the distance, and two sides are 1.1 of it. */
  private static final double SIDE = 0.55;

  private static final int REACH = 2;
  private static final int FEW_PAIRS = 256;
  private static final int DEEPEST = 100;

  private final double[] xyz;
  private final double distance;
  private final Budget budget;
  private final SortedRuns cells;
  private final int[] order;
  private final long[] corners;
  private final int[] parent;

  private Clusters(Points points, double distance, Budget budget) {
    this.xyz = points.xyz();
    this.distance = distance;
    this.budget = budget;
    Grid grid = new Grid(points, SIDE * distance, 3, "--group-by cluster");
    this.cells = grid.cells(budget);
    this.order = cells.order();
    budget.reserve(44L * cells.count() + 4L * points.size(), "clustering the points");
    this.corners = new long[3 * cells.count()];
    Arrays.setAll(corners, i -> grid.cell(cells.first(i / 3), i % 3));
    this.parent = new int[cells.count()];
    Arrays.setAll(parent, cell -> cell);
  }

  /** Each point's cluster, numbered from 0 by falling size, and then by their least points. */
  static int[] of(Points points, double distance, Budget budget) {
    Clusters clusters = new Clusters(points, distance, budget);
    for (int dx = 0; dx <= REACH; dx++) {
      for (int dy = dx == 0 ? 0 : -REACH; dy <= REACH; dy++) {
        clusters.joinColumns(dx, dy);
      }
    }
    return clusters.number();
  }

  /** Compares each cell with those in the column that far off. Both run in sorted order. */
  private void joinColumns(int dx, int dy) {
    int first = 0;
    for (int cell = 0; cell < parent.length; cell++) {
      if ((cell & 0x3ff) == 0) {
        budget.check();
      }
      long x = corners[3 * cell] + dx;
      long y = corners[3 * cell + 1] + dy;
      long z = corners[3 * cell + 2];
      while (first < parent.length && before(first, x, y, z - REACH)) {
        first++;
      }
      for (int other = first;
          other < parent.length && before(other, x, y, z + REACH + 1);
          other++) {
        int[] starts = cells.starts();
        if (other > cell
            && root(cell) != root(other)
            && touch(starts[cell], starts[cell + 1], starts[other], starts[other + 1], 0)) {
          parent[root(other)] = root(cell);
        }
      }
    }
  }

  private boolean before(int cell, long x, long y, long z) {
    int at = 3 * cell;
    return corners[at] != x
        ? corners[at] < x
        : corners[at + 1] != y ? corners[at + 1] < y : corners[at + 2] < z;
  }

  private int root(int cell) {
    int root = cell;
    while (parent[root] != root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  /** Whether a point of one range of the order is within a step of a point of the other. */
  private boolean touch(int from, int to, int otherFrom, int otherTo, int depth) {
    if ((long) (to - from) * (otherTo - otherFrom) <= FEW_PAIRS || depth == DEEPEST) {
      return anyPair(from, to, otherFrom, otherTo);
    }
    budget.check();
    double[] box = box(from, to);
    double[] other = box(otherFrom, otherTo);
    double[] near = new double[6];
    for (int axis = 0; axis < 3; axis++) {
      near[axis] = Math.max(box[axis], Math.min(box[3 + axis], other[axis]));
      near[3 + axis] = Math.max(other[axis], Math.min(other[3 + axis], near[axis]));
    }
    if (!isStep(near, 0, 1)) {
      return false;
    }
    if (extent(box, widest(box)) < extent(other, widest(other))) {
      return halve(otherFrom, otherTo, other, from, to, depth);
    }
    // If the wider box is one point, so is the other, and they are a step apart.
    return extent(box, widest(box)) == 0 || halve(from, to, box, otherFrom, otherTo, depth);
  }

  private boolean halve(int from, int to, double[] box, int otherFrom, int otherTo, int depth) {
    int axis = widest(box);
    double middle = Math.min(box[axis] + extent(box, axis) / 2, Math.nextDown(box[3 + axis]));
    int cut = from;
    for (int i = from; i < to; i++) {
      int point = order[i];
      if (xyz[3 * point + axis] <= middle) {
        order[i] = order[cut];
        order[cut++] = point;
      }
    }
    return touch(from, cut, otherFrom, otherTo, depth + 1)
        || touch(cut, to, otherFrom, otherTo, depth + 1);
  }

  private boolean anyPair(int from, int to, int otherFrom, int otherTo) {
    for (int i = from; i < to; i++) {
      if (otherTo - otherFrom > FEW_PAIRS) {
        budget.check();
      }
      for (int j = otherFrom; j < otherTo; j++) {
        if (isStep(xyz, order[i], order[j])) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isStep(double[] c, int a, int b) {
    int i = 3 * a;
    int j = 3 * b;
    return Distances.compare(c[i], c[i + 1], c[i + 2], c[j], c[j + 1], c[j + 2], distance) <= 0;
  }

  /** The least corner and then the greatest. */
  private double[] box(int from, int to) {
    double[] box = new double[6];
    Arrays.setAll(box, i -> xyz[3 * order[from] + i % 3]);
    for (int i = from + 1; i < to; i++) {
      for (int axis = 0; axis < 3; axis++) {
        box[axis] = Math.min(box[axis], xyz[3 * order[i] + axis]);
        box[3 + axis] = Math.max(box[3 + axis], xyz[3 * order[i] + axis]);
      }
    }
    return box;
  }

  private static double extent(double[] box, int axis) {
    return box[3 + axis] - box[axis];
  }

  private static int widest(double[] box) {
    int axis = extent(box, 0) >= extent(box, 1) ? 0 : 1;
    return extent(box, axis) >= extent(box, 2) ? axis : 2;
  }

  private int[] number() {
    int[] sizes = new int[parent.length];
    int[] least = new int[parent.length];
    int[] labels = new int[order.length];
    int[] roots = new int[parent.length];
    int count = 0;
    for (int cell = 0; cell < parent.length; cell++) {
      int root = root(cell);
      for (int i = cells.starts()[cell]; i < cells.starts()[cell + 1]; i++) {
        int point = order[i];
        labels[point] = root;
        if (sizes[root]++ == 0) {
          roots[count++] = root;
          least[root] = point;
        } else if (PointOrder.compare(xyz, point, least[root]) < 0) {
          least[root] = point;
        }
      }
    }
    IntArrays.mergeSort(
        roots,
        0,
        count,
        (a, b) ->
            sizes[a] != sizes[b]
                ? sizes[b] - sizes[a]
                : PointOrder.compare(xyz, least[a], least[b]));
    for (int rank = 0; rank < count; rank++) {
      parent[roots[rank]] = rank;
    }
    Arrays.setAll(labels, point -> parent[labels[point]]);
    return labels;
  }
}
