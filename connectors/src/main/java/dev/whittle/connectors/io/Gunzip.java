package dev.whittle.connectors.io;

import dev.whittle.connectors.instance.BadInputException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The content of a gzip file of one or more members, within the limits on unpacked size. */
final class Gunzip extends InputStream {
  private final InputStream unpacked;
  private final long limit;
  private final LongConsumer atEnd;
  private long count;

  /** Tells {@code atEnd} the unpacked length once the last checksum has been verified. */
  Gunzip(InputStream packed, long packedLength, LongConsumer atEnd) throws IOException {
    this.atEnd = atEnd;
    this.limit =
        Math.min(
            Limits.UNPACKED_BYTES,
            Math.max(Limits.FREELY_UNPACKED_BYTES, packedLength * Limits.UNPACKED_RATIO));
    InputStream eager =
        new FilterInputStream(packed) {
          // The JDK looks for a further member only if this is positive.
          @Override
          public int available() {
            return 1;
          }
        };
    try {
      unpacked = new GZIPInputStream(eager, 1 << 16);
    } catch (EOFException | ZipException e) {
      packed.close();
      throw damaged(e);
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read;
    try {
      read = unpacked.read(into, offset, length);
    } catch (EOFException | ZipException e) {
      throw damaged(e);
    }
    if (read < 0) {
      atEnd.accept(count);
      return read;
    }
    count += read;
    if (count > limit) {
      throw new BadInputException(
          "the gzip data unpacks to more than "
              + (limit >> 20)
              + " MiB, the limit for a file of its size; unpack it first if that is meant");
    }
    return read;
  }

  @Override
  public void close() throws IOException {
    unpacked.close();
  }

  private BadInputException damaged(IOException cause) {
    String fault =
        cause instanceof EOFException
            ? "is cut short"
            : "is damaged or fails its checksum (" + cause.getMessage() + ")";
    return new BadInputException("unpacked byte " + count + ": the gzip data " + fault);
  }
}
