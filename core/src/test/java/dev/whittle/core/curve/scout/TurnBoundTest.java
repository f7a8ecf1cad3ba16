package dev.whittle.core.curve.scout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.curve.Curve;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.Curves;
import dev.whittle.core.curve.TestClouds;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.KdLeaves;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TurnBoundTest {
  private static final Budget BUDGET = Budget.unlimited();

  @ParameterizedTest
  @EnumSource
  void noWalkStaysBelowTheBound(TestClouds kind) {
    for (int size : new int[] {6, 12, 40, 300}) {
      Points points = kind.of(size, size);
      Solution<Curve> walk = Curves.maxMinAngle(points, CurveKind.WALK);
      double optimum =
          walk.status() == Status.NONE ? Chords.STRAIGHT_BACK : Chords.ofAngle(walk.value());
      assertThat(bound(points)).isLessThanOrEqualTo(optimum);
    }
  }

  @Test
  void theBoundOfARegularPolygonIsNearItsTurn() {
    double[] xy = new double[2 * 200];
    Arrays.setAll(xy, at -> Math.cos(Math.PI * (at / 2 * 0.01 - at % 2 * 0.5)));
    double optimum = 2 * Math.sin(Math.PI / 200);
    assertThat(bound(Points.ofXy(xy))).isBetween(0.75 * optimum, optimum);
  }

  private static double bound(Points points) {
    return TurnBound.of(KdLeaves.of(points, BUDGET), Chords.STRAIGHT_BACK, BUDGET);
  }
}
