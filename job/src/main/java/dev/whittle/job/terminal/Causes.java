package dev.whittle.job.terminal;

import dev.whittle.connectors.result.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Groups rejections or warnings by cause: by what is left of their text without its names, places
 * and figures.
 */
public final class Causes {
  private static final int MOST = 200;
  private static final int MOST_EXAMPLES = 3;
  private static final int LONGEST = 400;
  private static final String OTHERS = "other causes";
  private static final String BLANK = "…";

  private static final Pattern QUOTED = Pattern.compile("(?<!\\w)(['\"]).*?\\1(?!\\w)");
  private static final Pattern FIGURE = Pattern.compile("(?<![\\w.])-?\\d([\\d,.]*\\d)?(?!\\w)");
  private static final Pattern PLACE = Pattern.compile("^(…: )?(\\w+ …[:,] )*");

  /**
   * A group of rejections or warnings.
   *
   * @param number how the group's rows refer to it
   * @param pattern what its texts have in common
   * @param sources the first few files, lines or offsets that it is about
   * @param more whether it is about others too
   */
  public record Cause(
      int number, String pattern, String text, long count, List<String> sources, boolean more) {}

  private final Map<String, Cause> causes = new HashMap<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  /** Patterns are slow to find, and most warnings come many times over. */
  private final Map<String, String> recentPatterns = new HashMap<>();

  /** Counts a rejection or a warning, and returns its group. */
  public Cause add(String id, String source, String reason) {
    String start = source + ": ";
    String rest = reason.startsWith(start) ? reason.substring(start.length()) : reason;
    String shown = Text.shorten(Text.safe(rest), LONGEST);
    String place = Text.shorten(Text.safe(source), LONGEST);
    if (recentPatterns.size() > MOST) {
      recentPatterns.clear();
    }
    String nameless = without(without(shown, place), Text.safe(id));
    String pattern = recentPatterns.computeIfAbsent(nameless, Causes::patternOf);
    return add(new Cause(0, pattern, shown, 1, List.of(place), false));
  }

  /** Counts a group that was gathered elsewhere, and returns the group that it has joined. */
  public Cause add(Cause group) {
    String pattern = admit(group.pattern());
    int number = numberOf(group);
    Cause old =
        causes.getOrDefault(pattern, new Cause(number, pattern, group.text(), 0, List.of(), false));
    // A reason is shown whole for as long as its whole group shares it.
    String text = old.text().equals(group.text()) && !pattern.equals(OTHERS) ? old.text() : pattern;
    List<String> sources = old.sources();
    boolean more = old.more() || group.more();
    for (String place : group.sources()) {
      if (sources.size() < MOST_EXAMPLES && !sources.contains(place)) {
        sources = Stream.concat(sources.stream(), Stream.of(place)).sorted().toList();
      }
      more |= !sources.contains(place);
    }
    Cause sum = new Cause(number, pattern, text, old.count() + group.count(), sources, more);
    causes.put(pattern, sum);
    return sum;
  }

  /** The number of the group that one from elsewhere joins, whether before or after this call. */
  public int numberOf(Cause group) {
    return numbers.computeIfAbsent(admit(group.pattern()), pattern -> numbers.size());
  }

  private String admit(String pattern) {
    return numbers.size() >= MOST && !numbers.containsKey(pattern) ? OTHERS : pattern;
  }

  /** Counts a result's warnings, and returns their groups. */
  public List<Cause> addWarnings(Result result) {
    List<Cause> groups = new ArrayList<>();
    for (String warning : result.origin().warnings()) {
      groups.add(add(result.id(), result.origin().source(), warning));
    }
    return groups;
  }

  /** The groups so far. */
  public List<Cause> commonestFirst() {
    return causes.values().stream()
        .sorted(Comparator.comparingLong(Cause::count).reversed().thenComparing(Cause::text))
        .toList();
  }

  private static String patternOf(String reason) {
    String pattern = QUOTED.matcher(reason).replaceAll("$1" + BLANK + "$1");
    pattern = FIGURE.matcher(pattern).replaceAll(BLANK);
    return PLACE.matcher(pattern).replaceFirst("");
  }

  /** A name that could be an ordinary word is left in. */
  private static String without(String reason, String name) {
    boolean isPath = name.length() > 3 && (name.contains(".") || name.contains("/"));
    return isPath ? reason.replace(name, BLANK) : reason;
  }
}
