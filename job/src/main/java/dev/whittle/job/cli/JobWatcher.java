package dev.whittle.job.cli;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.whittle.job.flow.source.FileInput;
import dev.whittle.job.run.Count;
import dev.whittle.job.terminal.Progress;
import dev.whittle.job.terminal.ProgressDisplay;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.client.JobCancellationException;
import org.apache.flink.runtime.client.JobExecutionException;
import org.apache.flink.util.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows a job to its end, showing its progress, and stops it on a signal. */
final class JobWatcher {
  private static final Logger LOG = LoggerFactory.getLogger(JobWatcher.class);
  private static final int REFRESH_MILLIS = 400;

  /** Flink copies the whole execution graph to give the counts, so they are asked for seldom. */
  private static final Duration BETWEEN_COUNTS = Duration.ofSeconds(2);

  private static final int TIMEOUT_SECONDS = 60;

  private final Endpoints endpoints;
  private final boolean follow;
  private final long began = System.nanoTime();
  private Map<String, Object> counts = Map.of();
  private long counted = began;
  private @Nullable String savepoint;

  JobWatcher(Endpoints endpoints, boolean follow) {
    this.endpoints = endpoints;
    this.follow = follow;
  }

  /**
   * Waits for the end.
   *
   * @return nothing if the job was cancelled
   * @throws ExecutionException if it failed
   */
  Optional<JobExecutionResult> await(JobClient job, ProgressDisplay display, StopSignal signal)
      throws ExecutionException, InterruptedException {
    CompletableFuture<JobExecutionResult> end = job.getJobExecutionResult();
    boolean stopping = false;
    while (true) {
      try {
        JobExecutionResult result = end.get(REFRESH_MILLIS, MILLISECONDS);
        counts = result.getAllAccumulatorResults();
        return Optional.of(result);
      } catch (ExecutionException e) {
        if (stopping
            || ExceptionUtils.findThrowable(e, JobCancellationException.class).isPresent()) {
          return Optional.empty();
        }
        if (ExceptionUtils.findThrowable(e, JobExecutionException.class).isEmpty()) {
          // Only the connection has failed. The targets are about to be given up.
          cancel(job);
        }
        throw e;
      } catch (TimeoutException e) {
        if (signal.isReceived() || System.nanoTime() - counted > BETWEEN_COUNTS.toNanos()) {
          refresh(job);
        }
        display.show(progress());
      }
      if (signal.isReceived() && !stopping) {
        stopping = true;
        display.say("Stopping. Press Ctrl-C again to leave at once.");
        stop(job, display);
      }
    }
  }

  /** Where the job's state was saved, if it was stopped so. */
  Optional<String> savepoint() {
    return Optional.ofNullable(savepoint);
  }

  /** The counts for a run's record. */
  Map<String, Long> counts() {
    Map<String, Long> named = new LinkedHashMap<>();
    for (Count count : Count.values()) {
      if (!List.of(Count.TASKS, Count.ENDED, Count.UNDERWAY).contains(count)) {
        named.put(count.label(), count.in(counts));
      }
    }
    FileInput.Summary files = endpoints.files();
    named.merge(Count.FILES.label(), files.unchanged(), Long::sum);
    named.merge(Count.INSTANCES.label(), files.unchangedInstances(), Long::sum);
    named.merge(Count.UNCHANGED.label(), files.unchangedTasks(), Long::sum);
    named.put("unchangedFiles", files.unchanged());
    named.put("skippedFiles", files.skipped());
    return named;
  }

  Progress progress() {
    return progress(counts());
  }

  /** The progress, with the counts of a run's record. */
  Progress progress(Map<String, Long> recorded) {
    FileInput.Summary files = endpoints.files();
    return new Progress(
        endpoints.readsOnlyFiles() && !follow ? files.toRead() : -1,
        Count.FILES.in(counts),
        files.skipped(),
        Count.INSTANCES.in(counts) + files.unchangedInstances(),
        Count.TASKS.in(counts),
        (double) Count.ENDED.in(counts) + (double) Math.max(0, Count.UNDERWAY.in(counts)) / 1e6,
        recorded.getOrDefault(Count.OPTIMAL.label(), 0L),
        recorded.getOrDefault(Count.FEASIBLE.label(), 0L),
        recorded.getOrDefault(Count.NONE.label(), 0L),
        recorded.getOrDefault(Count.REJECTED.label(), 0L),
        Count.UNCHANGED.in(counts) + files.unchangedTasks(),
        Duration.ofNanos(System.nanoTime() - began));
  }

  private void refresh(JobClient job) throws InterruptedException {
    counted = System.nanoTime();
    try {
      counts = job.getAccumulators().get(2, SECONDS);
    } catch (ExecutionException | TimeoutException | RuntimeException e) {
      LOG.debug("the job gave no counts this time", e);
    }
  }

  private void stop(JobClient job, ProgressDisplay display) throws InterruptedException {
    try {
      if (follow) {
        savepoint =
            job.stopWithSavepoint(false, null, SavepointFormatType.CANONICAL)
                .get(TIMEOUT_SECONDS, SECONDS);
        return;
      }
    } catch (ExecutionException | TimeoutException | RuntimeException e) {
      display.say("No savepoint could be taken: " + Failures.cause(e));
    }
    cancel(job);
  }

  private static void cancel(JobClient job) throws InterruptedException {
    try {
      job.cancel().get(TIMEOUT_SECONDS, SECONDS);
    } catch (ExecutionException | TimeoutException | RuntimeException e) {
      LOG.info("the job could not be cancelled; it may have ended by itself", e);
    }
  }
}
