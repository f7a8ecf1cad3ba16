package dev.whittle.core.polyhedron;

import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;

/**
 * The points that have not been vertices yet, in a tree of {@link OrientedBoxes}. A search finds
 * the points above a patch. Boxes only rule out what is surely beneath the patch; an exact test
 * decides the rest.
 */
final class InteriorPoints {
  // Tuning: neither number bears on the result.

  /** A box is fitted again once it has lost one in this many of its points. */
  private static final int REFIT = 4;

  /** A box whose top is within this many errors of a plane may be a wall in that plane. */
  private static final double NEARLY_COPLANAR = 1024;

  private final double[] xyz;
  private final Mesh mesh;
  private final HullInserter inserter;
  private final BudgetTicker ticker;
  private final OrientedBoxes boxes;
  private final Cap cap;
  private final int size;
  private final int leaves;

  /** For each leaf, a bit for each of its points that is still interior. */
  private final int[] present;

  /**
   * For each node, its number of points, and the count at or below which its box is fitted again.
   */
  private final int[] counts;

  private final int[] refitAt;
  private final int[] scratch;
  private long stepLimit;

  InteriorPoints(double[] xyz, Mesh mesh, HullInserter inserter, BudgetTicker ticker) {
    this.xyz = xyz;
    this.mesh = mesh;
    this.inserter = inserter;
    this.ticker = ticker;
    size = xyz.length / 3;
    leaves = ImplicitKdTree.leaves(size);
    boxes = new OrientedBoxes(xyz, 2 * leaves);
    cap = new Cap(xyz, mesh);
    present = new int[leaves];
    counts = new int[2 * leaves];
    scratch = new int[size];
    for (int leaf = 0; leaf < leaves; leaf++) {
      counts[leaves + leaf] = start(leaf + 1) - start(leaf);
      present[leaf] = (int) ((1L << counts[leaves + leaf]) - 1);
    }
    for (int node = leaves - 1; node > 0; node--) {
      counts[node] = counts[2 * node] + counts[2 * node + 1];
    }
    refitAt = counts.clone();
  }

  static long bytes(int points) {
    return (OrientedBoxes.BYTES_PER_BOX + 10L) * 2 * ImplicitKdTree.leaves(points) + 4L * points;
  }

  void remove(int point) {
    int leaf = ImplicitKdTree.leaf(point, leaves, size);
    present[leaf] &= ~(1 << (point - start(leaf)));
    for (int node = leaves + leaf; node > 0; node /= 2) {
      counts[node]--;
    }
  }

  /** Offers the inserter each point above the patch, unless the ticker passes the limit first. */
  void offerPointsAbove(IntList patch, int removedVertex, long stepLimit) {
    this.stepLimit = stepLimit;
    cap.reset(patch, removedVertex);
    if (cap.faces() > 0) {
      search(1, 0);
    }
  }

  /** Searches a node for points above the cap's faces from {@code first} on. */
  private void search(int node, int first) {
    if (counts[node] == 0) {
      return;
    }
    if (counts[node] <= refitAt[node]) {
      fit(node);
    }
    double error = boxes.error(node, cap);
    if (boxes.top(node, cap, cap.base()) < -error || ticker.steps() > stepLimit) {
      return;
    }
    int face = firstReached(node, first, error);
    if (face == cap.faces()) {
      return;
    }
    if (node < leaves) {
      search(2 * node, face);
      search(2 * node + 1, face);
    } else {
      scan(node, face, error);
    }
  }

  /** The first face, from a given one on, that a box may reach above. */
  private int firstReached(int node, int first, double error) {
    int face = first;
    for (; face < cap.faces(); face++) {
      double top = boxes.top(node, cap, face);
      if (!(top < -error || (top < NEARLY_COPLANAR * error && isBesideFace(node, face, error)))) {
        break;
      }
    }
    ticker.tick(2 + face - first);
    return face;
  }

  private void scan(int node, int first, double error) {
    int start = start(node - leaves);
    int inReach = notBeneath(start, present[node - leaves], cap.base(), error);
    for (int face = first;
        inReach != 0 && face < cap.faces();
        face = firstReached(node, face + 1, error)) {
      for (int bits = notBeneath(start, inReach, face, error); bits != 0; bits &= bits - 1) {
        int point = start + Integer.numberOfTrailingZeros(bits);
        if (mesh.side(cap.face(face), point) > 0) {
          inserter.offer(point, cap.face(face));
          inReach ^= Integer.lowestOneBit(bits);
        }
      }
    }
  }

  /** Those of a leaf's points that are not surely beneath a plane. */
  private int notBeneath(int start, int points, int plane, double error) {
    int kept = points;
    ticker.tick(Integer.bitCount(points));
    for (int bits = points; bits != 0; bits &= bits - 1) {
      int point = start + Integer.numberOfTrailingZeros(bits);
      kept ^= cap.height(plane, xyz, 3 * point) < -error ? Integer.lowestOneBit(bits) : 0;
    }
    return kept;
  }

  /** For walls that are flat but for rounding, where heights cannot rule anything out. */
  private boolean isBesideFace(int node, int face, double error) {
    int sidePlanes = cap.sidePlanes(face);
    return boxes.top(node, cap, sidePlanes) < -error
        || boxes.top(node, cap, sidePlanes + 1) < -error
        || boxes.top(node, cap, sidePlanes + 2) < -error;
  }

  private void fit(int node) {
    int depth = Integer.numberOfLeadingZeros(node) - Integer.numberOfLeadingZeros(leaves);
    int count = 0;
    for (int leaf = (node << depth) - leaves; count < counts[node]; leaf++) {
      for (int bits = present[leaf]; bits != 0; bits &= bits - 1) {
        scratch[count++] = start(leaf) + Integer.numberOfTrailingZeros(bits);
      }
    }
    boxes.fit(node, scratch, count);
    refitAt[node] = count - 1 - count / REFIT;
  }

  private int start(int leaf) {
    return ImplicitKdTree.start(leaf, leaves, size);
  }
}
