package dev.whittle.core.curve.screen;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.Workers;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.TurnLimit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One pass of the known-beta algorithm over a set of segments: at each point, it drops the segments
 * that no other segment continues within the limit. The time is about linear in the near segments.
 *
 * <p>The points are visited in order along a vector, so one sweep removes a whole chain of segments
 * that runs against that vector into a dead end. Below the optimal turn, a few sweeps usually leave
 * nothing. Points that are side by side hardly depend on each other, so threads share a sweep.
 */
final class Sweep {
  /**
   * The vectors of successive sweeps. Each is about 90 degrees on from the one before, as along a
   * closed curve. The even ones run near the long axis, and none is square to walls and floors.
   */
  private static final double[][] VECTORS = {
    {1, 0.15, 0.25}, {-0.15, 1, -0.4}, {-1, -0.15, -0.25}, {0.15, -1, 0.4},
    {1, -0.3, -0.6}, {0.4, 0.8, 0.9}, {-1, 0.3, 0.6}, {-0.4, -0.8, -0.9}
  };

  /**
   * Tuning: a leaf is visited in this many slices along the vector. Whole leaves lose the order.
   */
  private static final int SLICES = 4;

  private static final int SIZE = KdLeaves.SIZE;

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

  private final Queue<OpenLeaf> spare = new ConcurrentLinkedQueue<>();

  /** The bitmaps of a leaf between its first slice and its last. */
  private static final class OpenLeaf {
    /** The cells of the leaf's far segments. */
    final long[] farCells;

    /** The cells that a far segment may continue. */
    final long[] granted;

    /** The cells of the near segments that were kept. */
    final long[] nearCells;

    int slicesLeft;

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

  /** Sweeps along the vector of that number. */
  void run(int number) {
    double[] vector = VECTORS[number % VECTORS.length];
    int[] live =
        IntStream.range(0, leaves.count())
            .filter(leaf -> near.of(leaf).degree > 0 || far != null && far.of(leaf).cells > 0)
            .toArray();
    byte[] rows = new byte[SIZE * live.length];
    float[] keys = new float[SLICES * live.length];
    int threads = threads(leaves, budget);
    Workers.run(live.length, threads, () -> i -> slice(live[i], vector, i, rows, keys));
    int[] slices = KdLeaves.ascending(keys);
    Workers.run(
        slices.length,
        threads,
        () -> {
          Worker worker = new Worker();
          return i -> {
            int leaf = live[slices[i] / SLICES];
            synchronized (near.of(leaf)) {
              worker.screenSlice(leaf, rows, slices[i] * (SIZE / SLICES));
            }
          };
        });
  }

  /** Orders a leaf's points along the vector, and gives each slice the place of its middle. */
  private void slice(int leaf, double[] vector, int index, byte[] rows, float[] keys) {
    float[] places = new float[SIZE];
    for (int row = 0; row < SIZE; row++) {
      int at = 3 * (leaf * SIZE + Math.min(row, leaves.size(leaf) - 1));
      double[] xyz = leaves.aligned;
      places[row] =
          (float) (vector[0] * xyz[at] + vector[1] * xyz[at + 1] + vector[2] * xyz[at + 2]);
    }
    int[] order = KdLeaves.ascending(places);
    for (int i = 0; i < SIZE; i++) {
      rows[SIZE * index + i] = (byte) order[i];
      keys[SLICES * index + i * SLICES / SIZE] += places[order[i]];
    }
  }

  /** One thread's share of a sweep. */
  private final class Worker {
    private final DirectionMap map = new DirectionMap(leaves, limit, inner, outer);
    private final Cone cone = new Cone(grid, leaves.alignedBoxes);
    private final BudgetTicker ticker = new BudgetTicker(budget);
    private final BitSet shrunkBlocks = new BitSet();
    private final long[] scratch = grid.newBitmap();
    private int lastFarPartner = -1;

    void screenSlice(int leaf, byte[] rows, int from) {
      SegmentMatrix.Blocks blocks = near.of(leaf);
      near.catchUp(leaf);
      OpenLeaf bitmaps = far == null ? null : open(far, leaf);
      for (int i = from; i < from + SIZE / SLICES; i++) {
        long bit = 1L << rows[i];
        if ((blocks.stale & ~outside[leaf] & bit) != 0) {
          blocks.stale &= ~bit;
          screen(leaf, rows[i], bitmaps);
        }
      }
      shrunkBlocks.stream().forEach(k -> near.announce(leaf, k));
      shrunkBlocks.clear();
      ticker.tick(SIZE);
      if (far != null && bitmaps != null && --bitmaps.slicesLeft == 0) {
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
      bitmaps.slicesLeft = SLICES;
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
      for (int k = 0, first = 0; first < degree; k++) {
        long points = blocks.words[SIZE * k + row];
        int size = Long.bitCount(points);
        long dead = size == 0 ? 0 : deadEnds(leaf * SIZE + row, first, size, bitmaps);
        if (dead != 0) {
          near.drop(leaf, row, k, Long.bitCount(dead) == size ? points : spread(dead, points));
          shrunkBlocks.set(k);
        }
        first += size;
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
            || exactFar
                && far != null
                && bitmaps != null
                && hasFarPartner(far, point, direction, bitmaps)) {
          dead ^= rest & -rest;
          if (bitmaps != null) {
            bitmaps.nearCells[map.cell(direction) >>> 6] |= 1L << map.cell(direction);
          }
        }
      }
      ticker.tick(16 * Long.bitCount(nearby));
      return dead;
    }

    private boolean hasFarPartner(FarSegments far, int point, int direction, OpenLeaf bitmaps) {
      int cell = map.cell(direction);
      if ((bitmaps.granted[cell >>> 6] >>> cell & 1) == 0) {
        return false;
      }
      int partner =
          far.partner(
              map.end(direction),
              point,
              limit,
              outer.opposite(cell, bitmaps.farCells, scratch),
              cone,
              lastFarPartner);
      lastFarPartner = partner < 0 ? lastFarPartner : partner;
      ticker.tick(1 << 10);
      return partner >= 0;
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
