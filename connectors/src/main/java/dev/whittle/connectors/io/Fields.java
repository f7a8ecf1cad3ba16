package dev.whittle.connectors.io;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.core.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The fields of one line, without the white space or double quotes round them. Asking for a field
 * that is missing or malformed throws {@code BadInputException} with the line's number.
 */
public final class Fields {
  /** The separator that stands for any run of spaces and tabs. */
  public static final char BLANKS = ' ';

  /** What R, pandas, databases and spreadsheets write for a missing number. */
  private static final Set<String> NO_VALUE =
      Set.of(
          "na", "n.a.", "missing", "n/a", "#n/a", "#nv", "<na>", "null", "none", "nodata", "\\n",
          "-", "--", "?", ".");

  private final Lines lines;
  private final Budget budget;
  final Numbers numbers = new Numbers();
  Consumer<String> codePageWarning = warning -> {};
  private byte[] line = {};
  private int[] spans = new int[64];
  private int count;
  private int present;
  private boolean quoteOpen;

  Fields(Lines lines, Budget budget) {
    this.lines = lines;
    this.budget = budget;
  }

  /** The number of fields up to the last that is not empty; 0 for a blank line or an empty row. */
  public int count() {
    return count;
  }

  /** Whether a field opens a quote that the line does not close. The quote is then plain text. */
  public boolean leavesQuoteOpen() {
    return quoteOpen;
  }

  /** Whether a field is empty, or lies past the last. */
  public boolean isEmpty(int field) {
    return field >= count || spans[2 * field] == spans[2 * field + 1];
  }

  /** Whether the line has that field, if only as nothing between or after separators. */
  public boolean isPresent(int field) {
    return field < present;
  }

