package dev.whittle.job.report;

import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.shape.TableColumn;
import dev.whittle.connectors.shape.TableRow;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Streams the page's table as the elements of a JSON array, which data.js reads. A row is written
 * as the number and the value of each cell that differs from the one above.
 */
final class Rows {
  private static final List<TableColumn> COLUMNS = TableColumn.without("degrees shapeName");

  /** The names of a row's cells. */
  static final List<String> CELLS =
      Stream.concat(COLUMNS.stream().map(TableColumn::name), Stream.of("causes", "outline"))
          .toList();

  /** The page shows no more digits of other numbers than a float has. */
  private static final Set<String> EXACT =
      Set.of("value", "upperBound", "threshold", "centreX", "centreY", "centreZ");

  private final Writer out;
  private List<@Nullable Object> above = Collections.nCopies(CELLS.size(), null);
  private long roomForResults;
  private long roomForRejections;
  private int written;

  /** Rejections have room of their own, so that no number of results can crowd them out. */
  Rows(Writer out, PageLimits limits) {
    this.out = out;
    this.roomForResults = limits.rowBytes();
    this.roomForRejections = limits.rowBytes();
  }

  /**
   * Adds all the rows of one outcome, for which there {@linkplain #hasRoom must be room}.
   *
   * @return the first row's number in the page
   */
  int add(List<TableRow> rows, List<Integer> causes) throws IOException {
    boolean rejected = rows.get(0).outcome() instanceof Rejected;
    for (TableRow row : rows) {
      String json = Page.JSON.writeValueAsString(changes(cells(row, causes)));
      roomForRejections -= rejected ? json.length() : 0;
      roomForResults -= rejected ? 0 : json.length();
      out.write(written++ == 0 ? json : ",\n" + json);
    }
    return written - rows.size();
  }

  boolean hasRoom(boolean forRejections) {
    return (forRejections ? roomForRejections : roomForResults) > 0;
  }

  int count() {
    return written;
  }

  private static List<@Nullable Object> cells(TableRow row, List<Integer> causes) {
    List<@Nullable Object> cells = new ArrayList<>(CELLS.size());
    for (TableColumn column : COLUMNS) {
      Object cell = column.cell().apply(row);
      if (cell instanceof Double number
          && Float.isFinite(number.floatValue())
          && Math.abs(number) >= Float.MIN_NORMAL
          && !EXACT.contains(column.name())) {
        cell = number.floatValue();
      }
      cells.add(cell);
    }
    cells.add(causes);
    cells.add(row.figure() == null ? null : Outline.of(row.figure()));
    return cells;
  }

  private List<@Nullable Object> changes(List<@Nullable Object> cells) {
    List<@Nullable Object> changes = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      if (!Objects.equals(cells.get(i), above.get(i))) {
        changes.add(i);
        changes.add(cells.get(i) instanceof String text ? Page.text(text) : cells.get(i));
      }
    }
    above = cells;
    return changes;
  }
}
