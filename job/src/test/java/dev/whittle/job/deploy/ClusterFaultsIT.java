package dev.whittle.job.deploy;

import static dev.whittle.job.rig.Outcomes.answers;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.job.rig.Broker;
import dev.whittle.job.rig.Bucket;
import dev.whittle.job.rig.Cli;
import dev.whittle.job.rig.Cluster;
import dev.whittle.job.rig.Outcomes;
import dev.whittle.job.rig.Rig;
import dev.whittle.job.rig.S3Server;
import dev.whittle.job.rig.Samples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.util.function.RunnableWithException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A bounded run over files and a topic, on a cluster to which something happens in mid-run. The
 * files are on the S3 server, whose relay tells when the run has come to one of them.
 */
class ClusterFaultsIT {
  private static final int SCANS = 12;
  private static Cluster cluster;

  @TempDir private Path out;
  private Bucket bucket;
  private String topic;

  @BeforeAll
  static void start() throws Exception {
    cluster = Cluster.preloaded("default");
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @BeforeEach
  void makeInput() throws Exception {
    bucket = S3Server.shared().newBucket();
    uploadScans(0);
    topic = Broker.shared().newTopic();
    Broker.shared().send(topic, List.of(Samples.whole("message", 0)));
  }

  @AfterEach
  void removeGate() throws Exception {
    S3Server.shared().removeGate();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunThatFlinkStopsIsNotFinished(boolean drain) throws Exception {
    cluster.scaleTo(2);
    inMidRun(
        () -> {
          String job = cluster.activeJob().orElseThrow();
          // Flink declines a stop while a task is just ending.
          Rig.await("the topic is read", () -> cluster.finishedStagesOf(job) >= 2);
          cluster.stop(job, drain);
        });

    assertThat(run(cluster, 130, 1).out()).contains("Stopped");
    assertThat(results()).hasSizeLessThan(SCANS);
    assertThat(lastRecord().get("state").asText()).isEqualTo("stopped");
    assertThat(out.resolve("bookmarks")).doesNotExist();

    removeGate();
    run(cluster, 0, 1);
    assertComplete();
  }

  @Test
  void aFullDiskRejectsNothing() throws Exception {
    cluster.scaleTo(2);
    run(cluster, 0, 2);
    uploadScans(100);
    inMidRun(
        () -> {
          cluster.setDisksFull(true);
          removeGate();
        });
    try {
      assertThat(run(cluster, 1, 2).err()).contains(out.toString(), "File too large");
    } finally {
      cluster.setDisksFull(false);
    }
    assertThat(Outcomes.below(out.resolve("rejected"))).isEmpty();
    assertThat(results()).hasSize(SCANS + 1);

    removeGate();
    run(cluster, 0, 2);
    assertComplete();
  }

  @Test
  void theClientGoesOnWithTheSlotsThatAreLeft() throws Exception {
    cluster.scaleTo(2);
    inMidRun(cluster::killWorker);
    assertThat(run(cluster, 0, 4).err()).contains("going on at parallelism 2");
    assertComplete();
  }

  @Test
  void theAdaptiveSchedulerGoesOnWithTheSlotsThatAreLeft() throws Exception {
    try (Cluster adaptive = Cluster.preloaded("adaptive")) {
      adaptive.scaleTo(2);
      inMidRun(adaptive::killWorker);
      run(adaptive, 0, 4);
    }
    assertThat(Cli.children(out.resolve("runs"))).hasSize(1);
    assertComplete();
  }

  private void uploadScans(int seed) throws Exception {
    for (int i = 0; i < SCANS; i++) {
      bucket.put("scans/" + i + ".jsonl", Samples.whole("scan" + i, seed + i));
    }
  }

  /**
   * Has the fault strike at the third scan, and slows the rest so that the job is still reading.
   */
  private static void inMidRun(RunnableWithException fault) throws Exception {
    AtomicInteger reads = new AtomicInteger();
    S3Server.shared()
        .setGate(
            request -> {
              int read = request.matches("GET .*/scans/.*jsonl") ? reads.incrementAndGet() : 0;
              if (read == 3) {
                fault.run();
              }
              Thread.sleep(read >= 3 ? 400 : 0);
              return true;
            });
  }

  private Cli.Ending run(Cluster on, int status, int parallelism) throws Exception {
    on.awaitIdle();
    List<String> command = new ArrayList<>(List.of("run", bucket.uri("scans"), "--out=" + out));
    command.addAll(List.of(Broker.shared().uri(topic), "--parallelism=" + parallelism));
    command.addAll(List.of("--problem=polygon", "--shapes=wkt"));
    command.addAll(on.options());
    return Cli.exits(status, command.toArray());
  }

  private void assertComplete() throws Exception {
    removeGate();
    bucket.put("message.jsonl", Samples.whole("message", 0));
    Cli.Ending solved = Cli.exits(0, "solve", bucket.uri(""), "--problem=polygon", S3Server.OPTION);
    assertThat(answers(results())).hasSize(SCANS + 1).isEqualTo(answers(solved.results()));
    assertThat(lastRecord().get("state").asText()).isEqualTo("finished");
    assertThat(Cli.children(out.resolve("bookmarks")))
        .singleElement()
        .satisfies(
            file -> assertThat(Cli.parse(Files.readString(file)).at("/next/0").asInt()).isOne());
  }

  private List<JsonNode> results() throws Exception {
    return Outcomes.below(out.resolve("results"));
  }

  private JsonNode lastRecord() throws Exception {
    List<Path> records = Cli.children(out.resolve("runs"));
    return Cli.parse(Files.readString(records.get(records.size() - 1)));
  }
}
