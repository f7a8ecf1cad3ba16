package dev.whittle.job.cli;

import static dev.whittle.job.rig.Cli.cloud;
import static dev.whittle.job.rig.Cli.lines;
import static dev.whittle.job.rig.Cli.whittle;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.job.rig.Cli;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs into a target that already holds something. */
class NightlyTest {
  @TempDir Path temp;
  private Path in;
  private Path out;

  @BeforeEach
  void makeFolders() throws IOException {
    in = Files.createDirectory(temp.resolve("in"));
    out = temp.resolve("out");
  }

  @Test
  void eachNightSolvesOnlyWhatIsNewOrChanged() throws IOException {
    Files.write(in.resolve("a.jsonl"), List.of(cloud("same", 9, 1), cloud("changed", 9, 2)));
    Files.writeString(in.resolve("mended.xyz"), "0 0 0\n1 0 0\n0 x 1\n");
    Files.writeString(in.resolve("removed.ply"), "ply\nrubbish");
    Files.writeString(in.resolve("stays.ply"), "ply\nrubbish");
    Path conf = Cli.ROOT.resolve("conf/nightly.yaml");
    assertThat(night(3, "--problem polygon --conf", conf))
        .containsOnly("same polygon", "changed polygon");
    assertThat(lines(out.resolve("rejected"))).hasSize(3);

    Files.write(in.resolve("a.jsonl"), List.of(cloud("changed", 9, 3), cloud("same", 9, 1)));
    Files.writeString(in.resolve("mended.xyz"), "0 0\n1 0\n0 1\n");
    Files.delete(in.resolve("removed.ply"));
    assertThat(night(3, "--problem polygon --time-limit 1h"))
        .containsOnly("changed polygon", in.resolve("mended.xyz") + " polygon");
    assertThat(Cli.byTask(lines(out.resolve("rejected"))))
        .containsOnlyKeys(in.resolve("stays.ply") + " ");
    assertThat(lines(out.resolve("superseded"))).hasSize(4);
    Cli.assertFitSchema(lines(out.resolve("superseded")));
    assertThat(record().get("counts").toString())
        .contains("\"unchanged\":1", "\"optimal\":2", "\"rejected\":1");

    Files.delete(in.resolve("stays.ply"));
    Files.delete(in.resolve("mended.xyz"));
    assertThat(night(0, "--problem polygon,curve")).containsOnly("same curve", "changed curve");
    assertThat(night(0, "--problem polygon,curve --layers"))
        .containsOnly("same polygon", "changed polygon");
    assertThat(night(0, "--problem curve --force")).containsOnly("same curve", "changed curve");
    assertThat(lines(out.resolve("results"))).hasSize(5);
    assertThat(Files.readAllLines(out.resolve("summary.csv"))).hasSize(1 + 5);
  }

  @Test
  void aFeasibleResultIsSolvedAgainWhenItIsGivenMoreTime() throws IOException {
    Files.writeString(in.resolve("a.jsonl"), cloud("a", 600, 1));
    assertThat(night(0, "--problem curve --time-limit 1ns")).containsOnly("a curve");
    assertThat(lines(out.resolve("results")).get(0).get("reason").asText()).contains("time limit");
    Cli.assertFitSchema(lines(out.resolve("results")));
    assertThat(night(0, "--problem curve --time-limit 1ns")).isEmpty();
    assertThat(night(0, "--problem curve")).containsOnly("a curve");
    assertThat(lines(out.resolve("results")).get(0).get("status").asText()).isEqualTo("optimal");
  }

  @Test
  void aFolderOfTheFirstReleaseIsCarriedOnBesideANewOne() throws IOException {
    Cli.copy(Cli.RESOURCES.resolve("release-1/folder"), out);
    Files.copy(Cli.RESOURCES.resolve("release-1/instances.jsonl"), in.resolve("old.jsonl"));
    Files.writeString(in.resolve("new.jsonl"), cloud("new", 9, 1));
    Path second = temp.resolve("second");

    assertThat(night(0, "--shapes none --out", second, "-D s3.secret-key=hunter2"))
        .containsOnly("new polygon", "new polyhedron", "new curve");
    assertThat(Cli.byTask(lines(second.resolve("results"))).keySet())
        .hasSize(8)
        .isEqualTo(Cli.byTask(lines(out.resolve("results"))).keySet());
    try (Stream<Path> files = Files.walk(out)) {
      assertThat(files.filter(Files::isRegularFile))
          .allSatisfy(file -> assertThat(file).content().doesNotContain("hunter2"));
    }
  }

  @Test
  void whatVanishesFromAFileIsSupersededAndEveryReplacementIsExplained() throws IOException {
    Path plot = in.resolve("plot.csv");
    String byTree = "--problem polygon --shapes wkt --group-by field:tree";
    Files.write(plot, trees(10));
    assertThat(night(0, byTree)).hasSize(10);

    Files.write(plot, trees(5));
    assertThat(night(0, byTree)).isEmpty();
    assertThat(lines(out.resolve("results"))).hasSize(5);
    assertThat(shapes()).isEqualTo(5);
    assertThat(record().get("replaced")).hasToString("{\"no longer in the input\":5}");

    assertThat(whittle("run", in, "--out", out, byTree, "--bounds 0,0,25,9").expect(0).out())
        .contains("Replaced 3 of the earlier results: --bounds changed.");
    assertThat(record().get("replaced")).hasToString("{\"--bounds changed\":3}");
    // Other bounds say nothing about the trees outside them.
    assertThat(shapes()).isEqualTo(5);

    // Nor does another grouping.
    assertThat(night(0, "--problem polygon --shapes wkt")).hasSize(1);
    assertThat(lines(out.resolve("results"))).hasSize(6);
  }

