package dev.whittle.core.curve.screen;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.TurnLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One pass of the known-beta algorithm over a set of segments: at each point, it drops the segments
 * that no other segment continues within the limit. The time is about linear in the near segments.
 *
 * <p>The points are visited in order along a vector, so one sweep removes a whole chain of segments
 * that runs against that vector into a dead end. Below the optimal turn, a few sweeps usually leave
 * nothing. {@link SweepOrder} lets threads share a sweep.
 */
final class Sweep {
  /**
   * Tuning: the angle from one sweep's vector to the next, in the plane of the cloud's two long
   * axes.
   */
  private static final double ROTATION = Math.toRadians(137.5);

  private static final int SIZE = KdLeaves.SIZE;

  /** Tuning: a thread needs this many arcs to be worth starting. */
  private static final int ARCS_PER_THREAD = 150_000;

  /** Tuning: a thread needs this many leaves to be worth starting. */
  private static final int LEAVES_PER_THREAD = 24;

  private final KdLeaves leaves;
  private final SegmentMatrix near;
  private final @Nullable FarSegments far;
  private final long[] outside;
  private final TurnLimit limit;
  private final boolean exactFar;
  private final Budget budget;
  private final SphereGrid grid;
  private final CellReach inner;
  private final CellReach outer;

  /** For each leaf with far segments that the sweep is passing through, what it has gathered. */
  private final @Nullable OpenLeaf[] open;

  private final List<Worker> workers = new ArrayList<>();
  private final Queue<OpenLeaf> spare = new ConcurrentLinkedQueue<>();

  /** The bitmaps of a leaf between its first point and its last. */
  private static final class OpenLeaf {
    /** The cells of the leaf's far segments. */
    final long[] farCells;

    /** The cells that a far segment may continue. */
    final long[] granted;

    /** The cells of the near segments that were kept. */
    final long[] nearCells;

    int pointsLeft;

    OpenLeaf(SphereGrid grid) {
      farCells = grid.newBitmap();
      granted = grid.newBitmap();
      nearCells = grid.newBitmap();
    }
  }

  /**
   * Prepares sweeps at a limit.
   *
   * @param outside for each leaf, the points that are not screened, since not all their segments
   *     are known
   * @param exactFar whether a far segment must be a real one to continue a near one
   */
  Sweep(
      SegmentMatrix near,
      @Nullable FarSegments far,
      long[] outside,
      TurnLimit limit,
      boolean exactFar,
      Budget budget) {
    this.near = near;
    this.far = far;
    this.outside = outside;
    this.limit = limit;
    this.exactFar = exactFar;
    this.budget = budget;
    leaves = near.leaves;
    grid = far == null ? new SphereGrid(Chords.turn(limit.chord())) : far.grid;
    inner = CellReach.inner(grid, Chords.turn(limit.chord() - Chords.SCREENING_MARGIN));
    outer = CellReach.outer(grid, Chords.turn(limit.chord() + Chords.SCREENING_MARGIN));
    open = new OpenLeaf[leaves.count()];
  }

  /** How many threads a pass over all the leaves should use. */
  static int threads(KdLeaves leaves, Budget budget) {
    return Math.min(budget.threads(), 1 + leaves.count() / LEAVES_PER_THREAD);
  }

  /** Sweeps all the leaves along the vector of that number. */
  void run(int number) {
    run(vector(number), IntStream.range(0, leaves.count()).toArray());
  }

  /** Sweeps some of the leaves. */
  void run(double[] vector, int[] some) {
    int[] points = livePoints(some);
    long work =
        Arrays.stream(some).mapToLong(leaf -> near.of(leaf).degree).sum()
            + (long) SIZE * points.length;
    int threads = (int) Math.min(budget.threads(), 1 + work / ARCS_PER_THREAD);
    while (workers.size() < threads) {
      workers.add(new Worker());
    }
    new SweepOrder(leaves.aligned, points, vector, limit.chord())
        .visit(workers.subList(0, threads));
  }

  /** The number of a leaf's arcs and far cells. */
  long weight(int leaf) {
    return near.of(leaf).degree + (far == null ? 0 : far.of(leaf).cells);
  }

  /**
   * The first runs near the long axis. No vector comes twice, and none is square to walls and
   * floors.
   */
  private static double[] vector(int number) {
    double angle = 0.1 + number * ROTATION;
    return new double[] {Math.cos(angle), Math.sin(angle), 0.6 * Math.sin(0.3 + 1.7 * number)};
  }

  /** The points of some leaves that may have a segment. */
  private int[] livePoints(int[] some) {
    IntList live = new IntList();
    for (int leaf : some) {
      long points =
          far != null && far.of(leaf).cells > 0
              ? leaves.all(leaf)
              : near.ends(leaf) & ~outside[leaf];
      near.of(leaf).unvisited = Long.bitCount(points);
      for (; points != 0; points &= points - 1) {
        live.add(leaf * SIZE + Long.numberOfTrailingZeros(points));
      }
    }
    return live.toArray();
  }

  /** One thread's share of a sweep. */
  private final class Worker implements IntConsumer {
    private final DirectionMap map = new DirectionMap(leaves, limit, inner, outer);
    private final Cone cone = new Cone(grid, leaves.alignedBoxes);
    private final BudgetTicker ticker = new BudgetTicker(budget);

    private final long[] scratch = grid.newBitmap();
    private final long[] mirrored = new long[SIZE];
    private long[] deadByBlock = new long[0];
    private final @Nullable FarPartners farPartners =
        exactFar && far != null ? new FarPartners(far, leaves, limit) : null;

    @Override
    public void accept(int point) {
      synchronized (near.of(point / SIZE)) {
        visit(point / SIZE, point % SIZE);
      }
    }

