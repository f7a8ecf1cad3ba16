package dev.whittle.core.curve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.check.CurveChecker;
import dev.whittle.core.curve.staged.CurveStages;
import dev.whittle.core.curve.staged.Parcel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurveStagesTest {
  private static final CurveKind KIND = CurveKind.REGULAR;
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  private static final Budget BUDGET = Budget.unlimited();

  @Test
  void aLargeCloudGivesTheSameCurveInStagesAndOnThreads() {
    Points points = TestClouds.FLAT.of(7000, 5);
    CurveStages stages = new CurveStages(KIND, NO_LIMIT, true);
    List<Parcel> planned = stages.plan(points, 3, BUDGET.withThreads(() -> 3));
    assertThat(planned).isNotEmpty();
    InParts.assertSame(
        stages.solve(
            points, planned.stream().map(parcel -> stages.work(parcel, BUDGET)).toList(), BUDGET),
        Curves.maxMinAngle(points, KIND));
  }

  @Test
  void theNumberOfPartsFollowsTheWorkAndHasNoCap() {
    assertThat(new CurveStages(KIND, NO_LIMIT, true).plan(TestClouds.CUBE.of(900, 1), 64, BUDGET))
        .isEmpty();
    assertThat(new CurveStages(KIND, NO_LIMIT, false).plan(TestClouds.CUBE.of(80, 1), 64, BUDGET))
        .hasSize(64);
    assertThat(new CurveStages(KIND, 0.004, true).plan(TestClouds.FLAT.of(300_000, 1), 64, BUDGET))
        .hasSize(64);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.03, 0.5})
  void onePartMayRunOutOfMemory(double maxEdge) {
    Points points = TestClouds.FLAT.of(maxEdge < 0.1 ? 9000 : 60, 3);
    CurveStages stages = new CurveStages(KIND, maxEdge, maxEdge < 0.1);
    List<Parcel> planned = stages.plan(points, 2, BUDGET);
    List<Parcel> worked =
        List.of(
            stages.work(planned.get(0), BUDGET.withMemoryLimit(0)),
            stages.work(planned.get(1), BUDGET));
    Solution<Curve> solution = stages.solve(points, worked, BUDGET);
    CurveChecker.check(points, KIND, maxEdge, solution);
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.reason().orElseThrow()).contains("memory limit");
  }

  @Test
  void aBoundThatThePlanHasProvedOutlastsAPartThatFails() {
    Points points = TestClouds.CUBE.of(5100, 2);
    CurveStages stages = new CurveStages(KIND, NO_LIMIT, true);
    Parcel planned = stages.plan(points, 1, BUDGET).get(0);
    double optimum = stages.solve(points, List.of(stages.work(planned, BUDGET)), BUDGET).value();
    Solution<Curve> solution =
        stages.solve(points, List.of(stages.work(planned, BUDGET.withMemoryLimit(0))), BUDGET);
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.upperBound().orElseThrow()).isBetween(optimum, optimum + 1e-9);
  }

  @Test
  void aParcelOfAnotherVersionIsNotRead() {
    Points points = TestClouds.CUBE.of(30, 1);
    CurveStages stages = new CurveStages(KIND, NO_LIMIT, false);
    Parcel other = stages.work(stages.plan(TestClouds.CUBE.of(30, 2), 1, BUDGET).get(0), BUDGET);
    assertThat(other.chunks().get(0)).startsWith(2, 0, 0, 0);
    other.chunks().get(0)[0] = 9;
    InParts.assertSame(
        stages.solve(points, List.of(other), BUDGET), Curves.maxMinAngle(points, KIND));
  }
}
