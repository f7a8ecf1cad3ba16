package dev.whittle.job.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.job.rig.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** With {@code --metric}, copies of a cloud in other units give its angles and measures. */
class MetricCopiesTest {
  private static final double FOOT = 0.3048;
  private static final Random RANDOM = new Random(1);

  /** A crown 20 m wide and 12 m high, in metres east, north and up from its middle. */
  private static final List<double[]> CROWN =
      Stream.generate(
              () ->
                  new double[] {
                    RANDOM.nextDouble(-10, 10), RANDOM.nextDouble(-10, 10), RANDOM.nextDouble(12)
                  })
          .limit(80)
          .toList();

  @TempDir Path folder;

  static Stream<Arguments> copies() {
    return Stream.of(
        copy(
            "feet",
            "EPSG:2992",
            p -> new double[] {637_000 + p[0] / FOOT, 851_000 + p[1] / FOOT, p[2] / FOOT}),
        copy("heights in feet", "EPSG:26910+8228", p -> new double[] {p[0], p[1], p[2] / FOOT}),
        copy("degrees", "EPSG:4326", inDegrees(8.1, 48.2)),
        copy("the far south", "EPSG:4326", inDegrees(-70, -80)),
        copy("the 180th meridian", "EPSG:4326", inDegrees(180, -16.5)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("copies")
  void aCopyGivesTheSameAnglesAndMeasures(String name, String crs, UnaryOperator<double[]> convert)
      throws IOException {
    List<double[]> converted = CROWN.stream().map(convert).toList();
    for (String problems : List.of("polygon,polyhedron,curve", "curve --max-edge 7")) {
      Map<String, JsonNode> copy = solve(crs, converted, problems + " --metric");
      solve("EPSG:32632", CROWN, problems)
          .forEach(
              (task, inMetres) -> {
                JsonNode result = copy.get(task);
                assertThat(result.get("status").asText()).isEqualTo("optimal");
                assertThat(result.has("warnings")).isFalse();
                assertClose(result.get("value"), inMetres.get("value"));
                assertThat(result.get("indices"))
                    .containsExactlyInAnyOrderElementsOf(inMetres.get("indices"));
                assertThat(inMetres.get("measures").properties())
                    .filteredOn(measure -> measure.getValue().isNumber())
                    .hasSizeGreaterThan(2)
                    .allSatisfy(
                        measure ->
                            assertClose(
                                result.get("measures").get(measure.getKey()), measure.getValue()));
                assertThat(result.at("/vertices/0/0").asDouble())
                    .isEqualTo(converted.get(result.at("/indices/0").asInt())[0]);
              });
    }
  }

  private static void assertClose(JsonNode actual, JsonNode expected) {
    assertThat(actual.asDouble()).isCloseTo(expected.asDouble(), withinPercentage(0.1));
  }

  private Map<String, JsonNode> solve(String crs, List<double[]> points, String problems)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("crown.jsonl"),
            "{\"id\": \"crown\", \"crs\": \"%s\", \"points\": %s}"
                .formatted(crs, points.stream().map(Arrays::toString).toList()));
    return Cli.byTask(Cli.whittle("solve", file, "--problem", problems).expect(0).results());
  }

  private static Arguments copy(String name, String crs, UnaryOperator<double[]> convert) {
    return arguments(name, crs, convert);
  }

  /** By the usual series for the length of a degree, which the product does not use. */
  private static UnaryOperator<double[]> inDegrees(double longitude, double latitude) {
    double phi = Math.toRadians(latitude);
    double east = 111_412.84 * Math.cos(phi) - 93.5 * Math.cos(3 * phi) + 0.118 * Math.cos(5 * phi);
    double north = 111_132.92 - 559.82 * Math.cos(2 * phi) + 1.175 * Math.cos(4 * phi);
    return p ->
        new double[] {
          Math.IEEEremainder(longitude + p[0] / east, 360), latitude + p[1] / north, p[2]
        };
  }
}
