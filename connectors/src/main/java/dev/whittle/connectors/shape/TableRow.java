package dev.whittle.connectors.shape;

import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of a table: an outcome with its shape, if it has one. Each ring has a row of its own. */
public record TableRow(Outcome outcome, @Nullable Figure figure) {
  /** The rows of an outcome: at least one. */
  public static List<TableRow> allOf(Outcome outcome) {
    List<Figure> figures = outcome instanceof Result result ? Figure.allOf(result) : List.of();
    return figures.size() > 1
        ? figures.stream().map(TableRow::of).toList()
        : List.of(new TableRow(outcome, figures.isEmpty() ? null : figures.get(0)));
  }

  static TableRow of(Figure figure) {
    return new TableRow(figure.result(), figure);
  }
}
