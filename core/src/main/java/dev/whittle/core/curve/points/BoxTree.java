package dev.whittle.core.curve.points;

import java.util.Arrays;

/**
 * The bounding boxes of a k-d tree's nodes, down to its leaves of {@link KdLeaves#SIZE} points.
 *
 * <p>Nodes are numbered in order from left to right, each leaf as twice its own number. A node is
 * named by its range of leaves, and divides at the middle of that range.
 */
public final class BoxTree {
  /** For each node, its least x, y, z and then its greatest. */
  private final double[] boxes;

  private final int leaves;

  /** Decides at each node whether its children are visited too. */
  public interface Visitor {
    boolean enters(int node, int fromLeaf, int toLeaf);
  }

  /** Takes at least one point, in k-d order, as x, y, z triples. */
  BoxTree(double[] xyz) {
    leaves = (xyz.length / 3 + KdLeaves.SIZE - 1) / KdLeaves.SIZE;
    boxes = new double[6 * nodes()];
    enclose(xyz, 0, leaves);
  }

  /** The node over a range of leaves. */
  public static int node(int fromLeaf, int toLeaf) {
    return toLeaf - fromLeaf == 1 ? 2 * fromLeaf : 2 * ((fromLeaf + toLeaf) / 2) - 1;
  }

  public int nodes() {
    return 2 * leaves - 1;
  }

  private int enclose(double[] xyz, int from, int to) {
    int at = 6 * node(from, to);
    Arrays.fill(boxes, at, at + 3, Double.POSITIVE_INFINITY);
    Arrays.fill(boxes, at + 3, at + 6, Double.NEGATIVE_INFINITY);
    if (to - from == 1) {
      int end = Math.min(xyz.length, 3 * KdLeaves.SIZE * to);
      for (int point = 3 * KdLeaves.SIZE * from; point < end; point += 3) {
        extend(at, xyz, point);
      }
      return at;
    }
    int middle = (from + to) / 2;
    for (int child : new int[] {enclose(xyz, from, middle), enclose(xyz, middle, to)}) {
      extend(at, boxes, child);
      extend(at, boxes, child + 3);
    }
    return at;
  }

  private void extend(int box, double[] coordinates, int point) {
    for (int axis = 0; axis < 3; axis++) {
      boxes[box + axis] = Math.min(boxes[box + axis], coordinates[point + axis]);
      boxes[box + 3 + axis] = Math.max(boxes[box + 3 + axis], coordinates[point + axis]);
    }
  }

  /** Walks down from the root. Leaves are met in ascending order. */
  public void visit(Visitor visitor) {
    visit(visitor, 0, leaves);
  }

  private void visit(Visitor visitor, int from, int to) {
    if (visitor.enters(node(from, to), from, to) && to - from > 1) {
      visit(visitor, from, (from + to) / 2);
      visit(visitor, (from + to) / 2, to);
    }
  }

  public double low(int node, int axis) {
    return boxes[6 * node + axis];
  }

  public double high(int node, int axis) {
    return boxes[6 * node + 3 + axis];
  }

  /** The square of the least distance between two nodes' boxes. */
  public double squaredGap(int one, int other) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      double gap =
          positive(low(one, axis) - high(other, axis))
              + positive(low(other, axis) - high(one, axis));
      sum += gap * gap;
    }
    return sum;
  }

  /** The square of the distance from a node's box to one of some x, y, z triples. */
  public double squaredGap(int node, double[] xyz, int point) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      double value = xyz[3 * point + axis];
      double gap = positive(low(node, axis) - value) + positive(value - high(node, axis));
      sum += gap * gap;
    }
    return sum;
  }

  /** The square of the greatest distance between two nodes' boxes, or within one. */
  public double squaredSpan(int one, int other) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      double span =
          Math.max(high(one, axis) - low(other, axis), high(other, axis) - low(one, axis));
      sum += span * span;
    }
    return sum;
  }

  private static double positive(double value) {
    return value > 0 ? value : 0;
  }
}
