package dev.whittle.job.deploy;

import static dev.whittle.job.rig.Outcomes.answers;
import static dev.whittle.job.rig.Outcomes.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.file.StorageException;
import dev.whittle.connectors.file.StoredFile;
import dev.whittle.job.rig.Bucket;
import dev.whittle.job.rig.Child;
import dev.whittle.job.rig.Cli;
import dev.whittle.job.rig.S3Server;
import dev.whittle.job.rig.Samples;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.core.fs.FileSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Embedded runs that read from and write to an S3 server. */
class ObjectStoreIT {
  private static final int SCANS = 4;

  private S3Server server;
  private Bucket bucket;

  @BeforeEach
  void uploadScans() throws Exception {
    server = S3Server.shared();
    bucket = server.newBucket();
    for (int i = 0; i < SCANS; i++) {
      bucket.put("scans/" + i + ".jsonl", Samples.whole("scan" + i, i));
    }
  }

  @AfterEach
  void removeGate() {
    server.removeGate();
  }

  @Test
  void aSmallScanCostsThreeRequestsAndNoneOnceItIsSettled() throws Exception {
    List<String> requests = new CopyOnWriteArrayList<>();
    server.setGate(requests::add);
    // A run trusts the time of a file only if that is three seconds ago.
    Thread.sleep(3100);

    run(0);
    assertThat(requests)
        .filteredOn(request -> request.contains("/scans/0.jsonl"))
        .hasSizeBetween(1, 3);
    List<JsonNode> results = bucket.lines("out/results/");
    assertThat(answers(results)).hasSize(SCANS).isEqualTo(solved());
    assertThat(bucket.keys("out/shapes/")).hasSize(SCANS);

    requests.clear();
    run(0);
    assertThat(requests).isNotEmpty().noneMatch(request -> request.matches(".*/scans/.*jsonl"));
    assertThat(bucket.lines("out/results/")).isEqualTo(results);

    bucket.delete("out/summary.csv");
    Cli.exits(0, "report", bucket.uri("out"), S3Server.OPTION);
    assertThat(bucket.get("out/summary.csv")).hasLineCount(1 + SCANS);

    // The GeoPackage is fetched only once the rest of the earlier report has proved sound.
    bucket.put("scans/late.jsonl", Samples.whole("late", SCANS));
    requests.clear();
    run(0);
    assertThat(requests).anyMatch(request -> request.matches("GET .*/out/shapes.gpkg"));
    String carriedOver = bucket.get("out/summary.csv");
    Cli.exits(0, "report", bucket.uri("out"), S3Server.OPTION);
    assertThat(carriedOver).hasLineCount(2 + SCANS).isEqualTo(bucket.get("out/summary.csv"));
    assertThat(bucket.keys("out/"))
        .noneMatch(key -> key.contains(".lock") || key.contains("draft"));
  }

  @Test
  void aFaultOfStorageIsNoFaultOfTheScan() throws Exception {
    run(0);
    List<JsonNode> before = bucket.lines("out/results/");
    for (int i = 0; i < SCANS; i++) {
      bucket.put("scans/" + i + ".jsonl", Samples.whole("scan" + i, 100 + i));
    }
    CountDownLatch hiccups = new CountDownLatch(4);
    server.setGate(
        request -> {
          if (request.matches("GET .*/scans/2.jsonl") && hiccups.getCount() > 0) {
            hiccups.countDown();
            return false;
          }
          return !request.matches("GET .*/scans/0.jsonl|PUT .*/shapes/scan1.*");
        });

    assertThat(run(1).err()).contains("storage failed for 2 inputs", "503", "same command");
    assertThat(hiccups.getCount()).isZero();
    assertThat(bucket.lines("out/rejected/")).isEmpty();
    assertThat(ids(bucket.lines("out/results/").stream().filter(before::contains).toList()))
        .containsExactly("scan0", "scan1");
    assertThat(bucket.keys("out/shapes/")).hasSize(SCANS);

    server.removeGate();
    run(0);
    assertThat(answers(bucket.lines("out/results/"))).isEqualTo(solved());
    assertThat(states()).containsExactly("finished", "failed", "finished");
  }

  @Test
  void aKilledRunKeepsWhatItCommitted(@TempDir Path folder) throws Exception {
    CountDownLatch killed = new CountDownLatch(1);
    server.setGate(
        request -> {
          if (request.matches("PUT .*/shapes/scan3.*")) {
            killed.await();
            return false;
          }
          return true;
        });
    try (Child run = Child.whittleWithS3(folder, command())) {
      run.runsUntil("a result is committed", () -> !bucket.lines("out/results/").isEmpty());
      assertThat(run(1).err()).contains("in use by another run");
    } finally {
      killed.countDown();
    }
    List<JsonNode> committed = bucket.lines("out/results/");
    assertThat(committed).hasSizeLessThan(SCANS);

    server.removeGate();
    run(0);
    assertThat(bucket.lines("out/results/")).containsAll(committed);
    assertThat(answers(bucket.lines("out/results/"))).isEqualTo(solved());
    assertThat(states()).containsExactly("stopped", "finished");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3 << 19})
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void anObjectThatIsReplacedBeforeItIsOpenedIsNotReadInPart(int newLength) throws Exception {
    // A smaller object would be fetched whole, with no seek.
    bucket.put("big", "a".repeat(5 << 18));
    StoredFile file = new StoredFile(object("big"));
    bucket.put("big", "b".repeat(newLength));

    try (InputStream in = file.open(5)) {
      assertThatThrownBy(in::readAllBytes)
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("has changed while it was read");
    }
  }

  @Test
  void anInterruptedUploadDoesNotPassForDone() {
    var file = object("shape");
    FutureTask<Void> upload =
        new FutureTask<>(() -> Storage.replace(file, out -> out.write(1)), null);
    Thread uploader = new Thread(upload);
    server.setGate(
        request -> {
          if (request.matches("PUT .*/shape")) {
            uploader.interrupt();
            uploader.join();
            return false;
          }
          return true;
        });
    uploader.start();
    assertThatThrownBy(upload::get).hasCauseInstanceOf(CancellationException.class);
  }

  private org.apache.flink.core.fs.Path object(String key) {
    FileSystem.initialize(
        new Configuration().set(CoreOptions.ALLOWED_FALLBACK_FILESYSTEMS, "s3a"), null);
    return Storage.resolve(bucket.uri(key));
  }

  private List<String> command() {
    return Cli.words(
        "run",
        bucket.uri("scans"),
        "--out",
        bucket.uri("out"),
        "--problem=polygon --shapes=wkt --parallelism=2 --commit-interval=100ms",
        S3Server.OPTION);
  }

  private Cli.Ending run(int status) {
    return Cli.exits(status, command().toArray());
  }

  private List<String> solved() {
    return answers(
        Cli.exits(0, "solve", bucket.uri("scans"), "--problem=polygon", S3Server.OPTION).results());
  }

  private List<String> states() throws Exception {
    List<String> states = new ArrayList<>();
    for (String record : bucket.keys("out/runs/")) {
      states.add(Cli.parse(bucket.get(record)).get("state").asText());
    }
    return states;
  }
}
