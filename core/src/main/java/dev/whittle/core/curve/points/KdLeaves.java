package dev.whittle.core.curve.points;

import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import java.util.Arrays;

/**
 * A cloud in {@link KdOrder}, as <em>leaves</em> of 64 points, so that one word says which points
 * of a leaf are meant.
 */
public final class KdLeaves {
  public static final int SIZE = Long.SIZE;

  /** For the cloud, its aligned copy, and the work of ordering them. */
  private static final int BYTES_PER_POINT = 80;

  public final IndexedPoints cloud;
  public final PrincipalAxes axes;

  /** The points in the frame of the {@link #axes}, as x, y, z triples. */
  public final double[] aligned;

  public final BoxTree alignedBoxes;

  /** The boxes of the input's own coordinates, in which lengths are exact. */
  public final BoxTree inputBoxes;

  /** Takes at least one point, in k-d order or a part of that order. */
  public KdLeaves(IndexedPoints cloud) {
    this.cloud = cloud;
    axes = new PrincipalAxes(cloud);
    aligned = new double[3 * cloud.size()];
    for (int point = 0; point < cloud.size(); point++) {
      for (int axis = 0; axis < 3; axis++) {
        aligned[3 * point + axis] = axes.coordinate(point, axis);
      }
    }
    alignedBoxes = new BoxTree(aligned);
    inputBoxes = new BoxTree(cloud.xyz());
  }

  /** Merges equal points and orders the rest, in expected time O(n log n). */
  public static KdLeaves of(Points points, Budget budget) {
    reserve(points.size(), budget);
    return new KdLeaves(KdOrder.of(points.xyz(), budget));
  }

  /** The same, for some of an input's points, which keep their positions in it. */
  public static KdLeaves of(IndexedPoints points, Budget budget) {
    KdLeaves leaves = of(Points.ofXyz(points.xyz()), budget);
    int[] positions = leaves.cloud.positions();
    Arrays.setAll(positions, i -> points.positions()[positions[i]]);
    return leaves;
  }

  /** Reserves the memory for that many points. */
  public static void reserve(int points, Budget budget) {
    budget.reserve((long) BYTES_PER_POINT * points, points + " points");
  }

  /** The number of leaves. */
  public int count() {
    return (cloud.size() + SIZE - 1) / SIZE;
  }

  /** The number of points in a leaf. Only the last may have fewer than 64. */
  public int size(int leaf) {
    return Math.min(SIZE, cloud.size() - leaf * SIZE);
  }

  /** A bit for each point of the leaf. */
  public long all(int leaf) {
    return -1L >>> (SIZE - size(leaf));
  }

  /** A leaf's node in the trees of boxes. */
  public static int node(int leaf) {
    return BoxTree.node(leaf, leaf + 1);
  }
}
