package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.CoordinateUnits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The readings that the names of a file's columns allow. */
final class NamedReadings {
  private record Vocabulary(Set<String> x, Set<String> y) {}

  private static final Vocabulary GEOGRAPHIC =
      new Vocabulary(words("longitude lon long lng"), words("latitude lat"));

  /** Names for x and for y that go together, the most trusted first. */
  private static final List<Vocabulary> VOCABULARIES =
      List.of(
          new Vocabulary(words("x"), words("y")),
          new Vocabulary(
              words("easting eastings east rechtswert ostwert este points0"),
              words("northing northings north hochwert nordwert norte points1")),
          new Vocabulary(words("x easting east"), words("y northing north")),
          new Vocabulary(words("e"), words("n")),
          GEOGRAPHIC);

  private static final Set<String> Z = words("z points2");
  private static final Set<String> ELEVATION = words("elevation elev");
  private static final Set<String> ALTITUDE =
      words("altitude alt höhe hoehe cota orthoheight ellipsoidheight ellipsoidalheight ele rl");

  /** These may also be the height of a tree or of a pole. */
  private static final Set<String> HEIGHT = words("height el level ht h up depth");

  /** How well a name fits z, the best first. */
  private enum Fit {
    Z,
    ELEVATION,
    QUALIFIED_Z,
    ALTITUDE,
    QUALIFIED_ELEVATION,
    HEIGHT,
    NONE
  }

  /** What the first rows hold in a column. */
  enum Content {
    NOTHING,
    ZEROS,
    /** Numbers that could be coordinates. */
    MEASUREMENTS,
    OTHER
  }

  /** Columns for x and y. The qualifier is empty unless both names have further words. */
  private record Pair(int x, int y, String qualifier) {}

  private final List<ColumnName> names;
  private final IntFunction<Content> content;
  private final List<ColumnReading> readings = new ArrayList<>();

  private NamedReadings(List<String> names, IntFunction<Content> content) {
    this.names = names.stream().map(ColumnName::of).toList();
    this.content = content;
  }

  /** The readings, with a likely one first; none if x or y has no name. */
  static List<ColumnReading> of(List<String> names, IntFunction<Content> content) {
    NamedReadings named = new NamedReadings(names, content);
    named.list();
    return named.readings;
  }

  /** The readings of names whose values have not been seen. */
  static List<ColumnReading> of(List<String> names) {
    return of(names, column -> Content.MEASUREMENTS);
  }

  /** What the names of x and z say about their units. */
  static CoordinateUnits units(ColumnName x, ColumnName z) {
    boolean degrees =
        GEOGRAPHIC.x.contains(x.key())
            || x.qualifier(GEOGRAPHIC.x) != null
            || x.words().contains("deg");
    return new CoordinateUnits(degrees, degrees ? 1 : x.metres(), z.metres());
  }

  /** Whether a name is one of those for z. */
  static boolean namesHeight(String name) {
    return fit(ColumnName.of(name)) != Fit.NONE;
  }

  /** Whether a name is one of those for x, y or z. */
  static boolean namesAxis(String name) {
    String key = ColumnName.of(name).key();
    return namesHeight(name)
        || VOCABULARIES.stream().anyMatch(v -> v.x.contains(key) || v.y.contains(key));
  }

  private void list() {
    List<Pair> pairs = pairs();
    if (pairs.isEmpty()) {
      return;
    }
    Pair pair = preferring(pairs, this::holdsPositions).get(0);
    List<Integer> heights = preferring(heights(pair), this::isFilled);
    Axes axes = new Axes(pair.x, pair.y, heights.isEmpty() ? -1 : heights.get(0));
    String why = axes.isFlat() ? "no column is named z or elevation" : "their names say so";
    readings.add(ColumnReading.likely(axes, why));
    addNamesakes(axes);
    addOtherPairs(pairs, pair, axes);
    if (axes.isFlat()) {
      columns(name -> (!name.isAttribute() || beginsWithHeight(name)) && !name.isIndex())
          .filter(c -> isMeasured(c) && pairs.stream().noneMatch(p -> p.x == c || p.y == c))
          .forEach(c -> addHeight(axes, c));
    } else if (pair.qualifier.isEmpty() || !endsOrBeginsWith(axes.z(), pair.qualifier)) {
      heights.stream().skip(1).filter(c -> rivals(c, axes.z())).forEach(c -> addHeight(axes, c));
      // Beside a bare "Height", a "Ground level" may be the true z.
      columns(
              name ->
                  fit(names.get(axes.z())) == Fit.HEIGHT
                      && fit(name) == Fit.NONE
                      && name.qualifier(HEIGHT) != null)
          .filter(this::isMeasured)
          .forEach(c -> addHeight(axes, c));
    }
  }

  private boolean isFilled(int column) {
    return content.apply(column) != Content.NOTHING;
  }

  private boolean isMeasured(int column) {
    return content.apply(column) == Content.MEASUREMENTS;
  }

  /** Exports fill the pair that they lack with nothing, or with zeros. */
  private boolean holdsPositions(Pair pair) {
    return isFilled(pair.x)
        && isFilled(pair.y)
        && !(content.apply(pair.x) == Content.ZEROS && content.apply(pair.y) == Content.ZEROS);
  }

