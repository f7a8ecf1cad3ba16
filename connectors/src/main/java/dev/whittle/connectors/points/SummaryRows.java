package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.select.Decimals;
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

  /** Rows of means, minima and the like may follow a total. An earlier sum is chance. */
  private static final int MOST_ROWS_AFTER_TOTAL = 4;

  private final FileContent input;
  private final int[] labelColumns;
  private double sumX;
  private double sumY;
  private long count;

  /** The warning for the last point that was a sum with no label, and how many came before it. */
  private String unlabelledSum = "";

  private long countAtSum;

  SummaryRows(FileContent input, TableLayout layout) {
    this.input = input;
    // A column that has such a word in its first row says something else with it.
    this.labelColumns =
        IntStream.range(0, layout.values.width)
            .filter(c -> layout.axes.columns().noneMatch(axis -> axis == c))
            .filter(c -> c == 0 || !layout.values.column(c).isNumeric())
            .filter(c -> LABELS.stream().noneMatch(layout.values.firstCell(c)::equalsIgnoreCase))
            .limit(MOST_LABEL_COLUMNS)
            .toArray();
  }

  /** Takes each row in turn, and returns whether the row is to be left out. */
  boolean isSummary(long line, Fields fields, double x, double y) {
    boolean sum = count > 1 && isNear(x, sumX) && isNear(y, sumY);
    boolean mean = isNear(x, sumX / (double) count) && isNear(y, sumY / (double) count);
    String label = label(fields, count >= ENOUGH_POINTS && (sum || mean));
    if (!label.isEmpty()) {
      input.warn(
          "line "
              + line
              + " is labelled "
              + quote(label)
              + (sum || mean ? " and sums up the rows above, so it was left out" : keptAsPoint(x)));
      return sum || mean;
    } else if (sum && count >= ENOUGH_POINTS && x != Math.rint(x)) {
      unlabelledSum = "line " + line + " is the total of the rows above" + keptAsPoint(x);
      countAtSum = count;
    }
    if (Double.isFinite(x + y)) {
      sumX += x;
      sumY += y;
      count++;
    }
    return false;
  }

  /** Warns if one of the last points was a sum with no label. */
  void finish() {
    if (!unlabelledSum.isEmpty() && count - countAtSum <= 1 + MOST_ROWS_AFTER_TOTAL) {
      input.warn(unlabelledSum);
    }
  }

  private static String keptAsPoint(double x) {
    return ", but was read as a point"
        + (Double.isFinite(x) ? "; --where 'x!=" + Decimals.plain(x) + "' drops it" : "");
  }

  /** A cell that is a label; or, if that will do, one such as "Grand Total" that has one in it. */
  private String label(Fields fields, boolean amongWords) {
    for (int column : labelColumns) {
      if (fields.beginsWithLetter(column)) {
        List<String> words = amongWords ? ColumnName.of(fields.text(column)).words() : List.of();
        for (String label : LABELS) {
          if (fields.is(column, label) || words.contains(label)) {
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
