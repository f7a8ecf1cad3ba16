package dev.whittle.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** A map from texts to bytes, kept in the one partition of a compacted topic. */
record CompactedTopic(Topic topic) {
  private static final Duration SILENCE = Duration.ofMinutes(2);

  /** The committed entries whose keys pass the test, in the order of their last writing. */
  Map<String, byte[]> read(Predicate<String> wanted) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    forEachRecord(
        record -> {
          String key = record.key() == null ? "" : new String(record.key(), UTF_8);
          entries.remove(key);
          if (record.value() != null && wanted.test(key)) {
            entries.put(key, record.value());
          }
        });
    return entries;
  }

  /** The record that sets an entry, or deletes it if the value is null. */
  ProducerRecord<byte[], byte[]> entry(String key, byte @Nullable [] value) {
    return new ProducerRecord<>(topic.name(), 0, key.getBytes(UTF_8), value);
  }

  /** Sends records in their order and in no transaction, and waits until the brokers have them. */
  void write(List<ProducerRecord<byte[], byte[]>> records) throws IOException {
    if (records.isEmpty()) {
      return;
    }
    try (Brokers brokers = new Brokers(topic);
        KafkaProducer<byte[], byte[]> producer =
            brokers.producer(brokers.messageBytes(topic), Optional.empty())) {
      for (Future<?> receipt : records.stream().map(producer::send).toList()) {
        brokers.await(receipt);
      }
    } catch (KafkaException e) {
      throw Brokers.explain(topic, e);
    }
  }

  private void forEachRecord(Consumer<ConsumerRecord<byte[], byte[]>> action) throws IOException {
    Map<String, Object> fixed =
        Map.of(
            ConsumerConfig.ISOLATION_LEVEL_CONFIG,
            "read_committed",
            ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
            false,
            ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
            false,
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
            "earliest",
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
            50);
    ByteArrayDeserializer bytes = new ByteArrayDeserializer();
    KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(topic.client(Map.of(), fixed), bytes, bytes);
    try {
      TopicPartition partition = new TopicPartition(topic.name(), 0);
      consumer.assign(List.of(partition));
      consumer.seekToBeginning(List.of(partition));
      long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
      long heard = System.nanoTime();
      for (long at = consumer.position(partition); at < end; at = consumer.position(partition)) {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(50))) {
          action.accept(record);
        }
        if (consumer.position(partition) > at) {
          heard = System.nanoTime();
        } else if (System.nanoTime() - heard > SILENCE.toNanos()) {
          throw new TimeoutException();
        }
      }
    } catch (KafkaException e) {
      throw Brokers.explain(topic, e);
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }
}
