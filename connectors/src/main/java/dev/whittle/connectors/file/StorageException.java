package dev.whittle.connectors.file;

import java.io.IOException;
import java.util.Optional;
import org.apache.flink.util.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Storage has failed, also when it was asked again. That says nothing about the input, so it must
 * never become a rejection. It is unchecked so that it passes the parsers, which take an {@link
 * IOException} for damaged content.
 */
public final class StorageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes what was tried and on which file, such as "cannot read s3://scans/a.laz". */
  public StorageException(String attempt, IOException cause) {
    super(attempt + ": " + firstLine(cause), cause);
  }

  /** The fault of storage that caused a failure, through any wrappers, if there is one. */
  public static Optional<StorageException> behind(@Nullable Throwable failure) {
    return ExceptionUtils.findThrowable(failure, StorageException.class);
  }

  private static String firstLine(IOException cause) {
    String message = cause.getMessage();
    return message == null ? cause.toString() : message.lines().findFirst().orElse("");
  }
}
