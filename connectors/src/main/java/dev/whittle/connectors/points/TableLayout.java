package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Numbers;
import dev.whittle.connectors.points.ColumnReading.Choice;
import dev.whittle.connectors.points.NamedReadings.Content;
import dev.whittle.connectors.points.TableSample.Row;
import dev.whittle.connectors.select.Columns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a table is laid out, worked out in steps: its separator ({@link TableSample}), its header
 * ({@link TableHeader}), the readings that its names or else its values allow, the choice among
 * these ({@link ColumnReading}), and the line at which its points begin.
 */
final class TableLayout {
  private static final Pattern UNIT_ROW =
      Pattern.compile(
          "(?i)[-=_ ]*|[(\\[]?(m|mm|cm|km|ft|usft|feet|met(er|re)s?|deg|degrees|°)[)\\]]?");
  private static final Pattern DIGITS = Pattern.compile("[0-9]{1,18}");

  final TableSample sample;
  final @Nullable TableHeader header;
  final TableValues values;
  final List<String> names;
  final Axes axes;

  /** The number of the first line that is a point or a count of points. */
  final long firstLine;

  /** Whether neither the file nor the user named the columns. */
  final boolean guessed;

  TableLayout(FileContent input, TableSample sample) throws IOException {
    this.sample = sample;
    Columns option = input.options().columns();
    header = TableHeader.find(sample, option);
    long headerLine = header == null ? 0 : header.row().number();
    values =
        TableValues.of(
            input,
            sample.separator(),
            sample.points().stream().filter(row -> row.number() > headerLine).toList());
    List<String> own = header == null ? List.of() : header.names();
    Choice choice;
    if (option != null && Axes.picked(own, option) == null) {
      names = option.areNumbers() ? own : option.words();
      choice = new Choice(Axes.given(option, own), Axes.BY_OPTION);
      guessed = false;
    } else {
      names = header == null ? own : align(header, option);
      Axes picked = Axes.picked(names, option);
      List<ColumnReading> readings =
          picked == null ? stated() : List.of(ColumnReading.likely(picked, Axes.BY_OPTION));
      guessed = readings.isEmpty();
      if (guessed) {
        readings = PositionalReadings.of(values, names, input.extension().equals("xyz"));
      }
      choice = ColumnReading.choose(readings, names, input);
    }
    axes = withGeometry(choice.axes());
    axes.explain(names, choice.why(), input);
    firstLine = firstLine(headerLine);
    requireOneMeaningOfCommas();
  }

  /** The readings that the file states: by names, or by a column of well-known text. */
  private List<ColumnReading> stated() {
    List<ColumnReading> named = NamedReadings.of(names, this::content);
    Axes byName = named.isEmpty() ? null : named.get(0).axes();
    List<ColumnReading> readings = new ArrayList<>();
    for (int c = 0; c < values.width; c++) {
      if (!values.column(c).isGeometry()) {
        continue;
      }
      boolean hasZ = hasZ(c);
      if (!readings.isEmpty()) {
        String why = "column " + (c + 1) + " holds geometries too, and was passed over";
        readings.add(ColumnReading.possible(null, why));
      } else if (byName == null || (byName.isFlat() && hasZ)) {
        readings.add(ColumnReading.likely(new Axes(c, c, hasZ ? c : -1), "it is well-known text"));
        for (int z = 0; !hasZ && z < names.size(); z++) {
          if (NamedReadings.namesHeight(names.get(z))) {
            readings.add(
                ColumnReading.possible(new Axes(c, c, z), quote(names.get(z)) + " could be z"));
          }
        }
      }
    }
    return readings.isEmpty() ? named : readings;
  }

  private Content content(int column) {
    ColumnValues own = values.column(column);
    if (!values.rows.isEmpty() && !own.isFilled()) {
      return Content.NOTHING;
    } else if (own.isNumeric() && own.all(value -> value == 0)) {
      return Content.ZEROS;
    }
    return isMeasured(column) ? Content.MEASUREMENTS : Content.OTHER;
  }

  /** Whole numbers count only straight after a column with fractions, where a z would stand. */
  private boolean isMeasured(int column) {
    ColumnValues own = values.column(column);
    return own.hasFractions()
        || (column > 0
            && own.isNumeric()
            && own.span() > 0
            && ColumnName.of(names.get(column - 1)).key().matches("y|northing|lat(itude)?"));
  }

  private boolean hasZ(int column) {
    return values.rows.stream()
        .anyMatch(row -> column < row.size() && WktParser.hasZ(row.get(column)));
  }

