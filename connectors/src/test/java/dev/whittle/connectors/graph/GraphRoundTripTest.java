package dev.whittle.connectors.graph;

import static dev.whittle.connectors.graph.GraphFiles.describe;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Writes random directed graphs in each format, and reads them back whole or damaged. */
class GraphRoundTripTest {
  private static final int VERTICES = 12;

  /** A header that takes the number of edges, a row that takes an edge, and an end. */
  enum Writer {
    SNAP("txt", "# Directed graph\n# Nodes: 12 Edges: %d\n", "%d\t%d\t%s\n", ""),
    KONECT("konect", "%% asym weighted\n%% %d 12 12\n", "%d %d  %s\n", ""),
    CSV("csv", "source,target,weight,directed\n", "\"%d\",%d,%s,TRUE\n", ""),
    DIMACS("gr", "c roads\np sp 12 %d\n", "a %d %d %s\n", ""),
    MTX("mtx", "%%%%MatrixMarket matrix coordinate real general\n12 12 %d\n", "%d %d %s\n", ""),
    GML(
        "gml",
        "graph [\n directed 1\n"
            + IntStream.rangeClosed(1, VERTICES)
                .mapToObj(v -> " node [ id " + v + " ]\n")
                .collect(Collectors.joining()),
        " edge [\n source %d\n target %d\n weight %s\n ]\n",
        "]"),
    GRAPHML(
        "graphml",
        "<?xml version='1.0'?>\n<graphml><key id='d' attr.name='weight'/>\n"
            + "<graph edgedefault='directed'>\n",
        "<edge source='%d' target='%d'><data key='d'>%s</data></edge>\n",
        "</graph></graphml>");

    private final String extension;
    private final String header;
    private final String row;
    private final String end;

    Writer(String extension, String header, String row, String end) {
      this.extension = extension;
      this.header = header;
      this.row = row;
      this.end = end;
    }

    String write(List<Object[]> edges) {
      return header.formatted(edges.size()) + join(edges, row, "") + end;
    }
  }

  private final Random random = new Random(5);
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Writer.class)
  void everyWayOfSavingAFileGivesTheSameGraph(Writer writer) throws IOException {
    for (int trial = 0; trial < 25; trial++) {
      List<Object[]> edges = edges(1 + random.nextInt(80));
      String text = writer.write(edges).replace("\n", pick("\n", "\r\n", "\r", " \n\n"));
      Charset charset = Charset.forName(pick("UTF-8", "UTF-16LE", "UTF-16BE"));
      byte[] bytes = (pick("", "\ufeff") + text).getBytes(charset);
      boolean packed = random.nextBoolean();
      String name = "a." + writer.extension + (packed ? ".gz" : "");
      assertThat(describe(new GraphFiles(folder).read(name, packed ? gzip(bytes) : bytes, "")))
          .isEqualTo("DIRECTED " + join(edges, "%d>%d %s", ", "));
    }
  }

  @ParameterizedTest
  @EnumSource(Writer.class)
  void damageEndsInAnInstanceOrAClearRejection(Writer writer) {
    for (int trial = 0; trial < 150; trial++) {
      byte[] bytes = writer.write(edges(4)).getBytes(StandardCharsets.UTF_8);
      for (int hits = random.nextInt(1, 4); hits > 0; hits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean() ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
      }
      int length = random.nextBoolean() ? bytes.length : random.nextInt(bytes.length);
      String name = "a." + writer.extension;
      Item item = new GraphFiles(folder).read(name, Arrays.copyOf(bytes, length), "");
      if (item instanceof Rejection rejection) {
        assertThat(rejection.reason()).contains(name).doesNotContain("unexpectedly", "memory");
      }
    }
  }

  /** A table with no count cannot show that whole rows are missing, unless it is gzipped. */
  @ParameterizedTest
  @EnumSource(Writer.class)
  void aFileCutShortIsRejected(Writer writer) throws IOException {
    byte[] plain = writer.write(edges(100)).getBytes(StandardCharsets.UTF_8);
    byte[] packed = gzip(plain);
    GraphFiles files = new GraphFiles(folder);
    for (int tenths = 1; tenths < 10; tenths++) {
      byte[] cut = Arrays.copyOf(packed, packed.length * tenths / 10);
      assertThat(files.read("a." + writer.extension + ".gz", cut, ""))
          .isInstanceOf(Rejection.class);
      if (writer != Writer.CSV) {
        cut = Arrays.copyOf(plain, plain.length * tenths / 10);
        assertThat(files.read("a." + writer.extension, cut, "")).isInstanceOf(Rejection.class);
      }
    }
  }

  private List<Object[]> edges(int count) {
    List<Object[]> edges = new ArrayList<>();
    for (int edge = 0; edge < count; edge++) {
      double weight = random.nextGaussian() * Math.pow(10, random.nextInt(-20, 20));
      edges.add(
          new Object[] {
            1 + random.nextInt(VERTICES),
            1 + random.nextInt(VERTICES),
            random.nextBoolean() ? weight : Math.rint(weight)
          });
    }
    return edges;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String join(List<Object[]> edges, String row, String between) {
    return edges.stream().map(row::formatted).collect(Collectors.joining(between));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
