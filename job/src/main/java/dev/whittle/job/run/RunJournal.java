package dev.whittle.job.run;

import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.result.SettledFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** What a target remembers of runs, apart from their outcomes. */
public interface RunJournal {
  /** The records of the latest runs, oldest first, at least from the last finished one on. */
  List<RunRecord> recentRuns() throws IOException;

  /**
   * Readies the target, before the job is built. If it throws, the run does not start.
   *
   * @param warnings takes what the user should know
   */
  void begin(Run run, RunRecord record, Consumer<String> warnings) throws IOException;

  /** Called every few seconds, by each process of the run, from its start to its end. */
  default void heartbeat(Run run) {}

  /** The input files for which the target holds all the results, by their ids. */
  Map<String, SettledFile> settledFiles() throws IOException;

  /** Where an earlier run stopped reading that topic. */
  Optional<String> bookmark(String input) throws IOException;

  /** Keeps, for the next run, where this one stopped reading that topic. */
  void saveBookmark(String input, String json) throws IOException;

  /** Called before a topic is read from its oldest message. */
  default void rewind(String input) throws IOException {}

  /**
   * Called in the job, when its streams have ended and every target has committed. So a run that
   * nobody waits for is closed too.
   */
  void finish(Run run, RunAccount account) throws IOException;

  /** Called in the client once the job has ended in any way, unless it was submitted detached. */
  void end(Run run, RunRecord record) throws IOException;
}
