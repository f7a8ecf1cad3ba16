package dev.whittle.connectors.points;

import dev.whittle.connectors.format.Names;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.select.Columns;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns, from 0, that hold x, y and z. A flat file has -1 for z. */
record Axes(int x, int y, int z) {
  static final Axes XYZ = new Axes(0, 1, 2);

  /** Names for x and for y that go together, the most trusted first. */
  private static final List<List<Set<String>>> PAIRS =
      List.of(
          List.of(
              Set.of(
                  "x", "easting", "eastings", "east", "rechtswert", "ostwert", "este", "points0"),
              Set.of(
                  "y",
                  "northing",
                  "northings",
                  "north",
                  "hochwert",
                  "nordwert",
                  "norte",
                  "points1")),
          List.of(Set.of("e"), Set.of("n")),
          List.of(Set.of("longitude", "lon", "long", "lng"), Set.of("latitude", "lat")));

  private static final List<String> HEIGHTS =
      List.of(
          "z",
          "points2",
          "elevation",
          "elev",
          "height",
          "altitude",
          "alt",
          "höhe",
          "hoehe",
          "cota",
          "orthoheight",
          "ellipsoidheight",
          "ellipsoidalheight",
          "ele",
          "el",
          "rl",
          "level",
          "ht",
          "h",
          "up",
          "depth");
  private static final Pattern BRACKETS = Pattern.compile("\\s*[(\\[]([^()\\[\\]]*)[)\\]]\\s*$");
  private static final Pattern TRIMMINGS =
      Pattern.compile(
          "(?:position|pos|point|coordinate|coord|utm|vertex)?(.+?)"
              + "(?:coordinate|coord|position|pos|utm|value)?");
  private static final Pattern UNIT =
      Pattern.compile("(?i)[ _/](m|mm|cm|ft|usft|feet|metres|meters|deg)$");

  boolean isFlat() {
    return z < 0;
  }

  int last() {
    return Math.max(Math.max(x, y), z);
  }

  IntStream columns() {
    return isFlat() ? IntStream.of(x, y) : IntStream.of(x, y, z);
  }

  /** Two or three columns in a row. */
  static Axes from(int first, int available) {
    return new Axes(first, first + 1, available > 2 ? first + 2 : -1);
  }

  /** The columns that bear the usual names, or null if x or y has none. */
  static @Nullable Axes named(List<String> names) {
    List<String> keys = names.stream().map(Axes::key).toList();
    for (List<Set<String>> pair : PAIRS) {
      int x = find(keys, pair.get(0), "x");
      int y = find(keys, pair.get(1), "y");
      if (x >= 0 && y >= 0) {
        int z = HEIGHTS.stream().mapToInt(keys::indexOf).filter(i -> i >= 0).findFirst().orElse(-1);
        return new Axes(x, y, z);
      }
    }
    return null;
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
    axes = axes == null ? named(names) : axes;
    if (axes == null) {
      throw new BadInputException("no fields are named x and y; there are: " + Names.list(names));
    }
    axes.announce(names, input, sink);
    return axes;
  }

  /** Tells the sink the dimension, and warns of what the names say about units. */
  void announce(List<String> names, FileContent input, PointSink sink) {
    if (isFlat()) {
      sink.flat();
    }
    if (last() >= names.size()) {
      return;
    }
    if (PAIRS.get(2).get(0).contains(key(names.get(x))) || unit(names.get(x)).equals("deg")) {
      input.warn(Projections.DEGREES);
    } else if (!isFlat()) {
      List<String> units = List.of(unit(names.get(x)), unit(names.get(z)));
      if (!units.contains("") && !units.get(0).equals(units.get(1))) {
        input.warn(Projections.MIXED_UNITS);
      }
    }
  }

  /** A name without its unit, and without words such as "coordinate". */
  static String key(String name) {
    String bare = name.length() > 100 ? "" : BRACKETS.matcher(name).replaceFirst("");
    String key = Names.key(UNIT.matcher(bare).replaceFirst(""));
    Matcher core = TRIMMINGS.matcher(key);
    return !key.startsWith("points") && core.matches() ? core.group(1) : key;
  }

  private static String unit(String name) {
    Matcher brackets = BRACKETS.matcher(name.length() > 100 ? "" : name);
    Matcher unit = UNIT.matcher(brackets.find() ? " " + brackets.group(1) : name);
    String word = unit.find() ? unit.group(1).toLowerCase(Locale.ROOT) : "";
    return word.startsWith("met") ? "m" : word.equals("feet") || word.equals("usft") ? "ft" : word;
  }

  /** The column with the plain name, or else the first with another of the names. */
  private static int find(List<String> keys, Set<String> names, String plain) {
    if (names.contains(plain) && keys.contains(plain)) {
      return keys.indexOf(plain);
    }
    return IntStream.range(0, keys.size())
        .filter(i -> names.contains(keys.get(i)))
        .findFirst()
        .orElse(-1);
  }
}
