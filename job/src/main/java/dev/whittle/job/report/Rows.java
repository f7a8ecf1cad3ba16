package dev.whittle.job.report;

import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.shape.TableColumn;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Streams the page's table as the elements of a JSON array, which data.js reads. */
final class Rows {
  static final List<TableColumn> COLUMNS =
      TableColumn.ALL.stream()
          .filter(column -> !column.name().matches("degrees|shapeName"))
          .toList();

  private final Writer out;
  private List<@Nullable Object> above = List.of();
  private long roomForResults;
  private long roomForRejections;
  private int written;
  private long leftOut;

  /** Rejections have room of their own, so that no number of results can crowd them out. */
  Rows(Writer out, PageLimits limits) {
    this.out = out;
    this.roomForResults = limits.rowBytes();
    this.roomForRejections = limits.rowBytes();
  }

  /** Returns the row's number in the page, or -1 if there is no room for it. */
  int add(Outcome row, int cause) throws IOException {
    List<@Nullable Object> cells = new ArrayList<>();
    COLUMNS.forEach(column -> cells.add(column.cell().apply(row)));
    cells.add(cause);
    String json = Page.JSON.writeValueAsString(changes(cells));
    long room =
        row instanceof Rejected
            ? (roomForRejections -= json.length())
            : (roomForResults -= json.length());
    if (room < 0) {
      leftOut++;
      return -1;
    }
    out.write(written == 0 ? json : ",\n" + json);
    above = cells;
    return written++;
  }

  long leftOut() {
    return leftOut;
  }

  /**
   * The number and the value of each cell that differs from the one above. The cause comes last.
   */
  private List<@Nullable Object> changes(List<@Nullable Object> cells) {
    List<@Nullable Object> changes = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      if (!Objects.equals(cells.get(i), above.isEmpty() ? null : above.get(i))) {
        changes.add(i);
        changes.add(cells.get(i) instanceof String text ? Page.text(text) : cells.get(i));
      }
    }
    return changes;
  }
}
