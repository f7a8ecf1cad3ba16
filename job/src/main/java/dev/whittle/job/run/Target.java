package dev.whittle.job.run;

import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.Result;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Where results and rejections go. A copy of it travels to each TaskManager. */
public interface Target extends Serializable {
  /** What the user called it, with no secret. */
  String name();

  /** Reads what it holds now. */
  Ledger held() throws IOException;

  /** Adds the operators that write. They must drop each line that {@link Run#repeats} one held. */
  void attach(DataStream<Line> lines, Run run);

  /** Where an earlier run stopped reading that input. */
  Optional<String> bookmark(String input) throws IOException;

  /** Keeps, for the next run, where this one stopped reading that input. */
  void saveBookmark(String input, String json) throws IOException;

  /** The records of earlier runs, oldest first, if it keeps any. */
  default List<RunRecord> runs() throws IOException {
    return List.of();
  }

  /** Called before the job is built. If it throws, the run does not start. */
  default void before(Run run, RunRecord record) throws IOException {}

  /** Called every few seconds, by each process of the run, from its start to its end. */
  default void pulse(Run run) throws IOException {}

  /** Called once for each instance that is to be solved, on the thread that starts on it. */
  default void preview(Instance instance) throws IOException {}

  /**
   * Writes whatever needs the instance as well as the result, on the thread that solved it and
   * before the result is passed on.
   */
  default void illustrate(Instance instance, Result result) throws IOException {}

  /** Called once the job has ended in any way, unless it was submitted detached. */
  default void after(Run run, RunRecord record) throws IOException {}
}
