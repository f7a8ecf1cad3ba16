package dev.whittle.connectors.points;

import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the first rows of a table hold in one column. */
final class ColumnValues {
  /** A number with a unit or a stray separator after it: a damaged coordinate, and no label. */
  private static final Pattern NUMBER_WITH_SUFFIX =
      Pattern.compile("(?i)([-+]?[0-9]+(?:[.,][0-9]+)?)\\s*(?:[mck]?m|ft|usft|['\"°*?]|[,;|].*)");

  private static final Pattern DECIMALS =
      Pattern.compile("(?:\\p{L}{1,4}[=:])?[-+]?[0-9]*[.,]([0-9]*[1-9])0*(.*)");

  /** One for each row; NaN where the row has no number. */
  private final double[] byRow;

  private final double[] numbers;
  private int absent;
  private int notAvailable;
  private int geometries;
  private int decimals;

  ColumnValues(List<List<String>> rows, int column) {
    byRow = new double[rows.size()];
    for (int i = 0; i < byRow.length; i++) {
      List<String> cells = rows.get(i);
      String cell = column < cells.size() ? cells.get(column) : "";
      Matcher suffixed = NUMBER_WITH_SUFFIX.matcher(cell);
      byRow[i] = Numbers.localValueOf(cell);
      if (Double.isNaN(byRow[i]) && suffixed.matches()) {
        byRow[i] = Numbers.localValueOf(suffixed.group(1));
      }
      absent += cell.isEmpty() ? 1 : 0;
      boolean nan = Double.isNaN(byRow[i]) && Numbers.isLocalNumber(cell);
      notAvailable += nan || Fields.meansNoValue(cell) ? 1 : 0;
      geometries += WktParser.isGeometry(cell) ? 1 : 0;
      Matcher fraction = DECIMALS.matcher(cell);
      if (fraction.matches()) {
        decimals = Math.max(decimals, fraction.group(1).length());
      }
    }
    numbers = Arrays.stream(byRow).filter(value -> !Double.isNaN(value)).toArray();
  }

  /** The number in a row, or NaN. */
  double at(int row) {
    return byRow[row];
  }

  boolean isFilled() {
    return absent + notAvailable < byRow.length;
  }

  /** Whether at least half the rows have a number or NA, so that a bad cell shifts nothing. */
  boolean isNumeric() {
    return byRow.length > 0 && 2 * (numbers.length + notAvailable) >= byRow.length;
  }

  boolean isGeometry() {
    return 2 * geometries > byRow.length;
  }

  /** The most decimal places of a cell, without the zeros at its end. */
  int decimals() {
    return decimals;
  }

  /** The share of the numbers that pass a test; 0 if there are none. */
  double share(DoublePredicate test) {
    return (double) Arrays.stream(numbers).filter(test).count() / Math.max(1, numbers.length);
  }

  boolean all(DoublePredicate test) {
    return share(test) == 1;
  }

  /** The share of the numbers that could count something. */
  double wholeShare() {
    return share(value -> value >= 0 && value == Math.rint(value));
  }

  boolean isWhole() {
    return numbers.length == byRow.length && wholeShare() == 1;
  }

  boolean hasFractions() {
    return numbers.length == 0 ? decimals > 0 : !all(value -> value == Math.rint(value));
  }

  /** Whether the numbers vary and have fractions, as measured coordinates do. */
  boolean isMeasured() {
    return isNumeric() && hasFractions() && (numbers.length < 2 || span() > 0);
  }

  double distinctShare() {
    return (double) Arrays.stream(numbers).distinct().count() / Math.max(1, numbers.length);
  }

  /** Whether the rows have distinct whole numbers. */
  boolean isSerial() {
    return numbers.length >= 2 && isWhole() && distinctShare() == 1;
  }

  /** The share of the steps from one number to the next that pass a test; 0 if there are none. */
  double stepShare(DoublePredicate test) {
    long passing =
        IntStream.range(1, numbers.length)
            .filter(i -> test.test(numbers[i] - numbers[i - 1]))
            .count();
    return (double) passing / Math.max(1, numbers.length - 1);
  }

  /** Whether the numbers rise in equal steps, to within a tenth. */
  boolean risesEvenly() {
    double mean = span() / (numbers.length - 1);
    return stepShare(step -> Math.abs(step - mean) < mean / 10) == 1;
  }

  /** The greatest number less the least. */
  double span() {
    return Arrays.stream(numbers).max().orElse(0) - Arrays.stream(numbers).min().orElse(0);
  }
}
