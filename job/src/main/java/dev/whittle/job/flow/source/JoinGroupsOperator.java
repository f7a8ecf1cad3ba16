package dev.whittle.job.flow.source;

import dev.whittle.connectors.group.GroupJoiner;
import dev.whittle.job.runtime.ReadingMemory;
import dev.whittle.job.wire.Chunk;
import java.io.File;
import java.util.concurrent.FutureTask;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.state.CheckpointStreamFactory;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFutures;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.Collector;
import org.apache.flink.util.IOUtils;

/**
 * Runs a {@link GroupJoiner} in Flink's temporary folders, and dispatches the instances it makes.
 *
 * <p>The pieces are not keyed state, since in STREAMING mode Flink's default backend keeps that on
 * the heap, and its sorter gives nothing back until all the input has ended. So a checkpoint is
 * declined while pieces wait, and a restart reads their files again. A barrier passes between
 * files, so only splits and {@code --merge} can leave pieces waiting at one. A declined savepoint
 * of {@code flink stop} restarts the job; {@code --drain} ends the input first.
 */
@SuppressWarnings("NullAway.Init")
final class JoinGroupsOperator extends AbstractStreamOperator<Chunk>
    implements OneInputStreamOperator<GroupMessage, Chunk>, BoundedOneInput {
  private static final long serialVersionUID = 1;

  private final TaskDispatcher dispatcher;
  private transient ReadingMemory memory;
  private transient GroupJoiner joiner;

  JoinGroupsOperator(TaskDispatcher dispatcher) {
    this.dispatcher = dispatcher;
  }

  @Override
  public void open() throws Exception {
    super.open();
    dispatcher.open(getRuntimeContext());
    int subtask = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
    File[] folders = getContainingTask().getEnvironment().getIOManager().getSpillingDirectories();
    Collector<Chunk> out = new TimestampedCollector<>(output);
    memory = ReadingMemory.forJoining();
    joiner =
        new GroupJoiner(
            dispatcher.settings().read(),
            folders[subtask % folders.length].toPath(),
            subtask == 0,
            memory.budget(),
            (item, input) -> dispatcher.accept(item, input, out));
  }

  @Override
  public void processElement(StreamRecord<GroupMessage> record) throws Exception {
    record.getValue().deliverTo(joiner);
  }

  @Override
  public void endInput() {
    joiner.finish();
  }

  @Override
  public OperatorSnapshotFutures snapshotState(
      long checkpoint, long timestamp, CheckpointOptions options, CheckpointStreamFactory streams)
      throws Exception {
    OperatorSnapshotFutures snapshot = super.snapshotState(checkpoint, timestamp, options, streams);
    if (joiner.isBusy()) {
      // A failure in the asynchronous part declines the checkpoint, and the task goes on.
      snapshot.setOperatorStateRawFuture(
          new FutureTask<>(
              () -> {
                throw new IllegalStateException("groups are waiting for the rest of their points");
              }));
    }
    return snapshot;
  }

  @Override
  public void close() throws Exception {
    IOUtils.closeAll(joiner, memory, dispatcher::close, super::close);
  }
}
