package dev.whittle.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.result.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The place of one outcome's lines in summary.csv.
 *
 * @param key sorts by id and then by problem
 * @param part the number of the outcome's part, which decides between equal keys
 * @param length of the lines, in bytes
 */
record LinePlace(byte[] key, int part, int length) implements Comparable<LinePlace> {
  private static final int FIXED_BYTES = 3 * Integer.BYTES;

  private static final Pattern NUMBER = Pattern.compile("0*(\\d+)(?:\\.\\d+)?");

  /** The hash orders ids that differ only in case or leading zeros. */
  static LinePlace of(Outcome outcome, int part, int length) {
    byte[] id = natural(outcome.id()).getBytes(UTF_8);
    byte[] problem = Objects.requireNonNullElse(outcome.problem(), "").getBytes(UTF_8);
    ByteBuffer key = ByteBuffer.allocate(id.length + 1 + Integer.BYTES + problem.length);
    key.put(id).put((byte) 0).putInt(outcome.id().hashCode() ^ Integer.MIN_VALUE).put(problem);
    return new LinePlace(key.array(), part, length);
  }

  /** The next one that was written to the stream, if there is one. */
  static @Nullable LinePlace read(InputStream in) throws IOException {
    ByteBuffer fixed = ByteBuffer.allocate(FIXED_BYTES);
    if (in.readNBytes(fixed.array(), 0, FIXED_BYTES) == 0) {
      return null;
    }
    return new LinePlace(in.readNBytes(fixed.getInt()), fixed.getInt(), fixed.getInt());
  }

  void write(OutputStream out) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(FIXED_BYTES + key.length);
    out.write(bytes.putInt(key.length).putInt(part).putInt(length).put(key).array());
  }

  @Override
  public int compareTo(LinePlace other) {
    int byKey = Arrays.compareUnsigned(key, other.key);
    return byKey != 0 ? byKey : Integer.compare(part, other.part);
  }

  /**
   * Puts each whole number's length in front of it, so that tile-9 sorts before tile-10. Decimals
   * stay as they are, so that 1.25 sorts before 1.5.
   */
  private static String natural(String id) {
    StringBuilder key = new StringBuilder();
    Matcher number = NUMBER.matcher(id);
    int at = 0;
    while (number.find()) {
      int digits = number.end(1) - number.start(1);
      key.append(id, at, number.start()).append('0').append((char) ('a' + Math.min(25, digits)));
      at = number.start(1);
    }
    return key.append(id, at, id.length()).toString().toLowerCase(Locale.ROOT);
  }
}
