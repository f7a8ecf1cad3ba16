package dev.whittle.connectors.select;

import static dev.whittle.connectors.instance.BadInputException.quote;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One condition of {@code --where}, on a coordinate or a named field.
 *
 * @param text the value as it is compared with a field that holds text
 * @param number the value as a number; NaN if it is none
 */
public record Condition(String name, Comparison comparison, String text, double number)
    implements Serializable {
  private static final Pattern FORM = Pattern.compile("([^<>=!]+)(<=|>=|!=|==|<|>|=)([^<>=!]+)");

  /** From here on a double cannot tell whole numbers apart, so readers give them as text. */
  private static final double INEXACT = 0x1p53;

  /** How a field is compared with the value. */
  public enum Comparison {
    EQUAL("="),
    UNEQUAL("!="),
    BELOW("<"),
    AT_MOST("<="),
    ABOVE(">"),
    AT_LEAST(">=");

    private final String symbol;

    Comparison(String symbol) {
      this.symbol = symbol;
    }

    private static Comparison of(String symbol) {
      return Arrays.stream(values()).filter(c -> c.symbol.equals(symbol)).findAny().orElse(EQUAL);
    }
  }

  /** Reads conditions with commas between them. */
  static List<Condition> parse(String text) {
    return Arrays.stream(text.split(",", -1)).map(Condition::parseOne).distinct().toList();
  }

  /** 0, 1 or 2 if the condition is on x, y or z, and -1 if it is on a field. */
  public int axis() {
    return List.of("x", "y", "z").indexOf(name);
  }

  /**
   * Whether a value meets the condition.
   *
   * @param value NaN if the field holds text, or nothing
   * @param valueText what the field holds, if that is no double
   */
  public boolean holds(double value, @Nullable String valueText) {
    return switch (comparison) {
      case EQUAL -> matches(value, valueText);
      case UNEQUAL -> !matches(value, valueText);
      case BELOW -> size(value, valueText) < number;
      case AT_MOST -> size(value, valueText) <= number;
      case ABOVE -> size(value, valueText) > number;
      case AT_LEAST -> size(value, valueText) >= number;
    };
  }

  String describe() {
    return name + comparison.symbol + text;
  }

  private boolean matches(double value, @Nullable String valueText) {
    if (valueText != null) {
      return valueText.equals(text);
    }
    return Double.isNaN(value) ? text.equals(FieldValues.NONE) : value == number;
  }

  private static double size(double value, @Nullable String valueText) {
    return valueText == null ? value : Decimals.decimal(valueText);
  }

  private static Condition parseOne(String typed) {
    Matcher form = FORM.matcher(typed);
    if (!form.matches() || form.group(1).isBlank() || form.group(3).isBlank()) {
      throw new IllegalArgumentException(
          "--where takes conditions such as 'z>1.2,classification!=7', in quotes for the shell,"
              + " with =, !=, <, <=, > or >=; not "
              + quote(typed));
    }
    String name = form.group(1).strip();
    String value = form.group(3).strip().replaceFirst("^(['\"])(.+)\\1$", "$2");
    double number = Decimals.decimal(value);
    Condition condition =
        new Condition(
            name.matches("[XYZ]") ? name.toLowerCase(Locale.ROOT) : name,
            Comparison.of(form.group(2)),
            Math.abs(number) < INEXACT ? Decimals.plain(number) : value,
            number);
    boolean orders = form.group(2).matches("[<>]=?");
    if (Double.isNaN(number) && (orders || condition.axis() >= 0)) {
      throw new IllegalArgumentException(
          "--where needs a number after " + name + form.group(2) + ", not " + quote(value));
    }
    return condition;
  }
}
