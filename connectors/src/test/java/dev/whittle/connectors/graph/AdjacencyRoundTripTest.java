package dev.whittle.connectors.graph;

import static dev.whittle.connectors.graph.GraphFiles.describe;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Writes random undirected graphs with a line for each vertex, and reads them back. */
class AdjacencyRoundTripTest {
  /** The last two are saved under the name of an edge list, so their kind must be found. */
  enum Writer {
    METIS("graph"),
    MATRIX("adjmat"),
    LIST("adjlist"),
    METIS_AS_EDGES("edges"),
    NAMED_MATRIX("csv");

    private final String file;

    Writer(String extension) {
      file = "a." + extension;
    }

    String write(int[][] weights) {
      int n = weights.length;
      long edges =
          Arrays.stream(weights).flatMapToInt(Arrays::stream).filter(w -> w > 0).count() / 2;
      return switch (this) {
        case METIS, METIS_AS_EDGES ->
            n
                + " "
                + edges
                + " 1\n"
                + each(
                    n,
                    u ->
                        each(n, v -> weights[u][v] == 0 ? "" : (v + 1) + " " + weights[u][v] + " ")
                            + "\n");
        case MATRIX -> each(n, u -> each(n, v -> weights[u][v] + "\t") + "\n");
        case NAMED_MATRIX ->
            each(n, v -> "," + (v + 1))
                + each(n, u -> "\n" + (u + 1) + each(n, v -> "," + weights[u][v]));
        case LIST ->
            each(
                n,
                u ->
                    (u + 1) + each(n, v -> v > u && weights[u][v] > 0 ? " " + (v + 1) : "") + "\n");
      };
    }

    String expected(int[][] weights) {
      StringJoiner edges = new StringJoiner(", ", "UNDIRECTED ", "");
      for (int u = 0; u < weights.length; u++) {
        for (int v = u; v < weights.length; v++) {
          if (weights[u][v] > 0) {
            edges.add((u + 1) + "-" + (v + 1) + " " + (this == LIST ? 1.0 : weights[u][v]));
          }
        }
      }
      return edges.toString();
    }
  }

  private final Random random = new Random(6);
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void everyWayOfSavingAFileGivesTheSameGraph(Writer writer) {
    for (int trial = 0; trial < 25; trial++) {
      int[][] weights = graph(3 + random.nextInt(70));
      String text = writer.write(weights).replace("\n", pick("\n", "\r\n", "\r"));
      byte[] bytes =
          (pick("", "\ufeff") + text).getBytes(Charset.forName(pick("UTF-8", "UTF-16LE")));

      assertThat(describe(new GraphFiles(folder).read(writer.file, bytes, "")))
          .isEqualTo(writer.expected(weights));
    }
  }

  @ParameterizedTest
  @EnumSource
  void damageEndsInAnInstanceOrAClearRejection(Writer writer) {
    for (int trial = 0; trial < 150; trial++) {
      byte[] bytes = writer.write(graph(5)).getBytes(UTF_8);
      for (int hits = random.nextInt(1, 4); hits > 0; hits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean() ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
      }
      int length = random.nextBoolean() ? bytes.length : random.nextInt(bytes.length);
      Item item = new GraphFiles(folder).read(writer.file, Arrays.copyOf(bytes, length), "");
      if (item instanceof Rejection rejection) {
        assertThat(rejection.reason())
            .contains(writer.file)
            .doesNotContain("unexpectedly", "memory");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"METIS", "MATRIX"})
  void aFileCutAnywhereIsRejectedUnlessNoEdgeIsLost(Writer writer) {
    int[][] weights = graph(8);
    String text = writer.write(weights);
    for (int length = 0; length < text.length(); length++) {
      Item item = new GraphFiles(folder).read(writer.file, text.substring(0, length), "");
      if (!(item instanceof Rejection)) {
        assertThat(describe(item)).as("%d characters", length).isEqualTo(writer.expected(weights));
      }
    }
  }

  /** A symmetric matrix with at least one edge, and no loops. */
  private int[][] graph(int n) {
    int[][] weights = new int[n][n];
    for (int edge = 0; edge < 2 * n; edge++) {
      int u = random.nextInt(n);
      int v = (u + 1 + random.nextInt(n - 1)) % n;
      weights[u][v] = 1 + random.nextInt(500);
      weights[v][u] = weights[u][v];
    }
    return weights;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String each(int n, IntFunction<String> text) {
    return IntStream.range(0, n).mapToObj(text).collect(joining());
  }
}
