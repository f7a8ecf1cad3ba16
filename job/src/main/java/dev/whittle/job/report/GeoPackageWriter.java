package dev.whittle.job.report;

import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.shape.Figure;
import dev.whittle.connectors.shape.GeoPackage;
import dev.whittle.connectors.shape.StoredLayer;
import dev.whittle.connectors.shape.TableRow;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.flink.core.fs.Path;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Builds shapes.gpkg on a thread of its own, one batch of shapes behind the rest of the report.
 * SQLite is loaded only if there is a shape, and its failure does not cost summary.csv.
 */
final class GeoPackageWriter implements Closeable {
  private static final int CORNERS_OF_A_BATCH = 20_000;

  private record Feature(String part, Figure figure) {}

  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private Future<?> running = CompletableFuture.completedFuture(null);
  private List<Feature> batch = new ArrayList<>();
  private int corners;
  private @Nullable GeoPackage file;
  private List<StoredLayer> layers = List.of();
  private @Nullable Throwable failure;

  /** Starts with the features that the earlier report has of those parts. */
  GeoPackageWriter(EarlierReport earlier, Set<String> parts) {
    List<StoredLayer> stored = earlier.state().layers();
    if (stored.stream().anyMatch(layer -> layer.holdsAny(parts))) {
      running = thread.submit(() -> file = GeoPackage.reopen(earlier.shapes(), stored, parts));
    }
  }

  void add(String part, List<TableRow> rows) throws IOException {
    for (TableRow row : rows) {
      if (row.figure() != null) {
        batch.add(new Feature(part, row.figure()));
        corners += row.figure().size();
      }
    }
    if (corners >= CORNERS_OF_A_BATCH) {
      submit(false);
    }
  }

  /** Starts to index the layers. */
  void endOfShapes() throws IOException {
    submit(true);
  }

  /**
   * Replaces the file at that path and returns its checksum, or deletes it if there is no shape.
   */
  long publish(Path path) throws IOException {
    await();
    if (failure != null) {
      throw new IOException(path + " could not be written: " + failure.getMessage(), failure);
    } else if (file == null) {
      Storage.delete(path);
      return 0;
    }
    return Checksums.replace(path, file::copyTo);
  }

  /** The layers that were published. */
  List<StoredLayer> layers() {
    return layers;
  }

  private void submit(boolean last) throws IOException {
    List<Feature> features = batch;
    batch = new ArrayList<>();
    corners = 0;
    await();
    if (failure == null) {
      running = thread.submit(() -> write(features, last));
    }
  }

  private @Nullable Void write(List<Feature> features, boolean last) throws IOException {
    for (Feature feature : features) {
      if (file == null) {
        file = new GeoPackage();
      }
      file.add(feature.part(), feature.figure());
    }
    if (last && file != null) {
      layers = file.finish();
    }
    return null;
  }

  private void await() throws IOException {
    try {
      running.get();
    } catch (ExecutionException e) {
      failure = e.getCause();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  /** The file is closed on the thread, which may still be writing to it. */
  @Override
  public void close() throws IOException {
    running = thread.submit(() -> IOUtils.closeQuietly(file));
    thread.shutdown();
    await();
  }
}
