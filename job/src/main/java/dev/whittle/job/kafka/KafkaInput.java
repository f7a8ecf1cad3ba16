package dev.whittle.job.kafka;

import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.kafka.Bookmark;
import dev.whittle.connectors.kafka.Bookmark.Reach;
import dev.whittle.connectors.kafka.Envelope;
import dev.whittle.connectors.kafka.Topic;
import dev.whittle.connectors.kafka.TopicSource;
import dev.whittle.job.flow.source.Input;
import dev.whittle.job.flow.source.TaskDispatcher;
import dev.whittle.job.kafka.Assembler.Patience;
import dev.whittle.job.options.RunningOptions;
import dev.whittle.job.options.Settings;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.Target;
import dev.whittle.job.wire.Chunk;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;

/**
 * A topic as an input. A run starts at the bookmark that its targets hold, or else at the start.
 */
@SuppressWarnings("NullAway.Init")
public final class KafkaInput implements Input {
  private final Topic topic;
  private final int number;
  private final long began = System.currentTimeMillis();
  private Bookmark from;
  private int readers;

  /**
   * Takes a {@code kafka://} address.
   *
   * @param number its place among the run's topics, which names its operators
   */
  public KafkaInput(String address, int number, Settings settings) {
    this.topic = KafkaSettings.topic(address, settings);
    this.number = number;
  }

  @Override
  public String name() {
    return topic.toString();
  }

  @Override
  public void before(Run run, List<Target> targets) throws IOException {
    from = Bookmark.start(TopicSource.idOf(topic), run.digest());
    Set<Optional<String>> held = new HashSet<>();
    for (Target target : run.settings().get(RunningOptions.FORCE) ? List.<Target>of() : targets) {
      held.add(target.bookmark(name()));
    }
    // A target that is behind the others needs it all, and they drop what they have.
    Optional<String> shared = held.size() == 1 ? held.iterator().next() : Optional.empty();
    if (shared.isPresent()) {
      Bookmark last = Bookmark.parse(shared.get());
      if (last.topicId().equals(from.topicId()) && last.settings().equals(from.settings())) {
        from = last;
      }
    }
  }

  @Override
  public boolean keepsPartsOnHeap(StreamExecutionEnvironment env) {
    return env.getConfiguration().get(StateBackendOptions.STATE_BACKEND).equals("hashmap");
  }

  @Override
  public DataStream<Chunk> attach(StreamExecutionEnvironment env, TaskDispatcher dispatcher) {
    Settings settings = dispatcher.settings();
    Patience patience =
        new Patience(
            settings.get(RunningOptions.PART_EXPIRY),
            settings.follow(),
            settings.find(RunningOptions.PART_MEMORY).orElse(null),
            keepsPartsOnHeap(env));
    Assembler<Chunk> assembler =
        new Assembler<>(topic, from, settings.read(), patience, new ToIntake(dispatcher, name()));
    readers = env.getParallelism();
    return env.fromSource(
            TopicSource.of(topic, from, settings.follow()),
            WatermarkStrategy.noWatermarks(),
            name())
        .uid("read-topic-" + number)
        .setParallelism(readers)
        .keyBy(Envelope::key, Types.STRING)
        .transform("assemble", Chunk.TYPE, new AssemblerOperator<>(assembler, accumulator()))
        .uid("assemble-" + number)
        .setParallelism(readers);
  }

  @Override
  public void after(Run run, List<Target> targets, JobExecutionResult result) throws IOException {
    List<Reach> reaches = result.getAccumulatorResult(accumulator());
    if (reaches != null && reaches.size() == readers) {
      String json =
          from.advance(reaches, began - run.settings().get(RunningOptions.PART_EXPIRY).toMillis())
              .toJson();
      for (Target target : targets) {
        target.saveBookmark(name(), json);
      }
    }
  }

  private String accumulator() {
    return "whittle.reach-" + number;
  }

  private record ToIntake(TaskDispatcher dispatcher, String input)
      implements Assembler.Receiver<Chunk> {
    @Override
    public void open(RuntimeContext context) throws IOException {
      dispatcher.open(context);
    }

    @Override
    public void accept(Item item, Collector<Chunk> out) {
      dispatcher.accept(item, input, out);
    }

    @Override
    public void close() {
      dispatcher.close();
    }
  }
}
