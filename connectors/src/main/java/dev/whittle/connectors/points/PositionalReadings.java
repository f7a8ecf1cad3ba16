package dev.whittle.connectors.points;

import static dev.whittle.connectors.points.ColumnReading.likely;
import static dev.whittle.connectors.points.ColumnReading.possible;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The readings of a table or an array whose names do not give x and y. By custom the coordinates
 * are the first columns of numbers. The other readings begin later, after columns whose values look
 * like labels: point numbers, times, or the row and column of a grid.
 */
final class PositionalReadings {
  /** Fewer rows than this fall into a pattern by chance. */
  private static final int ENOUGH_ROWS = 5;

  /** Eastings and northings are larger than this in most systems, and no height is. */
  private static final double MAP_SIZE = 1e5;

  /** No easting or northing is as large as this, even with a zone before it. Unix time is. */
  private static final double BEYOND_MAPS = 1e8;

  /** Points with coordinates, colours, normals and a few more fields are no wider than this. */
  private static final int WIDEST_USUAL = 12;

  /** Which reading the evidence about some columns favours. */
  private enum Favours {
    COORDINATES,
    NEITHER,
    LABELS
  }

  /** Evidence that so many columns are labels, and the coordinates come after them. */
  private record Labels(int columns, Favours favours, String why) {}

  private final TableValues values;
  private final List<String> names;
  private final int rows;
  private final List<ColumnReading> readings = new ArrayList<>();

  /** The columns of numbers that stand side by side end before this one. */
  private int end;

  private PositionalReadings(TableValues values, List<String> names) {
    this.values = values;
    this.names = names;
    this.rows = values.rows.size();
  }

  /**
   * Lists the readings.
   *
   * @param names the header's names, which give neither x nor y; empty if there is no header
   * @param onlyPoints whether the file's extension is one that no edge list has
   */
  static List<ColumnReading> of(TableValues values, List<String> names, boolean onlyPoints)
      throws IOException {
    PositionalReadings positional = new PositionalReadings(values, names);
    positional.list(onlyPoints);
    return positional.readings;
  }

  private void list(boolean onlyPoints) throws IOException {
    int first = 0;
    while (first < values.width && !(at(first).isNumeric() && at(first + 1).isNumeric())) {
      first++;
    }
    if (first == values.width) {
      // The reader will name the first line that is no point.
      readings.add(likely(Axes.XYZ, "they are the first columns"));
      return;
    }
    end = first + 2;
    while (at(end).isNumeric()) {
      end++;
    }
    Axes taken = addStarts(first);
    if (taken != null) {
      addVariants(taken, onlyPoints);
    }
    if (!names.isEmpty()) {
      readings.add(possible(null, "no columns are named x and y; --columns chooses others"));
    }
    addMatrices(first);
  }

  /** Adds a reading for each column where the coordinates may begin. Returns the likely one. */
  private @Nullable Axes addStarts(int first) throws IOException {
    int start = first;
    String why = "they are the first columns of numbers";
    while (start + 2 < end && start < names.size() && ColumnName.of(names.get(start)).isIndex()) {
      why = "column " + ++start + " is named as a point number";
    }
    Labels labels = labels(start);
    for (int n = 0; n < 4 && labels != null && labels.favours == Favours.LABELS; n++) {
      readings.add(possible(from(start), why));
      start += labels.columns;
      why = labels.why;
      labels = labels(start);
    }
    boolean settled = labels == null || labels.favours == Favours.COORDINATES;
    readings.add(likely(from(start), why));
    if (labels != null) {
      readings.add(new ColumnReading(from(start + labels.columns), !settled, labels.why));
    }
    return settled ? from(start) : null;
  }

