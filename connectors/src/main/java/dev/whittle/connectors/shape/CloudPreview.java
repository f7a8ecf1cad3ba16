package dev.whittle.connectors.shape;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.result.Result.Chain;
import dev.whittle.core.Points;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.Random;

/**
 * A uniform sample of a cloud, in random order, so that its start is a uniform sample too.
 *
 * <p>Which points are taken depends on the cloud's size alone. So a result's depths can be matched
 * to the sample later, and one preview serves every problem.
 *
 * @param size the number of points in the whole cloud
 */
public record CloudPreview(int size, PackedPoints points) {
  /** The size of the sample of a cloud that has more points. */
  public static final int MOST_POINTS = 6000;

  /** The sample has the input's coordinates, as the shapes that are drawn on it do. */
  static CloudPreview of(Cloud input) {
    Points cloud = input.points();
    return new CloudPreview(
        cloud.size(),
        PackedPoints.of(
            Arrays.stream(chosen(cloud.size()))
                .mapToObj(i -> input.toInput(new double[] {cloud.x(i), cloud.y(i), cloud.z(i)}))
                .toList()));
  }

  /** For each point of the sample, its place in the chain: 0 is outermost and 255 innermost. */
  public static byte[] shades(Chain chain) {
    int[] chosen = chosen(chain.depth().length);
    byte[] shades = new byte[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      shades[i] = (byte) Math.round(255 * LayeredPly.shade(chain, chosen[i]));
    }
    return shades;
  }

  /** A sample of at most that many points. */
  public CloudPreview first(int count) {
    return new CloudPreview(size, points.first(count));
  }

  /** The start of a shuffle. The seed, and Random's specified sequence, are part of the format. */
  private static int[] chosen(int size) {
    int[] chosen = new int[Math.min(size, MOST_POINTS)];
    Int2IntOpenHashMap moved = new Int2IntOpenHashMap(chosen.length);
    Random random = new Random(1);
    for (int i = 0; i < chosen.length; i++) {
      int other = i + random.nextInt(size - i);
      chosen[i] = moved.getOrDefault(other, other);
      moved.put(other, moved.getOrDefault(i, i));
    }
    return chosen;
  }
}
