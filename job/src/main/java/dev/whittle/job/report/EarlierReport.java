package dev.whittle.job.report;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.file.StorageException;
import dev.whittle.connectors.instance.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Set;
import org.apache.flink.core.fs.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a new report starts from: the state of the last one, and local copies of its summary.csv and
 * shapes.gpkg. The state counts only if the copies have the checksums that it names. So no kill, no
 * second writer and no program that saves one of the files can make a later report wrong.
 */
final class EarlierReport implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(EarlierReport.class);

  private final FileChannel table =
      FileChannel.open(Files.createTempFile("whittle-", ".csv"), READ, WRITE, DELETE_ON_CLOSE);
  private final java.nio.file.Path shapes = Files.createTempFile("whittle-", ".gpkg");
  private ReportState state = ReportState.EMPTY;

  private EarlierReport() throws IOException {}

  /** Nothing to carry over. */
  static EarlierReport none() throws IOException {
    return new EarlierReport();
  }

  /** The folder's report, if it is sound and most of its rows are of those parts. */
  static EarlierReport in(Path folder, Set<String> parts) throws IOException {
    EarlierReport earlier = none();
    earlier.load(folder, parts);
    return earlier;
  }

  private void load(Path folder, Set<String> parts) {
    try {
      ReportState found = ReportState.read(Storage.child(folder, Report.STATE));
      if (mostlyStays(found, parts)) {
        fetch(
            Storage.child(folder, Report.TABLE),
            Channels.newOutputStream(table),
            found.tableChecksum());
        if (!found.layers().isEmpty()) {
          try (OutputStream copy = Files.newOutputStream(shapes)) {
            fetch(Storage.child(folder, Report.SHAPES), copy, found.shapesChecksum());
          }
        }
        state = found;
      }
    } catch (IOException | BadInputException | StorageException e) {
      LOG.info("the report is made afresh: {}", e.getMessage());
    }
  }

  private static void fetch(Path file, OutputStream copy, long checksum) throws IOException {
    if (Checksums.fetch(file, copy) != checksum) {
      throw new IOException(file.getName() + " has been changed");
    }
  }

  /** Once about half the rows have gone, to take them out costs more than the rest would save. */
  private static boolean mostlyStays(ReportState state, Set<String> parts) {
    return state.parts().stream()
            .mapToLong(part -> (parts.contains(part.key()) ? 1 : -1) * part.figures().rows())
            .sum()
        > 0;
  }

  ReportState state() {
    return state;
  }

  /** The summary from its start. The stream need not be closed. */
  InputStream table() throws IOException {
    return Channels.newInputStream(table.position(0));
  }

  java.nio.file.Path shapes() {
    return shapes;
  }

  @Override
  public void close() throws IOException {
    try (table) {
      Files.deleteIfExists(shapes);
    }
  }
}
