package dev.whittle.job.report;

import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Result;
import dev.whittle.job.terminal.Causes;
import dev.whittle.job.terminal.Causes.Cause;
import java.util.ArrayList;
import java.util.Comparator;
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
  private static final String REJECTED = "rejected";

  record Slow(String id, String problem, double seconds) {}

  /** The overview of one part, as it is kept from one report to the next. */
  record Figures(
      long rows,
      Map<String, Long> counts,
      Set<String> problems,
      double seconds,
      List<Slow> slowest,
      List<Cause> causes,
      List<Cause> warnings) {
    boolean ofRejections() {
      return counts.containsKey(REJECTED);
    }
  }

  private final Map<String, Long> counts = new TreeMap<>();
  private final Set<String> problems = new TreeSet<>();
  private final List<Slow> slowest = new ArrayList<>();
  private final Causes causes = new Causes();
  private final Causes warnings = new Causes();
  private long rows;
  private double seconds;

  /** Counts an outcome that has so many rows, and returns a rejection's cause, or its warnings. */
  List<Cause> add(Outcome outcome, int rowsOfOutcome) {
    rows += rowsOfOutcome;
    if (outcome instanceof Rejected rejected) {
      counts.merge(REJECTED, 1L, Long::sum);
      return List.of(causes.add(rejected.id(), rejected.source(), rejected.reason()));
    }
    Result row = (Result) outcome;
    counts.merge(row.status().name().toLowerCase(Locale.ROOT), 1L, Long::sum);
    problems.add(row.problem());
    seconds += row.seconds();
    if (slowest.size() < MOST_SLOW || row.seconds() > slowest.get(MOST_SLOW - 1).seconds()) {
      rank(List.of(new Slow(Page.text(row.id()), row.problem(), row.seconds())));
    }
    return warnings.addWarnings(row);
  }

  /** Counts all the outcomes of a part. */
  void add(Figures part) {
    rows += part.rows();
    part.counts().forEach((status, count) -> counts.merge(status, count, Long::sum));
    problems.addAll(part.problems());
    seconds += part.seconds();
    rank(part.slowest());
    part.causes().forEach(causes::add);
    part.warnings().forEach(warnings::add);
  }

  private void rank(List<Slow> candidates) {
    slowest.addAll(candidates);
    slowest.sort(Comparator.comparingDouble(Slow::seconds).reversed());
    slowest.subList(Math.min(MOST_SLOW, slowest.size()), slowest.size()).clear();
  }

  /** The numbers that the page knows an outcome's causes by, given those of its part's overview. */
  List<Integer> numbersOf(Outcome outcome, List<Cause> ofPart) {
    Causes all = outcome instanceof Rejected ? causes : warnings;
    return ofPart.isEmpty() ? List.of() : ofPart.stream().map(all::numberOf).toList();
  }

  Figures figures() {
    return new Figures(
        rows,
        counts,
        problems,
        seconds,
        slowest,
        causes.commonestFirst(),
        warnings.commonestFirst());
  }
}
