package dev.whittle.connectors.read;

import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.file.StorageException;
import dev.whittle.connectors.format.Format;
import dev.whittle.connectors.format.GraphFormat;
import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.format.SplittableFormat;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.instance.Reference;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.io.ColumnChoice;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.ZipArchive;
import dev.whittle.connectors.select.LabelledPoints;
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
  private @Nullable PointOverflow overflow;
  private @Nullable ZipArchive archive;
  private String member = "";
  private String memberOfItem = "";
  private @Nullable ColumnChoice columns;
  private @Nullable FileContent input;
  private @Nullable Items content;
  private String format = "";
  private boolean skipped;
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
      return SelectedItems.of(refusal, options.selection(), budget);
    } catch (StorageException e) {
      Item fault =
          new Rejection(reference.id(), reference.source(), String.valueOf(e.getMessage()), true);
      return SelectedItems.of(fault, options.selection(), budget);
    }
  }

  /** Lets large clouds, or all of them, go there in place of becoming items. */
  FileItems withOverflow(@Nullable PointOverflow taker) {
    overflow = taker;
    return this;
  }

  /** The name of the format of the file, or of the member, that gave the last item. */
  String format() {
    return format;
  }

  /** The member of the archive that gave the last item; empty if none did. */
  String member() {
    return memberOfItem;
  }

  /** The columns that were taken for the last item, if its format leaves them open. */
  @Nullable ColumnChoice columns() {
    return columns;
  }

  /** Whether this member of an archive has turned out to be of no known format. */
  boolean isSkipped() {
    return skipped;
  }

  /** This member's extension, if only its content tells whether it is known; otherwise empty. */
  String doubtfulExtension() {
    return Formats.doubtfulExtension(Storage.child(path, member), options);
  }

  /** The rejection of the whole file or member. */
  Rejection rejection(String cause) {
    return new Rejection(
        id, source, (archive == null ? source : source + ": " + member) + ": " + cause);
  }

  @Override
  public @Nullable Item next() {
    if (closed) {
      return null;
    }
    memberOfItem = "";
    try {
      if (content == null) {
        content = open();
      }
      Item item = content.next();
      FileItems inner = content instanceof ZipMembers members ? members.current() : null;
      if (inner != null && item != null) {
        format = inner.format;
        columns = inner.columns;
        memberOfItem = inner.member;
      }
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
          .orElseGet(() -> rejection(cause(e)));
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
    FileContent file =
        archive == null
            ? new FileContent(path, id, source, options, lease.budget())
            : archive.open(member, id, lease.budget());
    input = file;
    if (archive != null && !Formats.isKnown(file)) {
      skipped = true;
      return SelectedItems.none();
    } else if (ZipArchive.isArchive(file)) {
      ZipArchive zip = new ZipArchive(file);
      return new ZipMembers(zip, name -> ofMember(zip, name), options.merge() != null);
    } else if (reference != null) {
      reference.warnings().forEach(file::warn);
    }
    Format found = Formats.of(file);
    format = found.name();
    if (file.bytes().peek() < 0) {
      throw new BadInputException("the file is empty");
    } else if (found instanceof PointFormat points) {
      return readPoints(points, file);
    } else if (options.merge() != null) {
      throw new BadInputException("--merge takes scans, not a graph or a list of instances");
    } else if (found instanceof GraphFormat graphs) {
      NamedGraph read = graphs.read(file);
      finishInput(file);
      lease.keep(24L * read.graph().edgeCount() + 100L * read.graph().vertexCount());
      Item graph =
          new NamedGraph(id, source, problems(), read.warnings(), read.graph(), read.names());
      return SelectedItems.of(graph, options.selection(), budget);
    } else if (reference != null) {
      throw new BadInputException("a uri must name a scan or a graph, not a list of instances");
    }
    return new JsonLines(file, path, budget);
  }

  private FileItems ofMember(ZipArchive zip, String name) {
    FileItems items = new FileItems(path, id + "/" + name, source, options, budget);
    items.archive = zip;
    items.member = name;
    items.reference = reference;
    items.overflow = overflow;
    return items;
  }

  private Items readPoints(PointFormat points, FileContent file) throws IOException {
    PointSink sink = new PointSink(options.selection(), lease.budget());
    // The guard has vouched for a referred file alone, not for its neighbours.
    sink.crs(reference == null || archive != null ? sidecar(file) : null);
    sink.crs(reference == null || sink.hasCrs() ? null : reference.crs());
    sink.countSuspects(format);
    PointOverflow taker = overflow;
    if (taker != null) {
      // The CRS of GeoJSON may follow its points, which cannot be grouped in metres until then.
      boolean lateUnits = options.selection().metric() && format.equals("geojson");
      sink.inBatches(
          lateUnits ? Integer.MAX_VALUE : taker.batchSize(), batch -> taker.accept(id, batch));
    }
    if (taker != null && points instanceof SplittableFormat splittable) {
      splittable.read(file, sink, taker.split(), taker.splits());
    } else {
      points.read(file, sink);
    }
    columns = file.columns();
    finishInput(file);
    if (taker != null && taker.takes(id)) {
      sink.flush();
      taker.end(id, source, sink.summary(file.warnings()));
      return SelectedItems.none();
    } else if (sink.records() == 0) {
      file.warn("the file holds no points");
    }
    sink.summary(List.of()).requirePoints();
    LabelledPoints read = sink.finish(id, source, problems(), file.warnings());
    lease.keep(read.bytes());
    return SelectedItems.of(id, source, leased -> read, options.selection(), budget);
  }

  private List<String> problems() {
    return reference == null ? List.of() : reference.problems();
  }

  /** The system in a .prj file of the same name, which counts where the file itself states none. */
  private static @Nullable Crs sidecar(FileContent file) {
    try (FileContent prj = file.sibling("prj")) {
      return Projections.parse(prj.head());
    } catch (IOException | BadInputException | IllegalArgumentException e) {
      return null;
    }
  }

  private void finishInput(FileContent file) throws IOException {
    file.verify();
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
