package dev.whittle.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.OutcomeReader;
import dev.whittle.connectors.result.SettledFile;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;

/**
 * The topics that runs write into, laid out as docs/kafka.md describes. The ledger is a compacted
 * topic that holds a summary of each outcome, the bookmarks, the settled files and the records of
 * the runs.
 */
public final class OutputTopics implements Serializable {
  private static final long serialVersionUID = 1;

  // The beginnings of the ledger's keys.
  private static final String BOOKMARK = "bookmark ";
  private static final String OUTCOME = "outcome ";
  private static final String RUN = "run ";
  private static final String FILE = "file-v1 ";
  private static final String TRIMMED = "trimmed-v1 ";

  private static final String UNLIMITED = "-1";
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Topic results;

  /** Names the topic of the results, which need not exist. */
  public OutputTopics(Topic results) {
    this.results = results;
  }

  /** Creates those that are missing, so that they keep their messages for ever. */
  public void create() throws IOException {
    create(Optional.empty());
  }

  /** Creates those that are missing, so that they keep outcomes that long, or else for ever. */
  public void create(Optional<Duration> retention) throws IOException {
    Topic ledger = ledgerTopic().topic();
    try (Brokers brokers = new Brokers(results)) {
      if (brokers.describe(results).isEmpty() && brokers.describe(ledger).isPresent()) {
        throw new IOException(
            results
                + " does not exist, but "
                + ledger.name()
                + " still lists its results; delete that too, to start afresh");
      }
      Map<String, String> keeping =
          Map.of(
              TopicConfig.CLEANUP_POLICY_CONFIG,
              TopicConfig.CLEANUP_POLICY_DELETE,
              TopicConfig.RETENTION_BYTES_CONFIG,
              UNLIMITED,
              TopicConfig.RETENTION_MS_CONFIG,
              retention.map(time -> String.valueOf(time.toMillis())).orElse(UNLIMITED));
      for (Topic topic : List.of(results, rejected(), overflow())) {
        brokers.ensure(topic, Optional.empty(), keeping);
      }
      // Kafka compacts only segments that are closed.
      Map<String, String> compacted =
          Map.of(
              TopicConfig.CLEANUP_POLICY_CONFIG,
              TopicConfig.CLEANUP_POLICY_COMPACT,
              TopicConfig.SEGMENT_MS_CONFIG,
              String.valueOf(Duration.ofDays(1).toMillis()));
      brokers.ensure(ledger, Optional.of(1), compacted);
    }
  }

