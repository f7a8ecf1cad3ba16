package dev.whittle.core.curve.screen;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
import dev.whittle.core.curve.graph.Segments;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.LengthLimit;
import dev.whittle.core.curve.points.TurnLimit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The segments of a cloud that screening has left so far: the near ones singly, and the far ones as
 * cones. However early the screening is stopped, they hold every closed curve that keeps within all
 * the limits that were used.
 */
public final class Remains implements AutoCloseable {
  /** Tuning: near segments are at first those up to this, times the turn and the half-width. */
  private static final double FIRST_GAP = 1.5;

  /** Tuning: by how much {@link #widen} raises that length. */
  private static final double WIDENING = 2;

  /** Tuning: a cloud of up to this many leaves has only near segments. */
  private static final int FEW_LEAVES = 48;

  /** Tuning: the screening has stalled when this many sweeps leave more than this share. */
  private static final int PATIENCE = 3;

  private static final double STALLED = 0.8;

  /** Tuning: the screening is slow when two sweeps leave more than this share. */
  private static final double SLOW = 0.35;

  /** Tuning: with two for each point, this many segments are listed rather than swept again. */
  private static final int FEW = 2000;

  final KdLeaves leaves;
  final SegmentMatrix near;
  final Budget budget;

  /** For each leaf, its points that are not screened. */
  private long[] outside;

  private @Nullable FarSegments far;
  private int sweeps;

  /** Whether screening from the ends has once removed most of the segments. */
  private boolean endSweepsPay;

  private @Nullable TurnLimit lastLimit;

  private Remains(SegmentMatrix near, @Nullable FarSegments far, Budget budget) {
    this.near = near;
    this.far = far;
    this.budget = budget;
    leaves = near.leaves;
    outside = new long[leaves.count()];
  }

  /** Every segment within a length, to be screened at about a chord. The long ones are cones. */
  public static Remains of(KdLeaves leaves, LengthLimit maxEdge, double chord, Budget budget) {
    return startsWithCones(leaves, maxEdge, chord)
        ? of(leaves, maxEdge, Chords.turn(chord), firstGap(leaves, chord), budget)
        : single(leaves, maxEdge, budget);
  }

  /**
   * The segments within a length that join neighbouring leaves. They usually hold a nearly optimal
   * curve.
   */
  public static Remains shortest(KdLeaves leaves, LengthLimit maxEdge, Budget budget) {
    Remains remains = of(leaves, maxEdge, Math.PI, 0, budget);
    remains.dropFar();
    return remains;
  }

  /** Whether {@link #of} starts with cones. */
  public static boolean startsWithCones(KdLeaves leaves, LengthLimit maxEdge, double chord) {
    return leaves.count() > FEW_LEAVES
        && leaves.axes.scaled(maxEdge.length()) >= 2 * firstGap(leaves, chord);
  }

  private static double firstGap(KdLeaves leaves, double chord) {
    return FIRST_GAP * Chords.turn(chord) * leaves.axes.halfWidth();
  }

  /** Every segment within a length, singly. */
  public static Remains single(KdLeaves leaves, LengthLimit maxEdge, Budget budget) {
    return of(leaves, maxEdge, Math.PI, Double.POSITIVE_INFINITY, budget);
  }

  /** The same for a turn, with the segments between leaves up to a gap apart as near ones. */
  static Remains of(KdLeaves leaves, LengthLimit maxEdge, double turn, double gap, Budget budget) {
    FarSegments far = new FarSegments(leaves, maxEdge, new SphereGrid(turn), budget);
    Remains remains = new Remains(new SegmentMatrix(leaves, budget), far, budget);
    remains.bringNear(far, gap);
    return remains;
  }

  /** The number of near segments. */
  public long size() {
    return near.size();
  }

  /** Whether any far segment may be left. */
  public boolean hasFar() {
    return far != null;
  }

