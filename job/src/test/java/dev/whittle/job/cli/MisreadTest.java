package dev.whittle.job.cli;

import static dev.whittle.job.rig.Cli.whittle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.job.rig.Cli;
import dev.whittle.job.rig.Cli.Ending;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Files that trip readers. Each gives the right result; or, where {@code expected.tsv} allows it, a
 * warning or a refusal that names the cause.
 */
class MisreadTest {
  private static final Path FOLDER = Cli.RESOURCES.resolve("misread");

  /** What the warning or refusal must say. A file that is not listed must be read rightly. */
  private static final Map<String, String> CAUSES =
      """
      adjacency-a.csv adjacency matrix
      adjacency-c.csv adjacency
      bin-garbage-a.bin layout.*--columns
      both-ways-a.edges both ways|twice
      count-line-a.edges line 1
      count-line-c.txt METIS
      count-zero-a.las count of 0
      count-zero-c.laz count of 0
      empty-a.jsonl empty
      networkx-tuples-a.edgelist blanks
      no-return-a.pcd 12 .*scanner.*--min-range
      noise-a.las 2 .*noise
      npy-transposed-a.npy shape \\(4, 300\\)
      pcd-extra-a.pcd 48 extra bytes
      pnezd-names-a.csv --columns 3,2,4 .*northing first
      row-column-a.xyz --columns 3,4,5
      sentinel-a.xyz 2 .*-9999
      z-lost-a.xyz column 3
      """
          .lines()
          .map(line -> line.split(" ", 2))
          .collect(Collectors.toMap(words -> words[0], words -> words[1]));

  static Stream<Arguments> rows() throws IOException {
    return Files.readAllLines(FOLDER.resolve("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(cells -> arguments(cells[0], cells[1], cells[3], cells[4]));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("rows")
  void isReadRightlyOrNamesTheCause(String file, String options, String right, String otherwise) {
    Ending ending = whittle("info", FOLDER.resolve(file), options);
    String cause = CAUSES.get(file);
    if (ending.status() != Exit.DONE) {
      assertThat(otherwise).as(ending.err()).contains("refusal");
      assertThat(cause).as(ending.err()).isNotNull();
      assertThat(ending.expect(Exit.REJECTED).err().replace(file, "")).containsPattern(cause);
      return;
    }
    JsonNode info = ending.results().get(0);
    if (cause != null && otherwise.contains("warning")) {
      assertThat(info.path("warnings").toString()).containsPattern(cause);
    } else {
      assertThat(right).as(ending.out()).isNotEmpty();
      Cli.parse(right)
          .properties()
          .forEach(e -> check(e.getKey(), e.getValue(), info, file, options));
    }
  }

  private static void check(
      String key, JsonNode right, JsonNode info, String file, String options) {
    switch (key) {
      case "min", "max" -> {
        // Packed splats keep only 10 or 11 bits of a coordinate.
        double tolerance = file.startsWith("splat") ? 0.01 : 1e-9;
        assertThat(info.get(key)).as("%s", info).hasSize(3);
        for (int axis = 0; axis < 3; axis++) {
          assertThat(info.get(key).get(axis).asDouble())
              .as("%s", info)
              .isCloseTo(right.get(axis).asDouble(), within(tolerance));
        }
      }
      case "notCrs" -> {
        assertThat(info.get("crs")).isNotEqualTo(right);
        assertThat(info.has("warnings")).as("%s", info).isFalse();
      }
      case "warns" -> assertThat(info.path("warnings").toString()).containsPattern("degrees|unit");
      case "cycle" -> {
        Ending solved = whittle("solve", FOLDER.resolve(file), options, "--problem cycle");
        assertThat(solved.expect(Exit.DONE).results().get(0).get("value")).isEqualTo(right);
      }
      default -> assertThat(info.get(key)).as("%s of %s", key, info).isEqualTo(right);
    }
  }
}
