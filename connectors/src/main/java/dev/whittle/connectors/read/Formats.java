package dev.whittle.connectors.read;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.format.Format;
import dev.whittle.connectors.format.SplittableFormat;
import dev.whittle.connectors.graph.AdjacencyListFormat;
import dev.whittle.connectors.graph.AdjacencyMatrixFormat;
import dev.whittle.connectors.graph.DimacsFormat;
import dev.whittle.connectors.graph.EdgeListFormat;
import dev.whittle.connectors.graph.GmlFormat;
import dev.whittle.connectors.graph.GraphMlFormat;
import dev.whittle.connectors.graph.MatrixMarketFormat;
import dev.whittle.connectors.graph.MetisFormat;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.ZipArchive;
import dev.whittle.connectors.points.E57Format;
import dev.whittle.connectors.points.GeoJsonFormat;
import dev.whittle.connectors.points.GridFormat;
import dev.whittle.connectors.points.KittiFormat;
import dev.whittle.connectors.points.LasFormat;
import dev.whittle.connectors.points.NpyFormat;
import dev.whittle.connectors.points.ObjFormat;
import dev.whittle.connectors.points.OffFormat;
import dev.whittle.connectors.points.PcdFormat;
import dev.whittle.connectors.points.PlyFormat;
import dev.whittle.connectors.points.PtxFormat;
import dev.whittle.connectors.points.StlFormat;
import dev.whittle.connectors.points.WktFormat;
import dev.whittle.connectors.points.XyzFormat;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** Every format that Whittle reads, and which of them a file has. */
public final class Formats {
  /** Where formats share an extension, the first that recognises the file has it. */
  private static final List<Format> ALL =
      List.of(
          new GeoJsonFormat("jsonl", "ndjson"),
          new JsonLinesFormat(),
          new LasFormat("las"),
          new LasFormat("laz"),
          new E57Format(),
          new PlyFormat(),
          new PcdFormat(),
          new PtxFormat(),
          new ObjFormat(),
          new OffFormat(),
          new StlFormat(),
          new KittiFormat(),
          new NpyFormat(),
          new GeoJsonFormat("geojson", "geojsonl", "geojsons", "geojsonseq", "json"),
          new WktFormat(),
          new GridFormat(),
          // Graph formats stand before the tables of points, which take what no other claims.
          new DimacsFormat(),
          new MatrixMarketFormat(),
          new GraphMlFormat(),
          new GmlFormat(),
          new MetisFormat(),
          new AdjacencyListFormat(),
          new AdjacencyMatrixFormat(),
          new EdgeListFormat(),
          new XyzFormat("pts"),
          new XyzFormat("csv", "tsv"),
          new XyzFormat("xyz", "txt", "asc", "dat", "xy", "xyzi", "xyzn", "xyzrgb"));

  /** What lies beside scans and is no scan, even when {@code --format} is given. */
  private static final Set<String> SIDECARS =
      Set.of(
          "prj", "md", "pdf", "html", "mtl", "lax", "lasx", "log", "png", "jpg", "jpeg", "tif",
          "tiff", "crc", "md5", "sha256");

  /** Extensions that say too little: such a file is known only if a format recognises it. */
  private static final Set<String> SHARED =
      Set.of("txt", "tsv", "asc", "dat", "json", "xml", "wkt", "gml");

  /** An archive whose directory takes more is left to a reader, which has a budget of its own. */
  private static final long MOST_BYTES_TO_JUDGE = 64L << 20;

  private Formats() {}

  /** The names that {@code --format} takes. */
  public static List<String> names() {
    return ALL.stream().map(Format::name).distinct().toList();
  }

