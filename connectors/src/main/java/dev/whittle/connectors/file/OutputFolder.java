package dev.whittle.connectors.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.SettledFile;
import dev.whittle.connectors.result.UnknownVersionException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.flink.core.fs.FileStatus;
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
  private static final String INDEX = ".index";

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

  /**
   * The heads of what is current, for a job that holds the lock. It trusts the index, which that
   * job's client has checked, and lists only the runs that may have added to it.
   */
  public Ledger ledger() throws IOException {
    FolderIndex index = FolderIndex.open(child(INDEX)).orElse(null);
    List<PartFile> indexed = index == null ? List.of() : index.parts();
    List<PartFile> others = parts(indexed.isEmpty() ? "" : indexed.get(indexed.size() - 1).run());
    others.removeAll(new HashSet<>(indexed));
    return new FolderContents(index, others).ledger();
  }

  /** Whether the index covers exactly the files that are there, as it does after {@link #tidy}. */
  public boolean isTidy() throws IOException {
    Optional<FolderIndex> index = FolderIndex.open(child(INDEX));
    return index.isPresent() && new HashSet<>(index.get().parts()).equals(new HashSet<>(parts("")));
  }

  /** The input files whose results were all current at the last {@link #tidy}, by their ids. */
  public Map<String, SettledFile> settledFiles() throws IOException {
    Optional<FolderIndex> index = FolderIndex.open(child(INDEX));
    return index.isEmpty() ? Map.of() : index.get().settledFiles();
  }

  /** Whether that file was written since the last {@link #tidy} that changed anything. */
  public boolean isUpToDate(Path derived) {
    Optional<Long> indexed = Storage.status(child(INDEX)).map(FileStatus::getModificationTime);
    return indexed.isPresent()
        && Storage.status(derived)
            .filter(s -> s.getModificationTime() >= indexed.get())
            .isPresent();
  }

  /** The size of all the committed results and rejections. */
  public long outcomeBytes() throws IOException {
    return parts("").stream().mapToLong(PartFile::size).sum();
  }

  /** Reads the current results and rejections one by one, those of earlier runs first. */
  public void forEachCurrent(Consumer<Outcome> action) throws IOException {
    forEachCurrent("", action);
  }

  /** The same, from that run on. */
  public void forEachCurrent(String firstRun, Consumer<Outcome> action) throws IOException {
    for (CurrentPart part : currentParts()) {
      if (part.run().compareTo(firstRun) >= 0) {
        part.read(() -> true, action::accept);
      }
    }
  }

  /** What is current, file by file, in the order of the parts' keys. */
  public List<CurrentPart> currentParts() throws IOException {
    FolderContents contents = contents();
    if (!contents.isIndexed()) {
      contents.findStale(FolderReview.NONE);
    }
    return contents.current();
  }

  /**
   * Moves what is no longer current to {@code superseded/}, and brings the index up to date. Only
   * the holder of the lock may call it, while nothing writes. If it is killed, the next call
   * completes its work.
   */
  public void tidy(FolderReview review) throws IOException {
    FolderContents contents = contents();
    contents.findStale(review);
    for (Path emptied :
        contents.removeStale(child("superseded"), child(INDEX), review.settledFiles())) {
      deleteIfEmpty(emptied);
    }
  }

  /** Deletes what killed runs left half written. The conditions of {@link #tidy} apply. */
  public void deleteDrafts() throws IOException {
    List<Path> folders = runFolders("");
    for (String run : Storage.names(child("superseded"))) {
      folders.add(child("superseded/" + run));
    }
    for (Path folder : folders) {
      Storage.deleteDrafts(folder);
      deleteIfEmpty(folder);
    }
    for (String name : List.of("runs", "bookmarks", "shapes", "previews")) {
      Storage.deleteDrafts(child(name));
    }
    Storage.deleteDrafts(path);
  }

  private static void deleteIfEmpty(Path folder) throws IOException {
    if (Storage.names(folder).isEmpty()) {
      Storage.delete(folder);
    }
  }

  /** An index is of no use once one of its parts has been changed or deleted. */
  private FolderContents contents() throws IOException {
    Set<PartFile> parts = new LinkedHashSet<>(parts(""));
    FolderIndex index =
        FolderIndex.open(child(INDEX)).filter(old -> parts.containsAll(old.parts())).orElse(null);
    if (index != null) {
      index.parts().forEach(parts::remove);
    }
    return new FolderContents(index, List.copyOf(parts));
  }

  /** The records of the runs, oldest first. A damaged one is left out. */
  public List<RunRecord> runs() throws IOException {
    return runsBackTo(record -> false);
  }

  /** The records from the last finished run on, oldest first; all, if none has finished. */
  public List<RunRecord> recentRuns() throws IOException {
    return runsBackTo(record -> record.state() == RunRecord.State.FINISHED);
  }

  /** The record of the latest run that has a sound one. */
  public Optional<RunRecord> lastRun() throws IOException {
    return runsBackTo(record -> true).stream().findFirst();
  }

  private List<RunRecord> runsBackTo(Predicate<RunRecord> first) throws IOException {
    List<String> names = Storage.names(child("runs"));
    Deque<RunRecord> runs = new ArrayDeque<>();
    for (int i = names.size() - 1;
        i >= 0 && (runs.isEmpty() || !first.test(runs.getFirst()));
        i--) {
      if (names.get(i).endsWith(".json")) {
        run(names.get(i).replace(".json", "")).ifPresent(runs::addFirst);
      }
    }
    return List.copyOf(runs);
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

  /** The folders of results and of rejections from that run on, those of earlier runs first. */
  private List<Path> runFolders(String firstRun) throws IOException {
    List<Path> folders = new ArrayList<>();
    for (String kind : List.of(REJECTED, RESULTS)) {
      for (String run : Storage.names(child(kind))) {
        if (run.matches("[0-9]{8}T[0-9.]+Z") && run.compareTo(firstRun) >= 0) {
          folders.add(child(kind + "/" + run));
        }
      }
    }
    folders.sort(Comparator.comparing(Path::getName));
    return folders;
  }

  private List<PartFile> parts(String firstRun) throws IOException {
    List<PartFile> parts = new ArrayList<>();
    for (Path folder : runFolders(firstRun)) {
      Storage.statuses(folder)
          .forEach(
              (name, status) -> {
                if (PartFile.isName(name)) {
                  parts.add(new PartFile(Storage.child(folder, name), status.getLen()));
                }
              });
    }
    return parts;
  }
}
