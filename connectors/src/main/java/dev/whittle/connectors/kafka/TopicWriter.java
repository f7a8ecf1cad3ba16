package dev.whittle.connectors.kafka;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.whittle.connectors.result.Line;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/**
 * Publishes outcomes exactly once, however often it is given them.
 *
 * <p>An outcome and its entry in the ledger are written in one transaction. All writers of a target
 * share one transactional id, so a new writer fences the one before it and has its last transaction
 * settled. What it then reads in the ledger is exactly what was published.
 *
 * <p>Flink's KafkaSink is not used because its transactions last until a checkpoint completes. A
 * long solve or outage can take them past the broker's limit, and their results are then lost.
 */
public final class TopicWriter implements AutoCloseable {
  private final OutputTopics topics;
  private final OutcomeMessages messages;
  private final PublishedOutcomes published;
  private final KafkaProducer<byte[], byte[]> producer;
  private boolean inTransaction;

  /**
   * Takes over the topics from any other writer.
   *
   * @param since the first run whose outcomes are not published again; empty for the first of all
   */
  public TopicWriter(OutputTopics topics, String since) throws IOException {
    this.topics = topics;
    this.published = new PublishedOutcomes(since);
    try (Brokers brokers = new Brokers(topics.results())) {
      int messageBytes = Integer.MAX_VALUE;
      for (Topic topic : List.of(topics.results(), topics.rejected(), topics.overflow())) {
        messageBytes = Math.min(messageBytes, brokers.messageBytes(topic));
      }
      messages = new OutcomeMessages(topics, messageBytes);
      producer = brokers.producer(messageBytes, Optional.of(topics.transactionalId()));
    }
    try {
      producer.initTransactions();
      topics.forEachEntry(published::add);
    } catch (IOException | RuntimeException e) {
      producer.close(Duration.ZERO);
      throw e;
    }
  }

  /** Writes a line unless it is a repeat. Nobody sees it before the next commit. */
  @SuppressWarnings("FutureReturnValueIgnored") // A failed send fails its transaction's commit.
  public void write(Line line) throws IOException {
    ObjectNode summary = OutcomeMessages.summary(line);
    String key = PublishedOutcomes.key(line.head(), summary.path("source").asText());
    if (published.isRepeat(key, line.head())) {
      return;
    }
    published.add(key, line.head());
    try {
      if (!inTransaction) {
        producer.beginTransaction();
        inTransaction = true;
      }
      for (ProducerRecord<byte[], byte[]> message : messages.of(line, summary)) {
        producer.send(message);
      }
      producer.send(topics.entry(key, summary));
    } catch (KafkaException e) {
      throw Brokers.explain(topics.results(), e);
    }
  }

  /** Makes all that was written visible, for good. After a failure, start a new writer. */
  public void commit() throws IOException {
    if (inTransaction) {
      try {
        producer.commitTransaction();
        inTransaction = false;
      } catch (KafkaException e) {
        throw Brokers.explain(topics.results(), e);
      }
    }
  }

  /** Drops what was not committed: the next writer aborts it, or else the broker in a minute. */
  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
