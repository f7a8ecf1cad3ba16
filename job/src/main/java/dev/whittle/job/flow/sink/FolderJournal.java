package dev.whittle.job.flow.sink;

import dev.whittle.connectors.file.FileSet;
import dev.whittle.connectors.file.FolderLock;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.file.RunRecord.State;
import dev.whittle.connectors.file.StorageException;
import dev.whittle.connectors.result.SettledFile;
import dev.whittle.job.report.Report;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunAccount;
import dev.whittle.job.run.RunJournal;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;

/**
 * Claims a folder for a run, and at the end leaves it tidy, with its record and its report.
 *
 * @param name what the user called the folder
 * @param files the run's input files
 */
record FolderJournal(String name, OutputFolder folder, FileSet files) implements RunJournal {
  @Override
  public List<RunRecord> recentRuns() throws IOException {
    return folder.exists() ? folder.recentRuns() : List.of();
  }

  @Override
  public void begin(Run run, RunRecord record, Consumer<String> warnings) throws IOException {
    try {
      folder.create();
    } catch (IOException | StorageException e) {
      throw new IOException("cannot write to " + name + ": " + e.getMessage(), e);
    }
    FolderLock lock = folder.lock(run.jobId());
    lock.acquire(run.embedded());
    // A JobManager that takes over calls this again, perhaps while the job is writing.
    if (folder.run(run.name()).isPresent()) {
      return;
    }
    try {
      folder.save(record.replacing(recover(run)));
    } catch (IOException | RuntimeException e) {
      lock.release();
      throw e;
    }
  }

  /** Completes what a killed run has left, and returns what that run replaced. */
  private Map<String, Long> recover(Run run) throws IOException {
    List<RunRecord> recent = folder.recentRuns();
    if (recent.stream().anyMatch(old -> old.state() != State.FINISHED)) {
      folder.deleteDrafts();
    }
    for (RunRecord old : recent) {
      if (old.state() == State.RUNNING) {
        folder.save(old.abandoned());
      }
    }
    OutcomeReview review = new OutcomeReview(folder, run, files, null);
    if (!folder.isTidy()) {
      folder.tidy(review);
    }
    return review.replaced();
  }

  @Override
  public void heartbeat(Run run) {
    folder.lock(run.jobId()).renew();
  }

  @Override
  public Map<String, SettledFile> settledFiles() throws IOException {
    return folder.settledFiles();
  }

  @Override
  public Optional<String> bookmark(String input) throws IOException {
    return folder.bookmark(input);
  }

  @Override
  public void saveBookmark(String input, String json) throws IOException {
    folder.saveBookmark(input, json);
  }

  @Override
  public void finish(Run run, RunAccount account) throws IOException {
    FolderLock lock = folder.lock(run.jobId());
    Optional<RunRecord> record = folder.run(run.name());
    if (record.isPresent() && lock.isHeld()) {
      close(run, record.get().end(account.state(), Map.of(), account.failure()), account);
      lock.release();
    } else if (record.isPresent() && record.get().ended() == null) {
      throw new SuppressRestartsException(
          new IOException("another run has taken " + name + " over, as this one seemed dead"));
    }
  }

  @Override
  public void end(Run run, RunRecord record) throws IOException {
    FolderLock lock = folder.lock(run.jobId());
    try {
      Optional<RunRecord> saved = folder.run(run.name());
      if (saved.isPresent() && lock.isHeld()) {
        RunRecord ended = record.replacing(saved.get().replaced());
        folder.save(ended);
        close(run, ended, null);
      } else if (saved.isPresent()) {
        // The job's own counts are from the folder, which a restart does not reset.
        RunRecord ended = record.end(record.state(), saved.get().counts(), record.failure());
        folder.save(ended.replacing(saved.get().replaced()));
      }
    } finally {
      lock.release();
    }
  }

  private void close(Run run, RunRecord record, @Nullable RunAccount account) throws IOException {
    OutcomeReview review = new OutcomeReview(folder, run, files, account);
    folder.tidy(review);
    RunRecord closed =
        record.replacing(review.replaced()).end(record.state(), review.counts(), record.failure());
    // The record comes last, so that a run which is killed in its report is not finished.
    try {
      if (!reportStands(closed, review)) {
        Report.update(folder, closed);
      }
    } catch (IOException | RuntimeException e) {
      folder.save(closed.end(State.FAILED, Map.of(), "the report could not be written"));
      throw e;
    }
    folder.save(closed);
  }

  /** Whether this run has changed no outcome, and it and the run before it have both finished. */
  private boolean reportStands(RunRecord record, OutcomeReview review) throws IOException {
    List<RunRecord> recent = folder.recentRuns();
    return record.state() == State.FINISHED
        && recent.size() == 2
        && recent.get(0).state() == State.FINISHED
        && Report.isCurrent(folder, review.hasShapes());
  }
}
