package dev.whittle.connectors.io;

import org.apache.flink.core.fs.Path;

/** Tells local files from remote ones. */
public final class StoredBytes {
  private StoredBytes() {}

  /** Whether a path is on this machine's own file system. */
  public static boolean isLocal(Path path) {
    String scheme = path.toUri().getScheme();
    return scheme == null || scheme.equalsIgnoreCase("file");
  }
}
