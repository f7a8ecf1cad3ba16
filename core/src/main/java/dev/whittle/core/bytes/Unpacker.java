package dev.whittle.core.bytes;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link Packer} wrote. */
public final class Unpacker {
  private final Iterator<byte[]> chunks;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  public Unpacker(List<byte[]> chunks) {
    this.chunks = chunks.iterator();
  }

  public int integer() {
    return next().getInt();
  }

  public long wide() {
    return next().getLong();
  }

  public double number() {
    return next().getDouble();
  }

  public boolean truth() {
    return next().get() != 0;
  }

  public @Nullable String textOrNull() {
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

  public String text() {
    return Objects.requireNonNull(textOrNull());
  }

  public List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (int left = integer(); left > 0; left--) {
      texts.add(text());
    }
    return texts;
  }

  public int[] integers() {
    int[] values = new int[integer()];
    Arrays.setAll(values, i -> integer());
    return values;
  }

  public double[] numbers() {
    double[] values = new double[integer()];
    Arrays.setAll(values, i -> number());
    return values;
  }

  private ByteBuffer next() {
    if (!buffer.hasRemaining()) {
      buffer = ByteBuffer.wrap(chunks.next()).order(ByteOrder.LITTLE_ENDIAN);
    }
    return buffer;
  }
}
