package dev.whittle.job.flow.source;

import dev.whittle.connectors.file.InputFile;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.job.options.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A copy of standard input in a temporary file, since readers go back and forth in their input. */
public final class StandardInput implements Closeable {
  /** The argument that stands for standard input, and the id of its instance. */
  public static final String NAME = "-";

  private final Path copy;

  /** Reads standard input to its end. */
  public StandardInput() throws IOException {
    copy = Files.createTempFile("whittle-input-", "");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      System.in.transferTo(out);
    }
  }

  /**
   * Checks the arguments that name standard input.
   *
   * @throws UsageException if they name it twice, or nothing says what its format is
   */
  public static void requireReadable(List<String> typed, ReadOptions options) {
    if (typed.indexOf(NAME) != typed.lastIndexOf(NAME)) {
      throw new UsageException("standard input, -, can be read only once");
    } else if (typed.contains(NAME) && options.format() == null) {
      throw new UsageException("standard input has no name to tell its format by: give --format");
    }
  }

  /** The copy, under the id of standard input. */
  public InputFile file() {
    return new InputFile(NAME, copy.toUri().toString(), 0, 0, "");
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(copy);
  }
}
