package dev.whittle.job.report;

import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.file.StoredFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;
import org.apache.flink.core.fs.Path;
import org.apache.flink.util.IOUtils;
import org.apache.flink.util.function.ThrowingConsumer;

/** Writes and fetches files, and takes their CRC-32C on the way. */
final class Checksums {
  private static final int BUFFER_BYTES = 1 << 18;

  private Checksums() {}

  /** As {@link Storage#replace}. */
  static long replace(Path file, ThrowingConsumer<OutputStream, IOException> content) {
    Checksum sum = new CRC32C();
    Storage.replace(
        file,
        out -> {
          sum.reset();
          OutputStream checked =
              new BufferedOutputStream(new CheckedOutputStream(out, sum), BUFFER_BYTES);
          content.accept(checked);
          checked.flush();
        });
    return sum.getValue();
  }

  /** Copies a file to a stream, which stays open. */
  static long fetch(Path file, OutputStream copy) throws IOException {
    Checksum sum = new CRC32C();
    try (InputStream in = new StoredFile(file).open(0)) {
      IOUtils.copyBytes(in, new CheckedOutputStream(copy, sum), BUFFER_BYTES, false);
    }
    return sum.getValue();
  }
}
