package dev.whittle.connectors.select;

import static dev.whittle.connectors.instance.BadInputException.quote;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * One level of {@code --group-by}: how a cloud, or a group of the level before, is divided.
 *
 * @param field the field's name, for {@link By#FIELD}
 * @param size the side of a tile, the longest step within a cluster, or the step between slices
 * @param thickness that of a slice
 */
public record Grouping(By by, String field, double size, double thickness) implements Serializable {
  private static final int MOST_LEVELS = 8;

  /** A point is copied into each slice that it lies in, so the overlap is limited. */
  private static final int MOST_OVERLAP = 100;

  /** A comma that does not begin another level is part of a field's name. */
  private static final String BETWEEN_LEVELS =
      "(?i),(?=\\s*(class\\s*(,|$)|(field|tile|cluster|slice)\\s*:))";

  /** What the points of a group have in common. */
  public enum By {
    CLASS,
    FIELD,
    TILE,
    CLUSTER,
    SLICE
  }

  /** Reads the levels, outermost first, with commas between them. */
  static List<Grouping> parse(String text) {
    String[] levels = text.split(BETWEEN_LEVELS, -1);
    if (levels.length > MOST_LEVELS) {
      throw new IllegalArgumentException("--group-by takes at most " + MOST_LEVELS + " levels");
    }
    return Arrays.stream(levels).map(Grouping::parseLevel).toList();
  }

  /** Whether a field of each record names its group. */
  public boolean isByField() {
    return by == By.CLASS || by == By.FIELD;
  }

  /** Orders two names of this level's groups as {@link Groups} does. */
  public int compare(String name, String other) {
    return isByField()
        ? Groups.NAME_ORDER.compare(name, other)
        : Arrays.compare(numbers(name), numbers(other));
  }

  private static double[] numbers(String name) {
    return Arrays.stream(name.split("_")).mapToDouble(Double::parseDouble).toArray();
  }

  String describe() {
    return switch (by) {
      case CLASS -> "class";
      case FIELD -> "field:" + field;
      case TILE -> "tile:" + Decimals.plain(size);
      case CLUSTER -> "cluster:" + Decimals.plain(size);
      case SLICE ->
          "slice:"
              + Decimals.plain(size)
              + (thickness == size ? "" : ":" + Decimals.plain(thickness));
    };
  }

  private static Grouping parseLevel(String text) {
    int colon = text.indexOf(':');
    String word = (colon < 0 ? text : text.substring(0, colon)).strip().toLowerCase(Locale.ROOT);
    String value = colon < 0 ? "" : text.substring(colon + 1).strip();
    if (word.equals("class") && colon < 0) {
      return new Grouping(By.CLASS, "", 0, 0);
    } else if (word.equals("field") && !value.isEmpty()) {
      return new Grouping(By.FIELD, value, 0, 0);
    } else if (word.equals("tile")) {
      return new Grouping(By.TILE, "", Decimals.length("--group-by tile:SIZE", value), 0);
    } else if (word.equals("cluster")) {
      double distance = Decimals.length("--group-by cluster:DISTANCE", value);
      return new Grouping(By.CLUSTER, "", distance, 0);
    } else if (word.equals("slice")) {
      return parseSlice(value.split(":", 2));
    }
    throw new IllegalArgumentException(
        "--group-by takes class, field:NAME, tile:SIZE, cluster:DISTANCE or"
            + " slice:STEP[:THICKNESS], not "
            + quote(text));
  }

  private static Grouping parseSlice(String[] lengths) {
    double step = Decimals.length("--group-by slice:STEP", lengths[0]);
    double thickness =
        lengths.length == 1 ? step : Decimals.length("--group-by slice:STEP:THICKNESS", lengths[1]);
    if (thickness > MOST_OVERLAP * step) {
      throw new IllegalArgumentException(
          "--group-by slice takes a thickness of at most " + MOST_OVERLAP + " steps");
    }
    return new Grouping(By.SLICE, "", step, thickness);
  }
}
