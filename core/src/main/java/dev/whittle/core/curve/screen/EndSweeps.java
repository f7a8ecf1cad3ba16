package dev.whittle.core.curve.screen;

import dev.whittle.core.IntList;
import dev.whittle.core.curve.points.FloatOrder;
import dev.whittle.core.curve.points.KdLeaves;
import java.util.Arrays;
import java.util.PrimitiveIterator;

/**
 * Screens a long cloud from one end, by sweeping its first few leaves again and again.
 *
 * <p>A sweep stops removing at the first chain that doubles back a little, and a thin cloud has
 * hundreds of those. Each would cost a sweep of the whole cloud. This goes on until a chain really
 * turns round, and takes about {@link #PASSES} visits for each point that it clears.
 */
final class EndSweeps {
  /** Tuning: each leaf that is cleared pays for this many sweeps of a leaf. */
  private static final int PASSES = 16;

  /** Tuning: a window that is stuck doubles, up to this share of the leaves. */
  private static final int WIDEST_SHARE = 24;

  /** Tuning: a cloud is thin up to this half-width, in aligned coordinates. */
  private static final double THIN_HALF_WIDTH = 0.05;

  /**
   * Tuning: the most leaves in a window of a cloud that has far segments and is not thin. There the
   * search for {@link FarPartners} costs several sweeps and removes little.
   */
  private static final int WIDEST_UNLESS_THIN = 8;

  private EndSweeps() {}

  /** The sign is 1 to start at the low end of the long axis, and -1 for the high end. */
  static void run(Sweep sweep, KdLeaves leaves, int sign, boolean hasFar) {
    float[] starts = new float[leaves.count()];
    for (int leaf = 0; leaf < starts.length; leaf++) {
      int node = KdLeaves.node(leaf);
      starts[leaf] =
          (float)
              (sign > 0 ? leaves.alignedBoxes.low(node, 0) : -leaves.alignedBoxes.high(node, 0));
    }
    PrimitiveIterator.OfInt waiting = Arrays.stream(FloatOrder.ascending(starts)).iterator();
    int[] window = new int[0];
    int width = 2;
    long credit = PASSES;
    int widest = Math.max(2, starts.length / WIDEST_SHARE);
    if (hasFar && leaves.axes.halfWidth() > THIN_HALF_WIDTH) {
      widest = Math.min(widest, WIDEST_UNLESS_THIN);
    }
    for (int pass = 0; width <= widest; pass++) {
      IntList live = new IntList();
      Arrays.stream(window).filter(leaf -> sweep.weight(leaf) > 0).forEach(live::add);
      credit += (long) PASSES * (window.length - live.size());
      while (live.size() < width && waiting.hasNext()) {
        int leaf = waiting.nextInt();
        if (sweep.weight(leaf) > 0) {
          live.add(leaf);
        }
      }
      window = live.toArray();
      long before = Arrays.stream(window).mapToLong(sweep::weight).sum();
      sweep.run(new double[] {sign, Math.cos(2.4 * pass) / 2, Math.sin(2.4 * pass) / 2}, window);
      credit -= window.length;
      if (credit <= 0 || Arrays.stream(window).mapToLong(sweep::weight).sum() == before) {
        width *= 2;
        credit = (long) PASSES / 2 * width;
      }
    }
  }
}
