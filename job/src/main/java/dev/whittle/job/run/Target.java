package dev.whittle.job.run;

import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.Result;
import java.io.IOException;
import java.io.Serializable;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Where results and rejections go. A copy of it travels to each TaskManager. */
public interface Target extends Serializable {
  /** What the user called it, with no secret. */
  String name();

  /** Reads what it holds now. */
  Ledger held() throws IOException;

  /** What it remembers of runs. */
  RunJournal journal();

  /**
   * Adds the operators that write. They must drop each line that {@link Run#repeats} one held.
   *
   * @return a stream with no records, which ends when all lines are committed
   */
  DataStream<Void> attach(DataStream<Line> lines, Run run);

  /** Called once for each instance that is to be solved, on the thread that starts on it. */
  default void preview(Instance instance) throws IOException {}

  /**
   * Writes whatever needs the instance as well as the result, on the thread that solved it and
   * before the result is passed on.
   */
  default void illustrate(Instance instance, Result result) throws IOException {}
}
