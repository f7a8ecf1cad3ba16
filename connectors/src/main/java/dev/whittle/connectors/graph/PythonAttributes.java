package dev.whittle.connectors.graph;

import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The dictionary that ends a line of NetworkX's edge lists, such as {@code {'weight': 2.5}}. */
final class PythonAttributes {
  private static final Pattern ENTRY =
      Pattern.compile("[{,] *+['\"]([^'\"]{0,200}+)['\"]: *+([^,}]*+)");

  private PythonAttributes() {}

  /** The name of the weight among the attributes of all lines, if there is one. */
  static Optional<String> chooseWeight(FileContent input) throws IOException {
    EdgeAttributes attributes = new EdgeAttributes();
    Lines lines = input.lines();
    while (lines.next()) {
      Matcher entry = ENTRY.matcher(EdgeListHead.isComment(lines) ? "" : lines.text());
      while (entry.find()) {
        if (entry.group(1).equals(Objects.requireNonNullElse(input.options().weight(), "weight"))) {
          return Optional.of(entry.group(1));
        }
        attributes.add(entry.group(1), entry.group(2));
      }
    }
    return attributes.chooseWeight(input);
  }

  /** The text of an attribute's value on a line. */
  static Optional<String> value(String line, String name) {
    Matcher entry = ENTRY.matcher(line);
    while (entry.find()) {
      if (entry.group(1).equals(name)) {
        return Optional.of(entry.group(2).strip());
      }
    }
    return Optional.empty();
  }
}
