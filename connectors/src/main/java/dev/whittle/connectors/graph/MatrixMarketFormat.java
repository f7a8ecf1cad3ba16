package dev.whittle.connectors.graph;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.GraphFormat;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import dev.whittle.core.graph.Graph.Kind;
import java.io.IOException;
import java.util.List;

/**
 * A square Matrix Market coordinate file. Each entry is one edge from its row to its column, which
 * is undirected if the matrix is symmetric.
 */
public final class MatrixMarketFormat implements GraphFormat {
  private record Banner(boolean pattern, boolean symmetric) {}

  @Override
  public String name() {
    return "mtx";
  }

  @Override
  public List<String> extensions() {
    return List.of("mtx", "mm");
  }

  @Override
  public NamedGraph read(FileContent input) throws IOException {
    Weights.warnIfNamed(input);
    Lines lines = input.lines();
    GraphSink sink = new GraphSink(input, lines::number);
    Banner banner = banner(lines);
    if (banner.symmetric && input.options().graph() == Kind.DIRECTED) {
      input.warn("the matrix is symmetric, so --graph directed sees only the stored triangle");
    }
    long promised = size(lines, sink);
    boolean weighted = !banner.pattern && !input.options().ignoresWeights();
    while (nextRow(lines)) {
      Fields fields = lines.split(Fields.BLANKS);
      if (sink.size() == promised) {
        throw lines.error("there are more entries than the " + promised + " of the size line");
      } else if (fields.count() > (banner.pattern ? 2 : 3)) {
        input.warn("entries have more columns than the first line allows; those are ignored");
      }
      int row = sink.vertex(fields.integer(0));
      int column = sink.vertex(fields.integer(1));
      sink.edge(row, column, weighted ? fields.number(2) : 1, !banner.symmetric);
    }
    sink.expect(promised);
    return sink.finish(banner.symmetric ? Kind.UNDIRECTED : Kind.DIRECTED);
  }

  private static Banner banner(Lines lines) throws IOException {
    do {
      if (!lines.next()) {
        throw new BadInputException("the file is empty");
      }
    } while (lines.first() < 0);
    Fields fields = lines.split(Fields.BLANKS);
    if (!fields.is(0, "%%matrixmarket") && !fields.is(0, "%matrixmarket")) {
      throw lines.error("the file does not begin with %%MatrixMarket");
    }
    require(lines, fields, 1, "matrix");
    require(lines, fields, 2, "coordinate");
    require(lines, fields, 3, "real", "double", "integer", "unsigned-integer", "pattern");
    require(lines, fields, 4, "general", "symmetric");
    return new Banner(fields.is(3, "pattern"), fields.is(4, "symmetric"));
  }

  private static void require(Lines lines, Fields fields, int field, String... words) {
    if (List.of(words).stream().noneMatch(word -> fields.is(field, word))) {
      throw lines.error(
          quote(fields.text(field)) + " is not read as a graph; only " + String.join(", ", words));
    }
  }

  /** Reads the size line, and returns its count of entries. */
  private static long size(Lines lines, GraphSink sink) throws IOException {
    if (!nextRow(lines)) {
      throw lines.error("the file ends before its size line");
    }
    Fields fields = lines.split(Fields.BLANKS);
    long rows = fields.integer(0);
    long columns = fields.integer(1);
    if (rows != columns) {
      throw lines.error("a graph needs a square matrix, not " + rows + " by " + columns);
    }
    sink.declare(rows, fields.integer(2));
    return fields.integer(2);
  }

  private static boolean nextRow(Lines lines) throws IOException {
    while (lines.next()) {
      if (lines.first() >= 0 && lines.first() != '%') {
        return true;
      }
    }
    return false;
  }
}
