package dev.whittle.job.options;

import dev.whittle.connectors.instance.BadInputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.util.TimeUtils;

/**
 * How an option's value is written and parsed.
 *
 * @param label what the help calls the value; empty for a switch
 * @param wanted completes "--NAME takes", for a value that the parser refuses
 * @param parser throws {@link IllegalArgumentException}, or a {@link UsageException} that says more
 * @param repeatable whether giving the option twice joins the values with a comma
 * @param choices the values, if they are few, for the shell to complete
 */
public record ValueType<T>(
    String label,
    String wanted,
    Function<String, T> parser,
    boolean repeatable,
    List<String> choices) {
  private static final Pattern QUANTITY = Pattern.compile("([0-9.]+(?:e[-+]?[0-9]+)?) *([a-z°]+)");

  static final ValueType<Boolean> SWITCH =
      of(
          "",
          "true or false",
          text -> require(text.equalsIgnoreCase("true"), text.matches("(?i)true|false")));

  static final ValueType<Long> BYTES =
      of(
          "SIZE",
          "a size of 1m or more, such as 512m or 6g",
          text -> require(MemorySize.parseBytes(text), MemorySize.parseBytes(text) >= 1 << 20));

  static final ValueType<Duration> TIME =
      of(
          "TIME",
          "a time above zero with its unit, such as 500ms, 90s, 10m or 1.5h",
          text -> {
            Matcher quantity = quantity(text);
            double nanos =
                finite(quantity.group(1))
                    * (double) TimeUtils.parseDuration("1" + quantity.group(2)).toNanos();
            return require(Duration.ofNanos((long) nanos), nanos >= 1);
          });

  static <T> ValueType<T> of(String label, String wanted, Function<String, T> parser) {
    return new ValueType<>(label, wanted, parser, false, List.of());
  }

  /** Any text, for a value that is checked where it is used. */
  static ValueType<String> text(String label) {
    return of(label, "any text", text -> text);
  }

  static ValueType<Double> number(String label) {
    return of(label, "a finite number", ValueType::finite);
  }

  static ValueType<Integer> whole(String label, int least) {
    return of(
        label,
        "a whole number from " + least,
        text -> require(Integer.parseInt(text), Integer.parseInt(text) >= least));
  }

  /** One of an enum's constants, by its name in lower case. */
  static <E extends Enum<E>> ValueType<E> choice(String label, String thing, Class<E> type) {
    List<String> names =
        Stream.of(type.getEnumConstants()).map(e -> e.name().toLowerCase(Locale.ROOT)).toList();
    Function<String, E> parser =
        text -> {
          int found = names.indexOf(text.toLowerCase(Locale.ROOT));
          if (found < 0) {
            throw new UsageException(Spelling.unknown(thing, text, names));
          }
          return type.getEnumConstants()[found];
        };
    return of(label, thing, parser).withChoices(names);
  }

  /** Values of this type with commas between them. A repeated one counts once. */
  ValueType<List<T>> list() {
    return new ValueType<>(
        label,
        wanted,
        text -> Stream.of(text.split(",", -1)).map(String::strip).distinct().map(parser).toList(),
        true,
        choices);
  }

  /** This type, or the word {@code none}, which has that value. */
  ValueType<T> orNone(T none) {
    return new ValueType<>(
        label,
        wanted,
        text -> text.equalsIgnoreCase("none") ? none : parser.apply(text),
        repeatable,
        choices);
  }

  ValueType<T> repeated() {
    return new ValueType<>(label, wanted, parser, true, choices);
  }

  ValueType<T> withChoices(List<String> names) {
    return new ValueType<>(label, wanted, parser, repeatable, names);
  }

  T parse(String flag, String text) {
    try {
      return parser.apply(text);
    } catch (UsageException e) {
      throw new UsageException(flag + ": " + e.getMessage());
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw new UsageException(
          flag + " takes " + wanted + "; not " + BadInputException.quote(text));
    }
  }

  /** Splits a text into a number, group 1, and its unit, group 2. */
  static Matcher quantity(String text) {
    Matcher quantity = QUANTITY.matcher(text.toLowerCase(Locale.ROOT));
    return require(quantity, quantity.matches());
  }

  static double finite(String text) {
    double value = new BigDecimal(text).doubleValue();
    return require(value, Double.isFinite(value));
  }

  static <T> T require(T value, boolean valid) {
    if (!valid) {
      throw new IllegalArgumentException();
    }
    return value;
  }
}
