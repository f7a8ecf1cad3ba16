package dev.whittle.connectors.points;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.FileContent;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One way to read a file's columns that the file allows, with the evidence for it. {@link
 * NamedReadings} and {@link PositionalReadings} list the readings, and {@link #choose} is the one
 * rule that decides among them.
 *
 * @param axes the coordinates; null for a reading that names no columns, such as "this is a raster"
 * @param likely whether the evidence favours this reading, and does not merely allow it
 * @param why the evidence, as a clause that can follow "as"; if there are no axes, also the remedy
 */
record ColumnReading(@Nullable Axes axes, boolean likely, String why) {
  private static final int MOST_LISTED = 3;

  static ColumnReading likely(@Nullable Axes axes, String why) {
    return new ColumnReading(axes, true, why);
  }

  static ColumnReading possible(@Nullable Axes axes, String why) {
    return new ColumnReading(axes, false, why);
  }

  /**
   * Takes the one likely reading: silently if the file allows no other, and otherwise with a
   * warning that gives the others. If none or several are likely, the file is refused.
   */
  static Choice choose(List<ColumnReading> readings, List<String> names, FileContent input) {
    List<ColumnReading> likely = readings.stream().filter(ColumnReading::likely).toList();
    Axes axes = likely.size() == 1 ? likely.get(0).axes : null;
    if (axes == null) {
      List<ColumnReading> even = likely.isEmpty() ? readings : likely;
      throw new BadInputException("the columns are in doubt: " + list(even, names));
    }
    Choice choice = new Choice(axes, likely.get(0).why);
    List<ColumnReading> others = readings.stream().filter(reading -> !reading.likely).toList();
    if (!others.isEmpty()) {
      input.warn(
          (axes.isFlat() ? "the points are flat, with x and y from " : "x, y and z are from ")
              + axes.describe(names)
              + ", as "
              + choice.why
              + "; but "
              + list(others, names));
    }
    return choice;
  }

  /** The reading that was taken. */
  record Choice(Axes axes, String why) {}

  private static String list(List<ColumnReading> readings, List<String> names) {
    return readings.stream()
        .limit(MOST_LISTED)
        .map(r -> r.axes == null ? r.why : r.axes.option(names) + " may be right, as " + r.why)
        .collect(Collectors.joining("; or "));
  }
}
