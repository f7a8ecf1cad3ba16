package dev.whittle.connectors.read;

import dev.whittle.connectors.format.Format;
import dev.whittle.connectors.io.FileContent;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** One JSON message to a line. It holds many instances, so {@link JsonLines} streams it. */
final class JsonLinesFormat implements Format {
  static final String NAME = "jsonl";
  private static final Pattern INSTANCE =
      Pattern.compile(
          "\\s*\\{[^\n{]*\"(points|edges)\": ?\\["
              // Other programs' files have such keys too, so an indented one must go on as ours do.
              + "|[\\s\\[]*\\{[^{]*\"(points\"\\s*:\\s*\\[\\s*\\[|edges\"\\s*:\\s*\\[\\s*\\{\\s*\"from\")");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> extensions() {
    return List.of("jsonl", "ndjson", "json");
  }

  @Override
  public boolean recognises(FileContent input) throws IOException {
    return !input.extension().equals("json") || INSTANCE.matcher(input.head()).lookingAt();
  }
}
