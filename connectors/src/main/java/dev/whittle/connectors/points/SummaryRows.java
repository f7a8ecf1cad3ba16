package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Notices the rows of totals and averages that spreadsheets put below the points. Such a row is
 * left out if both its label and its numbers show what it is. If only one does, the row stays a
 * point, with a warning.
 */
final class SummaryRows {
  private static final List<String> LABELS =
      List.of(
          ("total totals total: subtotal sum sum: summe gesamt somme suma average average: avg mean"
                  + " mean: mittel mittelwert moyenne promedio median min max minimum maximum std"
                  + " stdev stddev")
              .split(" "));

  /** Among fewer points, or whole numbers, a point may be the sum of the others by design. */
  private static final int ENOUGH_POINTS = 5;

  private static final int MOST_LABEL_COLUMNS = 4;

  private final FileContent input;
  private final int[] labelColumns;
  private double sumX;
  private double sumY;
  private long count;
  private long sumLine;

  SummaryRows(FileContent input, TableLayout layout) {
    this.input = input;
    // A column that has such a word in its first row says something else with it.
    this.labelColumns =
        IntStream.range(0, layout.values.width)
            .filter(c -> layout.axes.columns().noneMatch(axis -> axis == c))
            .filter(c -> c == 0 || !layout.values.column(c).isNumeric())
            .filter(
                c -> LABELS.stream().noneMatch(layout.values.rows.get(0).cell(c)::equalsIgnoreCase))
            .limit(MOST_LABEL_COLUMNS)
            .toArray();
  }

  /** Takes each row in turn, and returns whether the row is to be left out. */
  boolean isSummary(long line, Fields fields, double x, double y) {
    boolean sum = count > 1 && isNear(x, sumX) && isNear(y, sumY);
    String label = label(fields);
    if (!label.isEmpty()) {
      boolean mean = isNear(x, sumX / (double) count) && isNear(y, sumY / (double) count);
      input.warn(
          "line "
              + line
              + " is labelled "
              + quote(label)
              + (sum || mean
                  ? " and sums up the rows above, so it was left out"
                  : ", but was read as a point; delete the line if it is none"));
      return sum || mean;
    }
    sumLine = sum && count >= ENOUGH_POINTS && x != Math.rint(x) ? line : 0;
    if (Double.isFinite(x + y)) {
      sumX += x;
      sumY += y;
      count++;
    }
    return false;
  }

  /** Warns if the last point was a sum with no label. */
  void finish() {
    if (sumLine > 0) {
      input.warn(
          "line "
              + sumLine
              + " is the total of the rows above, but was read as a point; delete the line if it is none");
    }
  }

  private String label(Fields fields) {
    for (int column : labelColumns) {
      if (fields.beginsWithLetter(column)) {
        for (String label : LABELS) {
          if (fields.is(column, label)) {
            return fields.text(column);
          }
        }
      }
    }
    return "";
  }

  /** A spreadsheet shows a total with no more decimals than the numbers above, often two. */
  private static boolean isNear(double shown, double exact) {
    return Math.abs(shown - exact) <= 0.005 + 1e-9 * Math.abs(exact);
  }
}
