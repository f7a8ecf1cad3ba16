package dev.whittle.core.curve;

import static dev.whittle.core.curve.InParts.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.check.CurveChecker;
import dev.whittle.core.polygon.Polygons;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CurvesTest {
  /** Its best walk runs along one segment twice. */
  static final double[] DUMBBELL = {
    81, 32, 16, 25, 88, 163, 195, 106, -120, 384, 187, -111, 424, 188, -56, 475, 26, 118, 438, -87,
    132, 286, -213, 0, 220, -198, -36, -140, -76, 394, -458, -297, 320, -510, -280, 267, -534, -92,
    139, -448, 156, 82, -269, 255, 162, -11, 131, 194
  };

  /** Its best curve passes one point twice. */
  static final double[] FIGURE_EIGHT = {
    -141, 148, 18, 100, 72, 44, 194, 94, -105, 369, 84, -82, 380, 48, -85, 289, -54, -141, 102, 29,
    -166, -22, 32, -137, -235, 58, 128, -307, -144, 57, -357, -168, -27, -325, -168, -200, -305, 2,
    -307, -299, 145, -313, -289, 220, -156
  };

  @Property(tries = 900, seed = "1")
  void noCurveBeatsTheOptimalOne(
      @ForAll TestClouds cloud,
      @ForAll CurveKind kind,
      @ForAll @IntRange(max = 11) int size,
      @ForAll long seed) {
    assertExhaustivelyOptimal(cloud.of(size, seed), kind);
  }

  @Test
  void theThreeKindsDifferWhereTheyShould() {
    int walkBeatsRegular = 0;
    int regularBeatsSimple = 0;
    for (int seed = 0; seed < 40; seed++) {
      Points points = TestClouds.shaken(seed % 2 == 0 ? DUMBBELL : FIGURE_EIGHT, seed);
      Map<CurveKind, Double> values = new EnumMap<>(CurveKind.class);
      for (CurveKind kind : CurveKind.values()) {
        values.put(kind, assertExhaustivelyOptimal(points, kind).value());
        assertSame(
            InParts.curve(points, kind, false, 2, Budget.unlimited()),
            Curves.maxMinAngle(points, kind));
      }
      walkBeatsRegular += values.get(CurveKind.WALK) > values.get(CurveKind.REGULAR) ? 1 : 0;
      regularBeatsSimple += values.get(CurveKind.REGULAR) > values.get(CurveKind.SIMPLE) ? 1 : 0;
    }
    assertThat(walkBeatsRegular).isGreaterThan(5);
    assertThat(regularBeatsSimple).isGreaterThan(5);
  }

  @Property(tries = 80, seed = "2")
  void screeningAndPartsChangeNeitherValueNorShape(
      @ForAll TestClouds cloud,
      @ForAll CurveKind kind,
      @ForAll @IntRange(min = 12, max = 110) int size,
      @ForAll long seed) {
    Points points = cloud.of(size, seed);
    Solution<Curve> screened = Curves.maxMinAngle(points, kind);
    CurveChecker.check(points, kind, screened);
    assertSame(InParts.curve(points, kind, false, 3, Budget.unlimited()), screened);
  }

  @Property(tries = 60, seed = "3")
  void theOrderOfThePointsChangesNothing(
      @ForAll TestClouds cloud,
      @ForAll CurveKind kind,
      @ForAll @IntRange(min = 12, max = 200) int size,
      @ForAll long seed) {
    Points points = cloud.of(size, seed);
    Points shuffled = TestClouds.shuffled(points, seed);
    Solution<Curve> one = Curves.maxMinAngle(points, kind);
    Solution<Curve> other = Curves.maxMinAngle(shuffled, kind);
    assertThat(other.value()).isEqualTo(one.value());
    assertThat(corners(shuffled, other)).isEqualTo(corners(points, one));
  }

  @ParameterizedTest
  @EnumSource
  void theOptimalCurveOfAPlaneIsItsPolygon(CurveKind kind) {
    double[] xyz = TestClouds.CUBE.of(2500, kind.ordinal()).xyz();
    Arrays.setAll(xyz, i -> i % 3 == 2 ? 1 : xyz[i]);
    Points points = Points.ofXyz(xyz);
    assertThat(Curves.maxMinAngle(points, kind).value())
        .isCloseTo(Polygons.maxMinAngle(points).value(), within(1e-14));
  }

  @Test
  void aThinCloudSendsFewTriplesHoweverManyRemain() {
    Points points = TestClouds.THIN.of(700, 1);
    long[] triples = {0};
    Budget budget =
        Budget.unlimited()
            .withCounter((name, count) -> triples[0] += name.equals("triples") ? count : 0);
    Solution<Curve> solution = Curves.maxMinAngle(points, CurveKind.REGULAR, budget);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    CurveChecker.check(points, CurveKind.REGULAR, solution);
    assertThat(triples[0]).isBetween(3L, 1L << 20);
  }

  @Test
  void withoutScreeningEveryTripleIsBuilt() {
    long[] triples = {0};
    Budget budget =
        Budget.unlimited()
            .withCounter((name, count) -> triples[0] += name.equals("triples") ? count : 0);
    InParts.curve(TestClouds.CUBE.of(20, 1), CurveKind.WALK, false, 1, budget);
    assertThat(triples[0]).isEqualTo(20 * 19 * 18 / 2);
  }

  @ParameterizedTest
  @EnumSource
  void noTimeStillGivesAValidCurve(CurveKind kind) {
    Points points = TestClouds.CUBE.of(9000, 1);
    for (int parts = 1; parts <= 2; parts++) {
      Solution<Curve> solution =
          InParts.curve(points, kind, true, parts, Budget.unlimited().withTimeLimit(Duration.ZERO));
      assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
      assertThat(solution.reason()).hasValue("the time limit was reached");
      CurveChecker.check(points, kind, solution);
    }
  }

  @Test
  void anyMemoryLimitGivesAValidCurveAndATrueBoundAndIsPaidBack() {
    Points points = TestClouds.FLAT.of(1500, 2);
    double optimum = Curves.maxMinAngle(points, CurveKind.REGULAR).value();
    int bounded = 0;
    for (long bytes = 1 << 10; bytes < 1 << 26; bytes *= 2) {
      for (boolean prune : List.of(true, false)) {
        Budget budget = Budget.unlimited().withMemoryLimit(bytes);
        Solution<Curve> solution = InParts.curve(points, CurveKind.REGULAR, prune, 1, budget);
        CurveChecker.check(points, CurveKind.REGULAR, solution);
        assertThat(budget.memory().tryReserve(bytes)).isTrue();
        assertThat(solution.upperBound().orElse(optimum)).isGreaterThanOrEqualTo(optimum);
        if (solution.status() == Status.OPTIMAL) {
          assertThat(solution.value()).isEqualTo(optimum);
        } else {
          assertThat(solution.reason().orElseThrow()).contains("memory limit");
        }
        bounded += solution.upperBound().isPresent() ? 1 : 0;
      }
    }
    assertThat(bounded).isPositive();
  }

  @Test
  void repeatedPointsMayLeaveTooFewForTheParts() {
    double[] xyz = new Random(1).ints(3 * 12_000, 0, 3).asDoubleStream().toArray();
    Points points = Points.ofXyz(xyz);
    assertSame(
        InParts.curve(points, CurveKind.REGULAR, true, 3, Budget.unlimited()),
        Curves.maxMinAngle(points, CurveKind.REGULAR));
  }

  @Test
  void samplesThatLieOnALineDoNotEndTheSearch() {
    double[] xy = new double[2 * 1208];
    for (int i = 0; i < 1208; i++) {
      xy[2 * i] = i < 8 ? 600 + 10 * Math.cos(i * Math.PI / 4) : i;
      xy[2 * i + 1] = i < 8 ? 20 + 10 * Math.sin(i * Math.PI / 4) : 0;
    }
    Points points = Points.ofXy(xy);
    Solution<Curve> solution =
        Curves.maxMinAngle(points, CurveKind.WALK, Budget.unlimited().withMemoryLimit(128 << 20));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.value()).isCloseTo(Polygons.maxMinAngle(points).value(), within(1e-14));
  }

  @Test
  void aCircleWithTurnsFinerThanAnyGridIsItsOwnOptimum() {
    int size = 6000;
    double[] xy = new double[2 * size];
    Arrays.setAll(xy, i -> Math.cos(2 * Math.PI * (i / 2) / size - i % 2 * Math.PI / 2));
    Solution<Curve> solution = Curves.maxMinAngle(Points.ofXy(xy), CurveKind.SIMPLE);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.witness().indices()).hasSize(size);
  }

  @Test
  void anInterruptionIsNoResult() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Curves.maxMinAngle(TestClouds.CUBE.of(500, 1), CurveKind.WALK))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private static Solution<Curve> assertExhaustivelyOptimal(Points points, CurveKind kind) {
    Solution<Curve> solution = Curves.maxMinAngle(points, kind);
    CurveChecker.check(points, kind, solution);
    assertThat(solution.status()).isNotEqualTo(Status.FEASIBLE);
    if (solution.status() == Status.OPTIMAL) {
      assertThat(
              ExhaustiveCurves.beats(
                  points, kind, Double.POSITIVE_INFINITY, solution.witness().indices()))
          .isFalse();
    }
    return solution;
  }

  private static double[] corners(Points points, Solution<Curve> solution) {
    return Arrays.stream(solution.witness().indices())
        .boxed()
        .flatMapToDouble(i -> Arrays.stream(points.xyz(), 3 * i, 3 * i + 3))
        .toArray();
  }
}
