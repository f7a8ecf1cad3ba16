package dev.whittle.connectors.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;

/** Text as valid UTF-8. A byte that is no part of a UTF-8 character is taken as Windows-1252. */
final class MendedUtf8 extends BlockInputStream {
  private final Bytes text;
  private final Consumer<String> warning;
  private ByteBuffer pending = ByteBuffer.allocate(0);

  MendedUtf8(Bytes text, Consumer<String> warning) {
    this.text = text;
    this.warning = warning;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (!pending.hasRemaining()) {
      int lead = text.peek();
      if (lead < 0x80) {
        int plain = 0;
        while (plain < Math.min(length, text.end - text.at) && text.buffer[text.at + plain] >= 0) {
          plain++;
        }
        return lead < 0 ? -1 : text.read(into, offset, plain);
      }
      byte[] bytes = text.peek(lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2);
      boolean valid = Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes);
      pending =
          ByteBuffer.wrap(valid ? bytes : Encodings.decode(bytes, 0, 1, warning).getBytes(UTF_8));
      text.take(valid ? bytes.length : 1);
    }
    int count = Math.min(length, pending.remaining());
    pending.get(into, offset, count);
    return count;
  }
}
