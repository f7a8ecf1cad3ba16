package dev.whittle.job.flow.source;

import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunAccount;
import dev.whittle.job.run.Target;
import dev.whittle.job.wire.Chunk;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Where instances come from. It lives in the process that builds the job. */
public interface Input {
  /** What the user called it, with no secret. */
  String name();

  /**
   * Adds the operators that read. The last of them passes all that it reads through the dispatcher.
   */
  DataStream<Chunk> attach(StreamExecutionEnvironment env, TaskDispatcher dispatcher);

  /** Whether parts of instances wait on the heap, which leaves less of it for solving. */
  default boolean keepsPartsOnHeap(StreamExecutionEnvironment env) {
    return false;
  }

  /**
   * Called before {@link #attach}, once the targets are ready.
   *
   * @param warnings takes what the user should know
   */
  default void before(Run run, List<Target> targets, Consumer<String> warnings)
      throws IOException {}

  /** The files that the job will read, as a {@link RunAccount} takes them. */
  default Map<String, String> fileVersions() {
    return Map.of();
  }

  /** Called once the run has finished, unless it was submitted detached. */
  default void after(Run run, List<Target> targets, JobExecutionResult result) throws IOException {}
}
