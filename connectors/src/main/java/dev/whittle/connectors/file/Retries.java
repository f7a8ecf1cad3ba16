package dev.whittle.connectors.file;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.UnsupportedFileSystemSchemeException;
import org.apache.flink.util.function.SupplierWithException;

/**
 * Repeats a request to storage that has failed, after longer and longer pauses.
 *
 * <p>Once several requests in a row have failed for good, the store is taken to be down or full,
 * and requests of that kind get one try each until one succeeds. Otherwise a night of many scans
 * would take days to fail.
 */
final class Retries {
  /** These add to whatever retries a file system makes by itself. */
  private static final List<Long> PAUSES_MILLIS = List.of(200L, 800L, 3200L);

  private static final int FAILURES_OF_AN_OUTAGE = 3;

  /** For each verb and store, how many requests have failed since one last succeeded. */
  private static final Map<String, Integer> FAILED_IN_A_ROW = new ConcurrentHashMap<>();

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
        T answer = request.get();
        if (!FAILED_IN_A_ROW.isEmpty()) {
          FAILED_IN_A_ROW.remove(kind(verb, file));
        }
        return answer;
      } catch (FileNotFoundException e) {
        throw e;
      } catch (IOException e) {
        requireNoInterrupt();
        if (failures == PAUSES_MILLIS.size()
            || e instanceof UnsupportedFileSystemSchemeException
            || FAILED_IN_A_ROW.getOrDefault(kind(verb, file), 0) >= FAILURES_OF_AN_OUTAGE) {
          FAILED_IN_A_ROW.merge(kind(verb, file), 1, Integer::sum);
          throw new StorageException("cannot " + verb + " " + Storage.describe(file), e);
        }
        pause(PAUSES_MILLIS.get(failures));
      }
    }
  }

  private static String kind(String verb, Path file) {
    return verb + " " + file.toUri().getScheme() + " " + file.toUri().getAuthority();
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
