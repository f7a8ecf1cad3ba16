package dev.whittle.core.curve.screen;

import dev.whittle.core.Budget;
import dev.whittle.core.IntList;
import dev.whittle.core.Lease;
import dev.whittle.core.Workers;
import dev.whittle.core.curve.points.BoxTree;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.LengthLimit;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/**
 * The segments between leaves that are far apart, never listed. Each node of the k-d tree keeps
 * only the cells of the directions in which such a segment may leave it.
 *
 * <p>A cell stays with a leaf while it lies in the {@link Cone} to a far node that has the opposite
 * cell, and some segment at the leaf continues it. Every far segment of a curve within the turn
 * meets both conditions, so none is lost. What is kept beyond that are the walks that jump within a
 * node between two long steps, or turn a cell or two too much there. Such a walk cannot close on a
 * radius much below the step's length over the turn: only steps shorter than about the turn times
 * the cloud's half-width need to be single segments.
 */
final class FarSegments implements AutoCloseable {
  /**
   * Tuning: two leaves are near up to the common gap, and this share of the larger diameter more.
   */
  private static final double NEAR_DIAMETERS = 0.5;

  /** Tuning: a node is one cone from a gap of this many of its diameters. */
  private static final double CONE_DIAMETERS = 3;

  final SphereGrid grid;
  private final KdLeaves leaves;
  private final BoxTree boxes;
  private final double[] diameters;
  final LengthLimit maxEdge;
  private final AtomicReferenceArray<CellSet> cells;
  private final Lease lease;

  /** In aligned coordinates, the gap up to which all leaves are near. Negative while none is. */
  private double nearGap = -1;

  /** Every segment within the length, with none near yet. */
  FarSegments(KdLeaves leaves, LengthLimit maxEdge, SphereGrid grid, Budget budget) {
    this.leaves = leaves;
    this.maxEdge = maxEdge;
    this.grid = grid;
    boxes = leaves.alignedBoxes;
    diameters = new double[boxes.nodes()];
    Arrays.setAll(diameters, node -> Math.sqrt(boxes.squaredSpan(node, node)));
    lease = new Lease(budget);
    CellSet[] all = new CellSet[boxes.nodes()];
    Arrays.fill(all, CellSet.all(grid));
    cells = new AtomicReferenceArray<>(all);
  }

  FarSegments copy(Budget budget) {
    FarSegments copy = new FarSegments(leaves, maxEdge, grid, budget);
    copy.nearGap = nearGap;
    for (int node = 0; node < cells.length(); node++) {
      copy.cells.set(node, cells.get(node));
    }
    return copy;
  }

  double nearGap() {
    return nearGap;
  }

  /** The median diameter of a leaf. */
  double usualDiameter() {
    return IntStream.range(0, leaves.count())
        .mapToDouble(leaf -> diameters[KdLeaves.node(leaf)])
        .sorted()
        .toArray()[leaves.count() / 2];
  }

  CellSet ofNode(int node) {
    return cells.get(node);
  }

  CellSet of(int leaf) {
    return cells.get(KdLeaves.node(leaf));
  }

  /** The number of cells that the leaves have. At zero, no far segment is left. */
  long size() {
    return IntStream.range(0, leaves.count()).mapToLong(leaf -> of(leaf).cells).sum();
  }

  /** Claims, after a sweep, the memory that the sets now take. */
  void reserve() {
    lease.close();
    long bytes =
        IntStream.range(0, cells.length())
            .mapToObj(cells::get)
            .distinct()
            .mapToLong(CellSet::bytes)
            .sum();
    lease.budget().reserve(bytes, "the long segments of " + leaves.cloud.size() + " points");
  }

