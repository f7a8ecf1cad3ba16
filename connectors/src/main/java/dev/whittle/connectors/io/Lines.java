package dev.whittle.connectors.io;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.core.Budget;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * A cursor over lines that end in LF, CRLF or CR. Nothing is allocated for a line.
 *
 * <pre>{@code
 * while (lines.next()) {
 *   Fields fields = lines.split(Fields.BLANKS);
 *   if (fields.count() > 0) {
 *     sum += fields.number(0);
 *   }
 * }
 * }</pre>
 */
public final class Lines {
  private static final int END_OF_FILE_MARK = 0x1a;

  private final Bytes bytes;
  private final Fields fields;
  private long number;
  private int start;
  private int stop;
  private String ending = "";

  Lines(Bytes bytes, Budget budget) {
    this.bytes = bytes;
    this.fields = new Fields(this, budget);
  }

  /** Moves to the next line, which may be blank. Returns false at the end of the file. */
  public boolean next() throws IOException {
    int length = 0;
    while (true) {
      byte[] buffer = bytes.buffer;
      int i = bytes.at + length;
      while (i < bytes.end && buffer[i] != '\n' && buffer[i] != '\r') {
        i++;
      }
      length = i - bytes.at;
      if (length > Limits.LINE_BYTES) {
        number++;
        throw error("the line is longer than the limit of " + (Limits.LINE_BYTES >> 20) + " MiB");
      }
      if (i < bytes.end) {
        boolean cr = buffer[i] == '\r';
        boolean crlf = cr && bytes.has(length + 2) && bytes.buffer[bytes.at + length + 1] == '\n';
        return accept(length, crlf ? "\r\n" : cr ? "\r" : "\n");
      }
      if (!bytes.fill()) {
        return length > 0 && accept(length, "");
      }
    }
  }

  /** The number of this line, from 1. */
  public long number() {
    return number;
  }

  /** The characters that ended this line: none, if the file ended. */
  public String ending() {
    return ending;
  }

  /** The first byte that is not white space, or -1 if the line is blank. */
  public int first() {
    int first = Fields.skipBlanks(bytes.buffer, start, stop);
    return first < stop ? bytes.buffer[first] & 0xff : -1;
  }

  /** The line as UTF-8, or as Windows-1252 if it is not valid UTF-8. */
  public String text() {
    return Encodings.decode(bytes.buffer, start, stop, warning -> {});
  }

  /**
   * Shortens this line to what stands before a character, such as the start of a comment. The mark
   * within Windows's {@code 1.#INF} and {@code 1.#QNAN} belongs to the number.
   */
  public void cutAt(char mark) {
    byte[] line = bytes.buffer;
    for (int i = start; i < stop; i++) {
      if (line[i] == mark && !isWithinNumber(line, i)) {
        stop = i;
      }
    }
  }

  /**
   * Divides this line at a separator, or at runs of white space for {@link Fields#BLANKS}. The
   * result is always the same object, and is valid until the next line.
   */
  public Fields split(char separator) {
    fields.split(bytes.buffer, start, stop, separator);
    return fields;
  }

  /** Names whom to tell when the text of a field is not UTF-8, so that its letters are a guess. */
  public void onCodePage(Consumer<String> warning) {
    fields.codePageWarning = warning;
  }

  /**
   * Lets numbers have a decimal point or a decimal comma, whichever comes first, and separators
   * between thousands where they also have a decimal mark.
   */
  public void acceptLocalNumbers() {
    fields.numbers.decimalMark = Numbers.EITHER;
    fields.numbers.grouping = true;
  }

  /** The stream, positioned just past this line's ending. */
  public Bytes bytes() {
    return bytes;
  }

  /** A fault of this line, to be thrown. */
  public BadInputException error(String cause) {
    return new BadInputException("line " + number + ": " + cause);
  }

  private boolean isWithinNumber(byte[] line, int at) {
    return at >= start + 2
        && at + 1 < stop
        && line[at - 2] == '1'
        && line[at - 1] == '.'
        && "IQS".indexOf(line[at + 1]) >= 0;
  }

  private boolean accept(int length, String end) {
    start = bytes.at;
    stop = start + length;
    bytes.at = stop + end.length();
    ending = end;
    if (end.isEmpty() && bytes.buffer[stop - 1] == END_OF_FILE_MARK) {
      stop--;
    }
    // Files that were joined end to end keep their byte-order marks.
    if (stop - start >= 3
        && bytes.buffer[start] == (byte) 0xef
        && bytes.buffer[start + 1] == (byte) 0xbb
        && bytes.buffer[start + 2] == (byte) 0xbf) {
      start += 3;
    }
    number++;
    return true;
  }
}
