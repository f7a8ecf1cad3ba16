package dev.whittle.job.deploy;

import static dev.whittle.job.rig.Outcomes.answers;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.job.rig.Broker;
import dev.whittle.job.rig.Child;
import dev.whittle.job.rig.Cli;
import dev.whittle.job.rig.Cluster;
import dev.whittle.job.rig.Outcomes;
import dev.whittle.job.rig.Samples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The job's jar on a JobManager and TaskManagers in separate processes, some of which are killed.
 */
class ClusterIT {
  private static final int INSTANCES = 1200;
  private static final String PROBLEM = "--problem=curve";
  private static final String JAR = Cluster.JAR.toString();

  @TempDir private static Path folder;
  private static Cluster cluster;
  private static Path scans;
  private static List<String> expected;

  @BeforeAll
  static void start() throws Exception {
    cluster = Cluster.session();
    scans = Files.createDirectory(folder.resolve("scans"));
    for (int from = 0; from < INSTANCES; from += 100) {
      Files.write(
          scans.resolve(from + ".jsonl"),
          IntStream.range(from, from + 100).mapToObj(i -> Samples.whole("i" + i, i)).toList());
    }
    expected = answers(Cli.exits(0, "solve", scans, PROBLEM, "--parallelism=1").results());
    assertThat(expected).hasSize(INSTANCES);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  void filesInBatchModeOutliveATaskManager() throws Exception {
    cluster.scaleTo(2);
    Path out = folder.resolve("batch");
    String batch = "-Dexecution.runtime-mode=BATCH";
    try (Child client =
        cluster.flink("run", "-p", "3", JAR, "run", "" + scans, "--out=" + out, PROBLEM, batch)) {
      String job = cluster.runningJob(client);
      client.runsUntil("two stages have finished", () -> cluster.finishedStagesOf(job) >= 2);
      cluster.killWorkerOf(job);
      client.exits(0);
      assertThat(cluster.failuresOf(job)).isPositive();
    }
    assertThat(answers(Outcomes.below(out.resolve("results")))).isEqualTo(expected);
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void aStreamOutlivesATaskManagerABrokerAndASavepoint() throws Exception {
    cluster.scaleTo(2);
    Broker broker = Broker.shared();
    String in = broker.newTopic();
    String out = Broker.newName();
    List<List<String>> waves = waves(6);
    String[] follow = {"run", broker.uri(in), "--out=" + broker.uri(out), PROBLEM, "--follow"};
    String often = "-Dexecution.checkpointing.interval=2s";
    String rocksDb = "-Dstate.backend.type=rocksdb";
    String savepoint;

    String[] onCluster = {"--cluster=" + cluster.address(), "--parallelism=2", often, rocksDb};
    try (Child client = Child.whittle(folder, join(follow, onCluster))) {
      String job = cluster.runningJob(client);
      broker.send(in, waves.get(0));
      client.runsUntil("a result is committed", () -> !broker.read(out).isEmpty());
      client.runsUntil("a checkpoint completes", () -> cluster.checkpointsOf(job) > 0);
      assertThat(cluster.keepsCheckpointsOf(job)).isTrue();
      broker.send(in, waves.get(1));
      cluster.killWorkerOf(job);
      client.runsUntil("the loss is noticed", () -> cluster.failuresOf(job) > 0);
      int beforeRecovery = broker.read(out).size();
      broker.send(in, waves.get(2));
      client.runsUntil("the job goes on", () -> broker.read(out).size() > beforeRecovery);
      broker.send(in, waves.get(3));
      broker.restart();
      int beforeRestart = broker.read(out).size();
      broker.send(in, waves.get(4));
      client.runsUntil("it outlives the broker", () -> broker.read(out).size() > beforeRestart);
      savepoint = stop(job);
    }

    broker.send(in, waves.get(5));
    String[] resume = {"run", "-d", "-p", "1", "-s", savepoint, JAR};
    cluster.flink(join(resume, join(follow, often, rocksDb))).exits(0);
    String resumed = cluster.runningJob(cluster.jobManager());
    cluster.jobManager().runsUntil("all is solved", () -> broker.read(out).size() >= INSTANCES);
    cluster.flink("stop", "--drain", "-p", "" + folder.toUri(), resumed).exits(0);
    assertThat(answers(broker.read(out))).isEqualTo(expected);
    assertThat(broker.read(out + ".rejected")).isEmpty();
  }

  @Test
  void oneLargeScanOutlivesATaskManager() throws Exception {
    cluster.scaleTo(2);
    Path scan = Samples.field(folder.resolve("field.xyz"), 300_000, 1);
    Path out = folder.resolve("large");
    String limit = "--max-edge=3";
    String[] onCluster = {"--cluster=" + cluster.address(), "--parallelism=2"};
    try (Child client =
        Child.whittle(
            folder,
            join(new String[] {"run", "" + scan, "--out=" + out, PROBLEM, limit}, onCluster))) {
      String job = cluster.runningJob(client);
      client.runsUntil(
          "the tiles are dealt out", () -> cluster.recordsInto(job, "curve-triples") > 0);
      cluster.killWorkerOf(job);
      client.exits(0);
      assertThat(cluster.failuresOf(job)).isPositive();
    }
    assertThat(answers(Outcomes.below(out.resolve("results"))))
        .isEqualTo(answers(Cli.exits(0, "solve", scan, PROBLEM, limit).results()));
  }

  @Test
  void thirtyTwoSlotsNeedLittleNetworkMemory() throws Exception {
    Path out = folder.resolve("wide");
    String size = "128m";
    try (Cluster wide = Cluster.session()) {
      for (int worker = 0; worker < 2; worker++) {
        wide.startWorker(
            "taskmanager.numberOfTaskSlots=16",
            "taskmanager.memory.network.min=" + size,
            "taskmanager.memory.network.max=" + size);
      }
      wide.scaleTo(2);
      String[] onCluster = {
        "--cluster=" + wide.address(), "--parallelism=32", "-Drestart-strategy.type=none"
      };
      Child.whittle(
              folder,
              join(
                  new String[] {"run", "" + scans.resolve("0.jsonl"), "--out=" + out, PROBLEM},
                  onCluster))
          .exits(0);
    }
    assertThat(answers(Outcomes.below(out.resolve("results")))).hasSize(100).isSubsetOf(expected);
  }

  @Test
  void runsInApplicationMode() throws Exception {
    Path out = folder.resolve("application");
    String file = scans.resolve("0.jsonl").toString();
    try (Cluster own = Cluster.application("run", file, "--out=" + out, PROBLEM)) {
      own.startWorker();
      own.jobManager().exits(0);
    }
    assertThat(answers(Outcomes.below(out.resolve("results")))).hasSize(100).isSubsetOf(expected);
  }

  /** All instances, half of them in parts with a repeat, shuffled and cut into equal lots. */
  private static List<List<String>> waves(int count) {
    List<String> messages = new ArrayList<>();
    for (int i = 0; i < INSTANCES; i += 2) {
      List<String> parts = Samples.parts("i" + i, i);
      messages.addAll(parts);
      messages.add(parts.get(i % 3));
      messages.add(Samples.whole("i" + (i + 1), i + 1));
    }
    Collections.shuffle(messages, new Random(1));
    int all = messages.size();
    return IntStream.range(0, count)
        .mapToObj(i -> messages.subList(i * all / count, (i + 1) * all / count))
        .toList();
  }

  private static String stop(String job) throws Exception {
    String said = cluster.flink("stop", "-p", "" + folder.toUri(), job).exits(0).out();
    Matcher path = Pattern.compile("Savepoint completed. Path: (.*)").matcher(said);
    assertThat(path.find()).as(said).isTrue();
    return path.group(1);
  }

  private static String[] join(String[] first, String... second) {
    List<String> all = new ArrayList<>(List.of(first));
    all.addAll(List.of(second));
    return all.toArray(String[]::new);
  }
}
