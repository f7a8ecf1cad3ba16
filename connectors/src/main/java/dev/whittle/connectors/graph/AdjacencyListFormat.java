package dev.whittle.connectors.graph;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.GraphFormat;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import java.io.IOException;
import java.util.List;

/** A vertex and then its neighbours on each line, as NetworkX writes them. There are no weights. */
public final class AdjacencyListFormat implements GraphFormat {
  @Override
  public String name() {
    return "adjlist";
  }

  @Override
  public List<String> extensions() {
    return List.of("adjlist");
  }

  @Override
  public NamedGraph read(FileContent input) throws IOException {
    Weights.warnIfNamed(input);
    char separator = new EdgeListHead(input).separator;
    Lines lines = input.lines();
    lines.onCodePage(input::warn);
    GraphSink sink = new GraphSink(input, lines::number);
    while (lines.next()) {
      lines.cutAt('#');
      Fields fields = lines.split(separator);
      if (fields.count() > 0 && !EdgeListHead.isComment(lines)) {
        int from = sink.vertex(vertex(fields.text(0).replaceFirst(":$", ""), lines));
        for (int field = 1; field < fields.count(); field++) {
          sink.edge(from, sink.vertex(vertex(fields.text(field), lines)), 1, false);
        }
      }
    }
    if (sink.vertices() == 0) {
      throw new BadInputException("the file holds no vertices");
    }
    return sink.finish(null);
  }

  private static String vertex(String name, Lines lines) {
    if (name.startsWith("{") || name.contains(": ") || EdgeListHead.isPartOfTuple(name)) {
      throw lines.error(quote(name) + " is no vertex: names hold no blanks, and edges no weights");
    }
    return name;
  }
}
