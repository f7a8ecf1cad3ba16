package dev.whittle.job.flow.stage;

import dev.whittle.job.flow.stage.TaskExecution.Environment;
import dev.whittle.job.options.SolvingOptions;
import dev.whittle.job.run.Count;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunHeartbeat;
import dev.whittle.job.run.Target;
import dev.whittle.job.runtime.HeapShares;
import dev.whittle.job.runtime.JvmResources;
import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.Stage;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.runtime.metrics.DescriptiveStatisticsHistogram;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.function.RunnableWithException;
import org.jspecify.annotations.Nullable;

/**
 * One stage, keyed by instance, problem and part. It gathers the chunks for its stage and performs
 * its step when they are complete, and it passes all other chunks on. By itself it works on the
 * task's thread, which suits BATCH; a {@link BackgroundOperator} moves the work off that thread.
 */
@SuppressWarnings("NullAway.Init")
public final class StageFunction extends KeyedProcessFunction<Long, Chunk, Chunk> {
  private static final long serialVersionUID = 1;

  /** How long after a failure the other parts' chunks are still expected, and dropped. */
  static final Duration FAILURE_RETENTION = Duration.ofDays(1);

  private final Run run;
  private final List<Target> targets;
  private final Step step;
  private final boolean partsOnHeap;

  private transient InboxState state;
  private transient Environment environment;
  private transient @Nullable JvmResources resources;
  private transient @Nullable RunHeartbeat pulse;
  private transient @Nullable RunnableWithException whenComplete;

  public StageFunction(Run run, List<Target> targets, Step step, boolean partsOnHeap) {
    this.partsOnHeap = partsOnHeap;
    this.run = run;
    this.targets = targets;
    this.step = step;
  }

  @Override
  public void open(OpenContext ignored) {
    RuntimeContext context = getRuntimeContext();
    state = new InboxState(context);
    long memory = run.settings().find(SolvingOptions.MEMORY).orElse(HeapShares.solves(partsOnHeap));
    resources = JvmResources.enter(run.jobId(), step.stage().code(), memory);
    // An embedded run shares its machine, and keeps to the threads that it was given.
    int cores = Runtime.getRuntime().availableProcessors();
    cores =
        run.embedded()
            ? Math.min(cores, context.getTaskInfo().getNumberOfParallelSubtasks())
            : cores;
    pulse = RunHeartbeat.hold(run, targets);
    environment =
        new Environment(
            run,
            targets,
            resources,
            cores,
            Count.UNDERWAY.open(context),
            Count.SEGMENTS.open(context),
            Count.TRIPLES.open(context),
            context
                .getMetricGroup()
                .addGroup(Count.GROUP)
                .histogram("solveMillis", new DescriptiveStatisticsHistogram(1024)));
  }

  @Override
  public void processElement(Chunk chunk, Context context, Collector<Chunk> out) throws Exception {
    if (chunk.kind() == Chunk.Kind.FAILURE) {
      if (state.fail()) {
        long now = context.timerService().currentProcessingTime();
        context.timerService().registerProcessingTimeTimer(now + FAILURE_RETENTION.toMillis());
        out.collect(chunk);
      }
    } else if (chunk.kind() == Chunk.Kind.OUTCOME || chunk.stage() != step.stage().code()) {
      out.collect(chunk);
    } else {
      gather(chunk, out);
    }
  }

  private void gather(Chunk chunk, Collector<Chunk> out) throws Exception {
    state.add(chunk);
    if (!state.isComplete()) {
      return;
    }
    if (whenComplete == null) {
      finish(execution().work(), out);
    } else {
      whenComplete.run();
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Chunk> out) {
    state.clear();
  }

  @Override
  public void close() throws Exception {
    if (pulse != null) {
      pulse.close();
      pulse = null;
    }
    if (resources != null) {
      resources.leave(step.stage().code());
      resources = null;
    }
  }

  /** Leaves complete inboxes to the caller, which must {@link #finish} each in the end. */
  void delegate(RunnableWithException toCaller) {
    whenComplete = toCaller;
  }

  /** The work for the current key, whose inbox is complete. */
  TaskExecution execution() throws Exception {
    return new TaskExecution(environment, step, state.read());
  }

  /** Trades the current key's inbox for what came of it, between two checkpoints. */
  void finish(List<Chunk> output, Collector<Chunk> out) {
    state.clear();
    output.forEach(out::collect);
  }

  InboxState state() {
    return state;
  }

  JvmResources resources() {
    return Objects.requireNonNull(resources);
  }

  Run run() {
    return run;
  }

  Stage stage() {
    return step.stage();
  }
}
