package dev.whittle.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.whittle.connectors.file.InputFile;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.io.Json;
import dev.whittle.connectors.io.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A message that is not yet parsed, so that a bad one cannot stop the source.
 *
 * <p>A mark is no message, but tells of the reading. It has the same class, because savepoints name
 * the class and its fields.
 *
 * @param key a quotation mark and its id, or its position if it has no id; of a mark, its kind
 * @param edition what tells the parts of two contents apart; empty if the sender gave none
 * @param timestamp Kafka's, in milliseconds since 1970
 * @param json null for a tombstone
 */
public record Envelope(
    String key,
    String edition,
    int partition,
    long offset,
    long timestamp,
    byte @Nullable [] json) {
  static final String EDITION_HEADER = "whittle-edition";

  private static final String MARK = "!";
  private static final String EXPIRED = MARK + "expired";
  private static final String STOPPED = MARK + "stopped";

  /** The mark that follows the last message. */
  public static Envelope end() {
    return new Envelope(MARK + "end", "", -1, 0, 0, null);
  }

  /** The mark that the job was stopped before the last message. */
  public static Envelope stopped() {
    return new Envelope(STOPPED, "", -1, 0, 0, null);
  }

  /** The mark that a bounded run reads a partition up to this offset, which may hold no message. */
  static Envelope lastOffset(int partition, long offset) {
    return new Envelope(MARK + "last", "", partition, offset, 0, null);
  }

  /** The mark that these offsets were deleted before they were read. */
  static Envelope expired(int partition, long first, long last) {
    return new Envelope(EXPIRED, String.valueOf(first), partition, last, 0, null);
  }

  static Envelope of(ConsumerRecord<byte[], byte[]> record) {
    byte[] json = record.value();
    String id = json == null ? null : peekId(json);
    Header header = record.headers().lastHeader(EDITION_HEADER);
    return new Envelope(
        id == null ? record.partition() + "@" + record.offset() : '"' + id,
        header == null || header.value() == null ? "" : new String(header.value(), UTF_8),
        record.partition(),
        record.offset(),
        record.timestamp(),
        json);
  }

  private static @Nullable String peekId(byte[] json) {
    try (JsonParser parser = Json.parser(new ByteArrayInputStream(json))) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          if (parser.nextToken().isScalarValue() && key.equals("id")) {
            return parser.getTextLength() <= Limits.ID_LENGTH ? parser.getText() : null;
          }
          parser.skipChildren();
        }
      }
      return null;
    } catch (IOException theParserWillExplain) {
      return null;
    }
  }

  /** Whether it is a mark, and no message. */
  public boolean isMark() {
    return key.startsWith(MARK);
  }

  /** What the user must be told of a mark. */
  public Optional<Rejection> rejection(Topic topic) {
    if (key.equals(EXPIRED)) {
      String place = topic + " partition " + partition + " offsets " + edition + " to " + offset;
      String reason = ": the messages expired or were deleted before they were read";
      return Optional.of(new Rejection(place, place, place + reason));
    }
    return key.equals(STOPPED) ? Optional.of(InputFile.unread().rejection()) : Optional.empty();
  }

  /** The id of a message that has one. */
  public String id() {
    return key.substring(1);
  }

  /** The length of its value. */
  public int size() {
    return json == null ? 0 : json.length;
  }

  /** Where it is. */
  public Bookmark.Position position() {
    return new Bookmark.Position(partition, offset);
  }

  /** Where it is, as rejections name it. */
  public String source(Topic topic) {
    return topic + " partition " + partition + " offset " + offset;
  }
}
