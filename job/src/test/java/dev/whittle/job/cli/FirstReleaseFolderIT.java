package dev.whittle.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.connectors.shape.PreviewFolder;
import dev.whittle.job.rig.Child;
import dev.whittle.job.rig.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Repeats the command with which release 1.0.0 wrote a folder with previews and shapes. The fixture
 * lacks the log and the report, and names its working directory {@code /data}.
 */
class FirstReleaseFolderIT {
  private static final Path FIXTURE = Cli.RESOURCES.resolve("release-1/illustrated");
  private static final String COMMAND = "run scans --out out --shapes geojson,wkt,ply,obj --layers";

  @Test
  void nothingIsSolvedAgainAndEveryPreviewOpens(@TempDir Path temp) throws Exception {
    Path night = temp.resolve("night");
    Cli.copy(FIXTURE, night);

    // Ids are relative paths, so the command needs a working directory of its own.
    try (Child run = Child.whittle(night, COMMAND.split(" "))) {
      run.exits(3);
    }

    List<Path> records = Cli.children(night.resolve("out/runs"));
    assertThat(records).hasSize(2);
    JsonNode counts = Cli.parse(Files.readString(records.get(1))).get("counts");
    assertThat(counts.get("unchanged").asInt()).isEqualTo(6);
    assertThat(counts.get("optimal").asInt()).isZero();
    assertThat(counts.get("rejected").asInt()).isOne();
    for (String kept : List.of("results", "shapes", "previews")) {
      try (Stream<Path> files = Files.walk(FIXTURE.resolve("out").resolve(kept))) {
        assertThat(files.filter(Files::isRegularFile))
            .isNotEmpty()
            .allSatisfy(
                old ->
                    assertThat(night.resolve(FIXTURE.relativize(old))).hasSameBinaryContentAs(old));
      }
    }
    assertThat(Files.readAllLines(night.resolve("out/summary.csv"))).hasSize(1 + 6 + 1);
    PreviewFolder previews =
        new PreviewFolder(new org.apache.flink.core.fs.Path(night.resolve("out").toUri()));
    assertThat(previews.cloud("scans/stone.xyz")).isNotNull();
    assertThat(previews.cloud("north/lake 1")).isNotNull();
    assertThat(previews.graph("streets", "cycle")).isNotNull();
    assertThat(previews.graph("streets", "degeneracy")).isNotNull();
  }
}
