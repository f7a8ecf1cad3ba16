package dev.whittle.job.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.job.rig.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * The known answers for public scans and graphs. Curves of large scans are left to {@code
 * -Dwhittle.corpus.curves=POINTS}.
 */
@EnabledIfSystemProperty(named = "whittle.corpus", matches = ".+")
class CorpusAnswersTest {
  private static final int LARGEST_CURVE = Integer.getInteger("whittle.corpus.curves", 2000);

  @TestFactory
  Stream<DynamicTest> everyAnswerIsMet() throws IOException {
    return rows("answers.tsv")
        .filter(row -> !row[2].equals("curve") || Integer.parseInt(row[1]) <= LARGEST_CURVE)
        .map(row -> dynamicTest(row[0] + " " + row[2], () -> check(corpus().resolve(row[0]), row)));
  }

  @TestFactory
  Stream<DynamicTest> everyAnswerForShortSegmentsIsMet() throws IOException {
    return rows("short-answers.tsv")
        .map(
            row ->
                dynamicTest(
                    row[0] + " " + row[1],
                    () -> {
                      JsonNode result = solve(row[0], row[2], row[1]);
                      List<JsonNode> shapes =
                          row[2].equals("rings")
                              ? result.get("rings").findParents("value")
                              : List.of(result);
                      assertThat(
                              shapes.stream()
                                  .mapToDouble(shape -> shape.get("value").asDouble())
                                  .toArray())
                          .containsExactly(
                              Stream.of(row[3].split(" "))
                                  .mapToDouble(Double::parseDouble)
                                  .toArray(),
                              within(1e-6));
                    }));
  }

  @TestFactory
  Stream<DynamicTest> everyLargeCurveIsWithinItsKnownBounds() throws IOException {
    return rows("large-answers.tsv")
        .filter(row -> Integer.parseInt(row[1]) <= LARGEST_CURVE)
        .map(
            row ->
                dynamicTest(
                    row[0],
                    () ->
                        assertThat(
                                solve(row[0], row[2], "--time-limit none").get("value").asDouble())
                            .isBetween(
                                Double.parseDouble(row[3]) - 1e-9,
                                Double.parseDouble(row[4]) + 1e-9)));
  }

  private static Stream<String[]> rows(String table) throws IOException {
    return Files.readAllLines(corpus().resolve(table)).stream().skip(1).map(row -> row.split("\t"));
  }

  private static Path corpus() {
    return Path.of(System.getProperty("whittle.corpus"));
  }

  private static JsonNode solve(String file, String problem, String options) {
    JsonNode result =
        Cli.whittle("solve", corpus().resolve(file), "--problem", problem, options)
            .expect(0)
            .results()
            .get(0);
    assertThat(result.get("status").asText()).isEqualTo("optimal");
    return result;
  }

  private static void check(Path file, String[] row) {
    Cli.Ending ending = Cli.whittle("solve", file, "--problem", row[2], row[3]).expect(0);
    CasesTest.assertMeets(ending.results().get(0), row[4], 1e-6);
  }
}
