package dev.whittle.core.polygon;

import dev.whittle.core.Budget;
import dev.whittle.core.exact.Orientation;
import java.util.BitSet;

/**
 * A chain that repairs the gap of a removed corner from the points above the gap. It finds them in
 * a tree of the highest point of each <i>strip</i>, a run of points in the order of x. A lower
 * chain negates y. This search is several times as fast as a {@link BridgeChain} where points fill
 * an area, but slow along a dense slanting wall. So the chain counts its steps, and hands over to a
 * BridgeChain once they exceed a fixed number for each removal.
 */
final class StripChain implements HullChain {
  /** Tuning: about what a removal from a BridgeChain costs, in visits to a node. */
  static final int STEPS_PER_REMOVAL = 96;

  private static final int BYTES_PER_POINT = 11;

  // Wide nodes are tested without a branch, which saves the mispredictions of a binary tree.
  private static final int BITS = 3;
  private static final int WIDTH = 1 << BITS;

  /** A gap of this many whole nodes, and a part of one at each end, fills the bits of a long. */
  private static final int ROW = Long.SIZE - 2;

  private static final double UNDERFLOW = 0x1p-1000;

  /** A line whose numbers are below this gives no NaN, and no overflow within the gap. */
  private static final double HUGE = 0x1p500;

  private final double[] xy;
  private final boolean upper;
  private final double up;
  private final BitSet removed;
  private final Budget budget;
  private final int stepsPerRemoval;

  /** For each corner, the previous and the next. */
  private final int[] links;

  /** For each strip, a bit for each point that is known to be a corner or removed. */
  private final byte[] taken;

  /**
   * For each level from the strips up, each node's least x and the height of its highest point not
   * yet taken.
   */
  private final double[][] levels;

  private int first;
  private int last;
  private long stepsLeft;

  // The gap being repaired, and the last corner of the chain that is growing across it.
  private int left;
  private int right;
  private int tip;

  // No point beneath this line is above the one from the tip to the gap's end.
  private double tipX;
  private double tipY;
  private double slope;

