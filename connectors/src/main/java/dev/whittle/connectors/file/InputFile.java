package dev.whittle.connectors.file;

import dev.whittle.connectors.instance.Rejection;
import java.net.URI;
import org.apache.flink.core.fs.Path;

/**
 * One file to read, or one split of its records.
 *
 * @param id its path as given, or as found below the folder given
 * @param uri where it is, for any machine
 * @param modified milliseconds since 1970
 * @param fault why it could not be found or listed; empty if it could
 * @param split which of the file's splits is to be read, from 0
 * @param splits into how many runs of records the file is divided
 */
public record InputFile(
    String id, String uri, long size, long modified, String fault, int split, int splits) {
  /** How a fault begins that lies with storage, and not with the file. */
  static final String UNLISTED = "it cannot be listed now: ";

  private static final String STOPPED = "the run was stopped before the end of its input";

  /** A whole file. */
  public InputFile(String id, String uri, long size, long modified, String fault) {
    this(id, uri, size, modified, fault, 0, 1);
  }

  /** Stands for the files that a run has not come to, when it is stopped. Its id is empty. */
  public static InputFile unread() {
    return new InputFile("", "", 0, 0, STOPPED);
  }

  /** Follows the last file. */
  public static InputFile end() {
    return new InputFile("", "", 0, 0, "");
  }

  /** One of that many splits of this file. */
  public InputFile inSplit(int which, int count) {
    return new InputFile(id, uri, size, modified, fault, which, count);
  }

  /** What becomes of a file that has a fault. */
  public Rejection rejection() {
    boolean temporary = fault.startsWith(UNLISTED) || fault.equals(STOPPED);
    return new Rejection(id, id, id + ": " + fault, temporary);
  }

  /**
   * Whether the file is gone, or has another size or time than when it was listed.
   *
   * @throws StorageException if storage keeps failing
   */
  public boolean hasChanged() {
    // An object store may list milliseconds, but gives whole seconds for a single object.
    long tick = Storage.isLocal(path()) ? 1 : 1000;
    return Storage.status(path())
        .filter(now -> now.getLen() == size && now.getModificationTime() / tick == modified / tick)
        .isEmpty();
  }

  /** Where it is. */
  public Path path() {
    return new Path(URI.create(uri));
  }
}
