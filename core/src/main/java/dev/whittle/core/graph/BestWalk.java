package dev.whittle.core.graph;

/**
 * The best closed walk so far, and a weight that none exceeds. If the budget ends, they are the
 * result.
 */
final class BestWalk {
  private int[] darts = {};
  private double value = Double.NEGATIVE_INFINITY;
  private double bound = Double.POSITIVE_INFINITY;

  /** Replaces the walk by one that is no worse. */
  void found(Edges edges, int[] walk) {
    value = edges.lightest(walk);
    darts = edges.origins(walk);
  }

  boolean exists() {
    return darts.length > 0;
  }

  /** The walk, in darts of the graph. */
  int[] darts() {
    return darts;
  }

  double value() {
    return value;
  }

  void bound(double weight) {
    bound = weight;
  }

  double bound() {
    return bound;
  }
}
