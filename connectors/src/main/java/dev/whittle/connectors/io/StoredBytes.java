package dev.whittle.connectors.io;

import dev.whittle.connectors.instance.BadInputException;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.Path;

/** Stored bytes. Local files bypass Flink's file systems, which take a good while to start. */
public final class StoredBytes {
  private StoredBytes() {}

  /** Whether a path is on this machine's own file system. */
  public static boolean isLocal(Path path) {
    String scheme = path.toUri().getScheme();
    return scheme == null || scheme.equalsIgnoreCase("file");
  }

  static long length(Path path) throws IOException {
    if (!isLocal(path)) {
      FileStatus status = path.getFileSystem().getFileStatus(path);
      if (status.isDir()) {
        throw new BadInputException("it is a folder, not a file");
      }
      return status.getLen();
    }
    File file = new File(path.getPath());
    if (!file.exists()) {
      throw new FileNotFoundException(file.getPath());
    }
    if (!file.isFile()) {
      throw new BadInputException(
          "it is " + (file.isDirectory() ? "a folder" : "a pipe or a device") + ", not a file");
    }
    if (!file.canRead()) {
      throw new BadInputException("there is no permission to read it");
    }
    return file.length();
  }

  static InputStream open(Path path, long offset) throws IOException {
    InputStream in =
        isLocal(path) ? new FileInputStream(path.getPath()) : path.getFileSystem().open(path);
    try {
      if (offset > 0 && in instanceof FSDataInputStream remote) {
        remote.seek(offset);
      } else {
        in.skipNBytes(offset);
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
