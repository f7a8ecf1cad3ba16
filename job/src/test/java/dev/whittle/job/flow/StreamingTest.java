package dev.whittle.job.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.connectors.file.FileSet;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.Storage;
import dev.whittle.job.flow.sink.FolderTarget;
import dev.whittle.job.flow.source.FileInput;
import dev.whittle.job.flow.source.InputFiles;
import dev.whittle.job.options.Settings;
import dev.whittle.job.rig.Cli;
import dev.whittle.job.run.Count;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.Target;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.testutils.CommonTestUtils;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.InjectMiniCluster;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real topology on a mini cluster, following a folder, with solves that last. */
@Timeout(300)
class StreamingTest {
  @RegisterExtension static final MiniClusterExtension CLUSTER = Loopback.cluster(3);

  @TempDir Path temp;
  private Path in;
  private Path out;
  private JobClient job;
  private MiniCluster cluster;

  @BeforeEach
  void prepare(@InjectMiniCluster MiniCluster injected) throws IOException {
    cluster = injected;
    in = Files.createDirectory(temp.resolve("in"));
    out = temp.resolve("out");
    Trap.set();
  }

  @AfterEach
  void cancel() throws Exception {
    if (!job.getJobStatus().get().isTerminalState()) {
      job.cancel().get();
    }
    job.getJobExecutionResult().handle((result, failure) -> result).get();
  }

  @Test
  void longSolvesHoldUpNeitherCheckpointsNorSmallInstancesNorARescaling() throws Exception {
    start(1, Map.of());
    Files.write(in.resolve("large.jsonl"), Cli.clouds("slow", 4, 6000));
    until(() -> Trap.CAUGHT.get() == 1);
    Files.write(in.resolve("small.jsonl"), Cli.clouds("small", 50, 8));
    until(() -> tasks().size() == 50);
    assertThat(cluster.triggerCheckpoint(job.getJobID()).get()).contains("chk-");

    String savepoint = stop();
    until(() -> Trap.CAUGHT.get() == 0);
    assertThat(tasks()).hasSize(50);
    Files.delete(in.resolve("large.jsonl"));
    Trap.letGo();
    start(3, Map.of("execution.state-recovery.path", savepoint, "state.backend.type", "rocksdb"));

    until(() -> tasks().size() == 54);
    assertThat(Cli.lines(out.resolve("rejected"))).isEmpty();
  }

  @Test
  void cancellingInterruptsASolveAndRejectsNothing() throws Exception {
    start(2, Map.of());
    Files.write(in.resolve("a.jsonl"), Cli.clouds("slow", 1, 8));
    until(() -> Trap.CAUGHT.get() == 1);
    cancel();
    assertThat(job.getJobStatus().get()).isEqualTo(JobStatus.CANCELED);
    assertThat(Trap.CAUGHT).hasValue(0);
    assertThat(Cli.lines(out.resolve("rejected"))).isEmpty();
  }

  @Test
  void whatWasCommittedAfterASavepointIsNotWrittenAgain() throws Exception {
    start(2, Map.of());
    Files.write(in.resolve("a.jsonl"), Cli.clouds("slow", 5, 8));
    until(() -> Trap.CAUGHT.get() > 0);
    String savepoint = job.triggerSavepoint(null, SavepointFormatType.CANONICAL).get();
    Trap.letGo();
    until(() -> tasks().size() == 5);
    cancel();

    start(1, Map.of("execution.state-recovery.path", savepoint));
    // Draining ends every solve that was restored.
    job.stopWithSavepoint(true, null, SavepointFormatType.CANONICAL).get();
    assertThat(Count.OPTIMAL.in(job.getJobExecutionResult().get().getAllAccumulatorResults()))
        .isEqualTo(5);
    assertThat(tasks()).hasSize(5);
  }

