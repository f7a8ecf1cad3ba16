package dev.whittle.connectors.points;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.io.Numbers;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The lines of keys and values, in any order, with which an Esri or a GRASS grid begins. */
final class GridHeader {
  private static final Pattern LINE =
      Pattern.compile(
          "(?i)\\s*+(n?cols|n?rows|[xy]ll(?:corner|cent(?:er|re))|cellsize|dx|dy|nodata(?:_value)?"
              + "|north|south|east|west|null|type|multiplier)(?:\\s*+[:=,;]\\s*+|\\s++)(\\S++).*");
  private static final int LONGEST_LINE = 200;
  private static final int MOST_LINES = 30;

  /** Esri's value for a cell with no data, where the header gives none. */
  private static final String DEFAULT_NO_DATA = "-9999";

  /**
   * Where the cells are, and what they mean.
   *
   * @param west the x of the centres of the first column
   * @param south the y of the centres of the last row
   * @param noData the number that marks a cell with no data; NaN if {@code noDataWord} does
   */
  record Cells(
      long columns,
      long rows,
      double west,
      double south,
      double dx,
      double dy,
      double multiplier,
      double noData,
      String noDataWord) {

    /** The z of a cell, or NaN. */
    double height(Fields fields, int cell) {
      if (fields.is(cell, noDataWord) || fields.is(cell, "*")) {
        return Double.NaN;
      }
      double z = fields.numberOrNaN(cell);
      // Most grids hold float32, which the header and the cells may print with different digits.
      // C prints six unless told otherwise.
      double tolerance = Math.abs(noData) > 1e30 ? 1e-2 : noData == Math.rint(noData) ? 0 : 5e-6;
      boolean alike = (float) z == (float) noData || Math.abs(z / noData - 1) < tolerance;
      return alike ? Double.NaN : z * multiplier;
    }
  }

  private final Map<String, String> values = new HashMap<>();

  /**
   * Whether a text begins with such a header. A table's preamble may give its rows and cols too.
   */
  static boolean begins(String text) {
    GridHeader header = new GridHeader();
    long lines =
        text.lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .limit(MOST_LINES)
            .takeWhile(header::accept)
            .count();
    boolean sized =
        Stream.of("ncols", "nrows")
            .anyMatch(key -> header.values.getOrDefault(key, "").matches("[0-9].*"));
    boolean placed =
        Stream.of("cellsize", "dx", "xllcorner", "xllcenter", "north")
            .anyMatch(header.values::containsKey);
    return sized && (placed || lines == header.values.size());
  }

  /**
   * Takes a line, and returns whether it belongs to the header, as a title or an unused key does.
   */
  boolean accept(String line) {
    Matcher entry = LINE.matcher(line);
    if (line.length() > LONGEST_LINE) {
      return false;
    } else if (!entry.matches()) {
      return Character.isLetter((line.strip() + " ").charAt(0))
          && (values.isEmpty() || line.contains(":"));
    }
    String key = entry.group(1).toLowerCase(Locale.ROOT);
    // A row of cells may begin with the word null.
    if (key.equals("null") && !line.contains(":")) {
      return false;
    }
    values.put(
        switch (key) {
          case "cols", "rows" -> "n" + key;
          case "null", "nodata" -> "nodata_value";
          default -> key.replace("centre", "center");
        },
        entry.group(2).toLowerCase(Locale.ROOT));
    return true;
  }

  Cells cells() {
    long columns = size("ncols");
    long rows = size("nrows");
    boolean grass = values.containsKey("north");
    double dx = grass ? step("west", "east", columns) : value(has("dx", "cellsize"));
    double dy = grass ? step("south", "north", rows) : value(has("dy", "cellsize"));
    if (!(dx > 0 && dy > 0)) {
      throw new BadInputException("the grid's header gives its cells a size that is not positive");
    }
    String noData = values.getOrDefault("nodata_value", grass ? "*" : DEFAULT_NO_DATA);
    return new Cells(
        columns,
        rows,
        firstCentre("xllcenter", grass ? "west" : "xllcorner", dx),
        firstCentre("yllcenter", grass ? "south" : "yllcorner", dy),
        dx,
        dy,
        values.containsKey("multiplier") ? value("multiplier") : 1,
        Numbers.localValueOf(noData),
        noData);
  }

  private String has(String key, String otherwise) {
    return values.containsKey(key) ? key : otherwise;
  }

  private double step(String from, String to, long cells) {
    return (value(to) - value(from)) / (double) cells;
  }

  private double firstCentre(String centre, String edge, double step) {
    return values.containsKey(centre) ? value(centre) : value(edge) + step / 2;
  }

  private long size(String key) {
    double size = value(key);
    if (size < 0 || size > Limits.POINTS || size != Math.rint(size)) {
      throw new BadInputException(
          "the grid's " + key + " is not a count within the limit of points");
    }
    return (long) size;
  }

  private double value(String key) {
    double value = Numbers.localValueOf(values.getOrDefault(key, ""));
    if (!Double.isFinite(value)) {
      throw new BadInputException("the grid's header has no number for " + key);
    }
    return value;
  }
}
