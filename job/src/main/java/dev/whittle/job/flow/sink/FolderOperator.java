package dev.whittle.job.flow.sink;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.whittle.connectors.file.FolderWriter;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.shape.ShapeFolder;
import dev.whittle.job.options.ProblemName;
import dev.whittle.job.options.RunningOptions;
import dev.whittle.job.run.Run;
import java.io.IOException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * Writes lines into a folder, each once.
 *
 * <p>Flink's file sink commits with checkpoints or at the very end, so a killed night would keep
 * nothing. This commits every few seconds, and before each checkpoint. After a restart it reads
 * what the folder holds, and drops what comes again.
 */
@SuppressWarnings("NullAway.Init")
final class FolderOperator extends AbstractStreamOperator<Void>
    implements OneInputStreamOperator<Line, Void> {
  private static final long serialVersionUID = 1;

  private final OutputFolder folder;
  private final Run run;
  private final boolean alone;

  private transient Ledger held;
  private transient FolderWriter writer;
  private transient ScheduledExecutorService clock;
  private transient volatile @Nullable Exception failure;

  FolderOperator(OutputFolder folder, Run run, boolean alone) {
    this.folder = folder;
    this.run = run;
    this.alone = alone;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // It throws nothing, and ends with the clock.
  public void initializeState(StateInitializationContext context) throws IOException {
    boolean replays =
        context.getRestoredCheckpointId().isPresent()
            || run.settings().resumes()
            || getRuntimeContext().getTaskInfo().getAttemptNumber() > 0;
    held = replays || !alone ? folder.ledger() : new Ledger();
    writer = folder.writer(run.name());
    // In BATCH the task's own thread, and so its timers, may be busy with a solve.
    clock = Executors.newSingleThreadScheduledExecutor(new ExecutorThreadFactory("whittle-commit"));
    long interval = run.settings().get(RunningOptions.COMMIT_INTERVAL).toMillis() + 1;
    clock.scheduleWithFixedDelay(this::commitQuietly, interval, interval, MILLISECONDS);
  }

  @Override
  public void processElement(StreamRecord<Line> element) throws IOException {
    requireNoFailure();
    Head head = element.getValue().head();
    if (!held.anyOf(head.id(), old -> run.repeats(old, head))) {
      if (head.isRejection()) {
        deleteShapes(head);
      }
      writer.write(element.getValue());
      // What this replaces may come again, and is then no repeat.
      held.remove(head.id(), old -> Ledger.replaces(head, old));
    }
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) throws IOException {
    commit();
  }

  @Override
  public void finish() throws IOException {
    commit();
  }

  @Override
  public void close() throws Exception {
    if (clock != null) {
      clock.shutdown();
      // A cancelled run keeps all that it has solved.
      commitQuietly();
    }
    super.close();
  }

  /** The results that a rejection replaces must not live on as shapes. */
  private void deleteShapes(Head rejection) throws IOException {
    ShapeFolder shapes = new ShapeFolder(folder.path(), run.settings().shapes());
    boolean wholeFile =
        rejection.problem() == null && rejection.id().equals(rejection.stamp().input());
    for (String problem : ProblemName.words()) {
      if (wholeFile || problem.equals(rejection.problem())) {
        shapes.delete(rejection.id(), problem);
      }
    }
  }

  private void commit() throws IOException {
    commitQuietly();
    requireNoFailure();
  }

  private synchronized void commitQuietly() {
    try {
      writer.commit();
    } catch (IOException | RuntimeException e) {
      failure = e;
    }
  }

  private void requireNoFailure() throws IOException {
    Exception cause = failure;
    if (cause != null) {
      throw new IOException("cannot write to " + folder.path() + ": " + cause.getMessage(), cause);
    }
  }
}