  /** Two columns of which the first has geometries are x with y, and z. */
  private Axes withGeometry(Axes given) {
    return given.isFlat() && !given.isGeometry() && values.column(given.x()).isGeometry()
        ? new Axes(given.x(), given.x(), given.y())
        : given;
  }

  /** Puts the names in step with the rows, or says why they cannot be. */
  private List<String> align(TableHeader found, @Nullable Columns option) throws IOException {
    List<String> own = found.names();
    Axes named = TableHeader.axes(own, option);
    int width = values.width;
    boolean blanks = sample.separator() == Fields.BLANKS;
    if (named == null || width == 0 || width == own.size() || (width < own.size() && !blanks)) {
      return own;
    }
    ColumnValues first = values.column(0);
    // R leaves the column of row names without a name.
    if (width == own.size() + 1
        && (!first.isNumeric() || (first.isSerial() && values.neverFalls(0)))) {
      return Stream.concat(Stream.of(""), own.stream()).toList();
    }
    boolean splitDecimals =
        sample.separator() == ','
            && values.rows.stream().flatMap(List::stream).noneMatch(c -> c.contains("."));
    if (!splitDecimals && fitsFromTheLeft(own, named)) {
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

  /** Whether the names and the cells that are too many can all be at the end of their lines. */
  private boolean fitsFromTheLeft(List<String> own, Axes named) {
    int before = named.columns().min().orElse(0);
    boolean wider = values.width > own.size();
    if (named.last() < named.columns().count()) {
      return !(wider && values.column(0).isSerial() && values.column(1).hasFractions());
    }
    boolean numbered =
        IntStream.range(0, before)
                .allMatch(c -> ColumnName.of(own.get(c)).isIndex() && values.column(c).isWhole())
            && named.columns().allMatch(c -> values.column(c).hasFractions());
    boolean wordsAtEnd =
        sample.separator() == Fields.BLANKS
            && wider
            && !values.column(own.size() - 1).isNumeric()
            && named.columns().allMatch(c -> values.column(c).isNumeric());
    return (before > 0 && numbered) || wordsAtEnd;
  }

  /** Passes over titles and a row of units, but never over a line that may be a damaged point. */
  private long firstLine(long headerLine) {
    long last = 0;
    for (Row row : sample.rows()) {
      last = row.number();
      if (row.comment()) {
        continue;
      }
      if (last < headerLine
          && row.cells().size() == values.width
          && row.numbers() == values.width) {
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

  /** A row whose coordinates are all empty is a record, and no row of units. */
  private boolean isUnits(Row row) {
    return row.numbers() == 0
        && axes.columns().anyMatch(c -> !row.cell(c).isEmpty())
        && axes.columns().allMatch(c -> UNIT_ROW.matcher(row.cell(c)).matches());
  }

  /** A title may hold a year or a date, but must not have the form of the points below it. */
  private boolean isTitle(Row row) {
    int cells = row.cells().size();
    if (isCount(row)) {
      return !isFollowedByPoint(row);
    } else if (axes.isGeometry()) {
      return !WktParser.isGeometry(row.cell(axes.x()));
    } else if (values.rows.isEmpty() || row.numbers() == cells) {
      return false;
    } else if (!row.isNumber(0) && values.column(0).isNumeric() && cells > values.width) {
      return true;
    }
    boolean pointFirst = row.isNumber(0) && !row.cell(0).matches("[0-9]{4}");
    return axes.columns().filter(c -> row.isNumber(c) || Fields.meansNoValue(row.cell(c))).count()
            < 2
        && !(pointFirst && cells == values.width);
  }

  private static boolean isCount(Row row) {
    return row.cells().size() == 1 && DIGITS.matcher(row.cell(0)).matches();
  }

  private boolean isFollowedByPoint(Row count) {
    return sample.rows().stream()
        .filter(row -> row.number() > count.number() && !row.comment())
        .findFirst()
        .map(Row::looksLikePoint)
        .orElse(true);
  }

  /** In quotes between commas, 1,234 may be one and a bit, or over a thousand. */
  private void requireOneMeaningOfCommas() {
    if (sample.separator() != ',') {
      return;
    }
    List<String> withCommas =
        values.rows.stream()
            .flatMap(row -> axes.columns().filter(c -> c < row.size()).mapToObj(row::get))
            .filter(Numbers::isLocalNumber)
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

  private static BadInputException ambiguous(String why) {
    return new BadInputException(
        why + "; say which columns are x, y and z with --columns, such as 1,2,3 or 2,3,4");
  }
}
