package dev.whittle.job.cli;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.apache.flink.util.FileUtils;
import org.slf4j.LoggerFactory;

/**
 * The embedded cluster's temporary folder. Left to itself, the cluster is still shutting down when
 * the process ends, and each night would leave some 20 MB behind. A killed run's folder is deleted
 * by the next run, which knows it by a lock that nobody holds.
 */
final class ScratchFolder implements AutoCloseable {
  private static final String PREFIX = "whittle-scratch-";
  private static final String LOCK = "lock";

  private final Path folder;
  private final FileChannel lock;

  ScratchFolder(Path parent) throws IOException {
    folder = Files.createTempDirectory(Files.createDirectories(parent), PREFIX);
    try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, PREFIX + "*")) {
      others.forEach(this::deleteIfAbandoned);
    }
    // It gets its name only once it is held.
    Path unnamed = folder.resolve("new");
    lock = FileChannel.open(unnamed, CREATE_NEW, WRITE);
    lock.lock();
    Files.move(unnamed, folder.resolve(LOCK));
  }

  Path path() {
    return folder;
  }

  @Override
  public void close() throws IOException {
    FileUtils.deleteDirectoryQuietly(folder.toFile());
    lock.close();
  }

  private void deleteIfAbandoned(Path other) {
    try {
      if (Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
          && Files.getOwner(other).equals(Files.getOwner(folder))) {
        try (FileChannel channel = FileChannel.open(other.resolve(LOCK), WRITE)) {
          if (channel.tryLock() != null) {
            FileUtils.deleteDirectory(other.toFile());
          }
        }
      }
    } catch (IOException | OverlappingFileLockException e) {
      LoggerFactory.getLogger(ScratchFolder.class).debug("{} is left alone", other, e);
    }
  }
}
