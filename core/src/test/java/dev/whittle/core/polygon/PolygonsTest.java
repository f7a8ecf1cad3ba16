package dev.whittle.core.polygon;

import static dev.whittle.core.greedy.LayerAssertions.assertSameChain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Points;
import dev.whittle.core.SampleClouds;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.check.PolygonChecker;
import dev.whittle.core.exact.Distinct;
import dev.whittle.core.greedy.Greedy;
import dev.whittle.core.greedy.Layered;
import dev.whittle.core.greedy.Layers;
import java.time.Duration;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;

class PolygonsTest {
  @Test
  void agreesWithExhaustiveSearch() {
    Random random = new Random(1);
    for (int trial = 0; trial < 400; trial++) {
      Points points = SampleClouds.lattice(trial % 10, 2 + random.nextInt(5), random);
      double[] xy = pairs(points);
      double best = 0;
      int union = 0;
      for (int subset = 1; subset < 1 << xy.length / 2; subset++) {
        double sharpest =
            PlainPolygonProblem.corners(xy, BitSet.valueOf(new long[] {subset})).stream()
                .mapToDouble(c -> Angle.angleBetween(at(xy, c[0]), at(xy, c[1]), at(xy, c[2])))
                .min()
                .orElse(0);
        union = sharpest > best + 1e-9 ? subset : sharpest > best - 1e-9 ? union | subset : union;
        best = Math.max(best, sharpest);
      }
      Solution<Polygon> solution = Polygons.maxMinAngle(points);
      PolygonChecker.check(points, solution);
      assertThat(solution.status()).isEqualTo(best == 0 ? Status.NONE : Status.OPTIMAL);
      if (best > 0) {
        assertThat(solution.value()).isCloseTo(best, within(1e-12));
        assertThat(solution.witness().kept()).isEqualTo(Integer.bitCount(union));
      }
    }
  }

