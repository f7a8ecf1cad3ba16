package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.Names;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import dev.whittle.connectors.points.TableSample.Row;
import dev.whittle.connectors.select.Columns;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out which columns of a table are x, y and z, and at which line its points begin. */
final class TableLayout {
  private static final Pattern INDEX_NAME =
      Pattern.compile(
          "|unnamed0|(point|pt|row|object|f)?(id|no|nr|num|number|index|idx|name)|point|pt|row|i|n");
  private static final Pattern UNIT_ROW =
      Pattern.compile(
          "(?i)[-=_ ]*|[(\\[]?(m|mm|cm|km|ft|usft|feet|met(er|re)s?|deg|degrees|°)[)\\]]?");
  private static final Pattern DIGITS = Pattern.compile("[0-9]{1,18}");
  private static final Pattern FRACTION = Pattern.compile(".*[.,][0-9]*[1-9].*");
  private static final int ENOUGH_TO_DOUBT = 5;

  final TableSample sample;
  final @Nullable TableHeader header;
  final List<String> names;
  final Axes axes;

  /** The number of the first line that is a point or a count of points. */
  final long firstLine;

  /** Whether neither the file nor the user named the columns. */
  final boolean guessed;

  private final FileContent input;
  private final List<Row> points;

  /** The number of cells that most rows have. */
  final int width;

  TableLayout(FileContent input, TableSample sample) throws IOException {
    this.input = input;
    this.sample = sample;
    Columns option = input.options().columns();
    header = TableHeader.find(sample, option);
    long headerLine = header == null ? 0 : header.row().number();
    points = sample.points().stream().filter(row -> row.number() > headerLine).toList();
    width = TableHeader.width(points);
    List<String> own = header == null ? List.of() : header.names();
    boolean overruled = option != null && Axes.picked(own, option) == null;
    List<String> aligned = overruled || header == null ? own : align(header, option);
    Axes named =
        option != null && overruled ? Axes.given(option, own) : TableHeader.axes(aligned, option);
    names = option != null && overruled && !option.areNumbers() ? option.words() : aligned;
    guessed = named == null;
    axes = named == null ? guess() : named;
    firstLine = firstLine(headerLine);
    requireOneMeaningOfCommas();
    if (!guessed && !overruled && option == null) {
      checkNames();
    }
  }

  /** Puts the names in step with the rows, or says why they cannot be. */
  private List<String> align(TableHeader found, @Nullable Columns option) throws IOException {
    List<String> own = found.names();
    Axes named = TableHeader.axes(own, option);
    boolean blanks = sample.separator() == Fields.BLANKS;
    if (named == null || width == 0 || width == own.size() || (width < own.size() && !blanks)) {
      return own;
    }
    // R leaves the column of row names without a name.
    if (width == own.size() + 1
        && (!isNumeric(0) || (isSerial(0) && largestStep(0, found.row().number()) > 0))) {
      return Stream.concat(Stream.of(""), own.stream()).toList();
    }
    boolean leading = named.last() < named.columns().count();
    boolean splitDecimals =
        sample.separator() == ','
            && points.stream().flatMap(r -> r.cells().stream()).noneMatch(c -> c.contains("."));
    boolean wordsAtEnd =
        blanks
            && width > own.size()
            && !isNumeric(own.size() - 1)
            && named.columns().allMatch(this::isNumeric);
    if ((leading && !splitDecimals && !(isSerial(0) && hasFractions(1) && width > own.size()))
        || wordsAtEnd) {
      return own;
    }
    throw ambiguous(
        "line "
            + found.row().number()
            + " names "
            + own.size()
            + " columns, but the rows have "
            + width
            + (splitDecimals ? ", as if commas were both separators and decimal marks" : ""));
  }

