package dev.whittle.job.run;

import dev.whittle.connectors.file.RunRecord.State;
import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.SettledFile;
import dev.whittle.job.options.Keys;
import dev.whittle.job.wire.Fingerprints;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What became of a run's input, from the {@link Notice}s of the whole job. */
public final class RunAccount {
  /** Why an outcome that {@link #hasVanished} is withdrawn. */
  public static final String VANISHED = "no longer in the input";

  private final Run run;
  private final Map<String, String> versions;

  /** The first fault of each input. */
  private final Map<String, Notice> faults = new LinkedHashMap<>();

  /** Digests of ids. A collision would only spare a result that has vanished. */
  private final LongSet seen = new LongOpenHashSet();

  private final Map<String, SettledFile> totals = new HashMap<>();
  private final Set<String> unsettled = new HashSet<>();
  private final Set<String> rejectedIds = new HashSet<>();
  private boolean stopped;

  /**
   * Starts with no notices.
   *
   * @param versions for the id of each file whose notices will all come, its {@link
   *     SettledFile#version}, or the empty text if it must not be settled
   */
  public RunAccount(Run run, Map<String, String> versions) {
    this.run = run;
    this.versions = versions;
    stopped = run.settings().follow();
  }

  /** Takes notices in any order. */
  public void add(Notice notice) {
    String input = notice.input();
    switch (notice.kind()) {
      case SEEN -> {
        seen.add(digest(notice.id()));
        totals.merge(input, new SettledFile("", 1, notice.tasks()), SettledFile::plus);
      }
      case REJECTED -> {
        seen.add(digest(notice.id()));
        unsettled.add(input);
        rejectedIds.add(notice.id());
      }
      case UNSETTLED -> unsettled.add(input);
      case STORAGE_FAULT -> faults.putIfAbsent(input, notice);
      case STOPPED -> stopped = true;
    }
  }

  /** Whether the run had any files to read from their start. */
  public boolean hasReadFiles() {
    return !versions.isEmpty();
  }

  /** The faults of storage, one for each input that had any. */
  public Collection<Notice> faults() {
    return faults.values();
  }

  /** How the run has ended, once all notices have come. */
  public State state() {
    return stopped ? State.STOPPED : faults.isEmpty() ? State.FINISHED : State.FAILED;
  }

  /** Why the run has failed, if it has. */
  public @Nullable String failure() {
    if (state() != State.FAILED) {
      return null;
    }
    return "storage failed for %d %s, whose earlier results were kept. The first fault: %s"
        .formatted(
            faults.size(),
            faults.size() == 1 ? "input" : "inputs",
            Keys.withoutPasswords(faults().iterator().next().reason()));
  }

  /**
   * Whether the run has read an earlier outcome's input from start to end, with the same reading
   * options, and has found its id nowhere.
   */
  public boolean hasVanished(Head earlier, RunHistory history) throws IOException {
    return lacks(earlier.stamp().input(), earlier.id())
        && history.haveSameReading(earlier.stamp().run(), run.name());
  }

  private boolean lacks(String input, String id) {
    boolean readWhole =
        run.merge().filter(input::equals).isPresent()
            ? hasReadFiles() && state() == State.FINISHED && rejectedIds.isEmpty()
            : isReadWhole(input);
    // One item may be rejected while the rest is read. Its groups or members are then unknown.
    for (int end = 0; readWhole && end < id.length(); end++) {
      boolean endsAnId = id.charAt(end) == '#' || id.charAt(end) == '/';
      readWhole = !endsAnId || !rejectedIds.contains(id.substring(0, end));
    }
    return readWhole && !seen.contains(digest(id));
  }

  /** The files that the run has read and that have only results, by their ids. */
  public Map<String, SettledFile> settledFiles() {
    Map<String, SettledFile> settled = new HashMap<>();
    versions.forEach(
        (id, version) -> {
          if (!version.isEmpty() && isReadWhole(id) && !unsettled.contains(id)) {
            SettledFile empty = new SettledFile(version, 0, 0);
            settled.put(id, totals.containsKey(id) ? empty.plus(totals.get(id)) : empty);
          }
        });
    return settled;
  }

  private boolean isReadWhole(String file) {
    return !stopped
        && versions.containsKey(file)
        && !faults.containsKey(file)
        && !rejectedIds.contains(file);
  }

  private static long digest(String id) {
    return Long.parseUnsignedLong(Fingerprints.of(id), 0, 16, 16);
  }
}
