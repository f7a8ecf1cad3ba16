package dev.whittle.job.terminal;

import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Users' text and figures, made fit to print. */
public final class Text {
  private Text() {}

  /**
   * Spells out, as Java escapes, the characters that would act and not show: control codes, line
   * breaks, marks that reverse the direction of writing, and halves of surrogate pairs.
   */
  public static String safe(String text) {
    if (isPlainAscii(text) || text.codePoints().noneMatch(Text::acts)) {
      return text;
    }
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(c -> safe.append(acts(c) ? format("\\u%04x", c) : Character.toString(c)));
    return safe.toString();
  }

  /** Most text is, and a report asks this of millions of cells. */
  private static boolean isPlainAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  private static boolean acts(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    };
  }

  /** Shortens to at most that many characters, from 4 up, by leaving out the middle. */
  public static String shorten(String text, int most) {
    if (text.length() <= most || text.codePointCount(0, text.length()) <= most) {
      return text;
    }
    int head = (most - 3) / 2;
    return text.substring(0, text.offsetByCodePoints(0, head))
        + "..."
        + text.substring(text.offsetByCodePoints(text.length(), head + 3 - most));
  }

  /** The columns that safe text fills: none for an accent, two for East Asian script and emoji. */
  static int width(String text) {
    return text.codePoints().map(Text::width).sum();
  }

  private static int width(int c) {
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    boolean wide =
        Character.isIdeographic(c)
            || (c >= 0x3000 && c <= 0x33ff)
            || (c >= 0xac00 && c <= 0xd7a3)
            || (c >= 0xff01 && c <= 0xff60)
            || (c >= 0x1f300 && c <= 0x1faff);
    return wide ? 2 : 1;
  }

  static String count(long n) {
    return format("%,d", n);
  }

  static String plural(long n, String noun) {
    return count(n) + " " + noun + (n == 1 ? "" : "s");
  }

  /** Such as 0:07, 12:40 or 3:05:09. */
  static String clock(Duration time) {
    return time.toHours() > 0
        ? format("%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart())
        : format("%d:%02d", time.toMinutes(), time.toSecondsPart());
  }

  static String seconds(double seconds) {
    return seconds < 60
        ? format(seconds < 10 ? "%.2f s" : "%.1f s", seconds)
        : clock(Duration.ofSeconds(Math.round(seconds)));
  }

  /** A result's value, with a plane angle in degrees. */
  static String value(@Nullable Double value, @Nullable String unit, boolean unicode) {
    if (value == null) {
      return "";
    }
    if (unit == null) {
      return value == Math.rint(value) && Math.abs(value) < 1e15
          ? Long.toString(value.longValue())
          : Double.toString(value);
    }
    return unit.equals("rad")
        ? format("%.2f", Math.toDegrees(value)) + (unicode ? "°" : " deg")
        : format("%.3f %s", value, safe(unit));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }
}
