package dev.whittle.job.cli;

import dev.whittle.connectors.file.StorageException;
import dev.whittle.job.options.Keys;
import dev.whittle.job.options.UsageException;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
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

  /** One line: a lack of memory or a fault of storage, or else the root cause. */
  static String cause(Throwable failure) {
    List<Throwable> chain = ExceptionUtils.getThrowableList(failure);
    Throwable best =
        chain.stream()
            .filter(cause -> is(cause, OutOfMemoryError.class) || is(cause, StorageException.class))
            .findFirst()
            .orElseGet(() -> rootWithItsPlace(chain));
    boolean plain =
        isInWordsForUser(best) || is(best, StorageException.class) || is(best, IOException.class);
    String text = plain ? message(best) : className(best) + ": " + message(best);
    return Keys.withoutPasswords(text.lines().findFirst().orElse(text));
  }

  /** The innermost cause with a message, or a wrapper that quotes it and adds a file or a host. */
  private static Throwable rootWithItsPlace(List<Throwable> chain) {
    List<Throwable> told = chain.stream().filter(cause -> cause.getMessage() != null).toList();
    int at = told.size() - 1;
    while (at > 0
        && message(told.get(at - 1)).contains(message(told.get(at)))
        && !message(told.get(at - 1)).contains(className(told.get(at)))) {
      at--;
    }
    return at < 0 ? chain.get(chain.size() - 1) : told.get(at);
  }

  private static String message(Throwable cause) {
    String message = Objects.requireNonNullElse(cause.getMessage(), "no message");
    return cause instanceof SerializedThrowable
        ? message.replaceFirst("^" + Pattern.quote(className(cause) + ": "), "")
        : message;
  }

  /** Whether the job failed because the cluster could not give it the slots that it asked for. */
  static boolean isLackOfSlots(Throwable failure) {
    return ExceptionUtils.getThrowableList(failure).stream()
        .anyMatch(cause -> is(cause, NoResourceAvailableException.class));
  }

  private static boolean is(Throwable cause, Class<?> type) {
    return type.isInstance(cause) || className(cause).equals(type.getName());
  }

  /** A cause from another process may have kept only the name of its class. */
  private static String className(Throwable cause) {
    return cause instanceof SerializedThrowable remote
        ? remote.getOriginalErrorClassName()
        : cause.getClass().getName();
  }
}
