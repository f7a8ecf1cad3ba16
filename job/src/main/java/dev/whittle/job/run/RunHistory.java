package dev.whittle.job.run;

import dev.whittle.connectors.file.RunRecord;
import dev.whittle.job.options.Option;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.flink.util.function.FunctionWithException;

/** Compares the settings of a target's runs, reading each record once. */
public final class RunHistory {
  private final FunctionWithException<String, Optional<RunRecord>, IOException> stored;
  private final Map<String, Optional<RunRecord>> records = new HashMap<>();
  private final Map<List<String>, List<Option<?>>> changes = new HashMap<>();

  /** Takes the way from a run's name to its record. */
  public RunHistory(FunctionWithException<String, Optional<RunRecord>, IOException> stored) {
    this.stored = stored;
  }

  /** Whether the two runs are known to have read, filtered and grouped files in the same way. */
  boolean haveSameReading(String earlier, String later) throws IOException {
    return record(earlier).isPresent()
        && record(later).isPresent()
        && Collections.disjoint(changedOptions(earlier, later), Option.upTo(Option.Scope.READING));
  }

  /** The options that bear on results and differ between two runs; none if a record is lost. */
  public List<Option<?>> changedOptions(String earlier, String later) throws IOException {
    Optional<Map<String, String>> before = record(earlier).map(RunRecord::settings);
    Optional<Map<String, String>> after = record(later).map(RunRecord::settings);
    if (before.isEmpty() || after.isEmpty()) {
      return List.of();
    }
    return changes.computeIfAbsent(
        List.of(earlier, later),
        pair ->
            Option.upTo(Option.Scope.RUNNING).stream()
                .filter(Option::bearsOnResults)
                .filter(o -> !Objects.equals(before.get().get(o.key()), after.get().get(o.key())))
                .toList());
  }

  private Optional<RunRecord> record(String name) throws IOException {
    Optional<RunRecord> record = records.get(name);
    if (record == null) {
      record = stored.apply(name);
      records.put(name, record);
    }
    return record;
  }
}