  /** Whether no segment at all is left. */
  public boolean isEmpty() {
    return far == null && size() == 0;
  }

  Remains copy() {
    return copy(far == null ? null : far.copy(budget));
  }

  /** A copy of the near segments alone. */
  Remains copyOfNear() {
    return copy(null);
  }

  private Remains copy(@Nullable FarSegments farCopy) {
    Remains copy = new Remains(near.copy(), farCopy, budget);
    copy.sweeps = sweeps;
    copy.endSweepsPay = endSweepsPay;
    return copy;
  }

  /**
   * Assumes that any segment can be continued at these points, which errs towards keeping.
   *
   * @param points a word for each leaf
   */
  public void assumeAlive(long[] points) {
    outside = points;
    near.dropBetween(points);
  }

  /** A copy of the segments between the points that are screened. */
  public Remains copyOfInside() {
    Remains copy = copyOfNear();
    copy.near.keepBetween(Arrays.stream(outside).map(points -> ~points).toArray());
    return copy;
  }

  /** The points that have a near segment. */
  List<Integer> ends() {
    long[] words = new long[leaves.count()];
    Arrays.setAll(words, near::ends);
    return BitSet.valueOf(words).stream().boxed().toList();
  }

  /** A copy of the near segments between some points. */
  Remains copyBetween(int[] points) {
    long[] words = new long[leaves.count()];
    Arrays.stream(points).forEach(point -> words[point / KdLeaves.SIZE] |= 1L << point);
    Remains copy = copyOfNear();
    copy.near.keepBetween(words);
    return copy;
  }

  /**
   * A copy of the near segments between a walk's points or, if those are many, of the walk alone.
   */
  Remains copyAround(int[] walk) {
    Remains copy = copyBetween(walk);
    if (copy.size() > FEW + 8L * walk.length) {
      copy.near.keepAlong(walk);
    }
    return copy;
  }

  /** Makes the shortest of the far segments near ones. */
  void widen() {
    if (far != null) {
      bringNear(far, WIDENING * far.nearGap() + far.usualDiameter() / 2 + 0x1p-12);
    }
  }

  /** In the input's unit, a length up to which the segments are near, or were at first. */
  double typicalLength() {
    double aligned = far == null ? leaves.axes.halfWidth() / 8 : far.nearGap();
    return Math.min(Double.MAX_VALUE, Math.max(aligned, 0x1p-12) / leaves.axes.scaled(1));
  }

  /** Whether every segment that is left and is within this length is a near one. */
  boolean isNearUpTo(double length) {
    // Aligned coordinates are within 2^-49.
    return far == null || leaves.axes.scaled(length) * 1.001 + 0x1p-40 < far.nearGap();
  }

  private void bringNear(FarSegments segments, double gap) {
    near.add(segments.bringNear(gap, budget), segments.maxEdge);
    // Aligned points lie in the unit ball.
    if (gap > 2) {
      dropFar();
    }
  }

  /** Forgets the far segments. */
  void dropFar() {
    if (far != null) {
      far.close();
      far = null;
    }
  }

  /** Whether the near segments are so few that listing them is quicker than another sweep. */
  boolean areFew() {
    return size() <= FEW + 2L * leaves.cloud.size();
  }

  /** Sweeps the whole cloud and its ends in turn, until both stall. */
  public void screen(TurnLimit limit) {
    if (endSweepsPay) {
      screenFromEnds(limit);
    }
    do {
      sweepWhile(limit, PATIENCE, STALLED, () -> !isEmpty());
    } while (!areFew() && screenFromEnds(limit));
  }

  /** Sweeps until the sweeps slow down. */
  void screenWhileQuick(TurnLimit limit) {
    sweepWhile(limit, 2, SLOW, () -> !isEmpty());
  }

  /** Sweeps while two sweeps halve the segments, and these are not few. */
  void screenWhileHalving(TurnLimit limit) {
    sweepWhile(limit, 2, 0.5, () -> far != null || !areFew());
  }

