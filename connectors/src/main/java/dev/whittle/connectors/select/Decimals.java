package dev.whittle.connectors.select;

import static dev.whittle.connectors.instance.BadInputException.quote;

import java.math.BigDecimal;

/** Numbers as they are typed in options, and as they stand in ids and messages. */
public final class Decimals {
  private Decimals() {}

  /** A number as people write it: 2, not 2.0. */
  public static String plain(double value) {
    double size = Math.abs(value);
    boolean moderate = size == 0 || (size > 1e-9 && size < 1e20);
    return moderate
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** The positive length that an option is given. */
  static double length(String option, String text) {
    double length = decimal(text);
    if (!(length > 0)) {
      throw new IllegalArgumentException(
          option + " takes a length above 0, with no unit, not " + quote(text));
    }
    return length;
  }

  /** The finite number that the text spells, or NaN. */
  static double decimal(String text) {
    boolean wellFormed =
        text.strip().matches("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");
    double value = wellFormed ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
