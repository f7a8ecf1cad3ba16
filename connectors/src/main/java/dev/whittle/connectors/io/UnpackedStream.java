package dev.whittle.connectors.io;

import dev.whittle.connectors.file.StorageException;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.core.BudgetExceededException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The output of a decoder, with the decoder's faults turned into rejections. */
final class UnpackedStream extends BlockInputStream {
  /** Makes the decoder of some packed bytes. */
  @FunctionalInterface
  interface Decoding {
    InputStream decoder(InputStream packed) throws IOException;
  }

  /** Is told after each read how far the decoder has come. */
  @FunctionalInterface
  interface Progress {
    void reached(long unpacked, long packed, boolean end) throws IOException;
  }

  private final String packing;
  private final Packed packed;
  private final Decoding decoding;
  private final Progress progress;
  private @Nullable InputStream decoder;
  private long count;

  /** Takes the name of the packing, such as gzip, for messages. */
  UnpackedStream(String packing, InputStream packed, Decoding decoding, Progress progress) {
    this.packing = packing;
    this.packed = new Packed(packed);
    this.decoding = decoding;
    this.progress = progress;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read;
    try {
      if (decoder == null) {
        decoder = decoding.decoder(packed);
      }
      read = decoder.read(into, offset, length);
    } catch (BadInputException | BudgetExceededException | CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      passOnStorageFault(e);
      String fault =
          e instanceof EOFException || packed.ended
              ? "is cut short"
              : "is damaged or fails its checksum";
      throw new BadInputException("unpacked byte " + count + ": the " + packing + " data " + fault);
    }
    count += Math.max(0, read);
    progress.reached(count, packed.count, read < 0);
    return read;
  }

  @Override
  public void close() throws IOException {
    (decoder == null ? packed : decoder).close();
  }

  /** A library may wrap a fault of storage, which says nothing about the data. */
  static void passOnStorageFault(Exception e) {
    StorageException.behind(e)
        .ifPresent(
            fault -> {
              throw fault;
            });
  }

  /** The decoder's input, counted. */
  private static final class Packed extends BlockInputStream {
    private final InputStream in;
    private long count;
    private boolean ended;

    Packed(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = in.read(into, offset, length);
      count += Math.max(0, read);
      ended = read < 0;
      return read;
    }

    /** The JDK looks for a further gzip stream only if this is positive. */
    @Override
    public int available() {
      return ended ? 0 : 1;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
