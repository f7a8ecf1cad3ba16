package dev.whittle.job.flow.stage;

import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.Stage;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** What one stage does with a complete inbox. It may run on any thread, and more than once. */
public interface Step extends Serializable {
  /** The stage whose work this is. */
  Stage stage();

  /** Does the work and returns what goes on. Whatever it throws rejects the task. */
  List<Chunk> perform(Inbox inbox, TaskExecution execution) throws IOException;
}
