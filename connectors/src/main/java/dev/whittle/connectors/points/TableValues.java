package dev.whittle.connectors.points;

import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import dev.whittle.connectors.points.TableSample.Row;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The first rows of a table or an array, column by column: the evidence that the values give. */
final class TableValues {
  /** More than the cells in a line of any grid, whose x falls when the next line begins. */
  static final int MOST_ROWS_FOLLOWED = 200_000;

  /** Looks at a column beyond the first rows. */
  interface LaterRows {
    boolean neverFall(int column) throws IOException;
  }

  final List<List<String>> rows;

  /** The number of cells that most rows have. */
  final int width;

  private final LaterRows later;
  private final Map<Integer, ColumnValues> columns = new HashMap<>();

  TableValues(List<List<String>> rows, int width, LaterRows later) {
    this.rows = rows;
    this.width = width;
    this.later = later;
  }

  /** The values of a table's first points. */
  static TableValues of(FileContent input, char separator, List<Row> points) {
    return new TableValues(
        points.stream().map(Row::cells).toList(),
        TableHeader.width(points),
        column -> neverFalls(input.lines(), separator, points.get(0).number(), column));
  }

  /** Empty past the last cell of the first row. */
  String firstCell(int column) {
    return column < rows.get(0).size() ? rows.get(0).get(column) : "";
  }

  ColumnValues column(int column) {
    return columns.computeIfAbsent(column, c -> new ColumnValues(rows, c));
  }

  /** Whether a column never falls, also far beyond the first rows. */
  boolean neverFalls(int column) throws IOException {
    return column(column).stepShare(step -> step >= 0) == 1 && later.neverFall(column);
  }

  private static boolean neverFalls(Lines lines, char separator, long first, int column)
      throws IOException {
    lines.acceptLocalNumbers();

    double last = Double.NEGATIVE_INFINITY;
    while (lines.number() < first + MOST_ROWS_FOLLOWED && lines.next()) {
      Fields fields = lines.split(separator);
      if (lines.number() >= first && fields.count() > 1 && fields.isNumber(column)) {
        if (fields.number(column) < last) {
          return false;
        }
        last = fields.number(column);
      }
    }
    return true;
  }
}