  /**
   * The settings under which the topics of results lose messages, such as "t has retention.ms=1".
   */
  public List<String> lossySettings() throws IOException {
    List<String> found = new ArrayList<>();
    try (Brokers brokers = new Brokers(results)) {
      for (Topic topic : List.of(results, overflow())) {
        Map<String, String> configuration = brokers.configuration(topic);
        Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE,
                TopicConfig.RETENTION_BYTES_CONFIG, UNLIMITED,
                TopicConfig.RETENTION_MS_CONFIG, UNLIMITED)
            .forEach(
                (key, keeping) -> {
                  if (!configuration.getOrDefault(key, keeping).equals(keeping)) {
                    found.add(topic.name() + " has " + key + "=" + configuration.get(key));
                  }
                });
      }
    }
    return found.stream().sorted().toList();
  }

  /** Whether the ledger was made by someone else, with settings under which it loses entries. */
  public boolean ledgerExpires() throws IOException {
    try (Brokers brokers = new Brokers(results)) {
      Map<String, String> settings = brokers.configuration(ledgerTopic().topic());
      return settings
              .getOrDefault(TopicConfig.CLEANUP_POLICY_CONFIG, "")
              .contains(TopicConfig.CLEANUP_POLICY_DELETE)
          && !(UNLIMITED.equals(settings.get(TopicConfig.RETENTION_MS_CONFIG))
              && UNLIMITED.equals(settings.get(TopicConfig.RETENTION_BYTES_CONFIG)));
    }
  }

  /**
   * Ends the transaction that a killed writer has left open, if there is one. Until then the ledger
   * can be read only up to that transaction's start, and so lacks all later records and deletions.
   */
  public void endOpenTransaction() throws IOException {
    Topic ledger = ledgerTopic().topic();
    try (Brokers brokers = new Brokers(ledger)) {
      if (brokers.hasOpenTransaction()) {
        try (KafkaProducer<byte[], byte[]> successor =
            brokers.producer(brokers.messageBytes(ledger), Optional.of(transactionalId()))) {
          successor.initTransactions();
        }
      }
    } catch (KafkaException e) {
      throw Brokers.explain(ledger, e);
    }
  }

  /** Reads the heads of all that is committed. */
  public Ledger ledger() throws IOException {
    Ledger ledger = new Ledger();
    forEachEntry((key, head) -> ledger.add(head));
    return ledger;
  }

  /** Where an earlier run stopped reading that input. */
  public Optional<String> bookmark(String input) throws IOException {
    return Optional.ofNullable(notes(BOOKMARK).get(input)).map(json -> new String(json, UTF_8));
  }

  /** Keeps, for the next run, where this one stopped reading that input. */
  public void saveBookmark(String input, String json) throws IOException {
    save(BOOKMARK + input, json.getBytes(UTF_8));
  }

  /**
   * Drops all but the latest entries for the messages of an input. Call it only when they all lie
   * behind the bookmark, so that no run will read them unless it starts afresh.
   */
  public void trim(String input, int mostEntries) throws IOException {
    List<String> keys = keysOfOutcomes(input);
    if (keys.size() > mostEntries) {
      save(TRIMMED + input, "{}".getBytes(UTF_8));
      delete(keys.subList(0, keys.size() - mostEntries));
    }
  }

  /**
   * Prepares for reading an input from its oldest message. If it was trimmed, its remaining entries
   * go too. Otherwise an old message would be published again and a newer one with its id would
   * not, which would make the old result current.
   */
  public void rewind(String input) throws IOException {
    if (notes(TRIMMED).containsKey(input)) {
      delete(keysOfOutcomes(input));
      delete(List.of(TRIMMED + input));
    }
  }

  /** The input files that were settled, and have had no outcome since, by their ids. */
  public Map<String, SettledFile> settledFiles() throws IOException {
    Map<String, SettledFile> files = new HashMap<>();
    for (Map.Entry<String, byte[]> entry : ledgerTopic().read(key -> true).entrySet()) {
      if (entry.getKey().startsWith(FILE)) {
        files.put(
            entry.getKey().substring(FILE.length()),
            JSON.readValue(entry.getValue(), SettledFile.class));
      } else if (entry.getKey().startsWith(OUTCOME)) {
        files.remove(head(entry).stamp().input());
      }
    }
    return files;
  }

  /** Adds settled files. Their outcomes must be committed. */
  public void saveSettledFiles(Map<String, SettledFile> files) throws IOException {
    List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
    for (Map.Entry<String, SettledFile> file : files.entrySet()) {
      records.add(
          ledgerTopic().entry(FILE + file.getKey(), JSON.writeValueAsBytes(file.getValue())));
    }
    ledgerTopic().write(records);
  }

  /** The records of the runs, oldest first. */
  public List<RunRecord> runs() throws IOException {
    try (Brokers brokers = new Brokers(results)) {
      if (brokers.describe(ledgerTopic().topic()).isEmpty()) {
        return List.of();
      }
    }
    List<RunRecord> runs = new ArrayList<>();
    for (byte[] json : new TreeMap<>(notes(RUN)).values()) {
      runs.add(RunRecord.parse(json));
    }
    return runs;
  }

  /** Writes or replaces the record of a run. */
  public void save(RunRecord record) throws IOException {
    save(RUN + record.run(), record.toJson());
  }

  /** Drops the records of some runs. */
  public void deleteRuns(List<RunRecord> records) throws IOException {
    delete(records.stream().map(record -> RUN + record.run()).toList());
  }

  Topic results() {
    return results;
  }

  /** The id that all writers share, unless the user has set another. */
  String transactionalId() {
    return "whittle-" + results.name();
  }

  Topic rejected() {
    return results.beside(".rejected");
  }

  Topic overflow() {
    return results.beside(".overflow");
  }

  /** The record that enters an outcome in the ledger, in place of an earlier one with that key. */
  ProducerRecord<byte[], byte[]> entry(String key, JsonNode summary) {
    return ledgerTopic().entry(OUTCOME + key, summary.toString().getBytes(UTF_8));
  }

  /** Reads the key and the head of each outcome's entry, oldest first. */
  void forEachEntry(BiConsumer<String, Head> action) throws IOException {
    for (Map.Entry<String, byte[]> entry : notes(OUTCOME).entrySet()) {
      action.accept(entry.getKey(), head(entry));
    }
  }

  private List<String> keysOfOutcomes(String input) throws IOException {
    List<String> keys = new ArrayList<>();
    forEachEntry(
        (key, head) -> {
          if (head.stamp().input().equals(input)) {
            keys.add(OUTCOME + key);
          }
        });
    return keys;
  }

  private Head head(Map.Entry<String, byte[]> entry) throws IOException {
    try {
      return OutcomeReader.parseHead(entry.getValue());
    } catch (IOException e) {
      throw new IOException(
          ledgerTopic().topic() + " key " + entry.getKey() + ": " + e.getMessage(), e);
    }
  }

  /** The entries whose keys have that beginning, by the rest of the key, oldest first. */
  private Map<String, byte[]> notes(String kind) throws IOException {
    Map<String, byte[]> notes = new LinkedHashMap<>();
    ledgerTopic()
        .read(key -> key.startsWith(kind))
        .forEach((key, value) -> notes.put(key.substring(kind.length()), value));
    return notes;
  }

  private void save(String key, byte[] value) throws IOException {
    ledgerTopic().write(List.of(ledgerTopic().entry(key, value)));
  }

  private void delete(List<String> keys) throws IOException {
    ledgerTopic().write(keys.stream().map(key -> ledgerTopic().entry(key, null)).toList());
  }

  private CompactedTopic ledgerTopic() {
    return new CompactedTopic(results.beside(".ledger"));
  }

  @Override
  public String toString() {
    return results.toString();
  }
}
