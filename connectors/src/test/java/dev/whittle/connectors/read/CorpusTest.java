package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.cloud;
import static dev.whittle.connectors.read.Reading.flink;
import static dev.whittle.connectors.read.Reading.one;
import static dev.whittle.connectors.read.Reading.reason;
import static dev.whittle.connectors.read.Reading.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Public files from other writers, against the figures that other readers give for them. */
class CorpusTest {
  private static final String CORPUS = System.getProperty("whittle.corpus", "");

  @BeforeAll
  static void needsTheCorpus() {
    assumeTrue(!CORPUS.isEmpty(), "no corpus; set whittle.corpus");
  }

  static Stream<Arguments> manifest() throws IOException {
    List<String> lines = Files.readAllLines(Path.of(CORPUS, "MANIFEST.tsv"));
    String[] keys = lines.get(0).split("\t", -1);
    return lines.stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(
            cells ->
                arguments(
                    cells[0],
                    IntStream.range(0, keys.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> keys[i], i -> cells[i]))));
  }

  static Stream<String> binaryFiles() throws IOException {
    return manifest()
        .map(row -> (Map<?, ?>) row.get()[1])
        .filter(
            row ->
                row.get("variant").toString().matches("(LA[SZ]|COPC|E57|NPY|KITTI|\\w+ binary).*"))
        .map(row -> row.get("file").toString());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("manifest")
  void infoMatchesTheManifest(String file, Map<String, String> row) throws IOException {
    JsonNode info =
        new ObjectMapper()
            .readTree(
                Info.of(flink(Path.of(CORPUS, file)), ReadOptions.DEFAULT, Budget.unlimited()));
    // Clean files gain no warning. These few are true of their files.
    assertThat(info.path("warnings"))
        .map(JsonNode::asText)
        .allMatch(
            warning ->
                warning.matches(
                    ".*records were dropped.*|z has another unit.*|the weight is taken from 'dist'.*"));
    boolean graph = row.get("records").isEmpty();
    for (String count : graph ? List.of("vertices", "edges") : List.of("records", "points")) {
      assertThat(info.path(count).asText()).as(count).isEqualTo(row.get(count));
    }
    if (graph) {
      assertThat(info.path("graph").asText())
          .isEqualTo(row.get("directed").equals("yes") ? "directed" : "undirected");
      return;
    }
    // Poses and sines may be rounded differently in the last place.
    double tolerance = file.matches(".*(ptx|spherical.e57)") ? 1e-15 : 0;
    for (String corner : List.of("min", "max")) {
      for (int axis = 0; axis < 3; axis++) {
        double expected = Double.parseDouble(row.get(corner + "_" + "xyz".charAt(axis)));
        assertThat(info.get(corner).get(axis).asDouble())
            .isCloseTo(expected, within(tolerance * Math.max(1, Math.abs(expected))));
      }
    }
    Points points = cloud(one(Path.of(CORPUS, file))).points();
    assertThat(
            IntStream.range(0, points.size())
                .mapToObj(i -> new Point(points.x(i) + 0.0, points.y(i) + 0.0, points.z(i) + 0.0))
                .distinct()
                .count())
        .isEqualTo(Long.parseLong(row.get("distinct_points")));
  }

  @ParameterizedTest
  @MethodSource("binaryFiles")
  void aCutFileIsRejected(String file, @TempDir Path folder) throws IOException {
    byte[] whole = Files.readAllBytes(Path.of(CORPUS, file));
    // A PCD file may end in spare bytes, which nothing needs.
    int needed = whole.length - (file.endsWith(".pcd") ? 4096 : 0);
    for (int length :
        new int[] {3, 101, needed / 10 | 1, needed / 2 | 1, needed / 10 * 9 | 1, needed - 1}) {
      Path cut = write(folder.resolve(Path.of(file).getFileName()), Arrays.copyOf(whole, length));
      Item item = one(cut);
      assertThat(item).as("cut to %d bytes", length).isInstanceOf(Rejection.class);
      assertThat(reason(item)).startsWith(cut + ": ").contains("cut short");
    }
  }

  /** The counts are laspy's. */
  @ParameterizedTest
  @CsvSource({
    "autzen_trim.laz, scan_angle<-10, 21505",
    "autzen_trim.laz, gps_time>245383, 67124",
    "autzen_trim.laz, green>120, 60595",
    "1_4_w_evlr.laz, scan_angle>17.035, 421",
    "1_4_w_evlr.laz, gps_time>83177420.579000, 456"
  })
  void compressedFieldsChooseTheSamePoints(String file, String condition, int count) {
    Item item =
        one(Path.of(CORPUS, "scans", file), Reading.selecting(Selection.ALL.withWhere(condition)));
    assertThat(cloud(item).points().size()).isEqualTo(count);
  }

  private record Point(double x, double y, double z) {}
}
