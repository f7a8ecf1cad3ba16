package dev.whittle.job.run;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.whittle.connectors.file.FolderLock;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shows the targets that a run is alive, while anything in this JVM holds it. */
public final class RunHeartbeat implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RunHeartbeat.class);

  private final SharedInJvm<ScheduledExecutorService> clock;

  private RunHeartbeat(SharedInJvm<ScheduledExecutorService> clock) {
    this.clock = clock;
  }

  /** Starts the heartbeat at once, unless this JVM has one already. Close each hold once. */
  public static RunHeartbeat hold(Run run, List<Target> targets) {
    List<?> key =
        List.of(RunHeartbeat.class, run.jobId(), targets.stream().map(Target::name).toList());
    return new RunHeartbeat(
        SharedInJvm.hold(key, () -> start(run, targets), ScheduledExecutorService::shutdown));
  }

  @Override
  public void close() {
    clock.close();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It throws nothing, and ends with the clock.
  private static ScheduledExecutorService start(Run run, List<Target> targets) {
    // A target whose storage hangs must not cost the others their claims.
    ScheduledExecutorService clock =
        Executors.newScheduledThreadPool(
            targets.size(), new ExecutorThreadFactory("whittle-heartbeat"));
    for (Target target : targets) {
      clock.scheduleWithFixedDelay(
          () -> beat(run, target), 0, FolderLock.RENEWAL.toMillis(), MILLISECONDS);
    }
    return clock;
  }

  private static void beat(Run run, Target target) {
    try {
      target.journal().heartbeat(run);
    } catch (RuntimeException e) {
      LOG.warn("could not show {} that the run is alive", target.name(), e);
    }
  }
}
