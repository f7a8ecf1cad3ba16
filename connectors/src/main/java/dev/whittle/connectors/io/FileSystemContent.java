package dev.whittle.connectors.io;

import dev.whittle.connectors.file.StoredFile;
import java.io.IOException;
import java.io.InputStream;
import org.apache.flink.core.fs.Path;

/** A file on a local or remote file system. */
record FileSystemContent(Path path, StoredFile file, UnpackLimit limit) implements StoredContent {
  static FileSystemContent of(Path path) throws IOException {
    StoredFile file = new StoredFile(path);
    return new FileSystemContent(path, file, new UnpackLimit(file.length()));
  }

  @Override
  public String name() {
    return path.getName();
  }

  @Override
  public long length() {
    return file.length();
  }

  @Override
  public InputStream open(long offset) throws IOException {
    return file.open(offset);
  }

  @Override
  public boolean seeks() {
    return true;
  }

  @Override
  public StoredContent sibling(String name) throws IOException {
    String own = path.toString();
    return of(new Path(own.substring(0, own.length() - name().length()) + name));
  }
}
