package dev.whittle.connectors.kafka;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Questions to the brokers of a topic. Each failure is an IOException in words for the user. */
final class Brokers implements AutoCloseable {
  private static final int TIMEOUT_MILLIS = 20_000;
  private static final int USUAL_MESSAGE_BYTES = 1_000_000;

  /** Half of a producer's buffer. */
  private static final int MOST_MESSAGE_BYTES = 16 << 20;

  private static final int BATCH_BYTES = 64 << 10;

  private final Topic topic;
  private final Admin admin;

  Brokers(Topic topic) throws IOException {
    this.topic = topic;
    Map<String, Integer> timeouts =
        Map.of(
            AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS,
            AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
    try {
      admin = Admin.create(topic.client(timeouts, Map.of()));
    } catch (KafkaException e) {
      throw explain(topic, e);
    }
  }

  /** Describes a topic, if it exists. */
  Optional<TopicDescription> describe(Topic wanted) throws IOException {
    return answer(
            admin.describeTopics(List.of(wanted.name())).allTopicNames(),
            UnknownTopicOrPartitionException.class)
        .map(all -> all.get(wanted.name()));
  }

  /** Creates a topic with the brokers' defaults, unless it exists. */
  void ensure(Topic wanted) throws IOException {
    ensure(wanted, Optional.empty(), Map.of());
  }

  /** Creates a topic unless it exists. To ask first needs no right to create. */
  void ensure(Topic wanted, Optional<Integer> partitions, Map<String, String> configs)
      throws IOException {
    if (describe(wanted).isEmpty()) {
      NewTopic missing = new NewTopic(wanted.name(), partitions, Optional.empty()).configs(configs);
      answer(admin.createTopics(List.of(missing)).all(), TopicExistsException.class);
      // The controller has agreed, but the brokers hear of it a moment later.
      long end = System.nanoTime() + Duration.ofMillis(TIMEOUT_MILLIS).toNanos();
      while (describe(wanted).isEmpty()) {
        if (System.nanoTime() - end > 0) {
          throw new IOException(wanted + " was created, but does not appear");
        }
      }
    }
  }

  /** A topic's configuration; empty if it may not be read. */
  Map<String, String> configuration(Topic wanted) throws IOException {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, wanted.name());
    return answer(admin.describeConfigs(List.of(resource)).all(), AuthorizationException.class)
        .map(all -> all.get(resource))
        .stream()
        .flatMap(config -> config.entries().stream())
        .filter(entry -> entry.value() != null)
        .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
  }

  /** That offset of each of the topic's partitions. */
  Map<Integer, Long> offsets(OffsetSpec which) throws IOException {
    return offsets(which, IsolationLevel.READ_UNCOMMITTED);
  }

  /** Whether a reader of committed messages would stop before the topic's end. */
  boolean hasOpenTransaction() throws IOException {
    return !offsets(OffsetSpec.latest(), IsolationLevel.READ_COMMITTED)
        .equals(offsets(OffsetSpec.latest()));
  }

  private Map<Integer, Long> offsets(OffsetSpec which, IsolationLevel level) throws IOException {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    describe(topic)
        .orElseThrow(() -> new IOException(topic + ": there is no such topic"))
        .partitions()
        .forEach(info -> asked.put(new TopicPartition(topic.name(), info.partition()), which));
    Map<Integer, Long> offsets = new HashMap<>();
    answer(admin.listOffsets(asked, new ListOffsetsOptions(level)).all(), null)
        .orElseThrow()
        .forEach((partition, info) -> offsets.put(partition.partition(), info.offset()));
    return offsets;
  }

  /** The size of the largest message that the topic and its producer take, framing included. */
  int messageBytes(Topic wanted) throws IOException {
    int allowed =
        Optional.ofNullable(configuration(wanted).get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG))
            .map(Integer::parseInt)
            .orElse(USUAL_MESSAGE_BYTES);
    String key = ProducerConfig.MAX_REQUEST_SIZE_CONFIG;
    String chosen = wanted.client(Map.of(key, MOST_MESSAGE_BYTES), Map.of()).getProperty(key);
    try {
      return Math.min(allowed, Integer.parseInt(chosen.strip()));
    } catch (NumberFormatException e) {
      throw new IOException(key + " takes a number of bytes", e);
    }
  }

  /**
   * A producer for topics whose {@link #messageBytes} are at least that many.
   *
   * @param transactionalId the default id, or none for a producer without transactions
   */
  KafkaProducer<byte[], byte[]> producer(int messageBytes, Optional<String> transactionalId) {
    Properties settings =
        topic.client(
            Map.of(
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG, MOST_MESSAGE_BYTES,
                ProducerConfig.BATCH_SIZE_CONFIG, Math.min(BATCH_BYTES, messageBytes / 2),
                ProducerConfig.TRANSACTIONAL_ID_CONFIG, transactionalId.orElse("")),
            Map.of());
    if (transactionalId.isEmpty()) {
      settings.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
    }
    return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  /** What went wrong with a topic, in a line. */
  static IOException explain(Topic topic, Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && isWrapper(cause)) {
      cause = cause.getCause();
    }
    String reason =
        cause instanceof TimeoutException
            ? "no broker answers in time; check the address and the security settings"
            : cause.getMessage();
    return new IOException(topic + ": " + reason, failure);
  }

  private static boolean isWrapper(Throwable failure) {
    return failure instanceof ExecutionException
        || (failure.getClass() == KafkaException.class
            && failure.getCause() instanceof KafkaException);
  }

  /** Waits for something to be done. */
  void await(Future<?> done) throws IOException {
    answer(done, null);
  }

  /** Waits for an answer, of which there is none if it fails in the expected way. */
  private <T> Optional<T> answer(
      Future<T> question, @Nullable Class<? extends KafkaException> expected) throws IOException {
    try {
      return Optional.ofNullable(question.get());
    } catch (ExecutionException e) {
      if (expected != null && expected.isInstance(e.getCause())) {
        return Optional.empty();
      }
      throw explain(topic, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }
}