  /** JTS is not exact enough for the last kind. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ALL_SCALES")
  void anyAllowedOrderOnHullsFromJtsGivesTheSameChain(SampleClouds kind) {
    for (int seed = 0; seed < 2; seed++) {
      double[] xy = pairs(kind.of(300, seed));
      assertSameChain(
          chain(xy, StripChain.STEPS_PER_REMOVAL),
          Greedy.decremental(new PlainPolygonProblem(xy, seed)).layers(),
          1e-14);
    }
  }

  @ParameterizedTest
  @EnumSource
  void stripsLeaveWhatBridgesLeaveWheneverTheyHandOver(SampleClouds kind) {
    for (int size : new int[] {7, 8, 9, 64, 65, 512, 8000}) {
      double[] xy = pairs(kind.of(size, size));
      Layers bridgesOnly = chain(xy, 0);
      assertSameChain(chain(xy, 3), bridgesOnly, 0);
      assertSameChain(chain(xy, Integer.MAX_VALUE), bridgesOnly, 0);
    }
  }

  @Test
  void stripsLeaveWhatBridgesLeaveAtTheEndsOfTheRangeOfDoubles() {
    Random random = new Random(2);
    for (int trial = 0; trial < 150; trial++) {
      Points points = SampleClouds.extremes(25, random);
      double[] xy = pairs(points);
      assertSameChain(chain(xy, Integer.MAX_VALUE), chain(xy, 0), 0);
      if (trial % 10 == 0) {
        PolygonChecker.check(points, Polygons.maxMinAngle(points));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void knownBetaFindsEachCore(SampleClouds kind) {
    Points points = kind.of(kind == SampleClouds.ALL_SCALES ? 60 : 400, 2);
    Layered<Polygon> layered = Polygons.layers(points);
    Layers layers = layered.layers();
    for (int core = 0; core < layers.cores(); core++) {
      double beta = layers.quality(core);
      Solution<Polygon> solution = Polygons.withMinAngle(points, beta);
      PolygonChecker.check(points, solution);
      assertThat(solution.value()).isCloseTo(beta, within(2e-14));
      if (core == 0 || beta > layers.quality(core - 1) + 2e-14) {
        assertThat(solution.witness().kept()).isEqualTo(layers.size(core));
      }
      assertThat(IntStream.of(solution.witness().indices()))
          .allMatch(corner -> layers.depth(corner) >= solution.value() - 2e-14);
    }
    assertThat(Polygons.withMinAngle(points, layered.solution().value() + 1e-13).reason().get())
        .contains("sharper");
  }

  @ParameterizedTest
  @EnumSource
  void orderOfTheInputChangesNoBit(SampleClouds kind) {
    Points points = kind.of(2000, 3);
    Points shuffled = SampleClouds.shuffled(points, 4);
    Solution<Polygon> one = Polygons.maxMinAngle(points);
    Solution<Polygon> other = Polygons.maxMinAngle(shuffled);

    PolygonChecker.check(shuffled, other);
    assertThat(other.value()).isEqualTo(one.value());
    assertThat(SampleClouds.coordinates(shuffled, 2, other.witness().indices()))
        .isEqualTo(SampleClouds.coordinates(points, 2, one.witness().indices()));
  }

  @Test
  void hugeAndSubnormalCloudsHaveTheSamePolygon() {
    Points points = SampleClouds.GRIDDED.of(500, 5);
    Solution<Polygon> expected = Polygons.maxMinAngle(points);
    for (int exponent : new int[] {1000, 60, -60, -1074}) {
      Points scaled = SampleClouds.scaled(points, exponent);
      Solution<Polygon> solution = Polygons.maxMinAngle(scaled);
      PolygonChecker.check(scaled, solution);
      assertThat(solution.value()).isEqualTo(expected.value());
      assertThat(solution.witness().indices()).isEqualTo(expected.witness().indices());
    }
  }

  @Test
  void differenceBelowRoundingDecides() {
    // The outer corners are off square by 2^-60, so only the inner square is optimal.
    double far = 0x1p59;
    Points points =
        Points.ofXy(-far, 0, far, 0, far, 2, -far, 1, 0, 0.25, 0.5, 0.25, 0.5, 0.75, 0, 0.75);
    Layers layers = Polygons.layers(points).layers();

    assertThat(layers.quality(0)).isEqualTo(Math.PI / 2);
    assertThat(layers.size(1)).isLessThan(8);
    assertThat(layers.quality(1)).isEqualTo(Math.PI / 2);
  }

  @Test
  void squareMeetsNinetyDegreesAndIsNamedByFirstPositions() {
    Points points = Points.ofXy(1, 1, -0.0, 0, 0, 1, 0, -0.0, 0.5, 0, 1, 0, 1, 1);
    Polygon square = Polygons.withMinAngle(points, Math.toRadians(90)).witness();

    assertThat(square.indices()).containsExactly(1, 5, 0, 2);
    assertThat(square.kept()).isEqualTo(5);
  }

  @Test
  void collinearPointsHaveNoPolygonAndNoDepth() {
    Points points = Points.ofXyz(0, 0, 1, 1, 2, 7, 2, 4, 3, 3, 6, 0);
    Layered<Polygon> layered = Polygons.layers(points);

    assertThat(layered.solution().reason().get()).contains("one line");
    assertThat(layered.layers().depth(3)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(Polygons.withMinAngle(points, 0).reason().get()).contains("one line");
  }

  @Test
  void budgetEndsInTheBestPolygonSoFarOrInRefusal() {
    Points points = SampleClouds.UNIFORM.of(2000, 6);
    Solution<Polygon> early =
        Polygons.maxMinAngle(points, Budget.unlimited().withTimeLimit(Duration.ZERO));

    PolygonChecker.check(points, early);
    assertThat(early.status()).isEqualTo(Status.FEASIBLE);
    assertThatThrownBy(() -> Polygons.maxMinAngle(points, Budget.unlimited().withMemoryLimit(9999)))
        .isInstanceOf(BudgetExceededException.class);
  }

  private static Layers chain(double[] xy, int stepsPerRemoval) {
    return Greedy.decremental(new CornerAngleProblem(xy, stepsPerRemoval, Budget.unlimited()))
        .layers();
  }

  private static double[] pairs(Points points) {
    return Distinct.inPlane(points, Budget.unlimited()).coordinates();
  }

  private static Coordinate at(double[] xy, int point) {
    return new Coordinate(xy[2 * point], xy[2 * point + 1]);
  }
}
