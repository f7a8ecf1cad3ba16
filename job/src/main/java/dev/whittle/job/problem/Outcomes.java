package dev.whittle.job.problem;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.result.Result.Origin;
import dev.whittle.connectors.result.Stamp;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Status;
import dev.whittle.core.check.InvalidWitnessException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** How a solve ends: as a result, or with the reason for a rejection. */
public final class Outcomes {
  private Outcomes() {}

  /**
   * The result for an answer that took that many nanoseconds.
   *
   * @throws BadInputException if there is no shape on a group that may lack points
   */
  public static Result result(
      Instance instance, String problem, Answer answer, long nanos, @Nullable Stamp stamp) {
    double seconds = Math.round(nanos / 1e3) / 1e6;
    String lack = instance instanceof Cloud cloud ? cloud.incomplete() : null;
    Answer claimed = lack == null ? answer : unproved(answer, lack);
    return new Result(instance.id(), problem, claimed, origin(instance), seconds, stamp);
  }

  /** What is proved of some of a group's points is not proved of the group. */
  private static Answer unproved(Answer answer, String lack) {
    if (answer.status() == Status.NONE) {
      throw new BadInputException("no shape was found, but " + lack);
    }
    return answer.unproved(answer.reason() == null ? lack : answer.reason() + "; " + lack);
  }

  /**
   * Words for whatever a solve threw.
   *
   * @throws CancellationException if the solve was interrupted, which is no fault of the instance
   */
  public static String reason(Throwable failure) {
    if (failure instanceof CancellationException cancelled) {
      throw cancelled;
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    if (failure instanceof BadInputException bad) {
      return bad.reason();
    }
    if (failure instanceof BudgetExceededException exceeded) {
      return "no answer was found: " + exceeded.reason();
    }
    if (failure instanceof OutOfMemoryError) {
      return "the heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB ran out";
    }
    if (failure instanceof InvalidWitnessException) {
      return "a fault in Whittle: the checker refused the answer: " + failure.getMessage();
    }
    StackTraceElement[] trace = failure.getStackTrace();
    return "a fault in Whittle: " + failure + (trace.length > 0 ? " at " + trace[0] : "");
  }

  private static Origin origin(Instance instance) {
    if (instance instanceof Cloud cloud) {
      double[] metres = cloud.metresPerUnit();
      return new Origin(
          cloud.source(),
          cloud.points().size(),
          null,
          cloud.crs() == null ? null : cloud.crs().text(),
          cloud.group(),
          cloud.filters(),
          cloud.warnings(),
          metres == null ? List.of() : DoubleStream.of(metres).boxed().toList());
    }
    String kind = ((NamedGraph) instance).graph().kind().name().toLowerCase(Locale.ROOT);
    return new Origin(
        instance.source(), null, kind, null, null, List.of(), instance.warnings(), List.of());
  }
}
