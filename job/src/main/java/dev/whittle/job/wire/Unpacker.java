package dev.whittle.job.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link Packer} wrote. */
final class Unpacker {
  private final Iterator<byte[]> chunks;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  Unpacker(List<byte[]> chunks) {
    this.chunks = chunks.iterator();
  }

  int integer() {
    return next().getInt();
  }

  long wide() {
    return next().getLong();
  }

  double number() {
    return next().getDouble();
  }

  boolean truth() {
    return next().get() != 0;
  }

  @Nullable String textOrNull() {
    int length = integer();
    if (length < 0) {
      return null;
    }
    char[] text = new char[length];
    for (int i = 0; i < length; i++) {
      text[i] = next().getChar();
    }
    return new String(text);
  }

  String text() {
    return Objects.requireNonNull(textOrNull());
  }

  List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (int left = integer(); left > 0; left--) {
      texts.add(text());
    }
    return texts;
  }

  private ByteBuffer next() {
    if (!buffer.hasRemaining()) {
      buffer = ByteBuffer.wrap(chunks.next()).order(ByteOrder.LITTLE_ENDIAN);
    }
    return buffer;
  }
}
