package dev.whittle.core.polygon;

import dev.whittle.core.Budget;
import dev.whittle.core.exact.Angles;
import dev.whittle.core.greedy.BottleneckProblem;
import dev.whittle.core.greedy.ReadyQueue;
import java.util.BitSet;

/**
 * The polygon as a bottleneck subset problem (Theorem 3): a point's quality is its angle if it is a
 * corner of the convex hull of S, and 2 pi otherwise.
 */
final class CornerAngleProblem implements BottleneckProblem {
  // The margins of the proof, with u = 2^-53.
  // The vector (dot, cross) is within 9.7u of its length (see Angles), so a key is within 16u. The
  // key of a bound inherits the few ulp of an angle below 4, which is 40u at most.
  private static final double KEY_SLACK = 128 * 0x1p-53;

  // Below this, products may have underflowed.
  private static final double LEAST_SIZE = 0x1p-900;

  private final double[] xy;
  private final BitSet removed;
  private final ReadyQueue queue;

  /** For each corner, its neighbours before and after it, counter-clockwise. */
  private final int[] ring;

  private HullChain lower;
  private HullChain upper;
  private int corners;
  private double bound = Double.NEGATIVE_INFINITY;
  private double readyBelow = Double.NEGATIVE_INFINITY;
  private int bestBefore;
  private int best = HullChain.NONE;
  private int bestAfter;

  /** Takes distinct x, y pairs in lexicographic order. */
  CornerAngleProblem(double[] xy, int stepsPerRemoval, Budget budget) {
    int n = xy.length / 2;
    budget.reserve(9L * n, "the corners of " + n + " points");
    this.xy = xy;
    removed = new BitSet(n);
    ring = new int[2 * n];
    queue = new ReadyQueue(n, KEY_SLACK, (p, q) -> compare(p, before(q), q, after(q)), budget);
    lower = new StripChain(xy, false, removed, stepsPerRemoval, budget);
    upper = new StripChain(xy, true, removed, stepsPerRemoval, budget);
    if (n >= 3) {
      corners = 1 + link(0, 0, true);
      enqueue(0, before(0));
    }
  }

  @Override
  public int size() {
    return xy.length / 2;
  }

  @Override
  public int select(double newBound) {
    if (newBound > bound) {
      bound = newBound;
      double angle = Math.max(0, Math.min(Math.PI, bound));
      readyBelow = key(StrictMath.cos(angle), StrictMath.sin(angle)) - KEY_SLACK;
    }
    return corners < 3 ? EXHAUSTED : queue.poll();
  }

  @Override
  public double quality(int corner) {
    if (queue.isReady(corner)) {
      return bound;
    }
    // An angle too small for a double is still positive.
    double angle = Angles.radiansInPlane(xy, before(corner), corner, after(corner));
    return Math.max(Double.MIN_VALUE, angle);
  }

  @Override
  public boolean raises(int corner, double roundedBest) {
    if (queue.isReady(corner)
        || (best != HullChain.NONE && compare(corner, bestBefore, best, bestAfter) <= 0)) {
      return false;
    }
    bestBefore = before(corner);
    best = corner;
    bestAfter = after(corner);
    return true;
  }

  @Override
  public void remove(int corner) {
    int before = before(corner);
    int after = after(corner);
    removed.set(corner);
    if (before < corner || corner < after) {
      lower = lower.remove(corner);
    }
    if (before > corner || corner > after) {
      upper = upper.remove(corner);
    }
    queue.withdraw(before);
    queue.withdraw(after);
    corners += link(before, after, before < corner) - 1;
    enqueue(before, after);
  }

  /** Copies the hull between two corners into the ring, and counts the corners between them. */
  private int link(int from, int to, boolean startsOnLower) {
    boolean onLower = startsOnLower;
    int between = -1;
    int corner = from;
    do {
      onLower = onLower ? corner != lower.last() : corner == upper.first();
      int next = onLower ? lower.next(corner) : upper.previous(corner);
      ring[2 * corner + 1] = next;
      ring[2 * next] = corner;
      corner = next;
      between++;
    } while (corner != to);
    return between;
  }

  /** Queues a run of corners. Only the ends can be ready: the corners between them are new. */
  private void enqueue(int from, int to) {
    if (!queue.isReady(from)) {
      enqueue(from);
    }
    for (int corner = after(from); corner != to; corner = after(corner)) {
      enqueue(corner);
    }
    if (!queue.isReady(to)) {
      enqueue(to);
    }
  }

  private void enqueue(int corner) {
    double ux = xy[2 * after(corner)] - xy[2 * corner];
    double uy = xy[2 * after(corner) + 1] - xy[2 * corner + 1];
    double vx = xy[2 * before(corner)] - xy[2 * corner];
    double vy = xy[2 * before(corner) + 1] - xy[2 * corner + 1];
    double key = key(ux * vx + uy * vy, Math.abs(ux * vy - uy * vx));
    if (key < readyBelow) {
      queue.addReady(corner);
    } else {
      queue.add(corner, key);
    }
  }

  /** A pseudo-angle, which rises with the angle from -1 to 1. NaN after underflow or overflow. */
  private static double key(double dot, double cross) {
    double size = Math.abs(dot) + cross;
    return size > LEAST_SIZE && size < Double.MAX_VALUE ? -dot / size : Double.NaN;
  }

  private int compare(int corner, int a, int b, int c) {
    return Angles.compareInPlane(xy, before(corner), corner, after(corner), a, b, c);
  }

  private int before(int corner) {
    return ring[2 * corner];
  }

  private int after(int corner) {
    return ring[2 * corner + 1];
  }
}
