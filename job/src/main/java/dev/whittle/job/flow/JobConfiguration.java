package dev.whittle.job.flow;

import dev.whittle.job.options.Keys;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.UsageException;
import dev.whittle.job.wire.Serializers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.jspecify.annotations.Nullable;

/** Flink's configuration for the job: the user's keys over Whittle's defaults. */
public final class JobConfiguration {
  private JobConfiguration() {}

  /**
   * Leaves out Whittle's own keys, which may hold secrets that Flink's web page would show.
   *
   * @param home the folder for checkpoints and savepoints that are given no other; null leaves them
   *     to the cluster's own configuration
   */
  public static Configuration of(Settings settings, @Nullable String home) {
    Map<String, String> keys = new HashMap<>();
    keys.put("pipeline.name", "whittle");
    keys.put("pipeline.auto-generate-uids", "false");
    // It has many divisors, so that key groups spread evenly.
    keys.put("pipeline.max-parallelism", "720");
    // Chunks are few and costly. A timer on each shuffle would delay them, and disturb the solvers.
    keys.put("execution.buffer-timeout.interval", "0ms");
    // Targets drop repeats, so a job can start again even with no checkpoint.
    keys.put("restart-strategy.type", "exponential-delay");
    if (settings.follow()) {
      keys.put("execution.checkpointing.interval", "10s");
      keys.put("execution.checkpointing.timeout", "1h");
      keys.put("execution.checkpointing.tolerable-failed-checkpoints", "3");
    } else {
      keys.put("restart-strategy.exponential-delay.attempts-before-reset-backoff", "6");
      keys.put("restart-strategy.exponential-delay.reset-backoff-threshold", "1d");
      // While a stage drains at the end of its input, no checkpoint can complete.
      keys.put("execution.checkpointing.tolerable-failed-checkpoints", "" + Integer.MAX_VALUE);
    }
    keys.putAll(settings.keys());
    keys.keySet().removeIf(Keys::isOurs);
    Configuration flink = Configuration.fromMap(keys);
    try {
      chooseMode(flink, settings.follow());
      int most = flink.get(PipelineOptions.MAX_PARALLELISM);
      if (most > 0 && flink.get(CoreOptions.DEFAULT_PARALLELISM) > most) {
        throw new UsageException("--parallelism is above pipeline.max-parallelism, " + most);
      }
      if (home != null
          && flink.contains(CheckpointingOptions.CHECKPOINTING_INTERVAL)
          && !flink.contains(CheckpointingOptions.CHECKPOINTS_DIRECTORY)) {
        flink.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, home + "/.checkpoints");
      }
      if (home != null
          && settings.follow()
          && !flink.contains(CheckpointingOptions.SAVEPOINT_DIRECTORY)) {
        flink.set(CheckpointingOptions.SAVEPOINT_DIRECTORY, home + "/savepoints");
      }
      List<String> serializers = new ArrayList<>(Serializers.registrations());
      flink.getOptional(PipelineOptions.SERIALIZATION_CONFIG).ifPresent(serializers::addAll);
      return flink.set(PipelineOptions.SERIALIZATION_CONFIG, serializers);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  /** The operators differ by mode, so it must be known before they are chosen. */
  private static void chooseMode(Configuration flink, boolean follow) {
    RuntimeExecutionMode mode = flink.get(ExecutionOptions.RUNTIME_MODE);
    if (mode == RuntimeExecutionMode.AUTOMATIC) {
      flink.set(
          ExecutionOptions.RUNTIME_MODE,
          follow ? RuntimeExecutionMode.STREAMING : RuntimeExecutionMode.BATCH);
    } else if (mode == RuntimeExecutionMode.BATCH && follow) {
      throw new UsageException("--follow never ends, so execution.runtime-mode cannot be BATCH");
    }
  }
}
