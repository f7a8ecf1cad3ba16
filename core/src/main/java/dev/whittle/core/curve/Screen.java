package dev.whittle.core.curve;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.Lease;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The known-beta algorithm on the segments of a {@link BlockSet}: a segment is of no use unless it
 * can go on, at both ends, into another useful segment within a given turn. What remains holds
 * every closed curve of the set whose turns are that small, however early the screening is stopped.
 *
 * <p>A sweep takes time linear in the live segments. It visits the points in order along a vector,
 * so it removes whole every chain of segments that runs against that vector into a dead end. Below
 * the optimal turn, three or four sweeps usually leave next to nothing. The order must be that of
 * the points: in the order of their leaves it takes dozens.
 */
final class Screen implements AutoCloseable {
  /**
   * Two turns in quarters, as a chain turns. The even ones run near the long axis, and none is
   * square to the walls and floors of a building.
   */
  private static final float[][] SWEEPS = {
    {1, 0.15f, 0.25f}, {-0.15f, 1, -0.4f}, {-1, -0.15f, -0.25f}, {0.15f, -1, 0.4f},
    {1, -0.3f, -0.6f}, {0.4f, 0.8f, 0.9f}, {-1, 0.3f, 0.6f}, {-0.4f, -0.8f, -0.9f}
  };

  static final int CELLS_PER_TURN = 10;

  /** Up to this degree, testing directions one by one is quicker than the grid. */
  static final int LOW_DEGREE = 200;

  private final BlockSet set;
  private final Leaves leaves;
  private final Lease lease;
  private final SweepLine line;
  private final double chord;
  private final @Nullable DirectionMap map;
  private final Budget budget;
  private final BudgetTicker ticker;

  /** For each leaf, its points that may have lost a segment since they were screened. */
  private final long[] stale;

  private final int[] liveBlocks;
  private final long[] liveRows;
  private final double[] unit = new double[3];
  private double[] directions = new double[0];

  /**
   * Prepares to screen at a chord.
   *
   * @param sharp false to test directions on a grid, which is quick where there are many but spares
   *     turns up to a fifth too large; true to test them one by one
   */
  Screen(BlockSet set, double chord, boolean sharp, Budget budget) {
    this.chord = chord;
    this.set = set;
    this.budget = budget;
    ticker = new BudgetTicker(budget);
    leaves = set.leaves;
    lease = new Lease(budget);
    line = new SweepLine(set, lease.budget());
    // Near pi the chord hides the turn, but by far less than the grid's own margin.
    map =
        sharp
            ? null
            : new DirectionMap(
                new SphereGrid(Cloud.turn(chord), CELLS_PER_TURN), set.mostPairs() * Leaves.SIZE);
    stale = new long[leaves.count()];
    Arrays.setAll(stale, leaves::all);
    liveBlocks = new int[set.mostPairs()];
    liveRows = new long[liveBlocks.length];
  }

  /** Screens every point, along the vector of that number. */
  void sweep(int number) {
    long[] chosen = new long[leaves.count()];
    Arrays.setAll(chosen, leaf -> set.degree(leaf) > 0 ? leaves.all(leaf) : 0);
    sweep(order(leaves, chosen, number));
  }

  /** Some points, given as a word for each leaf, in the order of the sweep of that number. */
  static int[] order(Leaves leaves, long[] chosen, int number) {
    return leaves.along(chosen, SWEEPS[number % SWEEPS.length]);
  }

  /** Screens these points, in this order. */
  void sweep(int[] points) {
    long[] ahead = new long[leaves.count()];
    for (int point : points) {
      ahead[point / Leaves.SIZE] |= 1L << point;
    }
    for (int i = 0; i < points.length; i++) {
      if (i % 1024 == 1023) {
        budget.progress(0.95 * set.shareDropped());
      }
      int point = points[i];
      int leaf = point / Leaves.SIZE;
      if ((ahead[leaf] & stale[leaf] & 1L << point) != 0) {
        if (line.tooFullFor(leaf)) {
          finishEarly(line.oldest(), ahead);
        }
        screen(line.view(leaf), point % Leaves.SIZE);
      }
      ahead[leaf] &= ~(1L << point);
      if (ahead[leaf] == 0) {
        line.close(leaf);
      }
    }
  }

  private void finishEarly(LeafView view, long[] ahead) {
    for (long rest = ahead[view.leaf()] & stale[view.leaf()]; rest != 0; rest &= rest - 1) {
      screen(view, Long.numberOfTrailingZeros(rest));
    }
    ahead[view.leaf()] = 0;
    line.close(view.leaf());
  }

