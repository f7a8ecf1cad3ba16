package dev.whittle.core.curve.screen;

import dev.whittle.core.Budget;
import dev.whittle.core.IntList;
import dev.whittle.core.Lease;
import dev.whittle.core.Workers;
import dev.whittle.core.curve.points.BoxTree;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.LengthLimit;
import dev.whittle.core.curve.points.TurnLimit;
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
  /** Tuning: leaves are near while their gap is below this share of either's diameter. */
  private static final double NEAR_DIAMETERS = 0.25;

  /** Tuning: a node is one cone from a gap of this many of its diameters. */
  private static final double CONE_DIAMETERS = 2;

  final SphereGrid grid;
  private final KdLeaves leaves;
  private final BoxTree boxes;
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

  CellSet of(int leaf) {
    return cells.get(KdLeaves.node(leaf));
  }

  /** The number of cells that the leaves have. At zero, no far segment is left. */
  long size() {
    return IntStream.range(0, leaves.count()).mapToLong(leaf -> of(leaf).cells).sum();
  }

  /** Claims the memory that the sets have come to take, and that of the next sweep's sets. */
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
    Workers.run(
        leaves.count(),
        Sweep.threads(leaves, budget),
        () -> {
          Cone cone = new Cone(grid, boxes);
          return leaf -> {
            budget.check();
            higher[leaf] = newlyNear(leaf, before, cone);
          };
        });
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
    double squared = boxes.squaredGap(one, other);
    return squared <= gap * gap
        || squared
            <= NEAR_DIAMETERS
                * NEAR_DIAMETERS
                * Math.max(boxes.squaredSpan(one, one), boxes.squaredSpan(other, other));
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
                  && boxes.squaredGap(own, node)
                      < CONE_DIAMETERS * CONE_DIAMETERS * boxes.squaredSpan(node, node)) {
            return true;
          }
          cone.between(own, node).meets(leaving, cells.get(node), bitmap);
          return false;
        });
  }

  /**
   * Looks for a real point that continues a near segment within the limit, by a far segment that
   * may still be alive. This is dearer than the cells, which err by up to a third of the turn.
   *
   * @param wanted the cells of the middle point's leaf that hold such a segment
   * @param hint a point to try first, or -1
   * @return the point, or -1
   */
  int partner(int end, int middle, TurnLimit limit, CellSet wanted, Cone cone, int hint) {
    if (hint >= 0 && continues(end, middle, hint, limit, wanted, cone)) {
      return hint;
    }
    int own = KdLeaves.node(middle / KdLeaves.SIZE);
    int[] found = {-1};
    boxes.visit(
        (node, from, to) -> {
          if (found[0] >= 0
              || isOutOfReach(own, node)
              || to - from == 1 && isNear(own, node, nearGap)
              || !cone.toNode(leaves.aligned, middle, node).meets(wanted, cells.get(node), null)) {
            return false;
          }
          for (int row = 0; to - from == 1 && row < leaves.size(from) && found[0] < 0; row++) {
            int point = from * KdLeaves.SIZE + row;
            found[0] = continues(end, middle, point, limit, wanted, cone) ? point : -1;
          }
          return true;
        });
    return found[0];
  }

  private boolean continues(
      int end, int middle, int point, TurnLimit limit, CellSet wanted, Cone cone) {
    return point != middle
        && limit.admits(leaves.cloud, end, middle, point)
        && cone.toPoint(leaves.aligned, middle, point)
            .meets(wanted, of(point / KdLeaves.SIZE), null);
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