  /** Whether a text is a word for a missing value, such as NA. */
  public static boolean meansNoValue(String text) {
    return NO_VALUE.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Whether the line has that field, and the field is empty or a word for a missing value. */
  public boolean hasNoValue(int field) {
    return isPresent(field) && (isEmpty(field) || meansNoValue(text(field)));
  }

  /** Whether a field begins with an ASCII letter. */
  public boolean beginsWithLetter(int field) {
    int first = isEmpty(field) ? 0 : line[spans[2 * field]] | 0x20;
    return first >= 'a' && first <= 'z';
  }

  /** Whether a field is that word, which must be in lower-case ASCII, in any letter case. */
  public boolean is(int field, String word) {
    if (field >= count || spans[2 * field + 1] - spans[2 * field] != word.length()) {
      return false;
    }
    for (int i = 0; i < word.length(); i++) {
      int c = line[spans[2 * field] + i];
      if ((c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** A field as UTF-8, or as Windows-1252 if it is not valid UTF-8. */
  public String text(int field) {
    require(field);
    return Encodings.decode(line, spans[2 * field], spans[2 * field + 1], codePageWarning)
        .replace("\"\"", "\"");
  }

  /** All the fields. */
  public List<String> texts() {
    List<String> texts = new ArrayList<>();
    budget.reserve(64L * count, "the fields of line " + lines.number());
    for (int field = 0; field < count; field++) {
      texts.add(text(field));
    }
    budget.release(64L * count);
    return texts;
  }

  /** Whether a field is there and {@link #number} can read it. */
  public boolean isNumber(int field) {
    return field < count && numbers.parse(line, spans[2 * field], spans[2 * field + 1]);
  }

  /** A field as the nearest double. It may be NaN or infinite, in any common spelling. */
  public double number(int field) {
    if (!isNumber(field)) {
      String text = text(field);
      String fault =
          text.isEmpty()
              ? "is empty"
              : numbers.grouping && Numbers.isLocalNumber(text)
                  ? "has another decimal mark than the numbers before it"
                  : "is not a number";
      throw lines.error(
          (text.isEmpty() ? "" : quote(text) + " in ") + "column " + (field + 1) + " " + fault);
    }
    return numbers.value;
  }

  /** A field as {@link #number} reads it, or NaN if it {@link #hasNoValue}. */
  public double numberOrNaN(int field) {
    return isNumber(field) ? numbers.value : hasNoValue(field) ? Double.NaN : number(field);
  }

  /** Whether a field is there and is up to 18 digits, perhaps with a sign. */
  public boolean isInteger(int field) {
    return field < count && numbers.parseInteger(line, spans[2 * field], spans[2 * field + 1]);
  }

  /** A field of up to 18 digits, perhaps with a sign. */
  public long integer(int field) {
    if (!isInteger(field)) {
      throw lines.error(
          quote(text(field)) + " in column " + (field + 1) + " is not a whole number");
    }
    return numbers.integer;
  }

  void split(byte[] bytes, int from, int to, char separator) {
    line = bytes;
    quoteOpen = false;
    count = 0;
    int filled = 0;
    int at = from;
    while (at < to) {
      int start = at;
      while (start < to
          && (separator == BLANKS || bytes[start] != separator)
          && blankAt(bytes, start, to) > 0) {
        start += blankAt(bytes, start, to);
      }
      at = start < to && bytes[start] == '"' ? quoted(start, to, separator) : -1;
      if (at < 0) {
        at = plain(start, to, separator);
      }
      at++;
      if (spans[2 * count - 2] < spans[2 * count - 1]) {
        filled = count;
      }
    }
    boolean endsInSeparator = at == to && to > from;
    present = separator == BLANKS ? filled : count + (endsInSeparator ? 1 : 0);
    count = filled;
  }

  /** Adds a field with no quotes, and returns where its separator is. */
  private int plain(int start, int to, char separator) {
    int at = start;
    if (separator == BLANKS) {
      while (at < to && (line[at] > ' ' || blankAt(line, at, to) == 0)) {
        at++;
      }
      add(start, at);
      return at < to ? at + blankAt(line, at, to) - 1 : at;
    }
    while (at < to && line[at] != separator) {
      at++;
    }
    add(start, trimEnd(start, at));
    return at;
  }

  /** Adds a field in quotes and returns where its separator is, or -1 if it is no such field. */
  private int quoted(int start, int to, char separator) {
    int close = start + 1;
    while (close < to && (line[close] != '"' || (close + 1 < to && line[close + 1] == '"'))) {
      close += line[close] == '"' ? 2 : 1;
    }
    int after = close + 1;
    while (after < to && line[after] == ' ' && separator != BLANKS) {
      after++;
    }
    boolean ends =
        after >= to || line[after] == separator || (separator == BLANKS && line[after] == '\t');
    quoteOpen |= close >= to;
    if (close >= to || !ends) {
      return -1;
    }
    int first = skipBlanks(line, start + 1, close);
    add(first, trimEnd(first, close));
    return after;
  }

  private int trimEnd(int start, int stop) {
    while (stop > start && line[stop - 1] <= ' ') {
      if (stop - start >= 2 && blankAt(line, stop - 2, stop) == 2) {
        stop -= 2;
      } else if (blankAt(line, stop - 1, stop) == 1) {
        stop--;
      } else {
        break;
      }
    }
    return stop;
  }

  private void add(int start, int stop) {
    if (2 * count == spans.length) {
      budget.reserve(4L * spans.length, "the fields of line " + lines.number());
      spans = Arrays.copyOf(spans, 2 * spans.length);
    }
    spans[2 * count] = start;
    spans[2 * count++ + 1] = stop;
  }

  private void require(int field) {
    if (field >= count) {
      throw lines.error(
          "column "
              + (field + 1)
              + " is missing: the line has "
              + (count == 0 ? "none" : count + ", and is " + quote(lines.text().strip())));
    }
  }

  static int skipBlanks(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && blankAt(bytes, at, to) > 0) {
      at += blankAt(bytes, at, to);
    }
    return at;
  }

  /** The length of the space, tab, form feed or no-break space at that place, or 0. */
  private static int blankAt(byte[] bytes, int at, int to) {
    byte b = bytes[at];
    if (b == ' ' || b == '\t' || b == '\f') {
      return 1;
    }
    return b == (byte) 0xc2 && at + 1 < to && bytes[at + 1] == (byte) 0xa0 ? 2 : 0;
  }
}
