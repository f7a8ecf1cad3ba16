package dev.whittle.job.kafka;

import dev.whittle.connectors.kafka.OutputTopics;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.Line;
import dev.whittle.job.options.Settings;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunJournal;
import dev.whittle.job.run.Target;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;

/** A topic as a target. */
public final class KafkaTarget implements Target {
  private static final long serialVersionUID = 1;

  private final OutputTopics topics;
  private final int number;

  /**
   * Takes a {@code kafka://} address.
   *
   * @param number its place among the run's targets, which names its operator
   */
  public KafkaTarget(String address, int number, Settings settings) {
    this.topics = new OutputTopics(KafkaSettings.topic(address, settings));
    this.number = number;
  }

  @Override
  public String name() {
    return topics.toString();
  }

  @Override
  public Ledger held() throws IOException {
    return topics.ledger();
  }

  @Override
  public RunJournal journal() {
    return new TopicJournal(topics);
  }

  @Override
  public DataStream<Void> attach(DataStream<Line> lines, Run run) {
    // In a task of its own, the writer never waits for a solve with a transaction open.
    return lines
        .rebalance()
        .transform("write " + name(), Types.VOID, new TopicOperator(topics, run))
        .uid("write-topic-" + number)
        .setParallelism(1);
  }
}
