package dev.whittle.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Ledger;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Objects;
import java.util.UUID;

/**
 * What a target has published, so that nothing is published twice.
 *
 * <p>A file may change, so its outcome is a repeat while it equals the current one. A message never
 * changes, so its outcome stays a repeat even after a later message with that id has replaced it.
 */
final class PublishedOutcomes {
  private final String since;
  private final Ledger ofFiles = new Ledger();
  private final Long2LongMap ofMessages = new Long2LongOpenHashMap();

  /** Only outcomes of that run or a later one can make a repeat; an empty name stands for all. */
  PublishedOutcomes(String since) {
    this.since = since;
  }

  /** The key of an outcome in the ledger: a later outcome with the same key takes its place. */
  static String key(Head head, String source) {
    String place = isOfMessage(head) ? source : head.stamp().input();
    return digest(place + '\0' + head.id() + '\0' + head.problem()).toString();
  }

  /** Takes note of an outcome. Add those of the ledger in its order. */
  void add(String key, Head head) {
    if (isOfMessage(head)) {
      ofMessages.put(fold(UUID.fromString(key)), fold(digest(identity(head))));
    } else {
      ofFiles.add(head);
    }
  }

  boolean isRepeat(String key, Head head) {
    String identity = identity(head);
    if (isOfMessage(head)) {
      long folded = fold(UUID.fromString(key));
      return ofMessages.containsKey(folded) && ofMessages.get(folded) == fold(digest(identity));
    }
    return ofFiles.anyOf(
        head.id(),
        old -> Objects.equals(old.problem(), head.problem()) && identity(old).equals(identity));
  }

  private String identity(Head head) {
    return head.stamp().fingerprint()
        + head.isRejection()
        + (head.stamp().run().compareTo(since) >= 0);
  }

  private static boolean isOfMessage(Head head) {
    return Topic.isAddress(head.stamp().input());
  }

  private static UUID digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
  }

  private static long fold(UUID digest) {
    return digest.getMostSignificantBits() ^ digest.getLeastSignificantBits();
  }
}
