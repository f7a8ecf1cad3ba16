package dev.whittle.core.curve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.curve.staged.CurveStages;
import dev.whittle.core.curve.staged.Parcel;
import dev.whittle.core.curve.staged.Stages;
import java.util.List;

/** Runs the three stages of a solve one part after another, as a dataflow would. */
final class InParts {
  private InParts() {}

  static <W> Solution<W> solve(Stages<W> stages, Points points, int parts, Budget budget) {
    List<Parcel> planned = stages.plan(points, parts, budget);
    return stages.solve(
        points, planned.stream().map(parcel -> stages.work(parcel, budget)).toList(), budget);
  }

  static Solution<Curve> curve(
      Points points, CurveKind kind, boolean prune, int parts, Budget budget) {
    return solve(new CurveStages(kind, Double.POSITIVE_INFINITY, prune), points, parts, budget);
  }

  static void assertSame(Solution<Curve> actual, Solution<Curve> expected) {
    assertThat(actual.status()).isEqualTo(expected.status()).isNotEqualTo(Status.FEASIBLE);
    assertThat(actual.reason()).isEqualTo(expected.reason());
    if (expected.status() == Status.OPTIMAL) {
      assertThat(actual.value()).isEqualTo(expected.value());
      assertThat(actual.witness().indices()).isEqualTo(expected.witness().indices());
    }
  }
}
