package dev.whittle.core.bytes;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes values into chunks, handing each on when it is full. No number spans two chunks. */
public final class Packer {
  /** Small enough for a chunk to be one record of a network shuffle. */
  public static final int CHUNK_BYTES = 1 << 18;

  private final Consumer<byte[]> chunks;
  private ByteBuffer buffer = allocate(256);

  public Packer(Consumer<byte[]> chunks) {
    this.chunks = chunks;
  }

  public Packer integer(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  public Packer wide(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  public Packer number(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  public Packer truth(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
    return this;
  }

  /** As UTF-16, which loses nothing of any Java string. */
  public Packer text(@Nullable String text) {
    integer(text == null ? -1 : text.length());
    for (int i = 0; text != null && i < text.length(); i++) {
      room(Character.BYTES).putChar(text.charAt(i));
    }
    return this;
  }

  public Packer texts(List<String> texts) {
    integer(texts.size());
    texts.forEach(this::text);
    return this;
  }

  /** The length, and then the values. */
  public Packer integers(int[] values) {
    integer(values.length);
    for (int value : values) {
      integer(value);
    }
    return this;
  }

  /** The length, and then the values. */
  public Packer numbers(double[] values) {
    integer(values.length);
    for (double value : values) {
      number(value);
    }
    return this;
  }

  /** Hands on what is written, as the last chunk or as one more. */
  public void flush() {
    byte[] chunk = new byte[buffer.position()];
    buffer.get(0, chunk).clear();
    chunks.accept(chunk);
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      if (buffer.capacity() < CHUNK_BYTES) {
        buffer = allocate(4 * buffer.capacity()).put(buffer.flip());
      } else {
        flush();
      }
    }
    return buffer;
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(Math.min(bytes, CHUNK_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
  }
}
