package dev.whittle.job.flow;

import dev.whittle.job.flow.sink.Outputs;
import dev.whittle.job.flow.source.Input;
import dev.whittle.job.flow.source.TaskDispatcher;
import dev.whittle.job.flow.stage.BackgroundOperator;
import dev.whittle.job.flow.stage.StageFunction;
import dev.whittle.job.flow.stage.Step;
import dev.whittle.job.flow.stage.Steps;
import dev.whittle.job.problem.Problems;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.Target;
import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.Stage;
import java.util.List;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.functions.FilterFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * The dataflow.
 *
 * <pre>
 * inputs, decode => solve-or-plan => curve-triples => curve-solve -> targets
 *                        '------ all but large curves and rings ------^
 * </pre>
 *
 * <p>Each double arrow is a shuffle by instance, problem and part.
 */
public record Topology(Run run, List<Input> inputs, List<Target> targets) {
  /** Adds the whole job to an environment that was made with {@link JobConfiguration}. */
  public void addTo(StreamExecutionEnvironment env) {
    DataStream<Chunk> tasks =
        inputs.stream()
            .map(input -> input.attach(env, new TaskDispatcher(run, targets)))
            .reduce(DataStream::union)
            .orElseThrow();
    // A savepoint may hold divided solves, whatever the problems of the run that resumes it.
    boolean resumed = env.getConfiguration().get(StateRecoveryOptions.SAVEPOINT_PATH) != null;
    boolean divides = resumed || Problems.anyStaged(run.settings().problems());
    DataStream<Chunk> chunks = stage(tasks, new Steps.SolveOrPlan(divides));
    if (divides) {
      DataStream<Chunk> parts =
          filter(chunks, "parts", chunk -> chunk.kind() != Chunk.Kind.OUTCOME);
      DataStream<Chunk> triples =
          stage(resumed ? claimRetiredState(parts) : parts, new Steps.ListTriples());
      chunks =
          filter(chunks, "outcomes", chunk -> chunk.kind() == Chunk.Kind.OUTCOME)
              .union(stage(triples, new Steps.SolveRemains()));
    }
    Outputs.attach(chunks, run, inputs, targets);
  }

  /**
   * Flink refuses a savepoint with state that no operator claims. These chained operators claim and
   * drop that of the retired stages, so the refusal still guards all other state.
   */
  private static DataStream<Chunk> claimRetiredState(DataStream<Chunk> parts) {
    DataStream<Chunk> chunks = parts;
    for (String uid : Stage.RETIRED_UIDS) {
      chunks = filter(chunks, uid, chunk -> true);
    }
    return chunks;
  }

  private static DataStream<Chunk> filter(
      DataStream<Chunk> chunks, String uid, FilterFunction<Chunk> test) {
    return chunks.filter(test).name(uid).uid(uid).setParallelism(chunks.getParallelism());
  }

  private DataStream<Chunk> stage(DataStream<Chunk> chunks, Step step) {
    StreamExecutionEnvironment env = chunks.getExecutionEnvironment();
    KeyedStream<Chunk, Long> keyed = chunks.keyBy(Chunk::key, Types.LONG);
    StageFunction function =
        new StageFunction(
            run, targets, step, inputs.stream().anyMatch(input -> input.keepsPartsOnHeap(env)));
    boolean batch =
        env.getConfiguration().get(ExecutionOptions.RUNTIME_MODE) == RuntimeExecutionMode.BATCH;
    return (batch
            ? keyed.process(function, Chunk.TYPE)
            : keyed.transform(step.stage().uid(), Chunk.TYPE, new BackgroundOperator(function)))
        .name(step.stage().uid())
        .uid(step.stage().uid())
        // BATCH would otherwise go by bytes, and give a small but costly input one subtask.
        .setParallelism(env.getParallelism());
  }
}
