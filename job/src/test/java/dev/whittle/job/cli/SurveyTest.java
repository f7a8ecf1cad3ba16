package dev.whittle.job.cli;

import static dev.whittle.job.rig.Cli.lines;
import static dev.whittle.job.rig.Cli.whittle;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.read.Items;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import dev.whittle.job.rig.Cli;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups out of core and {@code --merge}, through the whole job. */
class SurveyTest {
  private static final String TREES = "--group-by field:treeID";

  private record TreePoint(double x, double y, double z, String tree) {}

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(strings = {"STREAMING", "BATCH"})
  void aFileInSplitsGivesWhatItGivesWholeAndALateFaultGivesOneRejection(String mode)
      throws IOException {
    Path in = Files.createDirectory(temp.resolve("in"));
    Path las = Files.write(in.resolve("a.las"), las(650_000));
    // More points than a batch holds have left for their groups before the bad line.
    Files.writeString(in.resolve("b.xyz"), "1 2 3\n4 9 6\n7 5 0\n".repeat(90_000) + "1 2 three\n");
    String options = "--group-by tile:500 --voxel 20 --problem polygon";

    Path out = temp.resolve("out");
    whittle("run", in, "--out", out, options, "--parallelism 2 -D execution.runtime-mode=" + mode)
        .expect(3);

    assertThat(Cli.answers(lines(out.resolve("results"))))
        .hasSize(4)
        .isEqualTo(Cli.answers(whittle("solve", las, options).expect(0).results()));
    assertThat(lines(out.resolve("rejected")))
        .singleElement()
        .asString()
        .contains("b.xyz: line 270001");
  }

  @Test
  void aMergedSurveyFollowsItsTilesFromNightToNight() throws IOException {
    Random random = new Random(1);
    List<TreePoint> points =
        Stream.generate(() -> random.nextInt(3))
            .map(
                tree ->
                    new TreePoint(
                        10 * tree + 8 * random.nextDouble(), 8 * random.nextDouble(), 0, "" + tree))
            .limit(120)
            .toList();
    // Trees 0 and 1 each lie in two tiles, and tree 2 has a tile to itself.
    Path in =
        cut(
            "in",
            points,
            point -> point.x < 4 ? "a" : point.x < 14 ? "b" : point.x < 20 ? "c" : "d");
    String options = TREES + " --merge plot --problem polygon";
    Map<String, String> whole =
        shapes(whittle("solve", cut("whole", points, point -> "all"), options).results());

    List<JsonNode> first = night(0, in, options);
    assertThat(shapes(first)).hasSize(3).isEqualTo(whole);
    assertThat(Cli.byTask(first).get("plot#1 polygon").get("files"))
        .map(JsonNode::asText)
        .containsOnly(in.resolve("b.csv").toString(), in.resolve("c.csv").toString());

    String sound = Files.readString(in.resolve("c.csv"));
    Files.writeString(in.resolve("c.csv"), sound + "1,2,three,1\n");
    assertThat(night(3, in, options))
        .hasSize(3)
        .allSatisfy(
            result -> {
              assertThat(result.get("status").asText()).isEqualTo("feasible");
              assertThat(result.get("reason").asText()).contains("c.csv was rejected");
            });

    Files.writeString(in.resolve("c.csv"), sound);
    Files.delete(in.resolve("d.csv"));
    whole.remove("2 polygon");
    assertThat(shapes(night(0, in, options))).isEqualTo(whole);
    assertThat(lines(temp.resolve("out/rejected"))).isEmpty();
  }

  @Test
  void whatMayBeATileIsNotSkippedUnderMerge() throws IOException {
    Path in = Files.createDirectory(temp.resolve("in"));
    Files.writeString(in.resolve("a.txt"), "0 0 0\n4 0 0\n0 3 0\n");
    Files.writeString(in.resolve("README.txt"), "A plot");
    Files.writeString(in.resolve("meta.json"), "{}");
    String options = "--merge plot --problem polygon";
    whittle("solve", in, options).expect(0);

    Files.writeString(in.resolve("b.txt"), "Service unavailable");
    Files.createSymbolicLink(in.resolve("east"), temp.resolve("unmounted"));
    whittle("solve", in, "--problem polygon").expect(0);
    assertThat(whittle("solve", in, options).expect(3).out())
        .contains("\"feasible\"", "b.txt and 1 more files were rejected");
  }

