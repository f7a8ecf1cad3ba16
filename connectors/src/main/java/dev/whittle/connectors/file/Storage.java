package dev.whittle.connectors.file;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.FileSystem.WriteMode;
import org.apache.flink.core.fs.Path;
import org.apache.flink.util.IOUtils;
import org.apache.flink.util.function.SupplierWithException;
import org.apache.flink.util.function.ThrowingConsumer;
import org.apache.flink.util.function.ThrowingRunnable;

/** The few operations that are needed of any of Flink's file systems. */
public final class Storage {
  /** With no host, as in {@code hdfs:///out}, Flink prints a URI with a single slash. */
  private static final Pattern SCHEME =
      Pattern.compile("(file|hdfs|viewfs):/|[a-zA-Z][a-zA-Z0-9+.-]+://");

  private static final Set<String> OBJECT_STORES = Set.of("s3", "s3a", "s3p", "gs", "oss");

  private Storage() {}

  /** Whether a path is on this machine's own file system. */
  public static boolean isLocal(Path path) {
    String scheme = path.toUri().getScheme();
    return scheme == null || scheme.equalsIgnoreCase("file");
  }

  /** A path as messages give it: with no scheme if it is local, and never with a password. */
  public static String describe(Path path) {
    return isLocal(path) ? path.getPath() : path.toString().replaceFirst("//[^/]*:[^/]*@", "//");
  }

  /** The absolute path of what a user typed: a URI, or a local path with any characters. */
  public static Path resolve(String typed) {
    if (SCHEME.matcher(typed).lookingAt()) {
      return new Path(typed);
    }
    // Flink's paths drop "." and ".." in some operations only, and then no longer compare equal.
    String absolute =
        withoutStepsUp(new File(typed).getAbsoluteFile()).toURI().normalize().getPath();
    return withPath(URI.create("file:/"), absolute.replaceFirst("(?<=.)/$", ""));
  }

  /** After a link, ".." leads to the folder above the link's target. */
  private static File withoutStepsUp(File file) {
    String path = file.getPath() + "/";
    int up = path.lastIndexOf("/../");
    try {
      return up < 0
          ? file
          : new File(
              new File(path.substring(0, up + 3)).getCanonicalFile(), path.substring(up + 3));
    } catch (IOException e) {
      return file;
    }
  }

  /** The same file for {@code java.nio}, if it is a local one. */
  public static Optional<java.nio.file.Path> local(Path path) {
    return isLocal(path)
        ? Optional.of(java.nio.file.Path.of(path.toUri().getPath()))
        : Optional.empty();
  }

  /** Flink's own constructor would take a name with a colon for a URI. */
  public static Path child(Path folder, String name) {
    String path = folder.toUri().getPath();
    return withPath(folder.toUri(), path.endsWith("/") ? path + name : path + "/" + name);
  }

