package dev.whittle.core.curve.screen;

import dev.whittle.core.IntList;
import dev.whittle.core.curve.points.BoxTree;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.TurnLimit;

/**
 * Looks for a real point that continues a near segment within the limit, by a far segment that may
 * still be alive. This is dearer than the cells, which admit up to 1.8 times the turn; but where a
 * curve turns round in a few corners, cells alone would keep it for ever. One object serves one
 * thread.
 */
final class FarPartners {
  /** Far above the error of a {@link DirectionMap}'s float direction, which is below 2^-19. */
  private static final double CHORD_MARGIN = 0x1p-14;

  /** Each of a vector's three aligned coordinates is within 2^-47, and is weighted by at most 2. */
  private static final double VECTOR_ERROR = 0x1p-44;

  private final FarSegments far;
  private final KdLeaves leaves;
  private final TurnLimit limit;
  private final Cone cone;
  private final double leastCosine;
  private final double[] ahead = new double[3];
  private final double[] centre = new double[3];

  /** The far ends that were found for the last middle point. One of them usually serves again. */
  private final IntList found = new IntList();

  private int lastMiddle = -1;

  FarPartners(FarSegments far, KdLeaves leaves, TurnLimit limit) {
    this.far = far;
    this.leaves = leaves;
    this.limit = limit;
    cone = new Cone(far.grid, leaves.alignedBoxes);
    leastCosine = 1 - Math.pow(limit.chord() + CHORD_MARGIN, 2) / 2;
  }

  /** Whether one of the directions that a map has loaded for a middle point has such a partner. */
  boolean exists(int middle, DirectionMap map, int direction) {
    if (middle != lastMiddle) {
      found.clear();
      lastMiddle = middle;
    }
    int end = map.end(direction);
    int known = found.size();
    for (int i = known - 1; i >= 0; i--) {
      if (limit.admits(leaves.cloud, end, middle, found.get(i))) {
        return true;
      }
    }
    map.opposite(direction, ahead);
    int leaf = middle / KdLeaves.SIZE;
    leaves.alignedBoxes.visit(
        (node, from, to) -> {
          if (found.size() > known
              || liesAside(middle, node)
              || !far.mayJoin(leaf, node, to - from == 1)
              || !cone.toNode(leaves.aligned, middle, node)
                  .meets(far.of(leaf), far.ofNode(node), null)) {
            return false;
          }
          for (int row = 0;
              to - from == 1 && row < leaves.size(from) && found.size() == known;
              row++) {
            int point = from * KdLeaves.SIZE + row;
            if (limit.admits(leaves.cloud, end, middle, point)
                && cone.toPoint(leaves.aligned, middle, point)
                    .meets(far.of(leaf), far.of(from), null)) {
              found.add(point);
            }
          }
          return true;
        });
    return found.size() > known;
  }

  /**
   * Whether every vector v from a point into a node's box turns too far from the way ahead. A v
   * within the limit has ahead . v >= cos |v|, and |v| >= u . v for the unit vector u towards the
   * box's centre. So (ahead - cos u) . v >= 0, and that is linear in v. If the cosine is negative,
   * |v| is bounded from above instead.
   */
  private boolean liesAside(int point, int node) {
    BoxTree boxes = leaves.alignedBoxes;
    double squared = 0;
    double farthest = 0;
    for (int axis = 0; axis < 3; axis++) {
      centre[axis] =
          (boxes.low(node, axis) + boxes.high(node, axis)) / 2 - leaves.aligned[3 * point + axis];
      squared += centre[axis] * centre[axis];
      farthest +=
          Math.pow(
              Math.abs(centre[axis]) + (boxes.high(node, axis) - boxes.low(node, axis)) / 2, 2);
    }
    double share = Math.max(0, leastCosine) / (Math.sqrt(squared) + VECTOR_ERROR);
    double most = 0;
    for (int axis = 0; axis < 3; axis++) {
      double weight = ahead[axis] - share * centre[axis];
      most +=
          weight
              * ((weight > 0 ? boxes.high(node, axis) : boxes.low(node, axis))
                  - leaves.aligned[3 * point + axis]);
    }
    return most < Math.min(0, leastCosine) * Math.sqrt(farthest) - VECTOR_ERROR;
  }
}
