package dev.whittle.core.polygon;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.exact.Orientation;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A chain that takes O(n log n) time for all removals on any input. It is the deletion-only hull of
 * Chazelle, and of Hershberger and Suri (BIT 32, 1992).
 *
 * <p>The bits of the points' numbers define a balanced tree. A node's chain is a prefix of its left
 * child's, a bridge, and a suffix of its right child's. A point's links are those of the highest
 * chain that it is on, and each node keeps the two links that its bridge replaced. A deletion
 * undoes the bridges that end at the point and finds them again, at a cost in proportion to the
 * points that move up the tree. None moves down, so all deletions take O(n log n) time.
 */
final class BridgeChain implements HullChain {
  private static final int BYTES_PER_POINT = 16;

  private final double[] xy;
  private final BitSet removed;

  /** The orientation of a, b, c when a precedes b and c is outside the chain's edge ab. */
  private final int outside;

  /**
   * Four ints for each point p: its previous and next corner, then the previous and next that were
   * replaced at the node whose right child starts at p.
   */
  private final int[] links;

  /** The far ends of the bridges that a deletion has undone, from the root down. */
  private final int[] undone = new int[Integer.SIZE];

  private int first;
  private int last;

  /** Builds the chain of the points that are not removed. */
  BridgeChain(double[] xy, boolean upper, BitSet removed, Budget budget) {
    int n = xy.length / 2;
    budget.reserve((long) BYTES_PER_POINT * n, "the hull of " + n + " points");
    this.xy = xy;
    this.removed = removed;
    outside = upper ? 1 : -1;
    links = new int[4 * n];
    Arrays.fill(links, NONE);
    first = removed.nextClearBit(0);
    last = removed.previousClearBit(n - 1);
    // Two neighbouring points name a node. It waits until the nodes below it are joined.
    int[] waiting = new int[2 * Integer.SIZE];
    int size = 0;
    BudgetTicker ticker = new BudgetTicker(budget);
    for (int p = first; p <= last; p = removed.nextClearBit(p + 1)) {
      int q = p == last ? Integer.MIN_VALUE : removed.nextClearBit(p + 1);
      while (size > 0
          && Integer.compareUnsigned(waiting[size - 2] ^ waiting[size - 1], p ^ q) < 0) {
        size -= 2;
        join(waiting[size], waiting[size + 1]);
      }
      waiting[size++] = p;
      waiting[size++] = q;
      ticker.tick(4);
    }
  }

  @Override
  public int first() {
    return first;
  }

  @Override
  public int last() {
    return last;
  }

  @Override
  public int previous(int corner) {
    return links[4 * corner];
  }

  @Override
  public int next(int corner) {
    return links[4 * corner + 1];
  }

  /**
   * Deletes a corner, and then each removed point that becomes a corner. A point that was removed
   * from the other half of the hull is deleted only then, and most never are.
   */
  @Override
  public HullChain remove(int corner) {
    int end = next(corner);
    for (int p = corner; p != end; ) {
      if (removed.get(p)) {
        int before = previous(p);
        delete(p);
        p = before == NONE ? first : next(before);
      } else {
        p = next(p);
      }
    }
    return this;
  }

  private void delete(int p) {
    int count = undoBridges(p);
    // The part of the chain so far that may have changed; its ends are sure to stay corners.
    int left = NONE;
    int right = NONE;
    while (count > 0) {
      int far = undone[--count];
      if (left == NONE) {
        left = far;
        right = far;
        while (far > p && previous(left) != NONE) {
          left = previous(left);
        }
        while (far < p && next(right) != NONE) {
          right = next(right);
        }
      } else if (far > p) {
        rejoin(left, far);
        right = far;
      } else {
        rejoin(far, right);
        left = far;
      }
    }
    first = p == first ? left : first;
    last = p == last ? right : last;
  }

  private int undoBridges(int p) {
    int before = previous(p);
    int after = next(p);
    int count = 0;
    while (before != NONE || after != NONE) {
      // The bridge whose ends differ in the higher bit is nearer the root.
      if (before == NONE || (after != NONE && (p ^ after) > (p ^ before))) {
        int node = node(p, after);
        undone[count++] = after;
        links[4 * after] = links[4 * node + 2];
        after = links[4 * node + 3];
      } else {
        int node = node(before, p);
        undone[count++] = before;
        links[4 * before + 1] = links[4 * node + 3];
        before = links[4 * node + 2];
      }
    }
    return count;
  }

  /** Finds a bridge by walking outwards from the facing ends of two chains. */
  private void join(int innerLeft, int innerRight) {
    int left = innerLeft;
    int right = innerRight;
    while (true) {
      if (previous(left) != NONE && side(left, right, previous(left)) >= 0) {
        left = previous(left);
      } else if (next(right) != NONE && side(left, right, next(right)) >= 0) {
        right = next(right);
      } else {
        bridge(left, right);
        return;
      }
    }
  }

  /**
   * Finds a bridge by walking inwards from corners at or outside its ends. A step outwards is
   * always right, and so is the only possible step inwards. Of two possible steps inwards one is
   * right, so taking both wastes two steps at most for each point that moves up.
   */
  private void rejoin(int outerLeft, int outerRight) {
    int left = outerLeft;
    int right = outerRight;
    while (true) {
      boolean leftMoves = next(left) != NONE && side(left, right, next(left)) > 0;
      boolean rightMoves = previous(right) != NONE && side(left, right, previous(right)) > 0;
      if (!leftMoves && !rightMoves) {
        bridge(left, right);
        return;
      }
      left = leftMoves ? next(left) : left;
      right = rightMoves ? previous(right) : right;
      while (true) {
        if (left != outerLeft && side(left, right, previous(left)) >= 0) {
          left = previous(left);
        } else if (right != outerRight && side(left, right, next(right)) >= 0) {
          right = next(right);
        } else {
          break;
        }
      }
    }
  }

  private void bridge(int left, int right) {
    int node = node(left, right);
    links[4 * node + 2] = previous(right);
    links[4 * node + 3] = next(left);
    links[4 * right] = left;
    links[4 * left + 1] = right;
  }

  /** The lowest common ancestor, named by the first point of its right child. */
  private static int node(int left, int right) {
    return right & -Integer.highestOneBit(left ^ right);
  }

  /** 1 if the point is outside the line from left to right, 0 if on it, and -1 if inside. */
  private int side(int left, int right, int point) {
    return outside * Orientation.inPlane(xy, left, right, point);
  }
}
