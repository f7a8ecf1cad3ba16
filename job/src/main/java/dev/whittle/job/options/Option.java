package dev.whittle.job.options;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One option: {@code --NAME} on the command line, and a key in a configuration file. Declaring it
 * in {@link ReadingOptions}, {@link SolvingOptions} or {@link RunningOptions} is all that the
 * commands, the help and the fingerprints need. Its value comes from {@link Settings}.
 *
 * @param <T> its value, which must be serializable
 */
public final class Option<T> {
  /** Which commands take an option. A command takes those of its scope and of all before it. */
  public enum Scope {
    READING,
    SOLVING,
    RUNNING
  }

  /**
   * Which stored results depend on an option, and so are solved again when it changes.
   *
   * @param input whether it changes the instances that an input gives
   * @param problems those whose results it changes for the same instance
   */
  record Bearing(boolean input, List<ProblemName> problems) {
    static final Bearing NONE = new Bearing(false, List.of());
    static final Bearing INPUT = new Bearing(true, List.of());
    static final Bearing EVERY_PROBLEM = on(ProblemName.values());

    static Bearing on(ProblemName... problems) {
      return new Bearing(false, List.of(problems));
    }
  }

  private final String name;
  private final ValueType<T> type;
  private final Bearing bearing;
  private final String help;
  private String key;
  private @Nullable String defaultText;

  /** Adds the option to those of a scope. */
  Option(List<Option<?>> scope, String name, ValueType<T> type, Bearing bearing, String help) {
    this.name = name;
    this.type = type;
    this.bearing = bearing;
    this.help = help;
    key = Keys.PREFIX + name;
    defaultText = type.label().isEmpty() ? "false" : null;
    scope.add(this);
  }

  /** Sets the default, as a user would type it. */
  Option<T> byDefault(String text) {
    defaultText = text;
    return this;
  }

  /** Uses the key that Flink has for the same thing. */
  Option<T> underFlinkKey(String flinkKey) {
    key = flinkKey;
    return this;
  }

  /** The options of a command with that scope. */
  public static List<Option<?>> upTo(Scope widest) {
    return Stream.of(ReadingOptions.ALL, SolvingOptions.ALL, RunningOptions.ALL)
        .limit(widest.ordinal() + 1)
        .flatMap(List::stream)
        .toList();
  }

  /** Its name on the command line. */
  public String flag() {
    return "--" + name;
  }

  /** Its name in a configuration. */
  public String key() {
    return key;
  }

  /** What its value looks like. */
  public ValueType<T> type() {
    return type;
  }

  /** What it does, and its default. */
  public String help() {
    return defaultText == null || type.label().isEmpty()
        ? help
        : help + " Default: " + defaultText + ".";
  }

  /** Whether stored results depend on it. */
  public boolean bearsOnResults() {
    return !bearing.equals(Bearing.NONE);
  }

  Bearing bearing() {
    return bearing;
  }

  /** The value of what was typed or, if nothing was, of the default. */
  Optional<T> parse(@Nullable String typed) {
    return Optional.ofNullable(typed == null ? defaultText : typed.strip())
        .map(text -> type.parse(flag(), text));
  }
}
