package dev.whittle.core.curve.points;

import dev.whittle.core.Points;
import java.util.TreeMap;

/** How far apart a cloud's points usually are, as advice for choosing the longest segment. */
public final class Spacing {
  private static final int SAMPLE = 101;

  private Spacing() {}

  /**
   * The median distance to the nearest other point, over a sample that does not depend on the order
   * of the points. The time is linear. It is infinite if all the points are equal.
   */
  public static double of(Points points) {
    double[] xyz = points.xyz();
    TreeMap<Long, Integer> leastHashes = new TreeMap<>();
    for (int point = 0; point < points.size(); point++) {
      long hash = KdOrder.hash(xyz, point);
      if (leastHashes.size() < SAMPLE || hash < leastHashes.lastKey()) {
        leastHashes.put(hash, point);
      }
      if (leastHashes.size() > SAMPLE) {
        leastHashes.pollLastEntry();
      }
    }
    double[] nearest =
        leastHashes.values().stream()
            .mapToDouble(point -> nearest(xyz, 3 * point))
            .sorted()
            .toArray();
    return nearest.length == 0 ? Double.POSITIVE_INFINITY : nearest[nearest.length / 2];
  }

  private static double nearest(double[] xyz, int from) {
    double least = Double.POSITIVE_INFINITY;
    for (int to = 0; to < xyz.length; to += 3) {
      double dx = Math.abs(xyz[to] - xyz[from]);
      double dy = Math.abs(xyz[to + 1] - xyz[from + 1]);
      if (dx < least && dy < least) {
        double distance = Math.hypot(Math.hypot(dx, dy), xyz[to + 2] - xyz[from + 2]);
        least = distance > 0 && distance < least ? distance : least;
      }
    }
    return least;
  }
}
