package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import java.io.IOException;
import java.util.List;

/** Geometries as well-known text, one after another. Every vertex is a point. */
public final class WktFormat implements PointFormat {
  @Override
  public String name() {
    return "wkt";
  }

  @Override
  public List<String> extensions() {
    return List.of("wkt", "ewkt", "txt");
  }

  @Override
  public boolean recognises(FileContent input) throws IOException {
    String head = input.head();
    // A .wkt file may hold the definition of a coordinate system instead.
    return input.extension().equals("txt")
        ? WktParser.begins(head)
        : Projections.parse(head) == null;
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Bytes text = input.text();
    long[] line = {1};
    WktParser parser =
        new WktParser(sink, cause -> new BadInputException("line " + line[0] + ": " + cause));
    for (int c = text.read(); c >= 0; c = text.read()) {
      parser.accept(c);
      line[0] += c == '\n' || (c == '\r' && text.peek() != '\n') ? 1 : 0;
    }
    parser.finish();
  }
}