  @Test
  void mergeIsWrongUsageWhereItCannotWork() {
    for (String other :
        List.of(
            "--follow",
            "-D execution.checkpointing.unaligned.enabled=true -D execution.checkpointing.interval=1m")) {
      assertThat(
              whittle(
                      "run",
                      Cli.ROOT.resolve("examples/pebble.xyz"),
                      "--out",
                      temp,
                      "--merge plot",
                      other)
                  .expect(2)
                  .err())
          .contains("--merge");
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "whittle.corpus", matches = ".+")
  void aForestGivesTheSameCrownsHoweverItIsCut() throws IOException {
    Path scan = Path.of(System.getProperty("whittle.corpus"), "forest/MixedConifer.laz");
    String options = TREES + " --problem polygon,polyhedron";
    Map<String, String> whole = shapes(whittle("solve", scan, options).expect(0).results());
    assertThat(whole).hasSizeGreaterThan(400);

    List<TreePoint> points = treePoints(scan);
    Random random = new Random(2);
    String merged = options + " --merge plot";
    Path quarters =
        cut("quarters", points, point -> (point.x < 481_305) + "-" + (point.y < 3_812_966));
    assertThat(shapes(night(0, quarters, merged + " --shapes none"))).isEqualTo(whole);
    for (Path tiles :
        List.of(
            cut("strips", points, point -> "" + (int) ((point.x + point.y) / 7)),
            cut("layers", points, point -> "" + (int) (point.z / 10)),
            cut("scattered", points, point -> "" + random.nextInt(5)))) {
      assertThat(shapes(whittle("solve", tiles, merged).expect(0).results())).isEqualTo(whole);
    }
  }

  private List<JsonNode> night(int status, Path in, String options) {
    whittle("run", in, "--out", temp.resolve("out"), options, "--parallelism 2").expect(status);
    return lines(temp.resolve("out/results"));
  }

  /** By group and problem: the status, the value and the set of corners. */
  private static Map<String, String> shapes(List<JsonNode> results) {
    Map<String, String> shapes = new TreeMap<>();
    for (JsonNode result : results) {
      Set<String> corners = new TreeSet<>();
      result.path("vertices").forEach(corner -> corners.add(corner.toString()));
      shapes.put(
          result.get("group").asText() + " " + result.get("problem").asText(),
          "%s %.9f %s %s"
              .formatted(
                  result.get("status"),
                  result.path("value").asDouble(),
                  result.path("kept"),
                  corners));
    }
    return shapes;
  }

  /** Writes a folder with a table for each tile. */
  private Path cut(String name, List<TreePoint> points, Function<TreePoint, String> tileOf)
      throws IOException {
    Path folder = Files.createDirectory(temp.resolve(name));
    for (var tile : points.stream().collect(Collectors.groupingBy(tileOf)).entrySet()) {
      Files.writeString(
          folder.resolve(tile.getKey() + ".csv"),
          tile.getValue().stream()
              .map(
                  point ->
                      point.x
                          + ","
                          + point.y
                          + ","
                          + point.z
                          + ","
                          + point.tree.replace("none", "")
                          + "\n")
              .collect(Collectors.joining("", "x,y,z,treeID\n", "")));
    }
    return folder;
  }

  private static List<TreePoint> treePoints(Path scan) {
    ReadOptions byTree =
        ReadOptions.DEFAULT.withSelection(Selection.ALL.withGroupBy("field:treeID"));
    List<TreePoint> points = new ArrayList<>();
    try (Items items =
        Items.read(Storage.resolve(scan.toString()), "scan", byTree, Budget.unlimited())) {
      for (Item item = items.next(); item != null; item = items.next()) {
        Cloud tree = (Cloud) item;
        for (int i = 0; i < tree.points().size(); i++) {
          points.add(
              new TreePoint(
                  tree.points().x(i), tree.points().y(i), tree.points().z(i), tree.group()));
        }
      }
    }
    return points;
  }

  /** LAS 1.2 of a square kilometre, in point format 0. */
  private static byte[] las(int count) {
    ByteBuffer file = ByteBuffer.allocate(227 + 20 * count).order(ByteOrder.LITTLE_ENDIAN);
    file.put("LASF".getBytes(StandardCharsets.US_ASCII)).put(24, (byte) 1).put(25, (byte) 2);
    file.putChar(94, (char) 227).putInt(96, 227).putChar(105, (char) 20).putInt(107, count);
    file.putDouble(131, 0.01).putDouble(139, 0.01).putDouble(147, 0.01).position(227);
    Random random = new Random(3);
    while (file.hasRemaining()) {
      file.putInt(random.nextInt(100_000)).putInt(random.nextInt(100_000)).putInt(1).putLong(0);
    }
    return file.array();
  }
}
