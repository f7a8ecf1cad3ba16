package dev.whittle.job.kafka;

import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.kafka.Bookmark;
import dev.whittle.connectors.kafka.Envelope;
import dev.whittle.connectors.kafka.Topic;
import dev.whittle.connectors.kafka.TopicSource;
import dev.whittle.connectors.source.StopDetector;
import dev.whittle.job.flow.source.Input;
import dev.whittle.job.flow.source.TaskDispatcher;
import dev.whittle.job.kafka.Assembler.PartLimits;
import dev.whittle.job.kafka.AssemblerOperator.SubtaskReport;
import dev.whittle.job.options.RunningOptions;
import dev.whittle.job.options.Settings;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.Target;
import dev.whittle.job.wire.Chunk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * A topic as an input. A run starts at the bookmark that its targets hold, or else at the start.
 */
@SuppressWarnings("NullAway.Init")
public final class KafkaInput implements Input {
  private final Topic topic;
  private final int number;
  private final long began = System.currentTimeMillis();
  private Bookmark from;
  private @Nullable Bookmark earlier;
  private Consumer<String> warnings;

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
  public void before(Run run, List<Target> targets, Consumer<String> warnings) throws IOException {
    this.warnings = warnings;
    from = Bookmark.start(TopicSource.idOf(topic), run.digest());
    List<Bookmark> held = new ArrayList<>();
    for (Target target : targets) {
      Optional<String> json = target.journal().bookmark(name());
      if (json.isPresent()) {
        held.add(Bookmark.parse(json.get()));
      }
    }
    held.removeIf(bookmark -> !bookmark.topicId().equals(from.topicId()));
    Map<Integer, Long> ends = held.isEmpty() ? Map.of() : TopicSource.endsOf(topic);
    if (held.removeIf(bookmark -> bookmark.isBeyond(ends))) {
      warnings.accept(
          topic + " ends before its bookmark, so it was truncated, and is read from its start");
    }
    earlier = held.stream().min(Comparator.comparingLong(KafkaInput::messagesRead)).orElse(null);
    // The run starts where the target that is furthest behind needs it to. The others drop repeats.
    if (earlier != null
        && held.size() == targets.size()
        && held.stream().allMatch(earlier::isReachedBy)
        && earlier.settings().equals(from.settings())
        && !run.settings().get(RunningOptions.FORCE)) {
      from = earlier;
    } else if (!run.settings().resumes()) {
      for (Target target : targets) {
        target.journal().rewind(name());
      }
      if (TopicSource.hasLostItsStart(topic)) {
        warnings.accept(topic + " is read from its oldest message, but older ones have expired");
      }
    }
  }

  private static long messagesRead(Bookmark bookmark) {
    return bookmark.next().values().stream().mapToLong(Long::longValue).sum();
  }

  @Override
  public boolean keepsPartsOnHeap(StreamExecutionEnvironment env) {
    return env.getConfiguration().get(StateBackendOptions.STATE_BACKEND).equals("hashmap");
  }

  @Override
  public DataStream<Chunk> attach(StreamExecutionEnvironment env, TaskDispatcher dispatcher) {
    Settings settings = dispatcher.settings();
    PartLimits limits =
        new PartLimits(
            settings.get(RunningOptions.PART_EXPIRY),
            settings.follow(),
            settings.find(RunningOptions.PART_MEMORY).orElse(null),
            keepsPartsOnHeap(env));
    Assembler<Chunk> assembler =
        new Assembler<>(topic, from, settings.read(), limits, new ToDispatcher(dispatcher, name()));
    DataStream<Envelope> read =
        env.fromSource(
                TopicSource.of(topic, from, earlier, settings.follow()),
                WatermarkStrategy.noWatermarks(),
                name(),
                TypeInformation.of(Envelope.class))
            .uid("read-topic-" + number)
            .setParallelism(env.getParallelism());
    return (settings.follow() ? read : StopDetector.after(read, Envelope::end, Envelope::stopped))
        .keyBy(Envelope::key, Types.STRING)
        .transform("assemble", Chunk.TYPE, new AssemblerOperator<>(assembler, accumulator()))
        .uid("assemble-" + number)
        .setParallelism(env.getParallelism());
  }

  @Override
  public void after(Run run, List<Target> targets, JobExecutionResult result) throws IOException {
    List<SubtaskReport> reports = result.getAccumulatorResult(accumulator());
    if (reports == null || reports.size() != reports.get(0).subtasks()) {
      // Subtasks that had finished before a checkpoint do not run again after a restore.
      warnings.accept(
          "the bookmark of " + topic + " stays, so the next run reads these messages too");
      return;
    }
    long since = began - run.settings().get(RunningOptions.PART_EXPIRY).toMillis();
    String json =
        from.advance(reports.stream().map(SubtaskReport::progress).toList(), since).toJson();
    for (Target target : targets) {
      target.journal().saveBookmark(name(), json);
    }
  }

  private String accumulator() {
    return "whittle.progress-" + number;
  }

  private record ToDispatcher(TaskDispatcher dispatcher, String input)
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
