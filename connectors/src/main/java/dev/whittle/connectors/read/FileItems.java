package dev.whittle.connectors.read;

import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.file.StorageException;
import dev.whittle.connectors.format.Format;
import dev.whittle.connectors.format.GraphFormat;
import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.instance.Reference;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.select.Labelled;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Lease;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** Reads one file in its format, and turns whatever goes wrong into a rejection. */
final class FileItems implements Items {
  private final Path path;
  private final String id;
  private final String source;
  private final ReadOptions options;
  private final Budget budget;
  private final Lease lease;
  private @Nullable Reference reference;
  private @Nullable FileContent input;
  private @Nullable Items content;
  private String format = "";
  private boolean closed;

  FileItems(Path path, String id, ReadOptions options, Budget budget) {
    this(path, id, Storage.describe(path), options, budget);
  }

  /** Reads a file that stands in for another source, such as a copy of standard input. */
  FileItems(Path path, String id, String source, ReadOptions options, Budget budget) {
    this.path = path;
    this.id = id;
    this.source = source;
    this.options = options;
    this.budget = budget;
    this.lease = new Lease(budget);
  }

  /**
   * Reads the file that a reference names, if the guard allows it.
   *
   * @param place what the reason of a refusal begins with
   */
  static Items referred(
      Reference reference,
      @Nullable Path folder,
      String place,
      ReadOptions options,
      Budget budget) {
    try {
      Path path = UriGuard.resolve(reference.uri(), folder, options.uriRoots());
      // A --format that names the list cannot mean the files in it too.
      String format = options.format();
      boolean ofList = format != null && Formats.named(format) instanceof JsonLinesFormat;
      ReadOptions own =
          options
              .withFormat(ofList ? null : format)
              .withGraph(options.graph() == null ? reference.graph() : options.graph());
      FileItems items = new FileItems(path, reference.id(), own, budget);
      items.reference = reference;
      return items;
    } catch (BadInputException e) {
      Item refusal = new Rejection(reference.id(), reference.source(), place + ": " + e.reason());
      return Selected.of(refusal, options.selection(), budget);
    } catch (StorageException e) {
      Item fault =
          new Rejection(reference.id(), reference.source(), String.valueOf(e.getMessage()), true);
      return Selected.of(fault, options.selection(), budget);
    }
  }

  /** The name of the file's format, once an item has been read. */
  String format() {
    return format;
  }

  @Override
  public @Nullable Item next() {
    if (closed) {
      return null;
    }
    try {
      if (content == null) {
        content = open();
      }
      Item item = content.next();
      if (item == null) {
        close();
      }
      return item;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      close();
      if (e instanceof CancellationException || Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      return StorageException.behind(e)
          .map(fault -> new Rejection(id, source, String.valueOf(fault.getMessage()), true))
          .orElseGet(() -> new Rejection(id, source, source + ": " + cause(e)));
    }
  }

  @Override
  public void close() {
    closed = true;
    if (content != null) {
      content.close();
      content = null;
    }
    lease.close();
    closeInput();
  }

  private Items open() throws IOException {
    FileContent file = new FileContent(path, id, source, options, lease.budget());
    input = file;
    if (reference != null) {
      reference.warnings().forEach(file::warn);
    }
    Format found = Formats.of(file);
    format = found.name();
    if (!(found instanceof JsonLinesFormat) && file.bytes().peek() < 0) {
      throw new BadInputException("the file is empty");
    }
    List<String> problems = reference == null ? List.of() : reference.problems();
    if (found instanceof PointFormat points) {
      PointSink sink = new PointSink(options.selection(), lease.budget());
      // The guard has vouched for a referred file alone, not for its neighbours.
      sink.crs(reference == null ? sidecar() : reference.crs());
      sink.countSuspects(format);
      points.read(file, sink);
      finishInput(file);
      Labelled read = sink.finish(id, source, problems, file.warnings());
      lease.keep(read.bytes());
      return Selected.of(id, source, leased -> read, options.selection(), budget);
    } else if (found instanceof GraphFormat graphs) {
      NamedGraph read = graphs.read(file);
      finishInput(file);
      lease.keep(24L * read.graph().edgeCount() + 100L * read.graph().vertexCount());
      Item graph =
          new NamedGraph(id, source, problems, read.warnings(), read.graph(), read.names());
      return Selected.of(graph, options.selection(), budget);
    } else if (reference != null) {
      throw new BadInputException("a uri must name a scan or a graph, not a list of instances");
    }
    return new JsonLines(file, path, budget);
  }

  /** The system in a .prj file of the same name, which counts where the file itself states none. */
  private @Nullable Crs sidecar() {
    String name = path.toString().replaceFirst("(?i)\\.[^./]*(\\.gz)?$", "") + ".prj";
    try (FileContent prj = new FileContent(new Path(name), id, source, options, lease.budget())) {
      return Projections.parse(prj.head());
    } catch (IOException | BadInputException | IllegalArgumentException e) {
      return null;
    }
  }

  /** A gzip file's checksum is at its end, where the format may not have gone. */
  private void finishInput(FileContent file) throws IOException {
    file.length();
    closeInput();
  }

  private void closeInput() {
    try {
      if (input != null) {
        input.close();
      }
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
    input = null;
  }

  private static String cause(Throwable e) {
    if (e instanceof BadInputException || e instanceof BudgetExceededException) {
      return String.valueOf(e.getMessage());
    } else if (e instanceof OutOfMemoryError) {
      return "the heap ran out while it was read";
    } else if (e instanceof FileNotFoundException) {
      return "there is no such file";
    } else if (e instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return cause(unchecked.getCause());
    } else if (e instanceof IOException) {
      return "it could not be read: " + e.getMessage();
    }
    return "the reader failed unexpectedly (" + e + ")";
  }
}