  /** Plain names first; then names such as X_UTM32 and Y_UTM32, whose further words agree. */
  private List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (Vocabulary vocabulary : VOCABULARIES) {
      int x = plain(vocabulary.x);
      int y = plain(vocabulary.y);
      if (x >= 0 && y >= 0 && !pairs.contains(new Pair(x, y, ""))) {
        pairs.add(new Pair(x, y, ""));
      }
    }
    for (Vocabulary vocabulary : VOCABULARIES) {
      for (int x : columns(name -> name.qualifier(vocabulary.x) != null).limit(8).toArray()) {
        String qualifier = String.valueOf(names.get(x).qualifier(vocabulary.x));
        columns(name -> qualifier.equals(name.qualifier(vocabulary.y)))
            .limit(1)
            .filter(y -> y != x && pairs.stream().noneMatch(p -> p.x == x))
            .forEach(y -> pairs.add(new Pair(x, y, qualifier)));
      }
    }
    return pairs;
  }

  /** The first column with one of those names; x wins over Coord. X. */
  private int plain(Set<String> keys) {
    List<Integer> found = columns(name -> keys.contains(name.key())).boxed().toList();
    return found.isEmpty() ? -1 : preferring(found, c -> names.get(c).isBare()).get(0);
  }

  /** The columns with a name for z, the best first. */
  private List<Integer> heights(Pair pair) {
    return columns(name -> fit(name) != Fit.NONE)
        .filter(c -> c != pair.x && c != pair.y)
        .boxed()
        .sorted(
            Comparator.comparing((Integer c) -> !endsOrBeginsWith(c, pair.qualifier))
                .thenComparing(c -> fit(names.get(c)))
                .thenComparing(c -> !names.get(c).isBare()))
        .toList();
  }

  /** Such as {@code z_max} or {@code elev_min}, which a gridded export has in place of z. */
  private static boolean beginsWithHeight(ColumnName name) {
    return name.words().stream()
        .limit(1)
        .anyMatch(word -> Z.contains(word) || ELEVATION.contains(word));
  }

  private static Fit fit(ColumnName name) {
    if (Z.contains(name.key())) {
      return Fit.Z;
    } else if (ELEVATION.contains(name.key())) {
      return Fit.ELEVATION;
    } else if (ALTITUDE.contains(name.key())) {
      return Fit.ALTITUDE;
    } else if (HEIGHT.contains(name.key())) {
      return Fit.HEIGHT;
    } else if (name.qualifier(Z) != null) {
      return Fit.QUALIFIED_Z;
    }
    return name.qualifier(ELEVATION) != null || name.qualifier(ALTITUDE) != null
        ? Fit.QUALIFIED_ELEVATION
        : Fit.NONE;
  }

  /**
   * A column named z has no rival, and one named elevation has only names that begin with z, unless
   * it holds only zeros.
   */
  private boolean rivals(int column, int z) {
    if (content.apply(z) == Content.ZEROS && isMeasured(column)) {
      return true;
    }
    Fit best = fit(names.get(z));
    return best != Fit.Z && (best != Fit.ELEVATION || fit(names.get(column)) == Fit.QUALIFIED_Z);
  }

  private void addNamesakes(Axes axes) {
    for (int column : axes.columns().toArray()) {
      ColumnName own = names.get(column);
      String why = "more than one column is named like " + quote(own.text());
      columns(name -> name.key().equals(own.key()) && name.isBare() == own.isBare())
          .filter(c -> c != column && isFilled(c))
          .forEach(c -> readings.add(ColumnReading.likely(axes.replacing(column, c), why)));
    }
  }

  /** Pairs that were passed over as empty, and all else where the names fit only in part. */
  private void addOtherPairs(List<Pair> pairs, Pair taken, Axes axes) {
    for (Pair other : pairs) {
      boolean empty = pairs.indexOf(other) < pairs.indexOf(taken);
      if (other.x != taken.x && (empty || !taken.qualifier.isEmpty())) {
        readings.add(
            ColumnReading.possible(
                new Axes(other.x, other.y, axes.z()),
                empty
                    ? "only their first rows were seen to be empty or zero"
                    : "their names fit as well"));
      }
    }
    if (!taken.qualifier.isEmpty()
        && columns(name -> !name.isAttribute() && !name.isIndex() && fit(name) == Fit.NONE)
            .anyMatch(c -> c < Math.min(taken.x, taken.y) && isMeasured(c))) {
      readings.add(
          ColumnReading.possible(null, "the names fit only in part; --columns chooses others"));
    }
  }

  private void addHeight(Axes axes, int column) {
    readings.add(
        ColumnReading.possible(
            new Axes(axes.x(), axes.y(), column), quote(names.get(column).text()) + " could be z"));
  }

  private boolean endsOrBeginsWith(int column, String qualifier) {
    String name = String.join(" ", names.get(column).words());
    return name.endsWith(" " + qualifier) || name.startsWith(qualifier + " ");
  }

  private IntStream columns(Predicate<ColumnName> wanted) {
    return IntStream.range(0, names.size()).filter(column -> wanted.test(names.get(column)));
  }

  /** Those that pass the test, or all if none does. */
  private static <T> List<T> preferring(List<T> all, Predicate<T> test) {
    List<T> some = all.stream().filter(test).toList();
    return some.isEmpty() ? all : some;
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }
}
