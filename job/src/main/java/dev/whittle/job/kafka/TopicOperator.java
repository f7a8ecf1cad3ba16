package dev.whittle.job.kafka;

import dev.whittle.connectors.kafka.OutputTopics;
import dev.whittle.connectors.kafka.TopicWriter;
import dev.whittle.connectors.result.Line;
import dev.whittle.job.options.RunningOptions;
import dev.whittle.job.run.Run;
import java.io.IOException;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.IOUtils;

/**
 * Runs a {@link TopicWriter}, at parallelism 1. It commits by the clock, before each checkpoint and
 * at the end, so it has no state: what comes again after a restart is a repeat.
 */
@SuppressWarnings("NullAway.Init")
final class TopicOperator extends AbstractStreamOperator<Void>
    implements OneInputStreamOperator<Line, Void> {
  private static final long serialVersionUID = 1;

  /** Well within a transaction's default timeout of a minute. */
  private static final long MOST_MILLIS = 10_000;

  private final OutputTopics topics;
  private final Run run;

  private transient TopicWriter writer;
  private transient boolean commitIsDue;

  TopicOperator(OutputTopics topics, Run run) {
    this.topics = topics;
    this.run = run;
  }

  @Override
  public void open() throws IOException {
    writer = new TopicWriter(topics, run.settings().get(RunningOptions.FORCE) ? run.since() : "");
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer throws.
  public void processElement(StreamRecord<Line> line) throws IOException {
    writer.write(line.getValue());
    if (!commitIsDue) {
      commitIsDue = true;
      long interval = run.settings().get(RunningOptions.COMMIT_INTERVAL).toMillis();
      long now = getProcessingTimeService().getCurrentProcessingTime();
      getProcessingTimeService()
          .registerTimer(
              now + Math.min(interval, MOST_MILLIS),
              time -> {
                commitIsDue = false;
                writer.commit();
              });
    }
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) throws IOException {
    writer.commit();
  }

  @Override
  public void finish() throws IOException {
    writer.commit();
  }

  @Override
  public void close() throws Exception {
    IOUtils.closeQuietly(writer);
    super.close();
  }
}