  StripChain(double[] xy, boolean upper, BitSet removed, int stepsPerRemoval, Budget budget) {
    int n = xy.length / 2;
    budget.reserve((long) BYTES_PER_POINT * n, "the hull of " + n + " points");
    this.xy = xy;
    this.upper = upper;
    this.removed = removed;
    this.budget = budget;
    this.stepsPerRemoval = stepsPerRemoval;
    up = upper ? 1 : -1;
    stepsLeft = (long) stepsPerRemoval * n / 32;
    links = new int[2 * n];
    taken = new byte[n / WIDTH + 1];
    taken[n / WIDTH] = (byte) (-1 << n % WIDTH);
    levels = new double[logWidth(Math.max(n, WIDTH))][];
    for (int level = 0; level < levels.length; level++) {
      int shift = BITS * (level + 1);
      int used = (n >> shift) + 1;
      double[] nodes = new double[2 * (used / WIDTH + 2) * WIDTH];
      levels[level] = nodes;
      for (int node = 0; node < nodes.length / 2; node++) {
        nodes[2 * node] = n == 0 ? 0 : xy[2 * (int) Math.min(n - 1, (long) node << shift)];
        nodes[2 * node + 1] = node < used ? top(level, node) : Double.NEGATIVE_INFINITY;
      }
    }
    last = n - 1;
    if (n > 0) {
      take(first);
      take(last);
      repair(first, last);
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
    return links[2 * corner];
  }

  @Override
  public int next(int corner) {
    return links[2 * corner + 1];
  }

  @Override
  public HullChain remove(int corner) {
    if (stepsLeft <= 0) {
      return new BridgeChain(xy, upper, removed, budget);
    }
    stepsLeft += stepsPerRemoval;
    if (corner == first) {
      first = removed.nextClearBit(corner);
      take(first);
      repair(first, next(corner));
    } else if (corner == last) {
      last = removed.previousClearBit(corner);
      take(last);
      repair(previous(corner), last);
    } else {
      repair(previous(corner), next(corner));
    }
    return this;
  }

  private void repair(int from, int to) {
    if (from == to) {
      return;
    }
    left = from;
    right = to;
    setTip(from);
    // Large nodes are seldom beneath a line, so the search starts at a long row of small ones.
    int level = logWidth(Math.max(1, (to - from) / ROW));
    search(level, from >> BITS * (level + 1), to >> BITS * (level + 1));
    extend(to);
    for (int corner = to; corner != from; corner = previous(corner)) {
      links[2 * previous(corner) + 1] = corner;
      if (corner != to) {
        take(corner);
      }
    }
  }

  /** The logarithm to the base WIDTH, rounded down. */
  private static int logWidth(int count) {
    return (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(count)) / BITS;
  }

  /**
   * Extends the chain by the points in a row of at most 64 nodes that are above the line from its
   * tip to the gap's end.
   */
  private void search(int level, int from, int to) {
    stepsLeft -= 1 + (to - from) / WIDTH;
    for (long bits = notBeneath(levels[level], from, to); bits != 0; bits &= bits - 1) {
      int node = from + Long.numberOfTrailingZeros(bits);
      if (level == 0) {
        scan(node);
      } else {
        search(
            level - 1,
            Math.max(WIDTH * node, left >> BITS * level),
            Math.min(WIDTH * node + WIDTH - 1, right >> BITS * level));
      }
    }
  }

  private long notBeneath(double[] nodes, int from, int to) {
    // A box is above the line if its top corner at the line's lower end is.
    int lowerEnd = up * xy[2 * tip + 1] < up * xy[2 * right + 1] ? 0 : 2;
    long beneath = 0;
    for (int node = to; node >= from; node--) {
      beneath = 2 * beneath + isBeneath(nodes[2 * node + lowerEnd], nodes[2 * node + 1]);
    }
    return ~beneath & (2L << to - from) - 1;
  }

  private void scan(int strip) {
    stepsLeft--;
    int from = Math.max(WIDTH * strip, left + 1);
    int to = Math.min(WIDTH * strip + WIDTH, right);
    long beneath = 0;
    for (int point = to - 1; point >= from; point--) {
      beneath = 2 * beneath + isBeneath(xy[2 * point], up * xy[2 * point + 1]);
    }
    beneath |= taken[strip] >> from - WIDTH * strip;
    for (long bits = ~beneath & (1 << to - from) - 1; bits != 0; bits &= bits - 1) {
      int point = from + Long.numberOfTrailingZeros(bits);
      if (removed.get(point)) {
        take(point);
      } else if (isAbove(tip, right, point)) {
        extend(point);
        setTip(point);
      }
    }
  }

  /** 1 only if no point of the gap at this x and height is above the line; else 0. */
  private long isBeneath(double x, double height) {
    double above = height - (tipY + slope * (x - tipX));
    return Double.doubleToRawLongBits(above + 0.0) >>> 63; // adding zero clears the sign of -0.0
  }

  private void setTip(int newTip) {
    tip = newTip;
    tipX = xy[2 * tip];
    double from = up * xy[2 * tip + 1];
    double to = up * xy[2 * right + 1];
    double width = xy[2 * right] - tipX;
    slope = (to - from) / width;
    // Between the ends, the line's height meets eight roundings of at most this size each.
    tipY = from - 16 * 0x1p-53 * (Math.abs(from) + Math.abs(to)) - UNDERFLOW * (1 + width);
    // A level line through the lower end needs no margin, so it also rules out the points on it.
    if (from == to || !(Math.abs(slope) < HUGE && Math.abs(tipY) < HUGE && Math.abs(tipX) < HUGE)) {
      tipX = 0;
      tipY = Math.nextUp(Math.min(from, to));
      slope = 0;
    }
  }

  /** One step of Graham's scan. */
  private void extend(int point) {
    while (tip != left && !isAbove(previous(tip), point, tip)) {
      tip = previous(tip);
    }
    links[2 * point] = tip;
  }

  private boolean isAbove(int from, int to, int point) {
    return Orientation.inPlane(xy, from, to, point) == (upper ? 1 : -1);
  }

  private void take(int point) {
    taken[point / WIDTH] |= (byte) (1 << point % WIDTH);
    double height = up * xy[2 * point + 1];
    for (int level = 0, node = point >> BITS;
        level < levels.length && levels[level][2 * node + 1] == height;
        level++, node >>= BITS) {
      levels[level][2 * node + 1] = top(level, node);
    }
  }

  private double top(int level, int node) {
    double top = Double.NEGATIVE_INFINITY;
    if (level == 0) {
      for (int bits = ~taken[node] & 0xff; bits != 0; bits &= bits - 1) {
        top = Math.max(top, up * xy[2 * (WIDTH * node + Integer.numberOfTrailingZeros(bits)) + 1]);
      }
      return top;
    }
    double[] children = levels[level - 1];
    for (int at = 2 * WIDTH * node + 1; at < 2 * WIDTH * (node + 1); at += 8) {
      double pair = Math.max(children[at], children[at + 2]);
      top = Math.max(top, Math.max(pair, Math.max(children[at + 4], children[at + 6])));
    }
    return top;
  }
}
