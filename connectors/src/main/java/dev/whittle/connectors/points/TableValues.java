package dev.whittle.connectors.points;

import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import dev.whittle.connectors.points.TableSample.Row;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The first rows of points of a table, column by column: the evidence that the values give. */
final class TableValues {
  /** More than the cells in a line of any grid, whose x falls when the next line begins. */
  private static final int MOST_ROWS_FOLLOWED = 200_000;

  final List<Row> rows;

  /** The number of cells that most rows have. */
  final int width;

  private final FileContent input;
  private final char separator;
  private final Map<Integer, ColumnValues> columns = new HashMap<>();

  TableValues(FileContent input, char separator, List<Row> rows) {
    this.input = input;
    this.separator = separator;
    this.rows = rows;
    this.width = TableHeader.width(rows);
  }

  ColumnValues column(int column) {
    return columns.computeIfAbsent(column, c -> new ColumnValues(rows, c));
  }

  /** Whether a column never falls, also far beyond the first rows. */
  boolean neverFalls(int column) throws IOException {
    if (column(column).stepShare(step -> step >= 0) < 1) {
      return false;
    }
    Lines lines = input.lines();
    lines.acceptLocalNumbers();
    long first = rows.get(0).number();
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
