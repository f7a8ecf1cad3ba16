package dev.whittle.connectors.io;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is written to read into arrays. Single bytes come the same way. */
public abstract class BlockInputStream extends InputStream {
  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public abstract int read(byte[] into, int offset, int length) throws IOException;
}
