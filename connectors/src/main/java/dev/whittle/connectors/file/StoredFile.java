package dev.whittle.connectors.file;

import dev.whittle.connectors.instance.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.attribute.BasicFileAttributes;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.Path;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of an input file, wherever it is stored. A read that fails is repeated from the same
 * offset, and ends in a {@link StorageException} if storage keeps failing.
 *
 * <p>A small remote file is fetched once, however often it is opened. Local files bypass Flink's
 * file systems, which take a good while to start.
 */
public final class StoredFile {
  private static final int MOST_BYTES_HELD = 1 << 20;

  /**
   * Flink's adapter for Hadoop makes a seek this short by skipping, in a loop that never ends if
   * the file has become shorter.
   */
  private static final int MOST_BYTES_SKIPPED = 1 << 20;

  private final Path path;
  private final Version version;
  private byte @Nullable [] content;

  private record Version(long length, long modified) {}

  /**
   * Looks the file up.
   *
   * @throws FileNotFoundException if it is missing
   * @throws BadInputException if it is no plain file, or a local one that may not be read
   */
  public StoredFile(Path path) throws FileNotFoundException {
    this.path = path;
    this.version = Retries.call("read", path, this::lookUp);
  }

  /** The number of bytes. */
  public long length() {
    return version.length();
  }

  /** The bytes from that offset on. Each stream has a position of its own. */
  public InputStream open(long offset) throws IOException {
    if (Storage.isLocal(path) || length() > MOST_BYTES_HELD) {
      return new ResumingStream(offset);
    }
    if (content == null) {
      try (InputStream in = new ResumingStream(0)) {
        content = in.readNBytes((int) length());
      }
    }
    return new ByteArrayInputStream(content, (int) Math.min(offset, length()), (int) length());
  }

  private Version lookUp() throws IOException {
    if (!Storage.isLocal(path)) {
      FileStatus status = path.getFileSystem().getFileStatus(path);
      if (status.isDir()) {
        throw new BadInputException("it is a folder, not a file");
      }
      return new Version(status.getLen(), status.getModificationTime());
    }
    BasicFileAttributes file = LocalFiles.attributes(path.getPath());
    if (!file.isRegularFile()) {
      throw new BadInputException(
          "it is " + (file.isDirectory() ? "a folder" : "a pipe or a device") + ", not a file");
    }
    java.nio.file.Path local = Storage.local(path).orElseThrow();
    try {
      local.getFileSystem().provider().checkAccess(local, AccessMode.READ);
    } catch (AccessDeniedException e) {
      throw new BadInputException("there is no permission to read it");
    }
    return new Version(file.size(), file.lastModifiedTime().toMillis());
  }

  private final class ResumingStream extends InputStream {
    private @Nullable InputStream in;
    private long position;
    private boolean hasFailed;

    ResumingStream(long offset) {
      position = offset;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      if (length == 0) {
        return 0;
      }
      if (position >= length()) {
        return -1;
      }
      int wanted = (int) Math.min(length, length() - position);
      int count = Retries.call("read", path, () -> readOnce(buffer, offset, wanted));
      position += count;
      return count;
    }

    private int readOnce(byte[] buffer, int offset, int length) throws IOException {
      try {
        if (in == null) {
          in = connect();
        }
        int count = in.read(buffer, offset, length);
        if (count < 0) {
          throw new EOFException("it ends after " + position + " of " + length() + " bytes");
        }
        // Opening takes the object that has the name by then, and its start could pass for a scan.
        if (position + count == length() && !Storage.isLocal(path) && in.read() >= 0) {
          throw new IOException("it goes on after its " + length() + " bytes");
        }
        return count;
      } catch (IOException e) {
        hasFailed = true;
        close();
        // The file was there a moment ago. Java reports too many open files in this way too.
        throw e instanceof FileNotFoundException ? new IOException(e.getMessage(), e) : e;
      }
    }

    private InputStream connect() throws IOException {
      if (hasFailed && !lookUp().equals(version)) {
        // No further try would help.
        throw new StorageException(
            "cannot read " + Storage.describe(path),
            new IOException("it has changed while it was read"));
      }
      InputStream opened =
          Storage.isLocal(path)
              ? new FileInputStream(path.getPath())
              : path.getFileSystem().open(path);
      // From here on, a failure closes the stream.
      in = opened;
      if (position > MOST_BYTES_SKIPPED && opened instanceof FSDataInputStream remote) {
        remote.seek(position);
      } else {
        opened.skipNBytes(position);
      }
      return opened;
    }

    @Override
    public void close() {
      IOUtils.closeQuietly(in);
      in = null;
    }
  }
}
