package dev.whittle.connectors.graph;

import static dev.whittle.connectors.instance.BadInputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Steps through GML, which is a list of keys, each with a number, a string or a list. */
final class GmlCursor {
  private static final Pattern KEY = Pattern.compile("[A-Za-z_][^\"]*");
  private static final Pattern ENTITY =
      Pattern.compile("&(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|quot|amp|lt|gt|apos);");
  private static final Map<String, String> NAMED =
      Map.of("quot", "\"", "amp", "&", "lt", "<", "gt", ">", "apos", "'");

  private final Bytes bytes;
  private final ByteArrayOutputStream token = new ByteArrayOutputStream();
  private long line = 1;
  private int depth;
  private String key = "";
  private @Nullable String value;

  GmlCursor(FileContent input) throws IOException {
    bytes = input.utf8(input::warn);
  }

  /**
   * Moves to the next key of this list, or leaves the list and returns false. If the key's value is
   * a list, the cursor enters it.
   */
  boolean next() throws IOException {
    int first = skipBlanks();
    if (first < 0 && depth > 0) {
      throw error("the file ends inside a list");
    } else if (first < 0 || (first == ']' && depth > 0)) {
      bytes.read();
      depth--;
      return false;
    }
    key = word();
    if (!KEY.matcher(key).matches()) {
      throw error(quote(key.isEmpty() ? Character.toString(first) : key) + " is no key of GML");
    }
    first = skipBlanks();
    if (first < 0 || first == ']') {
      throw error("the key " + quote(key) + " has no value");
    } else if (first == '[' && ++depth > Limits.NESTING) {
      throw error("lists are nested past the limit of " + Limits.NESTING);
    } else if (first == '[') {
      bytes.read();
    }
    value = first == '[' ? null : first == '"' ? string() : word();
    return true;
  }

  String key() {
    return key;
  }

  /** The key's number or string, or null if it has a list. */
  @Nullable String value() {
    return value;
  }

  /** Reads the rest of this list, and returns its numbers and strings by their keys. */
  Map<String, String> rest() throws IOException {
    Map<String, String> values = new LinkedHashMap<>();
    long length = 0;
    while (next()) {
      if (value == null) {
        skipList();
      } else {
        length += key.length() + value.length() + 16;
        requireShort(length);
        values.put(key, value);
      }
    }
    return values;
  }

  void skipList() throws IOException {
    int outside = depth - 1;
    while (depth > outside) {
      next();
    }
  }

  long line() {
    return line;
  }

  BadInputException error(String cause) {
    return new BadInputException("line " + line + ": " + cause);
  }

  /** Skips white space and comments, and returns the next byte without taking it. */
  private int skipBlanks() throws IOException {
    boolean comment = false;
    for (int next = bytes.peek(); ; next = bytes.peek()) {
      comment = next == '#' || (comment && next != '\n' && next != '\r');
      if (next < 0 || (next > ' ' && !comment)) {
        return next;
      }
      take();
    }
  }

  private String word() throws IOException {
    token.reset();
    for (int next = bytes.peek(); next > ' ' && next != '[' && next != ']'; next = bytes.peek()) {
      token.write(take());
      requireShort(token.size());
    }
    return token.toString(UTF_8);
  }

  private String string() throws IOException {
    long start = line;
    token.reset();
    take();
    for (int next = take(); next != '"'; next = take()) {
      if (next < 0) {
        throw error("the string that begins on line " + start + " is not closed");
      }
      token.write(next);
      requireShort(token.size());
    }
    return ENTITY
        .matcher(token.toString(UTF_8))
        .replaceAll(entity -> Matcher.quoteReplacement(character(entity.group(1))));
  }

  private static String character(String entity) {
    if (!entity.startsWith("#")) {
      return NAMED.getOrDefault(entity, "");
    }
    int code =
        entity.startsWith("#x")
            ? Integer.parseInt(entity.substring(2), 16)
            : Integer.parseInt(entity.substring(1));
    return Character.isValidCodePoint(code) ? Character.toString(code) : "&" + entity + ";";
  }

  private int take() throws IOException {
    int taken = bytes.read();
    line += taken == '\n' || (taken == '\r' && bytes.peek() != '\n') ? 1 : 0;
    return taken;
  }

  private void requireShort(long length) {
    if (length > Limits.LINE_BYTES) {
      throw error(
          "a value, node or edge is longer than the limit of "
              + (Limits.LINE_BYTES >> 20)
              + " MiB");
    }
  }
}
