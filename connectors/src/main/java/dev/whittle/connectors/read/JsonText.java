package dev.whittle.connectors.read;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.BlockInputStream;
import dev.whittle.connectors.io.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * The messages of a file, each as a stream of its own. A message is a line, so that a damaged one
 * costs only itself. Only if the file begins as an array of objects, or with an object that is laid
 * out over several lines, does a message end where its brackets close.
 */
final class JsonText {
  private static final Pattern LAID_OUT =
      Pattern.compile("\\s*+(\\[\\s*+\\{|\\{([^\r\n]*[,\\[{])?[ \t]*+[\r\n]++([ \t]++[^{\\s]|\"))");
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  /** Blanks, the end-of-file mark of DOS, and the record separator of RFC 7464. */
  private static final String BLANKS = " \t\r\n\u001a\u001e";

  private final Bytes text;
  private final boolean laidOut;
  private long line = 1;
  private long lineOfMessage;
  private int placeInLine;

  /** Takes the text, and its beginning. */
  JsonText(Bytes text, String head) {
    this.text = text;
    this.laidOut = LAID_OUT.matcher(head).lookingAt();
  }

  /** Moves to the first character of the next message; false if there is none. */
  boolean advance() throws IOException {
    for (int c = text.peek(); c >= 0; c = text.peek()) {
      if (c == 0xef && Arrays.equals(text.peek(3), BYTE_ORDER_MARK)) {
        // Files that were joined keep their marks.
        text.skipNBytes(3);
      } else if (BLANKS.indexOf(c) >= 0 || (laidOut && (c == '[' || c == ',' || c == ']'))) {
        take();
      } else {
        placeInLine = line == lineOfMessage ? placeInLine + 1 : 1;
        lineOfMessage = line;
        return true;
      }
    }
    return false;
  }

  /** The line on which the message begins, from 1; and its place there, if it is not the first. */
  String place() {
    return lineOfMessage + (placeInLine > 1 ? "." + placeInLine : "");
  }

  /** The message. A fault of the file passes the message's parser as an {@link IOException}. */
  InputStream message() throws IOException {
    return new MessageStream(laidOut && text.peek() == '{');
  }

  private int take() throws IOException {
    int c = text.read();
    line += c == '\n' || (c == '\r' && text.peek() != '\n') ? 1 : 0;
    return c;
  }

  private final class MessageStream extends BlockInputStream {
    private final boolean bracketed;
    private long depth;
    private boolean inString;
    private boolean escaped;
    private boolean ended;

    MessageStream(boolean bracketed) {
      this.bracketed = bracketed;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      try {
        if (!bracketed) {
          return text.readWithinLine(into, offset, length);
        }
        int count = 0;
        while (count < length && !ended && text.peek() >= 0) {
          int c = take();
          into[offset + count++] = (byte) c;
          follow(c);
        }
        return count == 0 && length > 0 ? -1 : count;
      } catch (BadInputException e) {
        throw new IOException("line " + line + ": " + e.reason(), e);
      }
    }

    private void follow(int c) {
      if (inString) {
        inString = escaped || c != '"';
        escaped = !escaped && c == '\\';
      } else {
        inString = c == '"';
        depth += c == '{' ? 1 : c == '}' ? -1 : 0;
        ended = depth == 0;
      }
    }
  }
}