    private void visit(int leaf, int row) {
      SegmentMatrix.Blocks blocks = near.of(leaf);
      OpenLeaf bitmaps = far == null ? null : open(far, leaf);
      near.catchUp(leaf, row, mirrored);
      if ((blocks.stale >>> row & 1) != 0) {
        blocks.stale ^= 1L << row;
        screen(leaf, row, bitmaps);
      }
      blocks.unvisited--;
      ticker.tick(4 + blocks.others.length);
      if (far != null && bitmaps != null && --bitmaps.pointsLeft == 0) {
        close(far, leaf, bitmaps);
      }
    }

    /** The leaf's bitmaps, or null if it has no far segments. */
    private @Nullable OpenLeaf open(FarSegments far, int leaf) {
      CellSet cells = far.of(leaf);
      if (open[leaf] != null || cells.cells == 0) {
        return open[leaf];
      }
      OpenLeaf bitmaps = Objects.requireNonNullElseGet(spare.poll(), () -> new OpenLeaf(grid));
      Arrays.fill(bitmaps.farCells, 0);
      Arrays.fill(bitmaps.granted, 0);
      Arrays.fill(bitmaps.nearCells, 0);
      far.addReturned(leaf, cone, bitmaps.farCells);
      CellSet returned = CellSet.of(grid, bitmaps.farCells, cells.firstRow, cells.endRow);
      int end = Math.min(grid.rows, returned.endRow + outer.rows());
      for (int row = Math.max(0, returned.firstRow - outer.rows()); row < end; row++) {
        int opposite = grid.oppositeRow(row);
        outer.continued(bitmaps.farCells, opposite, bitmaps.granted, opposite * grid.stride);
      }
      bitmaps.pointsLeft = leaves.size(leaf);
      // Every point's near segments must be gathered, and any may have lost its far partner.
      near.of(leaf).stale = leaves.all(leaf);
      ticker.tick(1 << 14);
      open[leaf] = bitmaps;
      return bitmaps;
    }

    /** Keeps the far cells that a near or a far segment of the leaf continues. */
    private void close(FarSegments far, int leaf, OpenLeaf bitmaps) {
      CellSet before = far.of(leaf);
      for (int row = before.firstRow; row < before.endRow; row++) {
        int start = row * grid.stride;
        outer.continued(bitmaps.nearCells, row, scratch, start);
        for (int at = start; at < start + grid.words; at++) {
          bitmaps.farCells[at] &= scratch[at] | bitmaps.granted[at];
        }
      }
      CellSet left = CellSet.of(grid, bitmaps.farCells, before.firstRow, before.endRow);
      far.shrink(leaf, left);
      if (left.cells == 0) {
        // No later sweep opens the leaf, and its near segments have lost their far partners.
        near.of(leaf).stale = leaves.all(leaf);
      }
      open[leaf] = null;
      spare.add(bitmaps);
    }

    private void screen(int leaf, int row, @Nullable OpenLeaf bitmaps) {
      SegmentMatrix.Blocks blocks = near.of(leaf);
      int degree = map.load(leaf * SIZE + row, blocks);
      ticker.tick(4 * degree + blocks.others.length);
      if (degree == 0
          || !map.map(
              bitmaps == null || exactFar ? null : bitmaps.granted,
              bitmaps == null ? null : bitmaps.nearCells)) {
        return;
      }
      if (deadByBlock.length < blocks.others.length) {
        deadByBlock = new long[2 * blocks.others.length];
      }
      long any = 0;
      for (int k = 0, first = 0; k < blocks.others.length; k++) {
        long points = blocks.words[SIZE * k + row];
        int size = Long.bitCount(points);
        long dead = size == 0 ? 0 : deadEnds(leaf * SIZE + row, first, size, bitmaps);
        deadByBlock[k] = Long.bitCount(dead) == size ? points : spread(dead, points);
        any |= dead;
        first += size;
      }
      if (any != 0) {
        near.drop(leaf, row, deadByBlock);
      }
    }

    /** A bit for each of some consecutive directions at a point that nothing continues. */
    private long deadEnds(int point, int first, int size, @Nullable OpenLeaf bitmaps) {
      long dead = map.unsettled(first, size);
      if (dead == 0) {
        return 0;
      }
      long nearby = dead & map.possible(first, size);
      for (long rest = exactFar ? dead : nearby; rest != 0; rest &= rest - 1) {
        int direction = first + Long.numberOfTrailingZeros(rest);
        if ((nearby & rest & -rest) != 0 && map.hasPartner(direction)
            || hasFarPartner(point, direction, bitmaps)) {
          dead ^= rest & -rest;
          if (bitmaps != null) {
            bitmaps.nearCells[map.cell(direction) >>> 6] |= 1L << map.cell(direction);
          }
        }
      }
      ticker.tick(16 * Long.bitCount(nearby));
      return dead;
    }

    private boolean hasFarPartner(int point, int direction, @Nullable OpenLeaf bitmaps) {
      if (farPartners == null || bitmaps == null) {
        return false;
      }
      int cell = map.cell(direction);
      ticker.tick(1 << 6);
      return (bitmaps.granted[cell >>> 6] >>> cell & 1) != 0
          && farPartners.exists(point, map, direction);
    }
  }

  /** Moves the i-th bit of one word to the place of the i-th set bit of another. */
  private static long spread(long bits, long places) {
    if (places == -1L) {
      return bits;
    }
    long spread = 0;
    for (long rest = places, left = bits; left != 0; rest &= rest - 1, left >>>= 1) {
      spread |= rest & -rest & -(left & 1);
    }
    return spread;
  }
}