  @Test
  void aSavepointOfTheFirstReleaseIsResumed() throws Exception {
    Trap.letGo();
    Path savepoint = Cli.RESOURCES.resolve("release-1/savepoint");
    start(3, Map.of("execution.state-recovery.path", savepoint.toUri().toString()));
    until(() -> tasks().size() == 3);
    assertThat(tasks())
        .containsOnly("slow-cloud polygon", "slow-graph cycle", "slow-graph degeneracy");
    assertThat(
            Cli.byTask(Cli.lines(out.resolve("results")))
                .get("slow-cloud polygon")
                .get("value")
                .asDouble())
        .isEqualTo(Math.PI / 2);
  }

  /** Five curves in two parts, each with one part held at the stage that its id names. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void curvesThatTheFirstReleaseLeftBetweenStagesAreFinished(int parallelism) throws Exception {
    Path savepoint = Cli.RESOURCES.resolve("release-1/split-curves");
    start(parallelism, Map.of("execution.state-recovery.path", savepoint.toUri().toString()));
    until(() -> tasks().size() == 5);
    job.stopWithSavepoint(true, null, SavepointFormatType.CANONICAL).get();

    Map<String, JsonNode> results = Cli.byTask(Cli.lines(out.resolve("results")));
    assertThat(Files.readAllLines(Cli.RESOURCES.resolve("release-1/split-curves.jsonl")))
        .map(Cli::parse)
        .hasSize(5)
        .allSatisfy(
            expected ->
                assertThat(results.get(expected.get("id").asText() + " curve").properties())
                    .containsAll(expected.properties()));
    assertThat(Cli.lines(out.resolve("rejected"))).isEmpty();
  }

  /** Makes the savepoint that is kept from each release, with solves under way. */
  @Test
  @EnabledIfSystemProperty(named = "whittle.savepoint", matches = ".+")
  void writeSavepoint() throws Exception {
    start(2, Map.of());
    Files.writeString(
        in.resolve("a.jsonl"),
        """
        {"id": "slow-cloud", "points": [[0, 0], [2, 0], [2, 2], [0, 2]]}
        {"id": "slow-graph", "graph": "directed", "edges": [{"from": "u", "to": "v"}, \
        {"from": "v", "to": "u"}], "problems": ["cycle", "degeneracy"]}
        """);
    until(() -> Trap.CAUGHT.get() == 3);
    Cli.copy(Path.of(URI.create(stop())), Path.of(System.getProperty("whittle.savepoint")));
  }

  private void start(int parallelism, Map<String, String> more) throws Exception {
    Map<String, String> keys = new HashMap<>(more);
    keys.put("parallelism.default", "" + parallelism);
    keys.put("whittle.follow", "true");
    keys.put("whittle.problem", "polygon");
    keys.put("whittle.poll-interval", "50ms");
    keys.put("whittle.commit-interval", "50ms");
    keys.put("restart-strategy.type", "none");
    Settings settings = Settings.of(keys);
    String name = Run.nameAfter(Optional.empty());
    Run run = new Run(name, name, UUID.randomUUID().toString(), settings, true);
    FileSet files = InputFiles.of(List.of(in.toString()), settings.read());
    OutputFolder folder = new OutputFolder(Storage.resolve(out.toString()));
    Target target = new Trap(new FolderTarget("out", folder, 0, true, files, settings));
    StreamExecutionEnvironment env =
        StreamExecutionEnvironment.getExecutionEnvironment(
            JobConfiguration.of(settings, folder.path().toString()));
    env.setParallelism(parallelism);
    new Topology(run, List.of(new FileInput("in", files)), List.of(target)).addTo(env);
    job = env.executeAsync();
    CommonTestUtils.waitForAllTaskRunning(cluster, job.getJobID(), false);
  }

  private String stop() throws Exception {
    String savepoint = job.stopWithSavepoint(false, null, SavepointFormatType.CANONICAL).get();
    job.getJobExecutionResult().get();
    return savepoint;
  }

  private Set<String> tasks() {
    return Cli.byTask(Cli.lines(out.resolve("results"))).keySet();
  }

  private void until(Callable<Boolean> condition) {
    await()
        .atMost(Duration.ofMinutes(2))
        .failFast(
            () -> {
              if (job.getJobStatus().get() == JobStatus.FAILED) {
                job.getJobExecutionResult().get();
              }
            })
        .until(condition);
  }
}
