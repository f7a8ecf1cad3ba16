package dev.whittle.connectors.io;

import static dev.whittle.connectors.instance.BadInputException.quote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;

/** Streaming JSON within the stated limits, and its faults in plain words. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.NESTING)
                  .maxStringLength(Limits.LINE_BYTES)
                  .maxNameLength(Limits.ID_LENGTH)
                  .build())
          .build();

  private Json() {}

  /** A parser that takes Python's NaN and Infinity too, and leaves the stream open. */
  public static JsonParser parser(InputStream in) throws IOException {
    return FACTORY.createParser(in);
  }

  /** The cause of a syntax error, without the parser's advice to programmers. */
  public static String cause(JsonProcessingException e) {
    String message = String.valueOf(e.getOriginalMessage());
    if (e instanceof JsonEOFException || message.contains("end-of-input")) {
      return "the JSON is cut short";
    }
    String plain =
        message
            .replaceAll("(?s),? from `.*`", "")
            .replaceAll("(?s) ?\\((for|start marker|not recognized|consider).*", "")
            .replaceAll("(?s): enable `.*", "")
            .replaceAll("\\p{C}", "?");
    return "not valid JSON: " + plain.substring(0, Math.min(plain.length(), 200));
  }

  /** The value at the cursor, for a message. */
  public static String describe(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == null) {
      return "nothing";
    }
    return switch (token) {
      case START_ARRAY -> "an array";
      case START_OBJECT -> "an object";
      case VALUE_STRING -> "the text " + quote(parser.getText());
      default -> quote(parser.getText());
    };
  }
}
