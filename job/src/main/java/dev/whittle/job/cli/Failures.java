package dev.whittle.job.cli;

import dev.whittle.connectors.file.StorageException;
import dev.whittle.job.options.Keys;
import dev.whittle.job.options.UsageException;
import java.io.IOException;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.flink.runtime.jobmanager.scheduler.NoResourceAvailableException;
import org.apache.flink.util.SerializedThrowable;

/** Finds, under Flink's layers of exceptions, the one that a user can act on. */
final class Failures {
  private Failures() {}

  /** Whether the message is Whittle's own, and needs no class name and no cause. */
  static boolean isInWordsForUser(Throwable failure) {
    return failure instanceof IOException
        || failure instanceof StorageException
        || failure instanceof UsageException;
  }

  /**
   * One line: a lack of memory or a fault of storage, or else the innermost cause with a message.
   */
  static String cause(Throwable failure) {
    List<Throwable> chain = ExceptionUtils.getThrowableList(failure);
    Throwable best =
        chain.stream()
            .filter(cause -> is(cause, OutOfMemoryError.class) || is(cause, StorageException.class))
            .findFirst()
            .or(
                () ->
                    chain.stream()
                        .filter(c -> c.getMessage() != null)
                        .reduce((outer, inner) -> inner))
            .orElse(failure);
    boolean plain = isInWordsForUser(best) || best instanceof SerializedThrowable;
    String text = plain ? String.valueOf(best.getMessage()) : best.toString();
    return Keys.withoutPasswords(text.lines().findFirst().orElse(text))
        .replace(StorageException.class.getName() + ": ", "");
  }

  /** Whether the job failed because the cluster could not give it the slots that it asked for. */
  static boolean isLackOfSlots(Throwable failure) {
    return ExceptionUtils.getThrowableList(failure).stream()
        .anyMatch(cause -> is(cause, NoResourceAvailableException.class));
  }

  /** A cause from another process may have kept only the name of its class. */
  private static boolean is(Throwable cause, Class<?> type) {
    return type.isInstance(cause)
        || (cause instanceof SerializedThrowable remote
            && remote.getOriginalErrorClassName().equals(type.getName()));
  }
}
