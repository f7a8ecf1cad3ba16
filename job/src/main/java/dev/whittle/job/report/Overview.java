package dev.whittle.job.report;

import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Result;
import dev.whittle.job.terminal.Causes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The figures at the top of the page. They count every outcome, whether the page lists it or not.
 */
final class Overview {
  private static final int MOST_SLOW = 5;

  private record Slow(String id, String problem, double seconds) {}

  private final Map<String, Long> counts = new TreeMap<>();
  private final Set<String> problems = new TreeSet<>();
  private final List<Slow> slowest = new ArrayList<>();
  private final Causes causes = new Causes();
  private final Causes warnings = new Causes();
  private double seconds;

  /** Counts an outcome, and returns the number of a rejection's cause, or those of its warnings. */
  List<Integer> add(Outcome outcome) {
    if (outcome instanceof Rejected rejected) {
      counts.merge("rejected", 1L, Long::sum);
      return List.of(causes.add(rejected.id(), rejected.source(), rejected.reason()));
    }
    Result row = (Result) outcome;
    counts.merge(row.status().name().toLowerCase(Locale.ROOT), 1L, Long::sum);
    problems.add(row.problem());
    seconds += row.seconds();
    if (slowest.size() < MOST_SLOW || row.seconds() > slowest.get(MOST_SLOW - 1).seconds()) {
      slowest.add(new Slow(Page.text(row.id()), row.problem(), row.seconds()));
      slowest.sort(Comparator.comparingDouble(Slow::seconds).reversed());
      slowest.subList(Math.min(MOST_SLOW, slowest.size()), slowest.size()).clear();
    }
    return warnings.addWarnings(row);
  }

  /** The fields that overview.js reads. The caller may add more. */
  Map<String, Object> fields() {
    return new HashMap<>(
        Map.of(
            "counts",
            counts,
            "problems",
            problems,
            "seconds",
            seconds,
            "slowest",
            slowest,
            "causes",
            causes.commonestFirst(),
            "warnings",
            warnings.commonestFirst()));
  }
}