  /** The strongest evidence that the columns from this one on begin with labels, or null. */
  private @Nullable Labels labels(int c) throws IOException {
    ColumnValues own = at(c);
    String which = "column " + (c + 1);
    if (c + 3 > end || (c + 6 <= end && hasLength(c + 3, length -> Math.abs(length - 1) < 0.01))) {
      return null; // Nothing follows, or normals do.
    }
    boolean measuredNext = at(c + 1).isMeasured() && at(c + 2).isMeasured();
    boolean serial = own.isSerial() && !keepsStep(c);
    boolean neverFalls = (serial || measuredNext) && values.neverFalls(c);
    boolean counts = serial && neverFalls && own.stepShare(step -> step == 1) == 1;
    String numbering = which + " rises like a point number";
    if (c + 3 == end) {
      return counts && measuredNext ? new Labels(1, Favours.COORDINATES, numbering) : null;
    }
    boolean coarse = measuredNext && isCoarse(c);
    if ((counts && (measuredNext || rows >= 3))
        || (coarse && rows >= 3 && own.stepShare(step -> step > 0) >= 0.7)) {
      return new Labels(1, Favours.LABELS, numbering);
    } else if (measuredNext && isOnMap(c + 1) && !(isGeocentric(c) && !isTime(c, neverFalls))) {
      boolean unlike = neverFalls || coarse || own.all(value -> Math.abs(value) < MAP_SIZE / 10);
      String why = "column " + (c + 3) + " is too large for a height";
      return new Labels(1, unlike ? Favours.LABELS : Favours.COORDINATES, why);
    } else if ((serial && (measuredNext || (neverFalls && rows >= ENOUGH_ROWS)))
        || (coarse && rows >= ENOUGH_ROWS && own.wholeShare() > 0.5 && own.distinctShare() > 0.7)) {
      return new Labels(1, Favours.NEITHER, which + " has whole numbers, like point numbers");
    } else if (measuredNext && isTime(c, neverFalls)) {
      Favours favours = own.all(v -> v > BEYOND_MAPS) ? Favours.LABELS : Favours.COORDINATES;
      return new Labels(1, favours, which + " never falls, like a time");
    } else if (measuredNext
        && own.all(v -> v > MAP_SIZE / 10)
        && all(c + 1, 3, v -> Math.abs(v) < MAP_SIZE / 100)
        && at(c + 3).isMeasured()) {
      return new Labels(
          1, Favours.COORDINATES, which + " is far larger than the next three, like a time");
    }
    return wholeColumns(c);
  }

  /** Columns of whole numbers before three with fractions. Two may be a grid's x and y, or not. */
  private @Nullable Labels wholeColumns(int c) {
    int count = 0;
    while (c + count < end && at(c + count).isWhole()) {
      count++;
    }
    int next = c + count;
    boolean gridOnMap = count == 2 && all(c, 2, value -> value > MAP_SIZE && value < BEYOND_MAPS);
    boolean colours = count == 3 && all(next, 3, value -> Math.abs(value) <= 1);
    if (count == 0
        || next + 3 > end
        || gridOnMap
        || colours
        || !IntStream.range(next, next + 3).allMatch(i -> at(i).hasFractions())) {
      return null;
    }
    return count == 2
        ? new Labels(2, Favours.NEITHER, "the two before are whole, like a row and a column")
        : new Labels(count, Favours.COORDINATES, "they are the first three with fractions");
  }

  /** Readings that begin at the same column as the likely one. */
  private void addVariants(Axes taken, boolean onlyPoints) {
    int x = taken.x();
    if (x > 0 && names.isEmpty() && all(x, 2, value -> value >= 100)) {
      readings.add(
          0, possible(new Axes(x + 1, x, taken.z()), "surveyors often put the northing first"));
    }
    if (!taken.isFlat()) {
      return;
    }
    IntStream.range(end, values.width)
        .filter(c -> at(c).hasFractions())
        .forEach(
            c ->
                readings.add(possible(new Axes(x, x + 1, c), "column " + (c + 1) + " could be z")));
    if (names.isEmpty() && !onlyPoints && at(x).isWhole() && at(x + 1).isWhole()) {
      readings.add(
          possible(
              null, "two columns of whole numbers may be a graph, which --format edges reads"));
    }
  }

