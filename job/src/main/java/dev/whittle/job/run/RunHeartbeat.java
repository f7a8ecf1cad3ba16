package dev.whittle.job.run;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.whittle.connectors.file.FolderLock;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shows the targets that a run is alive, while anything in this JVM holds it. */
public final class RunHeartbeat implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RunHeartbeat.class);
  private static final Map<String, RunHeartbeat> HELD = new HashMap<>();

  private final String key;
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(new ExecutorThreadFactory("whittle-pulse"));
  private int holders;

  @SuppressWarnings("FutureReturnValueIgnored") // It throws nothing, and ends with the clock.
  private RunHeartbeat(String key, Run run, List<Target> targets) {
    this.key = key;
    long interval = FolderLock.RENEWAL.toMillis();
    clock.scheduleWithFixedDelay(
        () -> targets.forEach(target -> beat(run, target)), 0, interval, MILLISECONDS);
  }

  /** The run's pulse for these targets, which starts at once if it is new. Close each hold once. */
  public static RunHeartbeat hold(Run run, List<Target> targets) {
    String key = run.jobId() + targets.stream().map(Target::name).toList();
    synchronized (HELD) {
      RunHeartbeat pulse = HELD.computeIfAbsent(key, same -> new RunHeartbeat(key, run, targets));
      pulse.holders++;
      return pulse;
    }
  }

  @Override
  public void close() {
    synchronized (HELD) {
      if (--holders == 0) {
        HELD.remove(key);
        clock.shutdown();
      }
    }
  }

  private static void beat(Run run, Target target) {
    try {
      target.pulse(run);
    } catch (IOException | RuntimeException e) {
      LOG.warn("could not show {} that the run is alive", target.name(), e);
    }
  }
}
