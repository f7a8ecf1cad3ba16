package dev.whittle.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.whittle.connectors.io.Json;
import dev.whittle.connectors.io.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A message that is not yet parsed, so that a bad one cannot stop the source.
 *
 * @param key a quotation mark and its id, or its position if it has no id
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