  /** Readings in which a row is no point at all. */
  private void addMatrices(int first) {
    int width = end - first;
    if (width == rows
        && (width > 3 || isSymmetric(first))
        && IntStream.range(0, rows).allMatch(i -> at(first + i).at(i) == 0)) {
      // The origin and a point on each axis, with a fourth column, have such a diagonal too.
      readings.add(
          new ColumnReading(
              null,
              width > 4 || (width == 4 && isSymmetric(first)),
              "with its diagonal of zeros this may be an adjacency matrix, which --format matrix reads from text"));
    } else if (names.isEmpty()
        && rows <= 4
        && (width > WIDEST_USUAL || (width > 6 && rows > 1 && areAllMeasured(first)))) {
      readings.add(
          new ColumnReading(
              null,
              width > WIDEST_USUAL,
              "these " + width + " columns may hold a point in each column, so transpose them"));
    } else if (names.isEmpty() && width > 6 && rows > 4 && areAlike(first)) {
      readings.add(
          new ColumnReading(
              null,
              width > WIDEST_USUAL,
              "these " + width + " columns may hold a grid, which needs its header"));
    }
  }

  private boolean isSymmetric(int first) {
    return rows > 2
        && IntStream.range(0, rows * rows)
            .allMatch(i -> at(first + i / rows).at(i % rows) == at(first + i % rows).at(i / rows));
  }

  private boolean areAllMeasured(int first) {
    return IntStream.range(first, end).allMatch(c -> at(c).isMeasured());
  }

  /** Whether cells differ no more from those beside them than from those below, as in a raster. */
  private boolean areAlike(int first) {
    int last = Math.min(end, first + 100) - 1;
    double below = 0;
    double widestGap = 0;
    for (int c = first; c < last; c++) {
      double beside = 0;
      for (int row = 1; row < rows; row++) {
        beside += Math.abs(at(c).at(row) - at(c + 1).at(row));
        below += Math.abs(at(c).at(row) - at(c).at(row - 1)) / (last - first);
      }
      widestGap = Math.max(widestGap, beside);
    }
    return widestGap <= 3 * below && at(first).span() <= 3 * at(last).span();
  }

  /** Whether a column has clearly fewer decimals than the two after it. */
  private boolean isCoarse(int c) {
    return at(c).isWhole()
        || (at(c).wholeShare() >= 0.6 && at(c + 1).wholeShare() + at(c + 2).wholeShare() <= 0.3)
        || at(c).decimals() + 2 <= Math.min(at(c + 1).decimals(), at(c + 2).decimals());
  }

  /** A scan that is sorted by x never falls either, but then the fourth column is an intensity. */
  private boolean isTime(int c, boolean neverFalls) {
    return neverFalls
        && rows >= ENOUGH_ROWS
        && at(c).span() > 0
        && (at(c).all(value -> value > BEYOND_MAPS)
            || at(c).risesEvenly()
            || (at(c + 3).isMeasured() && !at(c + 3).all(value -> value >= 0 && value <= 1)));
  }

  /** Whether three columns have the sizes of an easting, a northing and a height. */
  private boolean isOnMap(int c) {
    return at(c).all(value -> Math.abs(value) > MAP_SIZE / 10)
        && at(c + 1).all(value -> Math.abs(value) > MAP_SIZE)
        && at(c + 2).all(value -> Math.abs(value) < MAP_SIZE / 10);
  }

  /** Whether three columns lie on the surface of the Earth, in metres from its centre. */
  private boolean isGeocentric(int c) {
    return hasLength(c, length -> length > 6.35e6 && length < 6.39e6);
  }

  /** Whether in most rows three columns make a vector of such a length. */
  private boolean hasLength(int c, DoublePredicate test) {
    return 2
            * IntStream.range(0, rows)
                .mapToDouble(
                    r -> Math.hypot(Math.hypot(at(c).at(r), at(c + 1).at(r)), at(c + 2).at(r)))
                .filter(test)
                .count()
        > rows;
  }

  /** Points along a diagonal rise in two columns at once. */
  private boolean keepsStep(int c) {
    double gap = at(c + 1).at(0) - at(c).at(0);
    return IntStream.range(0, rows).allMatch(row -> at(c + 1).at(row) - at(c).at(row) == gap);
  }

  private boolean all(int first, int count, DoublePredicate test) {
    return IntStream.range(first, first + count).allMatch(c -> at(c).all(test));
  }

  private Axes from(int start) {
    return Axes.from(start, end - start);
  }

  private ColumnValues at(int column) {
    return values.column(column);
  }
}