  @Test
  void aFileIsPassedOverOnlyIfItsSizeAndAnOldEnoughTimeAreAsBefore() throws IOException {
    FileTime yesterday = FileTime.from(Instant.now().minus(Duration.ofDays(1)));
    FileTime tomorrow = FileTime.from(Instant.now().plus(Duration.ofDays(1)));
    Map<String, FileTime> times = Map.of("old", yesterday, "touched", yesterday, "young", tomorrow);
    String options = "--problem polygon --shapes none";
    writeTriangles(times, 4);
    assertThat(night(0, options)).hasSize(3);

    // Only a run that reads a file can see this change.
    writeTriangles(times, 5);
    Files.setLastModifiedTime(in.resolve("touched.xyz"), FileTime.fromMillis(0));
    assertThat(night(0, options))
        .containsOnly(in.resolve("touched.xyz") + " polygon", in.resolve("young.xyz") + " polygon");
    assertThat(record().get("counts").toString()).contains("\"unchangedFiles\":1", "\"files\":3");

    // The index only repeats what the folder holds.
    Files.writeString(out.resolve(".index"), "damaged");
    assertThat(night(0, options)).containsOnly(in.resolve("old.xyz") + " polygon");
    assertThat(night(0, options, "--force")).hasSize(3);
  }

  @Test
  void aQuietNightMendsTheReportAndTheIndexHoweverTheFolderIsSpelt() throws IOException {
    out = temp.resolve("in/.././out");
    writeTriangles(Map.of("a", FileTime.fromMillis(0)), 4);
    String options = "--problem polygon";
    assertThat(night(0, options)).hasSize(1);
    for (String name : List.of("summary.csv", "shapes.gpkg")) {
      Files.delete(out.resolve(name));
      assertThat(night(0, options)).isEmpty();
      assertThat(out.resolve(name)).exists();
      assertThat(record().get("counts").toString()).contains("\"unchangedFiles\":1");
    }

    // The settled files end where the directory begins, whose offset is in the last 12 bytes.
    byte[] index = Files.readAllBytes(out.resolve(".index"));
    index[(int) ByteBuffer.wrap(index).getLong(index.length - 12) - 2] ^= 0x55;
    Files.write(out.resolve(".index"), index);
    assertThat(night(0, options)).isEmpty();
    assertThat(record().get("counts").toString()).doesNotContain("\"unchangedFiles\":1");
  }

  @Test
  void aReportThatFailsLeavesNoNewPage() throws IOException {
    writeTriangles(Map.of("a", FileTime.fromMillis(0)), 4);
    night(0, "--problem polygon");
    Files.delete(out.resolve("report.html"));
    Files.delete(out.resolve("shapes.gpkg"));
    Files.createDirectories(out.resolve("shapes.gpkg/in-the-way"));
    whittle("report", out).expect(1);
    assertThat(out.resolve("report.html")).doesNotExist();
  }

  @Test
  void aRejectedArchiveBehindAUriKeepsTheResultsOfItsMembers() throws IOException {
    Path zip = temp.resolve("b.zip");
    try (ZipOutputStream archive = new ZipOutputStream(Files.newOutputStream(zip))) {
      archive.putNextEntry(new ZipEntry("x.xyz"));
      archive.write("0 0\n0 3\n4 0\n".getBytes(StandardCharsets.UTF_8));
    }
    Files.writeString(in.resolve("a.jsonl"), "{\"id\": \"b\", \"uri\": \"" + zip + "\"}");
    assertThat(night(0, "--problem polygon --uri-root", temp)).containsOnly("b/x.xyz polygon");
    Files.writeString(zip, "PK");
    night(3, "--problem polygon --uri-root", temp);
    assertThat(lines(out.resolve("results"))).hasSize(1);
  }

  private void writeTriangles(Map<String, FileTime> times, int width) throws IOException {
    for (Map.Entry<String, FileTime> time : times.entrySet()) {
      Path file =
          Files.writeString(in.resolve(time.getKey() + ".xyz"), "0 0\n0 3\n" + width + " 0\n");
      Files.setLastModifiedTime(file, time.getValue());
    }
  }

  private static List<String> trees(int count) {
    List<String> rows = new ArrayList<>(List.of("x,y,z,tree"));
    for (int tree = 0; tree < count; tree++) {
      int x = 10 * tree;
      Collections.addAll(rows, x + ",0,0," + tree, (x + 4) + ",0,0," + tree, x + ",3,0," + tree);
    }
    return rows;
  }

  private long shapes() throws IOException {
    try (Stream<Path> files = Files.walk(out.resolve("shapes"))) {
      return files.filter(Files::isRegularFile).count();
    }
  }

  /** Runs, checks that no task has two results, and returns the tasks that this run solved. */
  private List<String> night(int status, Object... options) throws IOException {
    Stream<Object> command = Stream.of("run", in, "--out", out, "--parallelism 2");
    whittle(Stream.concat(command, Stream.of(options)).toArray()).expect(status);
    JsonNode record = record();
    assertThat(record.get("state").asText()).isEqualTo("finished");
    return Cli.byTask(lines(out.resolve("results"))).entrySet().stream()
        .filter(task -> task.getValue().get("run").equals(record.get("run")))
        .map(Map.Entry::getKey)
        .toList();
  }

  private JsonNode record() throws IOException {
    List<Path> records = Cli.children(out.resolve("runs"));
    return Cli.parse(Files.readString(records.get(records.size() - 1)));
  }
}
