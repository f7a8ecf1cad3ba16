package dev.whittle.job.flow;

import dev.whittle.core.curve.Stage;
import dev.whittle.job.flow.sink.Outputs;
import dev.whittle.job.flow.source.Input;
import dev.whittle.job.flow.source.TaskDispatcher;
import dev.whittle.job.flow.stage.BackgroundOperator;
import dev.whittle.job.flow.stage.StageFunction;
import dev.whittle.job.flow.stage.Step;
import dev.whittle.job.flow.stage.Steps;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.Target;
import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.Parcels;
import java.util.EnumSet;
import java.util.List;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * The dataflow.
 *
 * <pre>
 * inputs, decode -> solve or plan -> scout -> screen ... -> narrow -> enumerate -> solve -> targets
 *                         '--------- all but large curves -----------^
 * </pre>
 *
 * <p>Each arrow but the last is a shuffle by instance, problem and part. A stage passes on what is
 * not addressed to it, such as rejections and the results of hulls and graphs.
 */
public record Topology(Run run, List<Input> inputs, List<Target> targets) {
  /** Adds the whole job to an environment that was made with {@link JobConfiguration}. */
  public void addTo(StreamExecutionEnvironment env) {
    DataStream<Chunk> chunks =
        inputs.stream()
            .map(input -> input.attach(env, new TaskDispatcher(run, targets)))
            .reduce(DataStream::union)
            .orElseThrow();

    DataStream<Chunk> planned = stage(chunks, new Steps.SolveOrPlan());
    chunks = branch(planned, "large-curves", true);
    for (Stage stage : EnumSet.range(Stage.SCOUT, Stage.NARROW)) {
      chunks = stage(chunks, Steps.of(stage));
    }
    chunks = chunks.union(branch(planned, "the-rest", false));
    chunks = stage(chunks, Steps.of(Stage.ENUMERATE));
    chunks = stage(chunks, Steps.of(Stage.SOLVE));

    Outputs.attach(chunks, run, inputs, targets);
  }

  private static DataStream<Chunk> branch(DataStream<Chunk> planned, String name, boolean scouted) {
    return planned
        .filter(chunk -> (chunk.stage() == Parcels.number(Stage.SCOUT)) == scouted)
        .name(name)
        .uid(name)
        .setParallelism(planned.getParallelism());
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
            : keyed.transform(step.name(), Chunk.TYPE, new BackgroundOperator(function)))
        .name(step.name())
        .uid(step.name())
        // BATCH would otherwise go by bytes, and give a small but costly input one subtask.
        .setParallelism(env.getParallelism());
  }
}