  /** The first three columns of numbers, after a column of names or point numbers. */
  private Axes guess() throws IOException {
    int first = 0;
    while (first < width && !(isNumeric(first) && isNumeric(first + 1))) {
      first++;
    }
    if (first == width) {
      return Axes.XYZ;
    }
    int run = 2;
    while (run < 4 && isNumeric(first + run)) {
      run++;
    }
    boolean namedIndex =
        first < names.size() && INDEX_NAME.matcher(Names.key(names.get(first))).matches();
    if (run > 2 && (namedIndex || isPointNumber(first, run))) {
      first++;
      run--;
    }
    Axes guess = Axes.from(first, run);
    if (!names.isEmpty()) {
      input.warn(
          "no columns are named x and y, so the coordinates are "
              + Names.list(guess.columns().mapToObj(names::get).toList())
              + "; --columns chooses others");
    } else if (run == 2
        && isWhole(first)
        && isWhole(first + 1)
        && !input.extension().equals("xyz")) {
      input.warn(
          "two columns of whole numbers were read as points; for a graph give --format edges");
    }
    return guess;
  }

  /** Whether a column with no name numbers the points, and is not their x. */
  private boolean isPointNumber(int column, int run) throws IOException {
    // Points along a diagonal rise in two columns at once.
    if (!isSerial(column) || (isSerial(column + 1) && keepsStep(column))) {
      if (run > 3
          && isWhole(column)
          && IntStream.of(1, 2, 3).allMatch(i -> hasFractions(column + i))) {
        input.warn(
            "column "
                + (column + 1)
                + " was read as x, though it alone is whole numbers; --columns says otherwise");
      }
      return false;
    }
    boolean fractions = hasFractions(column + 1) && hasFractions(column + 2);
    boolean risesHere =
        IntStream.range(1, points.size()).allMatch(i -> whole(i - 1, column) < whole(i, column));
    long step = risesHere ? largestStep(column, points.get(0).number() - 1) : 0;
    boolean rising = step > 0;
    boolean counting = step == 1;
    String which = "column " + (column + 1);
    if (run == 3) {
      if (counting && fractions) {
        input.warn(
            which
                + " counts up like a point number, but was read as x; --columns id,x,y says otherwise");
      }
      return false;
    } else if ((counting && (fractions || points.size() >= 3))
        || (rising && fractions && points.size() >= 3)) {
      input.warn(
          which
              + " was taken for a point number, and the next three for x, y and z; --columns"
              + " says otherwise, as id,y,x,z does where the northing comes first");
      return true;
    } else if (fractions || (rising && points.size() >= ENOUGH_TO_DOUBT)) {
      throw ambiguous(which + " holds distinct whole numbers, so it may be x or a point number");
    }
    return false;
  }

  /**
   * The column's largest rise from row to row in the whole file, or 0 if it ever fails to rise, as
   * the x of a grid does at the end of each line of cells.
   */
  private long largestStep(int column, long afterLine) throws IOException {
    Lines lines = input.lines();
    long last = -1;
    long largest = 0;
    while (lines.next()) {
      Fields fields = lines.split(sample.separator());
      if (lines.number() > afterLine && fields.count() > 1 && fields.isInteger(column)) {
        if (fields.integer(column) <= last) {
          return 0;
        }
        largest = last < 0 ? 0 : Math.max(largest, fields.integer(column) - last);
        last = fields.integer(column);
      }
    }
    return largest;
  }

  /** Passes over titles and a row of units, but never over a line that may be a damaged point. */
  private long firstLine(long headerLine) {
    long last = 0;
    for (Row row : sample.rows()) {
      last = row.number();
      if (row.comment()) {
        continue;
      }
      if (last < headerLine && row.cells().size() == width && row.numbers() == width) {
        throw ambiguous(
            "line "
                + last
                + " looks like a point, but stands above the header in line "
                + headerLine);
      } else if (last > headerLine && !(headerLine > 0 && !guessed ? isUnits(row) : isTitle(row))) {
        return last;
      }
    }
    return last + 1;
  }