  private static Path withPath(URI base, String path) {
    try {
      return new Path(new URI(base.getScheme(), base.getAuthority(), path, null, null));
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /**
   * The sorted names in a folder; none if it does not exist.
   *
   * @throws AccessDeniedException if it is local and may not be read
   */
  static List<String> names(Path folder) throws IOException {
    if (!isLocal(folder)) {
      return List.copyOf(statuses(folder).keySet());
    }
    try (var entries = Files.list(local(folder).orElseThrow())) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  /** What is in a folder, by name, from one listing; nothing if the folder does not exist. */
  static SortedMap<String, FileStatus> statuses(Path folder) throws IOException {
    SortedMap<String, FileStatus> statuses = new TreeMap<>();
    if (isLocal(folder)) {
      // Flink's local listing takes a folder that it cannot read for an empty one.
      for (String name : names(folder)) {
        status(child(folder, name)).ifPresent(status -> statuses.put(name, status));
      }
      return statuses;
    }
    ifFound("list", folder, () -> Optional.ofNullable(folder.getFileSystem().listStatus(folder)))
        .flatMap(entries -> entries)
        .stream()
        .flatMap(Arrays::stream)
        .forEach(entry -> statuses.put(entry.getPath().getName(), entry));
    return statuses;
  }

  /** The size and time of a file or folder, if it exists. */
  public static Optional<FileStatus> status(Path file) {
    return ifFound("find", file, () -> lookUp(file));
  }

  private static FileStatus lookUp(Path file) throws IOException {
    try {
      return file.getFileSystem().getFileStatus(file);
    } catch (FileNotFoundException e) {
      if (!isLocal(file)) {
        throw e;
      }
      LocalFiles.attributes(file.getPath());
      throw new IOException("it was missing a moment ago", e);
    }
  }

  /** The content of a small file, if it exists. */
  public static Optional<byte[]> read(Path file) throws IOException {
    Optional<byte[]> content =
        ifFound(
            "read",
            file,
            () -> {
              try (InputStream in = file.getFileSystem().open(file)) {
                return in.readAllBytes();
              }
            });
    // Java reports a local file that it may not open as missing. It may also have come just now.
    return content.isEmpty() && local(file).filter(Files::exists).isPresent()
        ? Optional.of(Files.readAllBytes(local(file).orElseThrow()))
        : content;
  }

  private static <T> Optional<T> ifFound(
      String verb, Path file, SupplierWithException<T, IOException> request) {
    try {
      return Optional.of(Retries.call(verb, file, request));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  /** Deletes the drafts that killed writers have left in a folder. */
  static void deleteDrafts(Path folder) throws IOException {
    if (!Draft.isObject(folder)) {
      names(folder).stream()
          .filter(name -> name.startsWith(".") && name.endsWith(Draft.SUFFIX))
          .forEach(name -> delete(child(folder, name)));
    }
  }

  /** Writes a small file so that nobody sees a part of it, and it outlasts a loss of power. */
  static void write(Path file, byte[] content) throws IOException {
    retry(
        "write",
        file,
        () -> {
          try (Draft draft = new Draft(file)) {
            draft.stream().write(content);
            draft.publish();
          }
        });
  }

  /**
   * Writes a file whole, in place of any that has its name, and makes the folders above it. It does
   * not wait for the disk, so use it for files that can be made again.
   *
   * @param content writes to a buffered stream, which it may close; it is called again after a
   *     fault
   * @throws StorageException if storage keeps failing; an earlier file then stays as it was
   */
  public static void replace(Path file, ThrowingConsumer<OutputStream, IOException> content) {
    retry(
        "write",
        file,
        () -> {
          try (Draft draft = new Draft(file)) {
            content.accept(draft.stream());
            draft.publish(false);
          }
        });
  }

  /**
   * Deletes a file, if it exists.
   *
   * @throws StorageException if storage keeps failing
   */
  public static void delete(Path file) {
    retry(
        "delete",
        file,
        () -> {
          if (isLocal(file)) {
            File local = new File(file.getPath());
            // Most calls find nothing, and this test is cheaper than an exception.
            if (local.exists()) {
              Files.deleteIfExists(local.toPath());
            }
          } else {
            file.getFileSystem().delete(file, false);
          }
        });
  }

  private static void retry(String verb, Path file, ThrowingRunnable<IOException> change) {
    try {
      Retries.call(
          verb,
          file,
          () -> {
            change.run();
            return file;
          });
    } catch (FileNotFoundException e) {
      // This is how Java reports a local file that may not be created.
      throw new StorageException("cannot " + verb + " " + describe(file), e);
    }
  }

  /**
   * A file that nobody sees until it is whole.
   *
   * <p>On a file system it is written under a hidden name and renamed. An object store renames by
   * copying, but shows an object only once its upload is complete, so there the draft is a local
   * file that is uploaded under the final name.
   */
  public static final class Draft implements AutoCloseable {
    static final String SUFFIX = ".draft";

    private final Path file;
    private final Path hidden;
    private final FSDataOutputStream out;
    private final OutputStream buffered;

    /** Starts the file, and makes the folders above it. */
    public Draft(Path file) throws IOException {
      this.file = file;
      Path folder =
          isObject(file) ? resolve(System.getProperty("java.io.tmpdir")) : file.getParent();
      hidden = child(folder, "." + UUID.randomUUID() + SUFFIX);
      out = unguarded(hidden).create(hidden, WriteMode.NO_OVERWRITE);
      buffered =
          new BufferedOutputStream(out) {
            @Override
            public void close() throws IOException {
              flush();
            }
          };
    }

    void writeLine(byte[] line) throws IOException {
      buffered.write(line);
      buffered.write('\n');
    }

    /** Where to write. It is buffered, and closing it only flushes it. */
    public OutputStream stream() {
      return buffered;
    }

    /** Puts the file on disk and gives it its name, in place of any that has it. */
    public void publish() throws IOException {
      publish(true);
    }

    private void publish(boolean durable) throws IOException {
      buffered.flush();
      if (durable && !isObject(file)) {
        out.sync();
      }
      out.close();
      if (isLocal(file)) {
        Files.move(
            local(hidden).orElseThrow(), local(file).orElseThrow(), StandardCopyOption.ATOMIC_MOVE);
        if (durable) {
          LocalFiles.syncNames(local(hidden.getParent()).orElseThrow());
        }
      } else if (isObject(file) && durable) {
        retry("write", file, this::upload);
      } else if (isObject(file)) {
        upload();
      } else {
        rename();
      }
    }

    private void upload() throws IOException {
      OutputStream object = unguarded(file).create(file, WriteMode.OVERWRITE);
      // Closing completes the upload, so after a failure the stream must stay open.
      Files.copy(local(hidden).orElseThrow(), object);
      object.close();
      // When S3A is interrupted, it stops waiting for the upload and returns as if all were well.
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("interrupted during the upload");
      }
    }

    /** Flink has no rename that replaces, so an earlier file is missing for a moment. */
    private void rename() throws IOException {
      FileSystem system = file.getFileSystem();
      if (system.exists(file)) {
        system.delete(file, false);
      }
      if (!system.rename(hidden, file)) {
        throw new IOException("cannot rename " + hidden + " to " + file);
      }
    }

    /** Drops the file, unless it was published. */
    @Override
    public void close() throws IOException {
      IOUtils.closeQuietly(out);
      unguarded(hidden).delete(hidden, false);
    }

    /** Flink would close a guarded stream as soon as the thread that opened it ends. */
    private static FileSystem unguarded(Path file) throws IOException {
      return FileSystem.getUnguardedFileSystem(file.toUri());
    }

    private static boolean isObject(Path file) {
      return OBJECT_STORES.contains(String.valueOf(file.toUri().getScheme()));
    }
  }
}
