package dev.whittle.core.curve.scout;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
import dev.whittle.core.curve.points.FloatOrder;
import dev.whittle.core.curve.points.KdLeaves;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Subsets of a cloud that are worth a search. Each lists distinct points, ascending. */
final class Neighbourhood {
  private Neighbourhood() {}

  /** About that many points of a range, one from each equal stretch of the k-d order. */
  static int[] sample(int from, int to, int count, SplittableRandom random) {
    int size = Math.min(count, to - from);
    int[] points = new int[size];
    long span = (long) to - from;
    Arrays.setAll(
        points, i -> from + random.nextInt((int) (span * i / size), (int) (span * (i + 1) / size)));
    return points;
  }

  /**
   * Of a random one in {@code thinning} of all points, the given number that lie nearest a curve.
   */
  static int[] tube(
      KdLeaves leaves,
      int[] curve,
      int count,
      int thinning,
      SplittableRandom random,
      Budget budget) {
    float[] gaps = new float[leaves.count()];
    Polyline line = new Polyline(leaves.aligned, curve, new BudgetTicker(budget));
    for (int leaf = 0; leaf < gaps.length; leaf++) {
      // In k-d order, a leaf's middle point is near its middle.
      gaps[leaf] = line.squaredDistance(leaf * KdLeaves.SIZE + leaves.size(leaf) / 2);
    }
    int[] nearLeaves = FloatOrder.ascending(gaps);
    IntList candidates = new IntList();
    for (int i = 0; i < nearLeaves.length && candidates.size() < 6 * count; i++) {
      for (int row = 0; row < leaves.size(nearLeaves[i]); row++) {
        if (random.nextInt(thinning) == 0) {
          candidates.add(nearLeaves[i] * KdLeaves.SIZE + row);
        }
      }
    }
    float[] distances = new float[candidates.size()];
    for (int i = 0; i < distances.length; i++) {
      distances[i] = line.squaredDistance(candidates.get(i));
    }
    return Arrays.stream(FloatOrder.ascending(distances))
        .limit(count)
        .map(candidates::get)
        .sorted()
        .toArray();
  }

  static int[] union(int[] one, int[] other) {
    return IntStream.concat(Arrays.stream(one), Arrays.stream(other)).sorted().distinct().toArray();
  }

  private record Polyline(double[] xyz, int[] corners, BudgetTicker ticker) {
    float squaredDistance(int point) {
      ticker.tick(corners.length);
      double least = Double.MAX_VALUE;
      for (int i = 0, a = 3 * corners[corners.length - 1];
          i < corners.length;
          a = 3 * corners[i++]) {
        int b = 3 * corners[i];
        double ex = xyz[b] - xyz[a];
        double ey = xyz[b + 1] - xyz[a + 1];
        double ez = xyz[b + 2] - xyz[a + 2];
        double dx = xyz[3 * point] - xyz[a];
        double dy = xyz[3 * point + 1] - xyz[a + 1];
        double dz = xyz[3 * point + 2] - xyz[a + 2];
        double along = (dx * ex + dy * ey + dz * ez) / (ex * ex + ey * ey + ez * ez + 1e-300);
        along = along < 0 ? 0 : along > 1 ? 1 : along;
        dx -= along * ex;
        dy -= along * ey;
        dz -= along * ez;
        double squared = dx * dx + dy * dy + dz * dz;
        least = squared < least ? squared : least;
      }
      return (float) least;
    }
  }
}
