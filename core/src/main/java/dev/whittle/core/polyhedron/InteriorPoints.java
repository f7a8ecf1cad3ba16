package dev.whittle.core.polyhedron;

import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;

/**
 * The points that have not been vertices yet, in a tree of {@link OrientedBoxes}. A search finds
 * the points above a patch. Boxes only rule out what is surely beneath the patch; an exact test
 * decides the rest.
 *
 * <p>Removals follow each other in one place, so a search fetches the {@link OuterPoints} there,
 * and the next removals look only at those. Where that list is no help, as on a flat wall, each
 * patch has a search of its own.
 */
final class InteriorPoints {
  // Tuning: none of these bears on the result.

  /** A box is fitted again once it has lost one in this many of its points. */
  private static final int REFIT = 3;

  /** A box whose top is within this many errors of a plane may be a wall in that plane. */
  private static final double NEARLY_COPLANAR = 1024;

  /** With more outer points above a cap's base, the tree is quicker. */
  private static final int MOST_CANDIDATES = 128;

  /** After the outer points were no help, up to this many removals go straight to the tree. */
  private static final int LONGEST_PAUSE = 255;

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
  private final OuterPoints outer;
  private final IntList candidates = new IntList();
  private int pause;
  private int pauseLeft;
  private long stepLimit;

  InteriorPoints(double[] xyz, Mesh mesh, HullInserter inserter, BudgetTicker ticker) {
    this.mesh = mesh;
    this.inserter = inserter;
    this.ticker = ticker;
    size = xyz.length / 3;
    leaves = ImplicitKdTree.leaves(size);
    boxes = new OrientedBoxes(xyz, 2 * leaves);
    cap = new Cap(xyz, mesh);
    outer = new OuterPoints(xyz);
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

  boolean contains(int point) {
    int leaf = ImplicitKdTree.leaf(point, leaves, size);
    return (present[leaf] >> (point - start(leaf)) & 1) != 0;
  }

  /** A point's height in the direction of the outer points, or NaN while they are not in use. */
  double outerHeight(int vertex) {
    return pauseLeft > 0 ? Double.NaN : outer.height(vertex);
  }

  /**
   * Offers the inserter each point above the patch, unless the ticker passes the limit first.
   *
   * @param corners the patch's vertices
   */
  void offerPointsAbove(IntList patch, IntList corners, int removedVertex, long stepLimit) {
    if (counts[1] == 0) {
      return;
    }
    this.stepLimit = stepLimit;
    cap.reset(patch, removedVertex);
    if (cap.faces() == 0) {
      return;
    }
    if (pauseLeft > 0) {
      pauseLeft--;
      search(1, 0);
    } else if (findCandidates(corners)) {
      pause -= (pause + 7) / 8;
      offerCandidates();
    } else {
      pauseLeft = pause;
      pause = Math.min(LONGEST_PAUSE, 2 * pause + 1);
      search(1, 0);
    }
  }

  /** Whether the outer points gave a short list that holds all the points in the cap. */
  private boolean findCandidates(IntList corners) {
    if (!outer.covers(cap, corners)) {
      outer.reset(cap);
      fetchOuter(1);
    }
    if (!outer.isComplete()) {
      return false;
    }
    outer.findAboveBase(cap, this, candidates);
    ticker.tick(outer.size() / 8);
    return candidates.size() <= MOST_CANDIDATES;
  }

  private void offerCandidates() {
    ticker.tick(candidates.size() * cap.faces());
    for (int i = 0; i < candidates.size(); i++) {
      int point = candidates.get(i);
      int face = cap.faceBeneath(point);
      if (face != Mesh.NONE) {
        inserter.offer(point, face);
      }
    }
  }

  /** Lists the points of a node that are not surely beneath the cap's floor. */
  private void fetchOuter(int node) {
    if (counts[node] == 0 || !outer.isComplete()) {
      return;
    }
    if (counts[node] <= refitAt[node]) {
      fit(node);
    }
    ticker.tick(2);
    double error = boxes.error(node, cap);
    if (boxes.top(node, cap, cap.floor()) < -error) {
      return;
    }
    if (node < leaves) {
      fetchOuter(2 * node);
      fetchOuter(2 * node + 1);
    } else {
      int start = start(node - leaves);
      int above = notBeneath(start, present[node - leaves], cap.floor(), error);
      for (int bits = above; bits != 0; bits &= bits - 1) {
        outer.add(start + Integer.numberOfTrailingZeros(bits));
      }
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
    ticker.tick(Integer.bitCount(points));
    return cap.notBeneath(plane, start, points, error);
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