  /**
   * Goes on while there is a need, and the last sweeps have left at most a share of the segments.
   */
  private void sweepWhile(TurnLimit limit, int lastSweeps, double share, BooleanSupplier needed) {
    markAllStale(limit);
    Deque<Long> sizes = new ArrayDeque<>();
    while (needed.getAsBoolean()) {
      long size = size() + (far == null ? 0 : far.size());
      sizes.add(size);
      if (sizes.size() > lastSweeps && size >= share * sizes.remove()) {
        return;
      }
      sweep(limit);
    }
  }

  /**
   * Sweeps until no near segment can go, which is the known-beta algorithm in full. The number of
   * sweeps has no small bound, but late ones look only at the points that have lost a segment.
   */
  public void screenToTheEnd(TurnLimit limit) {
    markAllStale(limit);
    for (long before = -1; before != near.arcs(); ) {
      before = near.arcs();
      sweep(limit);
      if (near.arcs() > STALLED * before && near.arcs() < before && !areFew()) {
        screenFromEnds(limit);
      }
    }
  }

  private void markAllStale(TurnLimit limit) {
    for (int leaf = 0; leaf < leaves.count() && limit != lastLimit; leaf++) {
      near.of(leaf).stale = leaves.all(leaf);
    }
    lastLimit = limit;
  }

  private void sweep(TurnLimit limit) {
    new Sweep(near, far, outside, limit, false, budget).run(sweeps++);
    compact();
  }

  /**
   * Screens from both ends of the long axis, where only a real far segment continues a near one.
   * Returns whether that has removed a good share of the segments.
   */
  boolean screenFromEnds(TurnLimit limit) {
    long before = size();
    markAllStale(limit);
    Sweep sweep = new Sweep(near, far, outside, limit, true, budget);
    EndSweeps.run(sweep, leaves, 1, far != null);
    EndSweeps.run(sweep, leaves, -1, far != null);
    compact();
    endSweepsPay |= size() < before / 2;
    return size() < STALLED * before;
  }

  private void compact() {
    near.compact();
    if (far != null && far.size() == 0) {
      dropFar();
    } else if (far != null) {
      far.reserve();
    }
  }

  /** Lists the near segments, on a cloud of only their own ends. */
  public Segments list(Budget owner) {
    return near.list(owner);
  }

  /** The points of each connected piece of the near segments, ascending. */
  public List<int[]> pieces() {
    long[] unseen = new long[leaves.count()];
    Arrays.setAll(unseen, leaves::all);
    List<int[]> pieces = new ArrayList<>();
    BudgetTicker ticker = new BudgetTicker(budget);
    IntList piece = new IntList();
    for (int start = 0; start < leaves.cloud.size(); start++) {
      if ((unseen[start / KdLeaves.SIZE] >>> start & 1) == 0) {
        continue;
      }
      unseen[start / KdLeaves.SIZE] ^= 1L << start;
      piece.clear();
      piece.add(start);
      for (int i = 0; i < piece.size(); i++) {
        SegmentMatrix.Blocks blocks = near.of(piece.get(i) / KdLeaves.SIZE);
        for (int k = 0; k < blocks.others.length; k++) {
          int other = blocks.others[k];
          long found =
              blocks.words[KdLeaves.SIZE * k + piece.get(i) % KdLeaves.SIZE] & unseen[other];
          unseen[other] ^= found;
          for (; found != 0; found &= found - 1) {
            piece.add(other * KdLeaves.SIZE + Long.numberOfTrailingZeros(found));
          }
        }
        ticker.tick(blocks.others.length);
      }
      if (piece.size() > 1) {
        pieces.add(Arrays.stream(piece.toArray()).sorted().toArray());
      }
    }
    return pieces;
  }

  @Override
  public void close() {
    near.close();
    dropFar();
  }
}
