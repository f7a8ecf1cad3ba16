package dev.whittle.job.kafka;

import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.kafka.OutputTopics;
import dev.whittle.connectors.kafka.TopicSink;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.Line;
import dev.whittle.job.options.RunningOptions;
import dev.whittle.job.options.Settings;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.Target;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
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
  public List<RunRecord> runs() throws IOException {
    return topics.runs();
  }

  @Override
  public void before(Run run, RunRecord record) throws IOException {
    topics.create();
    for (RunRecord old : topics.runs()) {
      if (old.state() == RunRecord.State.RUNNING) {
        topics.save(old.abandoned());
      }
    }
    topics.save(record);
  }

  @Override
  public void attach(DataStream<Line> lines, Run run) {
    String since = run.settings().get(RunningOptions.FORCE) ? run.since() : "";
    // In a task of its own, the writer never waits for a solve with a transaction open.
    lines
        .rebalance()
        .sinkTo(new TopicSink(topics, since, run.settings().get(RunningOptions.COMMIT_INTERVAL)))
        .name("write " + name())
        .uid("write-topic-" + number)
        .setParallelism(1);
  }

  @Override
  public Optional<String> bookmark(String input) throws IOException {
    return topics.bookmark(input);
  }

  @Override
  public void saveBookmark(String input, String json) throws IOException {
    topics.saveBookmark(input, json);
  }

  @Override
  public void after(Run run, RunRecord record) throws IOException {
    topics.save(record);
  }
}
