package dev.whittle.connectors.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.OutcomeReader;
import dev.whittle.connectors.result.UnknownVersionException;
import java.io.IOException;
import java.io.Serializable;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.flink.core.fs.Path;

/**
 * The folder that runs write into, laid out as docs/results.md describes. Files appear whole and
 * never change, so a run may be killed at any moment; the {@link Ledger} says what is current.
 */
public final class OutputFolder implements Serializable {
  static final String MARKER = "whittle.json";
  static final String RESULTS = "results";
  static final String REJECTED = "rejected";
  static final Set<String> OWN_NAMES =
      Set.of(
          MARKER,
          RESULTS,
          REJECTED,
          "superseded",
          "runs",
          "bookmarks",
          "logs",
          "savepoints",
          "shapes",
          "shapes.gpkg",
          "previews",
          "summary.csv",
          "report.html");

  private static final long serialVersionUID = 1;
  private static final int FORMAT = 1;

  private final Path path;

  /** Names a folder, which need not exist. */
  public OutputFolder(Path path) {
    this.path = path;
  }

  /** Where it is. */
  public Path path() {
    return path;
  }

  /**
   * Whether a run has ever started here.
   *
   * @throws IOException if it has a format that this release does not know
   */
  public boolean exists() throws IOException {
    Optional<byte[]> marker = Storage.read(child(MARKER));
    if (marker.isEmpty()) {
      return false;
    }
    try {
      JsonNode format = new ObjectMapper().readTree(marker.get()).path("format");
      if (format.asInt() != FORMAT) {
        throw new UnknownVersionException(path + ": folder format", format.asText("?"), FORMAT);
      }
      return true;
    } catch (JsonProcessingException e) {
      throw new IOException(child(MARKER) + " is damaged: " + e.getOriginalMessage(), e);
    }
  }

  /** Makes the folder, unless it {@link #exists}. */
  public void create() throws IOException {
    if (!exists()) {
      Storage.write(child(MARKER), ("{\"format\": " + FORMAT + "}\n").getBytes(UTF_8));
      path.getFileSystem().mkdirs(child(RESULTS));
      path.getFileSystem().mkdirs(child(REJECTED));
    }
  }

  /** The lock that one job holds while it writes here. */
  public FolderLock lock(String job) {
    return new FolderLock(child(".lock"), job);
  }

  /** Starts to add the outcomes of a run. Several writers may do so at once. */
  public FolderWriter writer(String run) {
    return new FolderWriter(child(RESULTS + "/" + run), child(REJECTED + "/" + run));
  }

  /** Reads the heads of all that is committed. */
  public Ledger ledger() throws IOException {
    return new Survey(parts()).ledger();
  }

  /** Reads the current results and rejections one by one, those of earlier runs first. */
  public void forEachCurrent(Consumer<Outcome> action) throws IOException {
    List<PartFile> parts = parts();
    Survey survey = new Survey(parts);
    for (PartFile part : parts) {
      part.forEachLine(
          survey.current(part, head -> true), line -> parse(part, line).ifPresent(action));
    }
  }

  /**
   * Moves what is no longer current to {@code superseded/}, and deletes what killed runs left half
   * written. Only the holder of the lock may call it, while nothing writes. A line is copied before
   * it is deleted, and the next call removes the second copy that a kill can leave.
   *
   * @param obsolete chooses current outcomes that are to go as well
   * @param kept is told of each outcome that stays
   */
  public void tidy(Predicate<Head> obsolete, Consumer<Head> kept) throws IOException {
    List<PartFile> parts = parts();
    Survey survey = new Survey(parts);
    for (PartFile part : parts) {
      BitSet current = survey.current(part, obsolete.negate());
      current.stream().forEach(line -> kept.accept(survey.head(part, line)));
      BitSet stale = (BitSet) current.clone();
      stale.flip(0, survey.lines(part));
      if (!stale.isEmpty()) {
        Path folder = part.path().getParent();
        part.copy(stale, child("superseded/" + folder.getName()));
        part.copy(current, folder);
        path.getFileSystem().delete(part.path(), false);
      }
    }
    for (Path folder : runFolders()) {
      for (String name : Storage.names(folder)) {
        if (name.endsWith(Storage.Draft.SUFFIX)) {
          path.getFileSystem().delete(Storage.child(folder, name), false);
        }
      }
      if (Storage.names(folder).isEmpty()) {
        path.getFileSystem().delete(folder, false);
      }
    }
  }

  /** The records of the runs, oldest first. A damaged one is left out. */
  public List<RunRecord> runs() throws IOException {
    List<RunRecord> runs = new ArrayList<>();
    for (String name : Storage.names(child("runs"))) {
      if (name.endsWith(".json")) {
        run(name.substring(0, name.length() - ".json".length())).ifPresent(runs::add);
      }
    }
    return runs;
  }

  /** The record of the latest run that has a sound one. */
  public Optional<RunRecord> lastRun() throws IOException {
    List<String> names = Storage.names(child("runs"));
    Optional<RunRecord> last = Optional.empty();
    for (int i = names.size() - 1; i >= 0 && last.isEmpty(); i--) {
      last = run(names.get(i).replaceFirst("\\.json$", ""));
    }
    return last;
  }

  /** The record of one run, unless it is missing or damaged. */
  public Optional<RunRecord> run(String run) throws IOException {
    Optional<byte[]> json = Storage.read(child("runs/" + run + ".json"));
    try {
      return json.isEmpty() ? Optional.empty() : Optional.of(RunRecord.parse(json.get()));
    } catch (UnknownVersionException e) {
      throw e;
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Writes or replaces the record of a run. */
  public void save(RunRecord record) throws IOException {
    Storage.write(child("runs/" + record.run() + ".json"), record.toJson());
  }

  /** Where an earlier run stopped reading that input. */
  public Optional<String> bookmark(String input) throws IOException {
    return Storage.read(bookmarkFile(input)).map(bytes -> new String(bytes, UTF_8));
  }

  /** Keeps, for the next run, where this one stopped reading that input. */
  public void saveBookmark(String input, String json) throws IOException {
    Storage.write(bookmarkFile(input), json.getBytes(UTF_8));
  }

  private Path bookmarkFile(String input) {
    return child("bookmarks/" + UUID.nameUUIDFromBytes(input.getBytes(UTF_8)) + ".json");
  }

  private Path child(String name) {
    return Storage.child(path, name);
  }

  private List<Path> runFolders() throws IOException {
    TreeSet<String> runs = new TreeSet<>(Storage.names(child(RESULTS)));
    runs.addAll(Storage.names(child(REJECTED)));
    List<Path> folders = new ArrayList<>();
    for (String run : runs) {
      if (run.matches("[0-9]{8}T[0-9.]+Z")) {
        folders.add(child(REJECTED + "/" + run));
        folders.add(child(RESULTS + "/" + run));
      }
    }
    return folders;
  }

  private List<PartFile> parts() throws IOException {
    List<PartFile> parts = new ArrayList<>();
    for (Path folder : runFolders()) {
      for (String name : Storage.names(folder)) {
        if (PartFile.isName(name)) {
          parts.add(new PartFile(Storage.child(folder, name)));
        }
      }
    }
    return parts;
  }

  /** One damaged line must not cost every later run its report. */
  private static Optional<Outcome> parse(PartFile part, byte[] line) {
    try {
      return Optional.of(OutcomeReader.parse(line));
    } catch (IOException e) {
      System.getLogger("whittle").log(Level.WARNING, "{0} has a damaged line", part.path());
      return Optional.empty();
    }
  }
}
