package dev.whittle.connectors.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * What {@link java.io.File} and Flink's local file system cannot do: tell a file that is missing
 * from one whose mount has failed, and make a rename last.
 */
final class LocalFiles {
  private static final int LONGEST_NAME = 255;
  private static final int LONGEST_PATH = 4095;

  private LocalFiles() {}

  /**
   * The size, time and kind of a file, through any links.
   *
   * @throws FileNotFoundException if the name leads to no file that this user can reach
   * @throws IOException if storage gives no answer
   */
  static BasicFileAttributes attributes(String file) throws IOException {
    try {
      return Files.readAttributes(Path.of(file), BasicFileAttributes.class);
    } catch (InvalidPathException e) {
      throw new FileNotFoundException(file);
    } catch (FileSystemException e) {
      throw leadsNowhere(Path.of(file), e) ? new FileNotFoundException(file) : e;
    }
  }

  /** Java has no types for a loop of links, a name that is too long, or a file used as a folder. */
  static boolean leadsNowhere(Path file, FileSystemException failure) {
    boolean nowhere =
        failure instanceof NoSuchFileException
            || failure instanceof AccessDeniedException
            || String.valueOf(failure.getReason()).contains("symbolic link")
            || bytes(file) > LONGEST_PATH;
    for (Path step = file; !nowhere && step.getParent() != null; step = step.getParent()) {
      nowhere = bytes(step.getFileName()) > LONGEST_NAME || Files.isRegularFile(step.getParent());
    }
    return nowhere;
  }

  /** Puts a folder's entries on disk. Until then, a loss of power can undo a rename. */
  static void syncNames(Path folder) {
    try (FileChannel entries = FileChannel.open(folder)) {
      entries.force(true);
    } catch (IOException e) {
      // Some mounts refuse to sync a folder, and the rename has been done.
    }
  }

  private static int bytes(Path path) {
    return path.toString().getBytes(UTF_8).length;
  }
}
