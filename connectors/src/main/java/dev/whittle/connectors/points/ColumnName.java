package dev.whittle.connectors.points;

import dev.whittle.connectors.format.CoordinateUnits;
import dev.whittle.connectors.format.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The name of a column, taken apart.
 *
 * @param key its letters and digits, without a unit and without words such as "coordinate"
 * @param words its words in lower case: {@code Z_AHD} and {@code zAhd} both have z and ahd
 */
record ColumnName(String text, String key, List<String> words) {
  private static final int LONGEST = 100;
  private static final Pattern BRACKETS = Pattern.compile("\\s*[(\\[][^()\\[\\]]*[)\\]]\\s*$");
  private static final Pattern TRIMMINGS =
      Pattern.compile(
          "(?:position|pos|point|coordinate|coord|utm|vertex)?(.+?)"
              + "(?:coordinate|coord|position|pos|utm|value)?");
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})");
  private static final Map<String, Double> METRES =
      Map.of(
          "m", 1.0,
          "metres", 1.0,
          "meters", 1.0,
          "mm", 0.001,
          "cm", 0.01,
          "km", 1000.0,
          "ft", CoordinateUnits.FOOT,
          "feet", CoordinateUnits.FOOT,
          "usft", CoordinateUnits.US_FOOT,
          "ftus", CoordinateUnits.US_FOOT);
  private static final Pattern UNIT =
      Pattern.compile("(?i)[ _/](deg|" + String.join("|", METRES.keySet()) + ")$");
  private static final Pattern INDEX =
      Pattern.compile(
          "|unnamed0|(point|point3d|pt|row|object|f)?(id|no|nr|num|number|index|idx|name)"
              + "|point|pt|row|i|n");

  /** Words for what is measured at a point, and is no coordinate, even beside x, y or z. */
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "id|code|class(ification)?|label|intensity|reflectance|[rgb]|rgba?|red|green|blue|alpha"
              + "|n[xyz]|normals?|time(stamp)?|date|year|weight|dbh|diameter|radius|area|count"
              + "|err(or)?|sigma|std(ev|dev)?|sd|rms|[hvp]dop|accuracy|precision|residual|score|var"
              + "|vel(ocity)?|speed|acc(el)?|gyro|mag|force|scale|rot(ation)?|dir(ection)?|angle"
              + "|offset|delta|diff|shift|min|max|size|pixel|antenna|pole|rod|instrument");

  static ColumnName of(String text) {
    String name = text.length() > LONGEST ? "?" : text;
    String key = Names.key(UNIT.matcher(BRACKETS.matcher(name).replaceFirst("")).replaceFirst(""));
    Matcher core = TRIMMINGS.matcher(key);
    return new ColumnName(
        text,
        !key.startsWith("points") && core.matches() ? core.group(1) : key,
        Arrays.stream(BETWEEN_WORDS.split(name))
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT))
            .toList());
  }

  /** Whether this is the name of a column of point numbers. */
  boolean isIndex() {
    return INDEX.matcher(Names.key(text)).matches();
  }

  /** Whether this is known as the name of something other than a coordinate. */
  boolean isAttribute() {
    return words.stream().anyMatch(word -> ATTRIBUTE.matcher(word).matches());
  }

  /** Whether the name has nothing but its key. */
  boolean isBare() {
    return Names.key(text).equals(key);
  }

  /**
   * The other words, if the name begins or ends with one of those words and may be a coordinate's:
   * "ground" for {@code LONGITUDE_GROUND}. Otherwise null.
   */
  @Nullable String qualifier(Set<String> axisWords) {
    int last = words.size() - 1;
    if (last < 1) {
      return null;
    }
    boolean first = axisWords.contains(words.get(0));
    return (first || axisWords.contains(words.get(last))) && !isAttribute()
        ? String.join(" ", first ? words.subList(1, last + 1) : words.subList(0, last))
        : null;
  }

  /** The metres in the unit that the name gives, or NaN. */
  double metres() {
    return words.stream()
        .skip(1)
        .mapToDouble(word -> METRES.getOrDefault(word, Double.NaN))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }
}
