package dev.whittle.connectors.points;

import com.github.mreutegg.laszip4j.laszip.ByteStreamIn;
import dev.whittle.connectors.io.Bytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * A LAZ file up to some byte, as laszip4j's kind of stream. It cannot seek, so the library reads no
 * chunk table. The library swallows exceptions, so one that is no fault of the data is kept here.
 */
final class LazWindow extends ByteStreamIn {
  private final Bytes bytes;
  private final long end;
  private boolean beforeTableOffset;

  private @Nullable RuntimeException fault;

  /** If the file is chunked, the library first asks for the table's offset, and is given 0. */
  LazWindow(Bytes bytes, long end, boolean chunked) {
    this.bytes = bytes;
    this.end = end;
    this.beforeTableOffset = chunked;
  }

  /** The fault of storage or of the budget that stopped the reading, if any did. */
  @Nullable RuntimeException fault() {
    return fault;
  }

  private int take(int count) {
    if (count < 0 || bytes.position() + count > end) {
      throw new IndexOutOfBoundsException();
    }
    try {
      return bytes.take(count);
    } catch (IOException | RuntimeException e) {
      fault = e instanceof IOException io ? new UncheckedIOException(io) : (RuntimeException) e;
      throw fault;
    }
  }

  @Override
  public byte getByte() {
    int at = take(1);
    return bytes.view().get(at);
  }

  @Override
  public void getBytes(byte[] into, int count) {
    for (int copied = 0; copied < count; copied += 1 << 14) {
      int piece = Math.min(1 << 14, count - copied);
      int at = take(piece);
      bytes.view().get(at, into, copied, piece);
    }
  }

  @Override
  public boolean skipBytes(int count) {
    for (int left = count; left > 0; left -= 1 << 14) {
      take(Math.min(1 << 14, left));
    }
    return true;
  }

  @Override
  public char get16bitsLE() {
    int at = take(2);
    return bytes.view().getChar(at);
  }

  @Override
  public int get32bitsLE() {
    int at = take(4);
    return bytes.view().getInt(at);
  }

  @Override
  public long get64bitsLE() {
    if (beforeTableOffset) {
      beforeTableOffset = false;
      return 0;
    }
    int at = take(8);
    return bytes.view().getLong(at);
  }

  @Override
  public char get16bitsBE() {
    return Character.reverseBytes(get16bitsLE());
  }

  @Override
  public int get32bitsBE() {
    return Integer.reverseBytes(get32bitsLE());
  }

  @Override
  public long get64bitsBE() {
    return Long.reverseBytes(get64bitsLE());
  }

  @Override
  public boolean isSeekable() {
    return false;
  }

  @Override
  public long tell() {
    return bytes.position();
  }

  @Override
  public boolean seek(long position) {
    return false;
  }

  @Override
  public boolean seekEnd(long distance) {
    return false;
  }

  @Override
  public void close() {}
}
