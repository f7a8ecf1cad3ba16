package dev.whittle.job.cli;

import static dev.whittle.job.rig.Cli.lines;
import static dev.whittle.job.rig.Cli.whittle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.job.Main;
import dev.whittle.job.rig.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What needs a process of its own: kills, signals, a bounded heap, and the classes it loads. */
@Timeout(400)
class ProcessTest {
  @TempDir Path temp;
  private Path in;
  private Path out;
  private Process process;

  @BeforeEach
  void makeFolders() throws IOException {
    in = Files.createDirectory(temp.resolve("in"));
    out = temp.resolve("out");
  }

  @AfterEach
  void kill() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }

  @Test
  void aRunKilledAtSeveralMomentsLosesNothingAndDoublesNothing() throws Exception {
    for (int file = 0; file < 6; file++) {
      Files.write(in.resolve(file + ".jsonl"), Cli.clouds(file + "-", 100, 60));
    }
    Object[] command = {"run", in, "--out", out, "--force --commit-interval 50ms --shapes none"};

    start("-Xmx1g", command);
    until(() -> !Cli.children(out.resolve("runs")).isEmpty());
    kill();
    start("-Xmx1g", command);
    until(() -> !results().isEmpty());
    kill();
    int early = results().size();
    start("-Xmx1g", command);
    until(() -> results().size() > early + 100);
    kill();
    Map<String, JsonNode> committed = Cli.byTask(results());
    assertThat(committed).hasSizeLessThan(1800);

    whittle(command).expect(0);
    assertThat(Cli.byTask(results())).as("not solved again").containsAllEntriesOf(committed);
    assertThat(Cli.answers(results())).isEqualTo(Cli.answers(whittle("solve", in).results()));
    assertThat(out.resolve("superseded")).doesNotExist();
    assertThat(Cli.children(out.resolve("runs")))
        .map(record -> Cli.parse(Files.readString(record)).get("state").asText())
        .containsExactly("stopped", "stopped", "stopped", "finished");
  }

  @Test
  void followingKeepsOthersOutAndStopsWithASavepoint() throws Exception {
    Path conf = Cli.ROOT.resolve("conf/streaming.yaml");
    start(
        "-Xmx1g",
        "run",
        in,
        "--out",
        out,
        "--conf",
        conf,
        "--problem polygon --poll-interval 100ms --commit-interval 100ms -D my.password=hunter2");
    Files.writeString(in.resolve("a.ply"), "ply\nformat ascii 1.0\nelement vertex 3\n");
    until(() -> lines(out.resolve("rejected")).size() == 1);
    assertThat(whittle("run", in, "--out", out).expect(1).err()).contains("in use by another run");

    // The rest of the file arrives.
    Files.writeString(
        in.resolve("a.ply"),
        "property float x\nproperty float y\nproperty float z\nend_header\n0 0 0\n1 0 0\n0 1 0\n",
        StandardOpenOption.APPEND);
    until(() -> results().size() == 1);
    process.destroy();

    assertThat(process.waitFor()).as(output()).isEqualTo(Exit.STOPPED);
    assertThat(output()).contains("--from-savepoint file:" + out.resolve("savepoints"));
    assertThat(lines(out.resolve("rejected"))).isEmpty();
    assertThat(Cli.children(out.resolve("logs")).get(0))
        .content()
        .contains("RocksDB")
        .doesNotContain("hunter2");
    assertThat(out.resolve("report.html")).exists();
    assertThat(Cli.children(temp))
        .as("no temporary files")
        .containsOnly(in, out, temp.resolve("output"));
  }

  @Test
  void anImpossibleInstanceAndACorruptFileCostTenThousandOthersNothing() throws Exception {
    Files.write(in.resolve("small.jsonl"), Cli.clouds("s", 10_000, 6));
    // Unpruned, its G(S) has 4e12 edges.
    Files.writeString(in.resolve("impossible.jsonl"), Cli.cloud("impossible", 20_000, 1));
    Files.writeString(in.resolve("corrupt.las"), "LASF and no more");

    start(
        "-Xmx2g",
        "run",
        in,
        "--out",
        out,
        "--problem curve --no-prune --time-limit 10s --shapes none");

    assertThat(process.waitFor()).as(output()).isEqualTo(Exit.REJECTED);
    Map<String, JsonNode> results = Cli.byTask(results());
    assertThat(results.remove("impossible curve").get("status").asText()).isEqualTo("feasible");
    assertThat(results.values())
        .hasSize(10_000)
        .allMatch(r -> r.get("status").asText().equals("optimal"));
    assertThat(Cli.byTask(lines(out.resolve("rejected"))))
        .containsOnlyKeys(in.resolve("corrupt.las") + " ");
  }

  @Test
  void solveLoadsNothingOfFlinksRuntime() throws Exception {
    start("-verbose:class", "solve", Cli.RESOURCES.resolve("cases/dumbbell.xyz"));
    assertThat(process.waitFor()).isZero();
    assertThat(output().lines())
        .anyMatch(line -> line.contains("dev.whittle.core.curve.CurveSolver "));
    assertThat(output().lines())
        .noneMatch(line -> line.matches(".*] org.apache.flink.runtime.(?!fs.).*"));
  }

  private void start(String jvmOption, Object... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(jvmOption, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(
        List.of("-Djava.io.tmpdir=" + temp, "-cp", System.getProperty("java.class.path")));
    command.add(Main.class.getName());
    command.addAll(Cli.words(arguments));
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(temp.resolve("output").toFile())
            .start();
  }

  private void until(Callable<Boolean> condition) {
    await()
        .atMost(Duration.ofMinutes(3))
        .pollInterval(Duration.ofMillis(30))
        .failFast(() -> assertThat(process.isAlive()).as(output()).isTrue())
        .until(condition);
  }

  private List<JsonNode> results() {
    return lines(out.resolve("results"));
  }

  private String output() throws IOException {
    return Files.readString(temp.resolve("output"));
  }
}
