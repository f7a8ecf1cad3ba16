package dev.whittle.connectors.points;

import dev.whittle.connectors.format.Names;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.ColumnChoice;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.select.Columns;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns, from 0, that hold x, y and z. A flat file has -1 for z. A column of geometries holds
 * both x and y, and z as well if the geometries have one.
 */
record Axes(int x, int y, int z) {
  static final Axes XYZ = new Axes(0, 1, 2);

  /** The evidence for the axes that the user has given. */
  static final String BY_OPTION = "--columns says so";

  boolean isFlat() {
    return z < 0;
  }

  boolean isGeometry() {
    return x == y;
  }

  int last() {
    return Math.max(Math.max(x, y), z);
  }

  IntStream columns() {
    return (isFlat() ? IntStream.of(x, y) : IntStream.of(x, y, z)).distinct();
  }

  /** These axes, with another column in the place of one. */
  Axes replacing(int column, int other) {
    return new Axes(x == column ? other : x, y == column ? other : y, z == column ? other : z);
  }

  /** Two or three columns in a row. */
  static Axes from(int first, int available) {
    return new Axes(first, first + 1, available > 2 ? first + 2 : -1);
  }

  /** The columns that bear the usual names, or null if x or y has none. */
  static @Nullable Axes named(List<String> names) {
    List<ColumnReading> readings = NamedReadings.of(names);
    return readings.isEmpty() ? null : readings.get(0).axes();
  }

  /** The columns that the option picks by their names in the header, or null if it does not. */
  static @Nullable Axes picked(List<String> names, @Nullable Columns option) {
    if (option == null || option.areNumbers() || option.words().size() > 3) {
      return null;
    }
    int[] found = option.words().stream().mapToInt(word -> Names.find(names, word)).toArray();
    boolean all = Arrays.stream(found).filter(i -> i >= 0).distinct().count() == found.length;
    // A list such as id,x,y names the columns in turn; it does not make id the x.
    Axes own = named(option.words());
    boolean layout = own != null && own.isFlat() && found.length == 3 && own.last() == 2;
    return all && !layout ? new Axes(found[0], found[1], found.length > 2 ? found[2] : -1) : null;
  }

  /** The columns that the option gives by number, or by naming each column in turn. */
  static Axes given(Columns option, List<String> header) {
    List<String> words = option.words();
    if (option.areNumbers()) {
      int[] n = words.stream().mapToInt(word -> Integer.parseInt(word) - 1).toArray();
      return new Axes(n[0], n[1], n.length > 2 ? n[2] : -1);
    }
    Axes axes = named(words);
    if (axes == null) {
      throw new BadInputException(
          option.describe()
              + " neither has an x and a y nor names columns of this file, which are: "
              + Names.list(header));
    }
    return axes;
  }

  /** The axes of a file that always names its fields, so that the option can only pick some. */
  static Axes of(List<String> names, FileContent input, PointSink sink) {
    Axes axes = picked(names, input.options().columns());
    if (axes == null) {
      List<ColumnReading> readings = NamedReadings.of(names);
      if (readings.isEmpty()) {
        throw new BadInputException("no fields are named x and y; there are: " + Names.list(names));
      }
      axes = ColumnReading.choose(readings, names, input).axes();
    }
    axes.announce(names, sink);
    return axes;
  }

  /** Tells the sink the dimension, and what the names say about units. */
  void announce(List<String> names, PointSink sink) {
    if (isFlat()) {
      sink.flat();
    }
    if (last() < names.size()) {
      ColumnName up = ColumnName.of(isFlat() ? "" : names.get(z));
      sink.units(NamedReadings.units(ColumnName.of(names.get(x)), up));
    }
  }

  /** Notes these columns and the evidence for them, for {@code whittle info}. */
  void explain(List<String> names, String why, FileContent input) {
    input.tookColumns(new ColumnChoice(columns().mapToObj(c -> c + 1).toList(), among(names), why));
  }

  /** These columns for a message, by name if they have names. */
  String describe(List<String> names) {
    return "columns " + (among(names).isEmpty() ? numbers(", ") : Names.list(among(names)));
  }

  /** The option that takes these columns, by name if the names can be typed and are distinct. */
  String option(List<String> names) {
    boolean byName =
        last() < names.size()
            && columns()
                .allMatch(
                    c ->
                        names.get(c).matches("\\p{L}[\\p{L}\\p{N}_.]{0,40}")
                            && names.indexOf(names.get(c)) == c);
    return "--columns " + (byName ? String.join(",", among(names)) : numbers(","));
  }

  private List<String> among(List<String> names) {
    return last() < names.size() ? columns().mapToObj(names::get).toList() : List.of();
  }

  private String numbers(String separator) {
    return columns().mapToObj(c -> String.valueOf(c + 1)).collect(Collectors.joining(separator));
  }
}
