package dev.whittle.job.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Small clouds as messages. A seed stands for the content. */
public final class Samples {
  private static final int POINTS = 12;

  private Samples() {}

  /** The cloud in one message. */
  public static String whole(String id, long seed) {
    return "{\"id\":\"%s\",\"points\":%s}".formatted(id, points(seed, 0, POINTS));
  }

  /** The same cloud in three parts. */
  public static List<String> parts(String id, long seed) {
    List<String> parts = new ArrayList<>();
    for (int part = 0; part < 3; part++) {
      String points = points(seed, part * POINTS / 3, (part + 1) * POINTS / 3);
      parts.add(
          "{\"part\":%d,\"parts\":3,\"points\":%s,\"id\":\"%s\"}".formatted(part, points, id));
    }
    return parts;
  }

  /**
   * Writes that many points of a rough, level field, about one to a square unit, in quarters of a
   * unit.
   */
  public static Path field(Path file, int count, long seed) throws IOException {
    Random random = new Random(seed);
    int side = (int) (4 * Math.sqrt(count));
    return Files.write(
        file,
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    random.nextInt(side) / 4.0
                        + " "
                        + random.nextInt(side) / 4.0
                        + " "
                        + random.nextInt(2) / 4.0)
            .toList());
  }

  private static String points(long seed, int from, int to) {
    int[] xyz = new Random(seed).ints(3 * POINTS, 0, 1000).toArray();
    StringJoiner points = new StringJoiner(",", "[", "]");
    for (int i = 3 * from; i < 3 * to; i += 3) {
      points.add("[" + xyz[i] + "," + xyz[i + 1] + "," + xyz[i + 2] + "]");
    }
    return points.toString();
  }
}