  /**
   * Makes the leaves up to a wider gap near, and returns those of the new pairs that may still hold
   * a segment, as {@link SegmentMatrix#add} takes them.
   */
  int[][] bringNear(double gap, Budget budget) {
    double before = nearGap;
    nearGap = gap;
    int[][] higher = new int[leaves.count()][];
    // Pairs whose blocks would not fit are refused before they are all listed.
    try (Lease trial = new Lease(budget)) {
      Workers.run(
          leaves.count(),
          Sweep.threads(leaves, budget),
          () -> {
            Cone cone = new Cone(grid, boxes);
            return leaf -> {
              budget.check();
              higher[leaf] = newlyNear(leaf, before, cone);
              SegmentMatrix.reserve(higher[leaf].length, leaves, trial.budget());
            };
          });
    }
    IntList[] pairs = new IntList[higher.length];
    Arrays.setAll(pairs, leaf -> new IntList());
    for (int leaf = 0; leaf < higher.length; leaf++) {
      for (int other : higher[leaf]) {
        pairs[leaf].add(other);
        if (other != leaf) {
          pairs[other].add(leaf);
        }
      }
    }
    return Arrays.stream(pairs).map(IntList::toArray).toArray(int[][]::new);
  }

  private int[] newlyNear(int leaf, double before, Cone cone) {
    int own = KdLeaves.node(leaf);
    IntList found = new IntList();
    boxes.visit(
        (node, from, to) -> {
          if (to <= leaf || isOutOfReach(own, node) || !isNear(own, node, nearGap)) {
            return false;
          }
          if (to - from == 1
              && (before < 0
                  || !isNear(own, node, before)
                      && cone.between(own, node).meets(cells.get(own), cells.get(node), null))) {
            found.add(from);
          }
          return true;
        });
    return found.toArray();
  }

  /** For two leaves this is symmetric. A node that is not near has no leaf that is. */
  private boolean isNear(int one, int other, double gap) {
    double reach = gap + NEAR_DIAMETERS * Math.max(diameters[one], diameters[other]);
    return boxes.squaredGap(one, other) <= reach * reach;
  }

  private boolean isOutOfReach(int own, int node) {
    return cells.get(node).cells == 0
        || maxEdge.limits() && maxEdge.surelyRefuses(leaves.inputBoxes.squaredGap(own, node));
  }

  /**
   * Adds to a bitmap the cells of a leaf that still lead to a far node which has their opposite.
   */
  void addReturned(int leaf, Cone cone, long[] bitmap) {
    int own = KdLeaves.node(leaf);
    CellSet leaving = cells.get(own);
    boxes.visit(
        (node, from, to) -> {
          if (leaving.cells == 0 || isOutOfReach(own, node)) {
            return false;
          }
          if (isNear(own, node, nearGap)
              || to - from > 1
                  && Math.sqrt(boxes.squaredGap(own, node)) < CONE_DIAMETERS * diameters[node]) {
            return true;
          }
          cone.between(own, node).meets(leaving, cells.get(node), bitmap);
          return false;
        });
  }

  /** Whether far segments may join a leaf to a node, as far as their distance tells. */
  boolean mayJoin(int leaf, int node, boolean nodeIsLeaf) {
    int own = KdLeaves.node(leaf);
    return !isOutOfReach(own, node) && !(nodeIsLeaf && isNear(own, node, nearGap));
  }

  /** Replaces a leaf's cells by a subset. Should two threads race, a node only keeps more. */
  void shrink(int leaf, CellSet left) {
    if (left.cells < of(leaf).cells) {
      update(leaf, left, 0, leaves.count());
    }
  }

  private void update(int leaf, CellSet left, int from, int to) {
    if (to - from == 1) {
      cells.set(KdLeaves.node(leaf), left);
      return;
    }
    int middle = (from + to) / 2;
    update(leaf, left, leaf < middle ? from : middle, leaf < middle ? middle : to);
    cells.set(
        BoxTree.node(from, to),
        cells.get(BoxTree.node(from, middle)).union(cells.get(BoxTree.node(middle, to))));
  }

  @Override
  public void close() {
    lease.close();
  }
}
