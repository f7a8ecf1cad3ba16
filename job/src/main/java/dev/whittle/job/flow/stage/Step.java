package dev.whittle.job.flow.stage;

import dev.whittle.job.wire.Chunk;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** What one stage does with a complete inbox. It may run on any thread, and more than once. */
public interface Step extends Serializable {
  /** The operator's name and uid. */
  String name();

  /** The stage that chunks for this step are addressed to. */
  int stage();

  /** Does the work and returns what goes on. Whatever it throws rejects the task. */
  List<Chunk> perform(Inbox inbox, TaskExecution execution) throws IOException;
}
