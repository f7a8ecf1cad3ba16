package dev.whittle.job.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.file.RunRecord.State;
import dev.whittle.job.rig.Broker;
import dev.whittle.job.rig.Bucket;
import dev.whittle.job.rig.Child;
import dev.whittle.job.rig.Cli;
import dev.whittle.job.rig.Cluster;
import dev.whittle.job.rig.Rig;
import dev.whittle.job.rig.S3Server;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.util.function.RunnableWithException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Night after night of changing input, with one fault in each, into a local folder, a folder on S3
 * and a topic. After the retry each must equal its twin, which undisturbed runs have written.
 *
 * <p>The seed chooses the input, the fault, and the request to the S3 server at which it strikes. A
 * night whose run ends before that request, or outruns its stop, is checked too, but not counted.
 */
@EnabledIfSystemProperty(named = "whittle.soak.nights", matches = "[0-9]+")
class SoakIT {
  private static final int NIGHTS = Integer.getInteger("whittle.soak.nights", 0);
  private static final long SEED = Long.getLong("whittle.soak.seed", 1);

  private enum Fault {
    CLIENT_KILLED,
    TASK_MANAGER_KILLED,
    JOB_MANAGER_KILLED,
    BROKER_KILLED,
    STORAGE_ERROR,
    FULL_DISK,
    STOP
  }

  private final Random random = new Random(SEED);
  private final AtomicInteger requests = new AtomicInteger();
  private final AtomicBoolean struck = new AtomicBoolean();
  private Path folder;
  private Cluster cluster;
  private ChangingInput input;
  private List<SoakTarget> targets;
  private SoakTarget twinFolder;
  private SoakTarget twinTopic;

  @Test
  void noFaultLosesRepeatsOrMisreportsAnything() throws Exception {
    folder = Rig.folder("soak");
    Bucket bucket = S3Server.shared().newBucket();
    input = new ChangingInput(bucket, new Random(random.nextLong()));
    twinFolder = new SoakTarget.Folder(folder.resolve("twin").toString());
    twinTopic = new SoakTarget.Topics(Broker.newName());
    targets =
        List.of(
            new SoakTarget.Folder(folder.resolve("out").toString()),
            new SoakTarget.Folder(bucket.uri("out")),
            new SoakTarget.Topics(Broker.newName()));
    try (Cluster started = Cluster.preloaded("default")) {
      cluster = started;
      cluster.scaleTo(2);
      int usualRequests = quietStart();
      Map<Fault, Integer> counts = new EnumMap<>(Fault.class);
      List<Fault> due = new ArrayList<>();
      for (int night = 1; night <= NIGHTS; ) {
        if (due.isEmpty()) {
          due.addAll(List.of(Fault.values()));
          Collections.shuffle(due, random);
        }
        if (night(night, due.get(0), 1 + random.nextInt(usualRequests))) {
          counts.merge(due.remove(0), 1, Integer::sum);
          night++;
        }
      }
      System.out.println("soak: seed " + SEED + ", " + NIGHTS + " nights passed: " + counts);
    } finally {
      S3Server.shared().removeGate();
    }
  }

  /** Runs two nights with no fault, and returns the number of requests in the second. */
  private int quietStart() throws Exception {
    for (int night = 0; night < 2; night++) {
      changeInput();
      requests.set(0);
      S3Server.shared().setGate(request -> requests.incrementAndGet() > 0);
      assertThat(run(targets)).isIn(0, 3);
      S3Server.shared().removeGate();
      assertEqualToTwins(targets);
    }
    return requests.get();
  }

  /** Returns whether the fault has struck. */
  private boolean night(int number, Fault fault, int moment) throws Exception {
    changeInput();
    List<String> lastRuns = new ArrayList<>();
    for (SoakTarget target : targets) {
      lastRuns.add(target.lastRun().run());
    }
    requests.set(0);
    struck.set(false);
    int status = disturbedRun(fault, moment, new Random(random.nextLong()));
    System.out.printf(
        "soak: %tT night %d, %s at request %d%s, status %d%n",
        LocalTime.now(), number, fault, moment, struck.get() ? "" : " (too late)", status);
    S3Server.shared().removeGate();
    cluster.setDisksFull(false);
    cluster.scaleTo(2);
    cluster.awaitIdle();

    for (int i = 0; i < targets.size(); i++) {
      SoakTarget target = targets.get(i);
      boolean recordsSuccess =
          target.lastRun().state() == State.FINISHED
              && !target.lastRun().run().equals(lastRuns.get(i));
      if (status == 0 || status == 3 || recordsSuccess) {
        assertEqualToTwins(List.of(target));
      }
    }
    if (status != 0 && status != 3) {
      assertThat(run(targets)).as("the retry's status").isIn(0, 3);
      assertEqualToTwins(targets);
    }
    return struck.get();
  }

