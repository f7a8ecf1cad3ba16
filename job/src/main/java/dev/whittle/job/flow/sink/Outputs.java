package dev.whittle.job.flow.sink;

import dev.whittle.connectors.result.Line;
import dev.whittle.job.flow.source.Input;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.Target;
import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.Serializers;
import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;

/** The end of the dataflow, from the outcomes to the targets. */
public final class Outputs {
  private Outputs() {}

  /** Adds the operators that count the outcomes, write them and close the run. */
  public static void attach(
      DataStream<Chunk> outcomes, Run run, List<Input> inputs, List<Target> targets) {
    DataStream<Line> lines =
        outcomes
            .flatMap(new OutcomeCounter(run.name()), Serializers.LINE)
            .name("tally")
            .uid("tally")
            .setParallelism(outcomes.getExecutionEnvironment().getParallelism());
    targets.forEach(target -> target.attach(lines, run));
  }
}
