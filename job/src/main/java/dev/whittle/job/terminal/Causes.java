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
   * @param sources the first few files, lines or offsets that it is about
   * @param more whether it is about others too
   */
  public record Cause(int number, String text, long count, List<String> sources, boolean more) {}

  private final Map<String, Cause> causes = new HashMap<>();

  /** Patterns are slow to find, and most warnings come many times over. */
  private final Map<String, String> recentPatterns = new HashMap<>();

  /** Counts a rejection or a warning, and returns the number of its cause. */
  public int add(String id, String source, String reason) {
    String start = source + ": ";
    String rest = reason.startsWith(start) ? reason.substring(start.length()) : reason;
    String shown = Text.shorten(Text.safe(rest), LONGEST);
    String place = Text.shorten(Text.safe(source), LONGEST);
    if (recentPatterns.size() > MOST) {
      recentPatterns.clear();
    }
    String nameless = without(without(shown, place), Text.safe(id));
    String pattern = recentPatterns.computeIfAbsent(nameless, Causes::patternOf);
    if (causes.size() >= MOST && !causes.containsKey(pattern)) {
      pattern = OTHERS;
    }
    // A reason is shown whole for as long as its whole group shares it.
    Cause old = causes.getOrDefault(pattern, new Cause(causes.size(), shown, 0, List.of(), false));
    String text = old.text().equals(shown) && !pattern.equals(OTHERS) ? shown : pattern;
    List<String> sources = old.sources();
    if (sources.size() < MOST_EXAMPLES && !sources.contains(place)) {
      sources = Stream.concat(sources.stream(), Stream.of(place)).sorted().toList();
    }
    boolean more = old.more() || !sources.contains(place);
    causes.put(pattern, new Cause(old.number(), text, old.count() + 1, sources, more));
    return old.number();
  }

  /** Counts a result's warnings, and returns the numbers of their causes. */
  public List<Integer> addWarnings(Result result) {
    List<Integer> numbers = new ArrayList<>();
    for (String warning : result.origin().warnings()) {
      numbers.add(add(result.id(), result.origin().source(), warning));
    }
    return numbers;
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
