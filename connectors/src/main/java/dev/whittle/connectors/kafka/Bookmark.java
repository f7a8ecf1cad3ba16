package dev.whittle.connectors.kafka;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whittle.connectors.result.UnknownVersionException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Where a run stopped reading a topic, and what the next one needs to go on as if there had been no
 * pause.
 *
 * @param topicId Kafka's id of the topic, which changes if the topic is deleted and made again
 * @param settings a digest of the settings under which the messages were solved
 * @param next for each partition, the offset after the last message that was dealt with
 */
public record Bookmark(
    int version, String topicId, String settings, Map<Integer, Long> next, List<Recent> recent)
    implements Serializable {
  private static final int VERSION = 1;

  /** A bookmark must fit in a message. */
  private static final int MOST_BYTES = 800_000;

  /** The place of a message. */
  public record Position(int partition, long offset) implements Serializable {}

  /**
   * An instance that has had parts lately.
   *
   * @param key as in its {@link Envelope}s
   * @param latest the timestamp of its latest part
   * @param fingerprints if it is complete, those of its parts, by which a late repeat is known
   * @param waiting if it is not, where its parts are, so that they can be read again
   */
  public record Recent(
      String key, String edition, long latest, List<Long> fingerprints, List<Position> waiting)
      implements Serializable {
    private long mostBytes() {
      return 100 + 6L * (key + edition).length() + 21L * fingerprints.size() + 50L * waiting.size();
    }
  }

  /**
   * How far one reader came.
   *
   * @param touched the keys of the bookmark's recent instances that had a message
   */
  public record ReaderProgress(Map<Integer, Long> next, List<Recent> recent, Set<String> touched)
      implements Serializable {}

  /** Before the first message. */
  public static Bookmark start(String topicId, String settings) {
    return new Bookmark(VERSION, topicId, settings, Map.of(), List.of());
  }

  /** Reads what {@link #toJson} wrote. */
  public static Bookmark parse(String json) throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    int version = mapper.readTree(json).path("version").asInt();
    if (version != VERSION) {
      throw new UnknownVersionException("bookmark version", version, VERSION);
    }
    return mapper.readValue(json, Bookmark.class);
  }

  /** The form in which a target keeps it. */
  public String toJson() throws IOException {
    return new ObjectMapper().writeValueAsString(this);
  }

  /**
   * This bookmark, moved on by the readers of a run. If the recent instances are too many, the
   * incomplete ones are kept first, and then the latest.
   *
   * @param since the timestamp before which a part is no longer recent
   */
  public Bookmark advance(Collection<ReaderProgress> readers, long since) {
    Map<Integer, Long> further = new TreeMap<>(next);
    Map<String, Recent> all = new HashMap<>();
    recent.forEach(instance -> all.put(instance.key(), instance));
    for (ReaderProgress reader : readers) {
      reader.next().forEach((partition, offset) -> further.merge(partition, offset, Math::max));
      reader.touched().forEach(all::remove);
      reader.recent().forEach(instance -> all.put(instance.key(), instance));
    }
    List<Recent> ranked = new ArrayList<>(all.values());
    ranked.sort(
        Comparator.comparing((Recent instance) -> instance.waiting().isEmpty())
            .thenComparing(Recent::latest, Comparator.reverseOrder()));
    List<Recent> kept = new ArrayList<>();
    long room = MOST_BYTES;
    for (Recent instance : ranked) {
      if (instance.latest() >= since && instance.mostBytes() <= room) {
        kept.add(instance);
        room -= instance.mostBytes();
      }
    }
    return new Bookmark(VERSION, topicId, settings, further, kept);
  }

  /** Whether the other has come at least as far in every partition, under the same settings. */
  public boolean isReachedBy(Bookmark other) {
    return settings.equals(other.settings)
        && next.entrySet().stream()
            .allMatch(at -> other.next.getOrDefault(at.getKey(), 0L) >= at.getValue());
  }

  /** Whether it lies past the end of some partition, whose offsets will then be used again. */
  public boolean isBeyond(Map<Integer, Long> ends) {
    return next.entrySet().stream()
        .anyMatch(at -> at.getValue() > ends.getOrDefault(at.getKey(), 0L));
  }

  /** Whether no earlier run has dealt with that message. */
  public boolean isNew(int partition, long offset) {
    return offset >= next.getOrDefault(partition, 0L);
  }

  /** The parts of the incomplete instances. */
  List<Position> waiting() {
    return recent.stream().flatMap(instance -> instance.waiting().stream()).toList();
  }

  long firstWanted(int partition) {
    return waiting().stream()
        .filter(position -> position.partition() == partition)
        .mapToLong(Position::offset)
        .reduce(next.getOrDefault(partition, 0L), Math::min);
  }
}
