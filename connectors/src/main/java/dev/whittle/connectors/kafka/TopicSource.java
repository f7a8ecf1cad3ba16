package dev.whittle.connectors.kafka;

import dev.whittle.connectors.kafka.Bookmark.Position;
import dev.whittle.connectors.source.MarkedSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The committed messages of a topic from a bookmark on, as a Flink source. */
public final class TopicSource {
  private TopicSource() {}

  /**
   * Kafka's id of a topic that is to be read.
   *
   * @throws IOException if it does not exist, or cannot be reached
   */
  public static String idOf(Topic topic) throws IOException {
    try (Brokers brokers = new Brokers(topic)) {
      return brokers
          .describe(topic)
          .orElseThrow(() -> new IOException(topic + ": there is no such topic"))
          .topicId()
          .toString();
    }
  }

  /**
   * A source that goes on for ever, or else ends where the topic ends when the job starts, with
   * {@link Envelope#end}. It marks the offsets that have expired unread.
   *
   * @param earlier how far earlier runs have come, if that is known, even if this one starts afresh
   */
  public static Source<Envelope, ?, ?> of(
      Topic topic, Bookmark from, @Nullable Bookmark earlier, boolean follow) {
    Map<String, String> defaults =
        Map.of(
            ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed",
            ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
    KafkaSourceBuilder<Envelope> builder =
        KafkaSource.<Envelope>builder()
            .setProperties(topic.client(defaults, Map.of()))
            .setTopics(topic.name())
            .setStartingOffsets(new Start(from, earlier))
            .setDeserializer(new Opener(from, new HashSet<>(from.waiting())));
    return new MarkedSource<>(
        (follow ? builder : builder.setBounded(OffsetsInitializer.latest())).build(),
        Envelope::end,
        new ExpiryCheck(topic));
  }

  /** Whether the oldest messages that the topic ever had are gone. */
  public static boolean hasLostItsStart(Topic topic) throws IOException {
    try (Brokers brokers = new Brokers(topic)) {
      return brokers.offsets(OffsetSpec.earliest()).values().stream().anyMatch(first -> first > 0);
    }
  }

  /** For each partition, the offset after its last message. */
  public static Map<Integer, Long> endsOf(Topic topic) throws IOException {
    try (Brokers brokers = new Brokers(topic)) {
      return brokers.offsets(OffsetSpec.latest());
    }
  }

  /** A start may lie before the oldest message, for the {@link ExpiryCheck} to find. */
  private record Start(Bookmark from, @Nullable Bookmark earlier) implements OffsetsInitializer {
    @Override
    public Map<TopicPartition, Long> getPartitionOffsets(
        Collection<TopicPartition> partitions, PartitionOffsetsRetriever brokers) {
      Map<TopicPartition, Long> offsets = new HashMap<>(brokers.beginningOffsets(partitions));
      offsets.replaceAll(
          (part, oldest) -> {
            long wanted = Math.max(oldest, from.firstWanted(part.partition()));
            return earlier == null
                ? wanted
                : Math.min(wanted, earlier.next().getOrDefault(part.partition(), 0L));
          });
      return offsets;
    }

    /**
     * A consumer that retention overtakes must fail, and not skip ahead in silence. The restarted
     * reader then finds the gap.
     */
    @Override
    @SuppressWarnings("deprecation") // The connector's interface has no other type.
    public OffsetResetStrategy getAutoOffsetResetStrategy() {
      return OffsetResetStrategy.NONE;
    }
  }

  /** Moves each split's start into the range that its partition still has. */
  private record ExpiryCheck(Topic topic)
      implements MarkedSource.SplitCheck<Envelope, KafkaPartitionSplit> {
    @Override
    public List<KafkaPartitionSplit> apply(
        List<KafkaPartitionSplit> splits, Consumer<Envelope> marks) throws IOException {
      Map<Integer, Long> oldest;
      Map<Integer, Long> ends;
      try (Brokers brokers = new Brokers(topic)) {
        oldest = brokers.offsets(OffsetSpec.earliest());
        ends = brokers.offsets(OffsetSpec.latest());
      }
      List<KafkaPartitionSplit> checked = new ArrayList<>();
      for (KafkaPartitionSplit split : splits) {
        int partition = split.getPartition();
        long first = oldest.getOrDefault(partition, 0L);
        long start = split.getStartingOffset();
        long stop = split.getStoppingOffset().orElse(KafkaPartitionSplit.NO_STOPPING_OFFSET);
        // A negative offset stands for a rule, such as "the earliest".
        if (start >= 0 && start < first) {
          marks.accept(Envelope.expired(partition, start, first - 1));
          start = first;
        } else if (start > ends.getOrDefault(partition, 0L)) {
          // The partition was truncated, or made again.
          start = first;
        }
        if (stop > 0) {
          marks.accept(Envelope.lastOffset(partition, stop - 1));
        }
        checked.add(new KafkaPartitionSplit(split.getTopicPartition(), start, stop));
      }
      return checked;
    }
  }

  private record Opener(Bookmark from, Set<Position> waiting)
      implements KafkaRecordDeserializationSchema<Envelope> {
    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Envelope> out) {
      if (from.isNew(record.partition(), record.offset())
          || waiting.contains(new Position(record.partition(), record.offset()))) {
        out.collect(Envelope.of(record));
      }
    }

    @Override
    public TypeInformation<Envelope> getProducedType() {
      return TypeInformation.of(Envelope.class);
    }
  }
}