  private int disturbedRun(Fault fault, int moment, Random dice) throws Exception {
    boolean variant = dice.nextBoolean();
    switch (fault) {
      case CLIENT_KILLED -> {
        return killedRun(moment, variant);
      }
      case TASK_MANAGER_KILLED -> strikeAt(moment, cluster::killWorker);
      case JOB_MANAGER_KILLED -> strikeAt(moment, cluster::restartJobManager);
      case BROKER_KILLED -> strikeAt(moment, Broker.shared()::restart);
      case FULL_DISK -> strikeAt(moment, () -> cluster.setDisksFull(true));
      case STORAGE_ERROR -> refuseFrom(moment, variant);
      case STOP -> {
        return stoppedRun(variant);
      }
    }
    return run(targets);
  }

  /** Kills a client whose job runs in its own process, or else on the cluster. */
  private int killedRun(int moment, boolean embedded) throws Exception {
    List<String> command = command(targets);
    command.addAll(embedded ? List.of(S3Server.OPTION) : cluster.options());
    try (Child client = Child.whittleWithS3(folder, command)) {
      strikeAt(moment, client::kill);
      return client.status();
    }
  }

  private void strikeAt(int moment, RunnableWithException fault) throws Exception {
    S3Server.shared()
        .setGate(
            request -> {
              if (requests.incrementAndGet() == moment) {
                struck.set(true);
                synchronized (this) {
                  fault.run();
                }
              }
              return true;
            });
  }

  /** Refuses a burst of requests, or else one request however often it is repeated. */
  private void refuseFrom(int moment, boolean burst) throws Exception {
    List<String> refused = Collections.synchronizedList(new ArrayList<>());
    S3Server.shared()
        .setGate(
            request -> {
              int since = requests.incrementAndGet() - moment;
              if (since == 0) {
                struck.set(true);
                refused.add(request);
              }
              return burst ? since < 0 || since >= 20 : !refused.contains(request);
            });
  }

  /**
   * Stops the job while it reads a file. Flink declines that while a task is starting or ending.
   */
  private int stoppedRun(boolean drain) throws Exception {
    AtomicBoolean asked = new AtomicBoolean();
    S3Server.shared()
        .setGate(
            request -> {
              if (request.matches("GET .*/scans/.*jsonl") && !asked.getAndSet(true)) {
                Thread.sleep(2000);
                cluster.stop(cluster.activeJob().orElseThrow(), drain);
                Thread.sleep(500);
              }
              return true;
            });
    int status = run(targets);
    struck.set(status == 130);
    return status;
  }

  private void changeInput() throws Exception {
    input.change();
    assertThat(run(List.of(twinFolder, twinTopic))).as("the twins' status").isIn(0, 3);
    assertThat(twinFolder.contents()).containsAll(input.answers());
  }

  private int run(List<SoakTarget> into) throws Exception {
    cluster.awaitIdle();
    List<String> command = command(into);
    command.addAll(cluster.options());
    Cli.Ending ending = Cli.execute(command.toArray());
    ending.err().lines().filter(line -> line.startsWith("whittle:")).forEach(System.out::println);
    // A server that was killed may still be starting.
    synchronized (this) {
      return ending.status();
    }
  }

  private List<String> command(List<SoakTarget> into) throws Exception {
    List<String> command = new ArrayList<>(List.of("run"));
    command.addAll(input.arguments());
    for (SoakTarget target : into) {
      command.add("--out=" + target.address());
    }
    command.addAll(List.of("--shapes=wkt", "--parallelism=3", "--commit-interval=100ms"));
    return command;
  }

  private void assertEqualToTwins(List<SoakTarget> chosen) throws Exception {
    for (SoakTarget target : chosen) {
      SoakTarget twin = target instanceof SoakTarget.Folder ? twinFolder : twinTopic;
      assertThat(target.contents())
          .as(target.address())
          .containsExactlyInAnyOrderElementsOf(twin.contents());
    }
  }
}
