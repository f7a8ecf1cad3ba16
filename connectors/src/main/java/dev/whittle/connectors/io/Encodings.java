package dev.whittle.connectors.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.instance.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.Consumer;

/** Tells the encoding of text, so that readers only ever see one in which ASCII is itself. */
final class Encodings {
  private static final char REPLACEMENT = 0xfffd;
  private static final String CODE_PAGE_ASSUMED =
      "text that is not UTF-8 was read as Windows-1252; if names look wrong, save it as UTF-8";

  private Encodings() {}

  /** UTF-16 or UTF-32 if a byte-order mark or the first zero bytes say so; otherwise UTF-8. */
  static Charset of(byte[] head) {
    if (head.length < 2) {
      return UTF_8;
    }
    int word = ByteBuffer.wrap(Arrays.copyOf(head, 4)).getInt();
    boolean whole = head.length >= 4;
    if (whole && word != 0 && (word == 0xfffe0000 || (word & 0x00ffffff) == 0)) {
      return Charset.forName("UTF-32LE");
    } else if (whole && word != 0 && (word == 0x0000feff || (word & 0xffffff00) == 0)) {
      return Charset.forName("UTF-32BE");
    } else if (word >>> 16 == 0xfffe || (head[0] != 0 && head[1] == 0)) {
      return UTF_16LE;
    } else if (word >>> 16 == 0xfeff || (head[0] == 0 && head[1] != 0)) {
      return UTF_16BE;
    }
    return UTF_8;
  }

  /** The bytes as UTF-8; or, with a warning, as Windows-1252 if they are not valid UTF-8. */
  static String decode(byte[] bytes, int from, int to, Consumer<String> warning) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf(REPLACEMENT) < 0
        || ByteBuffer.wrap(text.getBytes(UTF_8)).equals(ByteBuffer.wrap(bytes, from, to - from))) {
      return text;
    }
    warning.accept(CODE_PAGE_ASSUMED);
    char[] chars =
        new String(bytes, from, to - from, Charset.forName("windows-1252")).toCharArray();
    for (int i = 0; i < chars.length; i++) {
      // Five bytes are letters only in other code pages. Names that differ in them must not merge.
      chars[i] = chars[i] == REPLACEMENT ? (char) (bytes[from + i] & 0xff) : chars[i];
    }
    return new String(chars);
  }

  /** The same text in UTF-8. */
  static InputStream toUtf8(InputStream in, Charset charset) {
    return new Transcoder(new InputStreamReader(in, charset.newDecoder()), charset);
  }

  private static final class Transcoder extends BlockInputStream {
    private final Reader reader;
    private final Charset charset;
    private final char[] chars = new char[8192];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Transcoder(Reader reader, Charset charset) {
      this.reader = reader;
      this.charset = charset;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!refill()) {
        return -1;
      }
      int count = Math.min(length, pending.remaining());
      pending.get(into, offset, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }

    private boolean refill() throws IOException {
      if (pending.hasRemaining()) {
        return true;
      }
      try {
        int count = reader.read(chars, 0, chars.length - 1);
        if (count < 0) {
          return false;
        }
        if (Character.isHighSurrogate(chars[count - 1])) {
          count += Math.max(0, reader.read(chars, count, 1));
        }
        pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
        return true;
      } catch (CharacterCodingException e) {
        throw new BadInputException(
            "the file begins as " + charset + " text, but is cut short or is not such text");
      }
    }
  }
}