  /**
   * The format of that name or extension, in any letter case.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static Format named(String name) {
    String key = name.strip().toLowerCase(Locale.ROOT);
    List<Format> owners = withExtension(key);
    for (Format format : ALL) {
      if (format.name().equals(key)) {
        return format;
      }
    }
    if (owners.isEmpty()) {
      throw new IllegalArgumentException(
          "--format takes one of " + String.join(", ", names()) + ", not " + quote(name));
    }
    return owners.get(owners.size() - 1);
  }

  /**
   * Whether a file that was found in a folder is to be read, and not skipped. The file is opened
   * only if its extension leaves that in doubt. One that cannot be opened counts as known, so that
   * it ends as a rejection.
   */
  public static boolean isKnown(Path path, ReadOptions options) {
    return knownByName(FileContent.name(path), FileContent.extension(path), options)
        .orElseGet(
            () -> {
              Budget budget = Budget.unlimited().withMemoryLimit(MOST_BYTES_TO_JUDGE);
              try (FileContent input = new FileContent(path, "", "", options, budget)) {
                return ZipArchive.isArchive(input) ? hasKnownMember(path, input) : isKnown(input);
              } catch (IOException | BadInputException | BudgetExceededException e) {
                return true;
              }
            });
  }

  /** A file's extension, if only its content tells whether it is known; otherwise empty. */
  public static String doubtfulExtension(Path path, ReadOptions options) {
    String extension = FileContent.extension(path);
    return knownByName(FileContent.name(path), extension, options).isEmpty() ? extension : "";
  }

  private static boolean hasKnownMember(Path path, FileContent input) throws IOException {
    try (ZipArchive archive = new ZipArchive(input)) {
      for (String name : archive.members()) {
        Path label = Storage.child(path, name);
        Optional<Boolean> known =
            knownByName(FileContent.name(label), FileContent.extension(label), input.options());
        if (known.isEmpty()) {
          try (FileContent member = archive.open(name, "", input.budget())) {
            known = Optional.of(isKnown(member));
          }
        }
        if (known.get()) {
          return true;
        }
      }
      return false;
    }
  }

  /** A file's format, if its name or the options show one that can be read in splits. */
  public static Optional<SplittableFormat> splittable(Path path, ReadOptions options) {
    String forced = options.format();
    List<Format> owners =
        forced != null ? List.of(named(forced)) : withExtension(FileContent.extension(path));
    return owners.size() == 1
            && owners.get(0) instanceof SplittableFormat format
            && !FileContent.isNamedAsPacked(path)
        ? Optional.of(format)
        : Optional.empty();
  }

  /** Whether a member of an archive is to be read, by the same rule. */
  static boolean isKnown(FileContent input) throws IOException {
    Optional<Boolean> known = knownByName(input.name(), input.extension(), input.options());
    return known.isPresent()
        ? known.get()
        : recognised(withExtension(input.extension()), input) != null;
  }

  /** Empty if only the content can tell. */
  private static Optional<Boolean> knownByName(String name, String extension, ReadOptions options) {
    if (name.matches("(readme|licen[cs]es?|notice|copying|changelog)(\\.txt)?")) {
      return Optional.of(false);
    } else if (extension.equals(ZipArchive.EXTENSION)) {
      return Optional.empty();
    } else if (options.format() != null) {
      return Optional.of(!SIDECARS.contains(extension));
    }
    return SHARED.contains(extension)
        ? Optional.empty()
        : Optional.of(!withExtension(extension).isEmpty());
  }

  /** The format that the options, or else the file's name and first bytes, call for. */
  static Format of(FileContent input) throws IOException {
    String forced = input.options().format();
    if (forced != null) {
      return named(forced);
    }
    List<Format> owners = withExtension(input.extension());
    if (owners.isEmpty()) {
      throw new BadInputException(
          "its extension is that of no known format; give --format with one of "
              + String.join(", ", names()));
    }
    Format format = owners.size() == 1 ? null : recognised(owners, input);
    return format == null ? owners.get(owners.size() - 1) : format;
  }

  private static @Nullable Format recognised(List<Format> owners, FileContent input)
      throws IOException {
    for (Format format : owners) {
      if (format.recognises(input)) {
        return format;
      }
    }
    return null;
  }

  private static List<Format> withExtension(String extension) {
    return ALL.stream().filter(format -> format.extensions().contains(extension)).toList();
  }
}
