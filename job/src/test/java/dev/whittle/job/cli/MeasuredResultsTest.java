package dev.whittle.job.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.job.rig.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Measures and GeoJSON, as {@code solve} gives them. */
class MeasuredResultsTest {
  private static final Path EXAMPLES = Cli.ROOT.resolve("examples");

  @TempDir Path folder;

  @Test
  void aSquareAcrossThe180thMeridianIsMeasuredInMetresAndStaysWhole() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("square.geojson"),
            """
            {"type": "MultiPoint", "coordinates":
              [[179.999, 0], [-179.999, 0], [-179.999, 0.002], [179.999, 0.002]]}
            """);
    JsonNode result = Cli.whittle("solve --metric", file).expect(0).results().get(0);
    assertThat(Cli.schema().validate(result)).isEmpty();
    // At the equator a degree has 111,319.5 m of longitude and 110,574.3 m of latitude.
    assertThat(result.at("/measures/area").asDouble()).isCloseTo(222.639 * 221.149, within(1.0));
    assertThat(Math.abs(result.at("/measures/centre/0").asDouble())).isCloseTo(180, within(1e-7));
    assertThat(result.at("/measures/centre/1").asDouble()).isCloseTo(0.001, within(1e-7));
    assertThat(result.get("vertices").toString()).contains("[179.999,", "[-179.999,");

    JsonNode ring =
        Cli.parse(Cli.whittle("solve --metric --output geojson", file).expect(0).out())
            .at("/features/0/geometry/coordinates/0");
    assertThat(ring)
        .hasSize(5)
        .allSatisfy(
            corner ->
                assertThat(corner.get(0).asDouble())
                    .isCloseTo(ring.at("/0/0").asDouble(), within(0.003)));
  }

  @Test
  void oneCollectionHoldsEveryResultAndOneCrs() {
    Cli.Ending ending =
        Cli.whittle(
                "solve --output geojson --problem polygon,cycle",
                EXAMPLES.resolve("ferries.graphml"),
                EXAMPLES.resolve("lake.geojson"),
                EXAMPLES.resolve("pebble.xyz"))
            .expect(3);
    JsonNode collection = Cli.parse(ending.out());
    assertThat(collection.get("features"))
        .map(feature -> feature.at("/geometry/type").asText())
        .containsExactly("", "Polygon");
    assertThat(collection.at("/crs/properties/name").asText()).endsWith("EPSG::32633");
    assertThat(ending.err()).contains("pebble.xyz: its CRS differs");
  }

  @Test
  void anUnknownOutputIsWrongUsage() {
    assertThat(Cli.whittle("solve --output shp", EXAMPLES.resolve("lake.geojson")).expect(2).err())
        .contains("jsonl or geojson");
  }
}