  private boolean isUnits(Row row) {
    return !isCount(row)
        && axes.columns()
            .allMatch(
                c -> c >= row.cells().size() || UNIT_ROW.matcher(row.cells().get(c)).matches());
  }

  /** A title may hold a year or a date, but must not have the form of the points below it. */
  private boolean isTitle(Row row) {
    int cells = row.cells().size();
    if (isCount(row)) {
      return !isFollowedByPoint(row);
    } else if (points.isEmpty() || row.numbers() == cells) {
      return false;
    } else if (!row.isNumber(0) && isNumeric(0) && cells > width) {
      return true;
    }
    boolean pointFirst = row.isNumber(0) && !row.cells().get(0).matches("[0-9]{4}");
    return axes.columns().filter(row::isNumber).count() < 2 && !(pointFirst && cells == width);
  }

  private static boolean isCount(Row row) {
    return row.cells().size() == 1 && DIGITS.matcher(row.cells().get(0)).matches();
  }

  private boolean isFollowedByPoint(Row count) {
    return sample.rows().stream()
        .filter(row -> row.number() > count.number() && !row.comment())
        .findFirst()
        .map(Row::looksLikePoint)
        .orElse(true);
  }

  private void checkNames() {
    List<String> keys = names.stream().map(Axes::key).toList();
    for (int column : axes.columns().toArray()) {
      if (Collections.frequency(keys, keys.get(column)) > 1) {
        throw ambiguous("more than one column is named like " + quote(names.get(column)));
      }
    }
    for (int column = axes.last() + 1; axes.isFlat() && column < names.size(); column++) {
      if (hasFractions(column)) {
        input.warn(
            "no column is named z or elevation, so the points are flat; --columns can take "
                + quote(names.get(column))
                + " for z");
        return;
      }
    }
  }

  /** In quotes between commas, 1,234 may be one and a bit, or over a thousand. */
  private void requireOneMeaningOfCommas() {
    if (sample.separator() != ',') {
      return;
    }
    List<String> withCommas =
        points.stream()
            .flatMap(row -> axes.columns().filter(row::isNumber).mapToObj(row.cells()::get))
            .filter(cell -> cell.contains(","))
            .toList();
    if (!withCommas.isEmpty()
        && withCommas.stream().allMatch(cell -> cell.matches("[-+]?[1-9][0-9]{0,2},[0-9]{3}"))) {
      throw new BadInputException(
          "the comma in "
              + quote(withCommas.get(0))
              + " may be a decimal mark or may separate thousands;"
              + " save the table with decimal points and without separators of thousands");
    }
  }

  /** Whether at least half the rows have a number there, so that a bad cell shifts nothing. */
  private boolean isNumeric(int column) {
    return !points.isEmpty()
        && 2 * points.stream().filter(row -> row.isNumber(column)).count() >= points.size();
  }

  private boolean isWhole(int column) {
    return points.stream()
        .allMatch(
            r -> column < r.cells().size() && DIGITS.matcher(r.cells().get(column)).matches());
  }

  private boolean isSerial(int column) {
    return points.size() >= 2
        && isWhole(column)
        && IntStream.range(0, points.size()).mapToLong(i -> whole(i, column)).distinct().count()
            == points.size();
  }

  private boolean keepsStep(int column) {
    long gap = whole(0, column + 1) - whole(0, column);
    return IntStream.range(0, points.size())
        .allMatch(i -> whole(i, column + 1) - whole(i, column) == gap);
  }

  private boolean hasFractions(int column) {
    return points.stream()
        .anyMatch(r -> r.isNumber(column) && FRACTION.matcher(r.cells().get(column)).matches());
  }

  private long whole(int row, int column) {
    return Long.parseLong(points.get(row).cells().get(column));
  }

  private static BadInputException ambiguous(String why) {
    return new BadInputException(
        why + "; say which columns are x, y and z with --columns, such as 1,2,3 or 2,3,4");
  }
}