  private void screen(LeafView view, int row) {
    int live = 0;
    int degree = 0;
    for (int k = 0; k < view.count(); k++) {
      long points = view.row(row, k);
      liveBlocks[live] = k;
      liveRows[live] = points;
      live += (int) ((points | -points) >>> 63);
      degree += Long.bitCount(points);
    }
    stale[view.leaf()] &= ~(1L << row);
    ticker.tick(4 * degree + view.count() + 64);
    if (degree == 0) {
      return;
    }
    if (map == null || degree <= LOW_DEGREE) {
      screenOneByOne(view, row, live, degree);
      return;
    }
    map.start(degree);
    mark(map, view, view.leaf() * Leaves.SIZE + row, live);
    if (map.findDeadEnds()) {
      for (int i = 0, first = 0; i < live; first += Long.bitCount(liveRows[i++])) {
        drop(view, row, liveBlocks[i], map.inDeadEnds(liveRows[i], first));
      }
    }
  }

  private void screenOneByOne(LeafView view, int row, int live, int degree) {
    if (directions.length < 3 * degree) {
      directions = new double[4 * degree];
    }
    int point = view.leaf() * Leaves.SIZE + row;
    for (int i = 0, at = 0; i < live; i++) {
      int base = view.other(liveBlocks[i]) * Leaves.SIZE;
      for (long rest = liveRows[i]; rest != 0; rest &= rest - 1, at += 3) {
        leaves.cloud.direction(point, base + Long.numberOfTrailingZeros(rest), directions, at);
      }
    }
    Fans fans = new Fans(new int[] {0, degree}, directions);
    for (int i = 0, arc = 0, hint = 0; i < live; i++) {
      long dead = 0;
      for (long rest = liveRows[i]; rest != 0; rest &= rest - 1, arc++) {
        int partner = fans.partner(0, arc, hint, chord + Band.WIDTH);
        dead |= partner < 0 ? rest & -rest : 0;
        hint = partner < 0 ? hint : partner;
      }
      drop(view, row, liveBlocks[i], dead);
      ticker.tick(degree / Fans.SIZE * Long.bitCount(dead));
    }
  }

  private void drop(LeafView view, int row, int k, long points) {
    if (points != 0) {
      line.drop(view, row, k, points);
      stale[view.other(k)] |= points;
    }
  }

  private void mark(DirectionMap map, LeafView view, int point, int live) {
    int vectors = 0;
    for (int i = 0; i < live; i++) {
      int base = view.other(liveBlocks[i]) * Leaves.SIZE;
      gather(map, base, liveRows[i], vectors);
      if (!view.far(liveBlocks[i])) {
        mendNear(map, point, base, liveRows[i], vectors);
      }
      vectors += Long.bitCount(liveRows[i]);
      if (DirectionMap.full(vectors)) {
        map.mark(leaves.x[point], leaves.y[point], leaves.z[point], vectors);
        vectors = 0;
      }
    }
    map.mark(leaves.x[point], leaves.y[point], leaves.z[point], vectors);
  }

  private void gather(DirectionMap map, int base, long points, int first) {
    if (points == -1L) {
      System.arraycopy(leaves.x, base, map.x, first, Leaves.SIZE);
      System.arraycopy(leaves.y, base, map.y, first, Leaves.SIZE);
      System.arraycopy(leaves.z, base, map.z, first, Leaves.SIZE);
      return;
    }
    long rest = points;
    for (int at = first, end = first + Long.bitCount(points); at < end; at++, rest &= rest - 1) {
      int other = base + Long.numberOfTrailingZeros(rest);
      map.x[at] = leaves.x[other];
      map.y[at] = leaves.y[other];
      map.z[at] = leaves.z[other];
    }
  }

  /**
   * Rounding loses the direction to a close point, so a farther one in that direction stands in.
   */
  private void mendNear(DirectionMap map, int point, int base, long points, int first) {
    int at = first;
    for (long rest = points; rest != 0; rest &= rest - 1, at++) {
      int other = base + Long.numberOfTrailingZeros(rest);
      if (leaves.squaredDistance(point, other) < Leaves.FAR * Leaves.FAR) {
        leaves.cloud.direction(point, other, unit, 0);
        map.x[at] = leaves.x[point] + step(0);
        map.y[at] = leaves.y[point] + step(1);
        map.z[at] = leaves.z[point] + step(2);
      }
    }
  }

  /** Short enough that the sum with a coordinate stays below 1, and so is exact. */
  private float step(int axis) {
    return Leaves.round(leaves.frame.along(axis, unit[0], unit[1], unit[2]) / 128);
  }

  @Override
  public void close() {
    lease.close();
  }
}
