package dev.whittle.connectors.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Json;
import dev.whittle.connectors.io.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the value of a message's key, or refuses it with the key and the type that was wanted. */
final class JsonValues {
  private static final int LONGEST_LIST = 100;

  private JsonValues() {}

  static JsonParser array(String key, JsonParser parser) throws IOException {
    require(parser.currentToken() == JsonToken.START_ARRAY, key, "an array", parser);
    return parser;
  }

  static String text(String key, JsonParser parser) throws IOException {
    require(parser.currentToken() == JsonToken.VALUE_STRING, key, "text", parser);
    return parser.getText();
  }

  static String name(String key, JsonParser parser) throws IOException {
    return parser.currentToken() == JsonToken.VALUE_NUMBER_INT
        ? parser.getText()
        : text(key, parser);
  }

  static int count(String key, JsonParser parser) throws IOException {
    double value = parser.currentToken().isNumeric() ? parser.getDoubleValue() : -1;
    boolean whole = value >= 0 && value <= Integer.MAX_VALUE && value == Math.rint(value);
    require(whole, key, "a whole number from 0", parser);
    return (int) value;
  }

  static void require(boolean holds, String key, String wanted, JsonParser parser)
      throws IOException {
    if (!holds) {
      throw new BadInputException(
          "\"" + key + "\" takes " + wanted + ", not " + Json.describe(parser));
    }
  }

  static List<String> texts(String key, JsonParser parser) throws IOException {
    List<String> texts = new ArrayList<>();
    array(key, parser);
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      String text = text(key, parser);
      if (texts.size() == LONGEST_LIST || text.length() > Limits.ID_LENGTH) {
        throw new BadInputException("\"" + key + "\" is too long");
      }
      texts.add(text);
    }
    return List.copyOf(texts);
  }
}
