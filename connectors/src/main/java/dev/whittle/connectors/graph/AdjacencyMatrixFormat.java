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

/**
 * A square table whose entry in row i and column j is the weight of an edge from i to j. Zero and
 * an empty cell are no edge. A symmetric matrix is an undirected graph.
 */
public final class AdjacencyMatrixFormat implements GraphFormat {
  @Override
  public String name() {
    return "matrix";
  }

  @Override
  public List<String> extensions() {
    return List.of("adjmat");
  }

  @Override
  public NamedGraph read(FileContent input) throws IOException {
    Weights.warnIfNamed(input);
    EdgeListHead head = new EdgeListHead(input);
    MatrixHead matrix = new MatrixHead(head.rows);
    Lines lines = input.lines();
    lines.acceptLocalNumbers();
    lines.onCodePage(input::warn);
    GraphSink sink = new GraphSink(input, lines::number);
    List<String> names = List.of();
    int row = 0;
    while (lines.next()) {
      Fields fields = lines.split(head.separator);
      if (fields.count() == 0
          || EdgeListHead.isComment(lines)
          || (names.isEmpty() && MatrixHead.isTitle(fields.count()))) {
        continue;
      } else if (names.isEmpty()) {
        names = matrix.vertexNames(fields.texts());
        names.forEach(sink::vertex);
        if (sink.vertices() < names.size()) {
          throw lines.error("two columns of the adjacency matrix have one name");
        } else if (matrix.namesColumns) {
          continue;
        }
      }
      int first = matrix.namesRows ? 1 : 0;
      int width = fields.count() - first;
      if (row == names.size() || width > names.size() || (width < names.size() && first == 0)) {
        throw lines.error("the adjacency matrix is not " + names.size() + " by " + names.size());
      } else if (matrix.namesRows && !fields.text(0).equalsIgnoreCase(names.get(row))) {
        throw lines.error("this row of the adjacency matrix must be " + quote(names.get(row)));
      }
      for (int column = 0; column < width; column++) {
        if (!fields.isEmpty(first + column) && fields.number(first + column) != 0) {
          double weight = input.options().ignoresWeights() ? 1 : fields.number(first + column);
          sink.edge(row, column, weight, true);
        }
      }
      row++;
    }
    if (row < Math.max(1, names.size())) {
      throw new BadInputException(
          "the adjacency matrix has " + names.size() + " columns, but " + row + " rows");
    }
    return sink.finishMatrix();
  }
}
