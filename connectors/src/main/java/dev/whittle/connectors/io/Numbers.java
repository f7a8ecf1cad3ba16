package dev.whittle.connectors.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Reads decimal numbers from bytes. The grammar is checked here, because Java's own would take the
 * point number {@code 12F} for 12.
 */
public final class Numbers {
  private static final int LONGEST = 1100;
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  /** The decimal mark that stands for either, until the first that is met settles it. */
  static final char EITHER = 0;

  char decimalMark = '.';
  boolean grouping;
  double value;
  long integer;

  Numbers() {}

  /** The number that the text spells with a decimal point, or NaN. */
  public static double valueOf(String text) {
    Numbers numbers = new Numbers();
    byte[] bytes = text.getBytes(UTF_8);
    return numbers.parse(bytes, 0, bytes.length) ? numbers.value : Double.NaN;
  }

  /** Whether the text is a number with either decimal mark, perhaps grouped in thousands. */
  public static boolean isLocalNumber(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return local().parse(bytes, 0, bytes.length);
  }

  /** The number that the text spells with either decimal mark, or NaN. */
  public static double localValueOf(String text) {
    Numbers numbers = local();
    byte[] bytes = text.getBytes(UTF_8);
    return numbers.parse(bytes, 0, bytes.length) ? numbers.value : Double.NaN;
  }

  private static Numbers local() {
    Numbers numbers = new Numbers();
    numbers.decimalMark = EITHER;
    numbers.grouping = true;
    return numbers;
  }

  /** Sets {@link #value} and returns true, if the bytes spell a number. */
  boolean parse(byte[] bytes, int from, int to) {
    if (from == to || to - from > LONGEST) {
      return false;
    }
    boolean negative = bytes[from] == '-';
    int at = negative || bytes[from] == '+' ? from + 1 : from;
    long significand = 0;
    int digits = 0;
    int mark = -1;
    for (; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        significand = 10 * significand + digit;
        digits++;
      } else if (mark < 0 && isMark(bytes[at])) {
        mark = at;
      } else {
        break;
      }
    }
    if (digits == 0 || (at < to && !isExponent(bytes, at, to))) {
      return parseUnusual(bytes, from, to);
    }
    if (mark >= 0 && decimalMark == EITHER) {
      decimalMark = (char) bytes[mark];
    }
    if (at == to && digits < POWERS_OF_TEN.length) {
      // Both operands are exact, so the quotient is correctly rounded.
      double size = (double) significand / POWERS_OF_TEN[mark < 0 ? 0 : to - mark - 1];
      value = negative ? -size : size;
    } else if (decimalMark != ',' && (at == to || (bytes[at] | 0x20) == 'e')) {
      value = JavaDoubleParser.parseDouble(bytes, from, to - from);
    } else {
      String text = new String(bytes, from, to - from, ISO_8859_1);
      value = Double.parseDouble(text.replace(',', '.').replace('d', 'e').replace('D', 'e'));
    }
    return true;
  }

  /** Sets {@link #integer} and returns true, if the bytes spell a whole number. */
  boolean parseInteger(byte[] bytes, int from, int to) {
    int first = from < to && (bytes[from] == '-' || bytes[from] == '+') ? from + 1 : from;
    if (first == to || to - first > 18) {
      return false;
    }
    long size = 0;
    for (int at = first; at < to; at++) {
      if (bytes[at] < '0' || bytes[at] > '9') {
        return false;
      }
      size = 10 * size + (bytes[at] - '0');
    }
    integer = bytes[from] == '-' ? -size : size;
    return true;
  }

  private boolean isMark(byte b) {
    return decimalMark == EITHER ? b == '.' || b == ',' : b == decimalMark;
  }

  /** Whether the rest is an exponent. Fortran's, with a D, always has a sign. */
  private static boolean isExponent(byte[] bytes, int from, int to) {
    int letter = bytes[from] | 0x20;
    boolean signed = from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+');
    int first = from + (signed ? 2 : 1);
    for (int at = first; at < to; at++) {
      if (bytes[at] < '0' || bytes[at] > '9') {
        return false;
      }
    }
    return first < to && (letter == 'e' || (letter == 'd' && signed));
  }

  private boolean parseUnusual(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8).toLowerCase(Locale.ROOT);
    if (text.charAt(0) == Spellings.MINUS_SIGN) {
      byte[] plain = ("-" + text.substring(1)).getBytes(UTF_8);
      return parse(plain, 0, plain.length);
    } else if (grouping && text.length() < 40 && Spellings.GROUPED.matcher(text).matches()) {
      String separator = text.replaceFirst("[-+]?[0-9]+", "").substring(0, 1);
      byte[] plain = text.replace(separator, "").getBytes(UTF_8);
      return parse(plain, 0, plain.length);
    } else if (Spellings.INFINITE.matcher(text).matches()) {
      value = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return true;
    }
    value = Double.NaN;
    return text.equals("nan") || Spellings.NAN.matcher(text).matches();
  }

  /** What spreadsheets print for large numbers, and C libraries for those that are not finite. */
  private static final class Spellings {
    static final char MINUS_SIGN = 0x2212;

    /** Only a decimal mark shows which character groups the thousands. */
    static final Pattern GROUPED =
        Pattern.compile(
            "[-+]?[0-9]{1,3}([.,' \\x{a0}\\x{202f}\\x{2019}])[0-9]{3}(\\1[0-9]{3})*(?!\\1)[.,][0-9]+");

    static final Pattern INFINITE = Pattern.compile("[-+]?(inf|infinity|1[.,]#inf0*)");
    static final Pattern NAN = Pattern.compile("[-+]?(nan(\\(\\w*\\))?|1[.,]#(qnan|snan|ind)0*)");
  }
}
