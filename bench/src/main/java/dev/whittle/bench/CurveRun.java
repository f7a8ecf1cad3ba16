package dev.whittle.bench;

import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.check.CurveChecker;
import dev.whittle.core.curve.Curve;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.Curves;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;

/** One solve of a regular curve, on as many threads as {@code whittle solve} would take. */
record CurveRun(Points points, double maxEdge, int threads, int seconds)
    implements Callable<Solution<Curve>> {
  static CurveRun of(Points points) {
    return new CurveRun(
        points, Double.POSITIVE_INFINITY, Runtime.getRuntime().availableProcessors(), 900);
  }

  CurveRun withMaxEdge(double length) {
    return new CurveRun(points, length, threads, seconds);
  }

  CurveRun onOneThread() {
    return new CurveRun(points, maxEdge, 1, seconds);
  }

  CurveRun stoppedAfter(int limit) {
    return new CurveRun(points, maxEdge, threads, limit);
  }

  @Override
  public Solution<Curve> call() {
    Budget budget =
        Budget.unlimited().withTimeLimit(Duration.ofSeconds(seconds)).withThreads(() -> threads);
    return Curves.maxMinAngle(points, CurveKind.REGULAR, maxEdge, budget);
  }

  /** Times the solve, and checks its curve. */
  Solution<Curve> timeIn(Row row) throws Exception {
    AtomicReference<Solution<Curve>> found = new AtomicReference<>();
    row.time(() -> found.updateAndGet(before -> call()));
    Solution<Curve> solution = Objects.requireNonNull(found.get());
    CurveChecker.check(points, CurveKind.REGULAR, maxEdge, solution);
    return solution;
  }

  /** The same, and fails the row unless the curve is optimal. Returns the seconds. */
  double proveIn(Row row) throws Exception {
    row.expect(timeIn(row).value());
    return row.seconds();
  }
}
