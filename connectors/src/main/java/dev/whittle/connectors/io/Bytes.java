package dev.whittle.connectors.io;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.core.Budget;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A buffered stream that can seek, and that looks at the budget each time it fills its buffer. */
public final class Bytes extends InputStream {
  private static final int BLOCK = 1 << 16;

  /** Opens the content at an offset. */
  @FunctionalInterface
  interface Opener {
    InputStream open(long offset) throws IOException;
  }

  private final Opener opener;
  private final boolean seeks;
  private final Budget budget;
  private InputStream stream;
  private long base;

  // The bytes from at to end are unread; the first byte of the buffer is at base in the content.
  byte[] buffer = new byte[BLOCK];
  int at;
  int end;
  private ByteBuffer view = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);

  /** Takes also whether the opener reaches an offset without reading what lies before. */
  Bytes(Opener opener, boolean seeks, Budget budget) throws IOException {
    this.seeks = seeks;
    this.opener = opener;
    this.budget = budget;
    this.stream = opener.open(0);
  }

  /** The offset of the next byte. */
  public long position() {
    return base + at;
  }

  /** Moves to an offset, which must not lie past the end. */
  public void seek(long offset) throws IOException {
    while (offset > base + end && (!seeks || offset - base - end < 4 * BLOCK)) {
      at = end;
      if (!fill()) {
        throw cutShort();
      }
    }
    if (offset < base || offset > base + end) {
      stream.close();
      stream = opener.open(offset);
      base = offset;
      end = 0;
    }
    at = (int) (offset - base);
  }

  /** Sets the byte order of {@link #view}, which is little-endian at first. */
  public void order(ByteOrder order) {
    view.order(order);
  }

  /**
   * Consumes that many bytes, and returns where they begin in {@link #view}. They stay there until
   * the next call.
   *
   * @throws BadInputException if the file ends first
   */
  public int take(int count) throws IOException {
    if (end - at < count && !has(count)) {
      throw cutShort();
    }
    at += count;
    return at - count;
  }

  /** The buffer that {@link #take} points into. Ask for it after each {@code take}. */
  public ByteBuffer view() {
    return view;
  }

  /** Consumes that many bytes, and returns them in a buffer of their own. */
  public ByteBuffer copy(int count) throws IOException {
    byte[] copy = new byte[count];
    if (readNBytes(copy, 0, count) < count) {
      throw cutShort();
    }
    return ByteBuffer.wrap(copy).order(view.order());
  }

  /** Whether that many bytes remain. They are buffered, so the count must be small. */
  public boolean has(int count) throws IOException {
    while (end - at < count) {
      if (!fill()) {
        return false;
      }
    }
    return true;
  }

  /** The next byte, without consuming it, or -1 at the end. */
  public int peek() throws IOException {
    return at < end || fill() ? buffer[at] & 0xff : -1;
  }

  /** Up to that many of the next bytes, without consuming them. */
  public byte[] peek(int count) throws IOException {
    int there = has(count) ? count : end - at;
    return Arrays.copyOfRange(buffer, at, at + there);
  }

  @Override
  public int read() throws IOException {
    return at < end || fill() ? buffer[at++] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && at == end && !fill()) {
      return -1;
    }
    int count = Math.min(length, end - at);
    System.arraycopy(buffer, at, into, offset, count);
    at += count;
    return count;
  }

  /** Reads like {@link #read(byte[], int, int)}, but no further than the next LF or CR. */
  public int readWithinLine(byte[] into, int offset, int length) throws IOException {
    int next = peek();
    if (next < 0 || next == '\n' || next == '\r') {
      return -1;
    }
    int stop = at;
    int limit = at + Math.min(length, end - at);
    while (stop < limit && buffer[stop] != '\n' && buffer[stop] != '\r') {
      stop++;
    }
    return read(into, offset, stop - at);
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  /** Moves the unread bytes to the front and reads more after them. Returns false at the end. */
  boolean fill() throws IOException {
    budget.check();
    if (at > 0) {
      System.arraycopy(buffer, at, buffer, 0, end - at);
      base += at;
      end -= at;
      at = 0;
    } else if (end == buffer.length) {
      budget.reserve(buffer.length, "a long line or record");
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
      view = ByteBuffer.wrap(buffer).order(view.order());
    }
    int count = stream.read(buffer, end, buffer.length - end);
    end += Math.max(0, count);
    return count >= 0;
  }

  /** The stream after that many bytes. If they are not there, the stream is closed. */
  static InputStream skip(InputStream in, long count) throws IOException {
    try {
      in.skipNBytes(count);
      return in;
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private BadInputException cutShort() {
    return new BadInputException("byte " + (base + end) + ": the file is cut short");
  }
}
