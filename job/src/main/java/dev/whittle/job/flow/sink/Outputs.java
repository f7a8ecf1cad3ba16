package dev.whittle.job.flow.sink;

import dev.whittle.connectors.result.Line;
import dev.whittle.job.flow.source.Input;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.Target;
import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.Serializers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/** The end of the dataflow: outcomes go to the targets, and notices to the closing of the run. */
public final class Outputs {
  private Outputs() {}

  /** Adds the operators that count the outcomes, write them and close the run. */
  public static void attach(
      DataStream<Chunk> outcomes, Run run, List<Input> inputs, List<Target> targets) {
    SingleOutputStreamOperator<Line> lines =
        outcomes
            .process(new OutcomeCounter(run), Serializers.LINE)
            .name("tally")
            .uid("tally")
            .setParallelism(outcomes.getExecutionEnvironment().getParallelism());
    DataStream<Void> committed =
        targets.stream()
            .map(target -> target.attach(lines, run))
            .reduce(DataStream::union)
            .orElseThrow();
    Map<String, String> versions = new HashMap<>();
    inputs.forEach(input -> versions.putAll(input.fileVersions()));
    lines
        .getSideOutput(OutcomeCounter.NOTICES)
        .connect(committed)
        .transform("close-run", Types.VOID, new RunCloser(run, targets, versions))
        .uid("close-run")
        .setParallelism(1)
        .setMaxParallelism(1);
  }
}
