package dev.whittle.connectors.file;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.UnsupportedFileSystemSchemeException;
import org.apache.flink.util.function.SupplierWithException;

/** Repeats a request to storage that has failed, after longer and longer pauses. */
final class Retries {
  /** These add to whatever retries a file system makes by itself. */
  private static final List<Long> PAUSES_MILLIS = List.of(200L, 800L, 3200L);

  private Retries() {}

  /**
   * The first answer that the request gives.
   *
   * @param verb such as "read", for the message
   * @throws FileNotFoundException at once, since that is an answer too
   * @throws StorageException if every try has failed
   * @throws CancellationException if the thread is interrupted
   */
  static <T> T call(String verb, Path file, SupplierWithException<T, IOException> request)
      throws FileNotFoundException {
    for (int failures = 0; ; failures++) {
      try {
        return request.get();
      } catch (FileNotFoundException e) {
        throw e;
      } catch (IOException e) {
        requireNoInterrupt();
        if (failures == PAUSES_MILLIS.size() || e instanceof UnsupportedFileSystemSchemeException) {
          throw new StorageException("cannot " + verb + " " + Storage.describe(file), e);
        }
        pause(PAUSES_MILLIS.get(failures));
      }
    }
  }

  private static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    requireNoInterrupt();
  }

  private static void requireNoInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
