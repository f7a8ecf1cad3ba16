package dev.whittle.job.wire;

import dev.whittle.core.curve.Parcel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes values into chunks, handing each on when it is full. No number spans two chunks. */
final class Packer {
  private final Consumer<byte[]> chunks;
  private ByteBuffer buffer = allocate(256);

  Packer(Consumer<byte[]> chunks) {
    this.chunks = chunks;
  }

  Packer integer(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  Packer wide(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  Packer number(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  Packer truth(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
    return this;
  }

  /** As UTF-16, which loses nothing of any Java string. */
  Packer text(@Nullable String text) {
    integer(text == null ? -1 : text.length());
    for (int i = 0; text != null && i < text.length(); i++) {
      room(Character.BYTES).putChar(text.charAt(i));
    }
    return this;
  }

  Packer texts(List<String> texts) {
    integer(texts.size());
    texts.forEach(this::text);
    return this;
  }

  /** Hands on what is written, as the last chunk or as one more. */
  void flush() {
    byte[] chunk = new byte[buffer.position()];
    buffer.get(0, chunk).clear();
    chunks.accept(chunk);
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      if (buffer.capacity() < Parcel.BLOCK_BYTES) {
        buffer = allocate(4 * buffer.capacity()).put(buffer.flip());
      } else {
        flush();
      }
    }
    return buffer;
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(Math.min(bytes, Parcel.BLOCK_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
  }
}
