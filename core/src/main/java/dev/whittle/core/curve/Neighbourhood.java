package dev.whittle.core.curve;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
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
      Leaves leaves, int[] curve, int count, int thinning, SplittableRandom random, Budget budget) {
    float[] gaps = new float[leaves.count()];
    Polyline line = new Polyline(leaves, curve, new BudgetTicker(budget));
    for (int leaf = 0; leaf < gaps.length; leaf++) {
      gaps[leaf] =
          line.squaredDistance(
              leaves.centre(leaf, 0), leaves.centre(leaf, 1), leaves.centre(leaf, 2));
    }
    int[] nearLeaves = Leaves.ascending(gaps);
    IntList candidates = new IntList();
    for (int i = 0; i < nearLeaves.length && candidates.size() < 6 * count; i++) {
      for (int row = 0; row < leaves.size(nearLeaves[i]); row++) {
        if (random.nextInt(thinning) == 0) {
          candidates.add(nearLeaves[i] * Leaves.SIZE + row);
        }
      }
    }
    float[] distances = new float[candidates.size()];
    for (int i = 0; i < distances.length; i++) {
      int point = candidates.get(i);
      distances[i] = line.squaredDistance(leaves.x[point], leaves.y[point], leaves.z[point]);
    }
    return Arrays.stream(Leaves.ascending(distances))
        .limit(count)
        .map(candidates::get)
        .sorted()
        .toArray();
  }

  static int[] union(int[] one, int[] other) {
    return IntStream.concat(Arrays.stream(one), Arrays.stream(other)).sorted().distinct().toArray();
  }

  private record Polyline(Leaves leaves, int[] corners, BudgetTicker ticker) {
    float squaredDistance(float x, float y, float z) {
      ticker.tick(corners.length);
      float least = Float.MAX_VALUE;
      for (int i = 0, a = corners[corners.length - 1]; i < corners.length; a = corners[i++]) {
        int b = corners[i];
        float ex = leaves.x[b] - leaves.x[a];
        float ey = leaves.y[b] - leaves.y[a];
        float ez = leaves.z[b] - leaves.z[a];
        float dx = x - leaves.x[a];
        float dy = y - leaves.y[a];
        float dz = z - leaves.z[a];
        float along = (dx * ex + dy * ey + dz * ez) / (ex * ex + ey * ey + ez * ez + 1e-30f);
        along = along < 0 ? 0 : along > 1 ? 1 : along;
        dx -= along * ex;
        dy -= along * ey;
        dz -= along * ez;
        float squared = dx * dx + dy * dy + dz * dz;
        least = squared < least ? squared : least;
      }
      return least;
    }
  }
}
