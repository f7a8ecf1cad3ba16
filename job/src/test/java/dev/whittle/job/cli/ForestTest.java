package dev.whittle.job.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.job.rig.Cli;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What docs/recipes.md says of public forest scans. */
@EnabledIfSystemProperty(named = "whittle.corpus", matches = ".+")
class ForestTest {
  @Test
  void aPinesDiametersAreWithinACentimetreOfFittedCircles() {
    var slices =
        Cli.byTask(
            solve(
                "pine.laz",
                "--where z>0.25,z<6.25 --group-by slice:0.5:0.1 --flatten --max-edge 0.155 --problem curve"));
    double[] diameters =
        Stream.of("0.5", "3", "6")
            .map(height -> slices.get(scan("pine.laz") + "#" + height + " curve"))
            .mapToDouble(slice -> slice.at("/measures/diameter").asDouble())
            .toArray();
    assertThat(diameters).containsExactly(new double[] {0.276, 0.238, 0.211}, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0deg, 1.00, 4", "120deg, 0.97, 9", "150deg, 0.73, 85"})
  void crownsKeepTheStatedShareOfTheirHulls(String angle, double median, int withNoOutline) {
    List<JsonNode> trees =
        solve(
            "MixedConifer.laz",
            "--where treeID!=none --group-by field:treeID --problem polygon --min-angle " + angle);
    double[] shares =
        trees.stream()
            .filter(tree -> tree.has("measures"))
            .mapToDouble(tree -> tree.at("/measures/hullShare").asDouble())
            .sorted()
            .toArray();
    assertThat(trees).hasSize(205);
    assertThat(shares).hasSize(205 - withNoOutline);
    assertThat(shares[shares.length / 2]).isCloseTo(median, within(0.005));
  }

  private static List<JsonNode> solve(String file, String options) {
    return Cli.whittle("solve", scan(file), options).expect(0).results();
  }

  private static Path scan(String file) {
    return Path.of(System.getProperty("whittle.corpus"), "forest", file);
  }
}
