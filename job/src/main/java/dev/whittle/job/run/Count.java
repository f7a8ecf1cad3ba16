package dev.whittle.job.run;

import dev.whittle.connectors.result.Head;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.ThreadSafeSimpleCounter;

/** What the job counts. Each is a Flink metric, and an accumulator that the client reads. */
public enum Count {
  /** Files that were read to their end. */
  FILES("files"),
  INSTANCES("instances"),
  /** Problems of instances that were sent to be solved. */
  TASKS("tasks"),
  /** Problems of instances that every target already held. */
  UNCHANGED("unchanged"),
  OPTIMAL("optimal"),
  FEASIBLE("feasible"),
  NONE("none"),
  REJECTED("rejected"),
  /** Tasks that have ended in any way. */
  ENDED("ended"),
  /** The progress of tasks under way, in millionths of a task. */
  UNDERWAY("underway"),
  /** Segments that screening left. */
  SEGMENTS("segments"),
  /** Edges of G(S) that were listed. */
  TRIPLES("triples");

  /** The name of the group that holds the metrics. */
  public static final String GROUP = "whittle";

  /** Those of which each outcome is one. */
  public static final List<Count> OUTCOMES = List.of(OPTIMAL, FEASIBLE, NONE, REJECTED);

  private final String label;

  Count(String label) {
    this.label = label;
  }

  /** The count that an outcome adds to. */
  public static Count of(Head outcome) {
    if (outcome.status() == null) {
      return REJECTED;
    }
    return switch (outcome.status()) {
      case OPTIMAL -> OPTIMAL;
      case FEASIBLE -> FEASIBLE;
      case NONE -> NONE;
    };
  }

  /** Its name in that group, in a run's record and, in capitals, in savepoints. */
  public String label() {
    return label;
  }

  /** Its value among a job's accumulators. */
  public long in(Map<String, Object> accumulators) {
    return accumulators.get(GROUP + "." + label()) instanceof Long value ? value : 0;
  }

  public Meter open(RuntimeContext context) {
    return new Meter(
        context.getMetricGroup().addGroup(GROUP).counter(label(), new ThreadSafeSimpleCounter()),
        context.getLongCounter(GROUP + "." + label()));
  }

  /** One subtask's share of a count. Any thread may add to it. */
  public record Meter(Counter metric, LongCounter accumulator) {
    public void add(long amount) {
      metric.inc(amount);
      synchronized (accumulator) {
        accumulator.add(amount);
      }
    }
  }
}
