package dev.whittle.core.polyhedron;

import static dev.whittle.core.greedy.LayerAssertions.assertSameChain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.Points;
import dev.whittle.core.SampleClouds;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.check.PolyhedronChecker;
import dev.whittle.core.exact.Distinct;
import dev.whittle.core.greedy.Greedy;
import dev.whittle.core.greedy.Layered;
import dev.whittle.core.greedy.Layers;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PolyhedraTest {
  @Test
  void agreesWithExhaustiveSearch() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Points points = SampleClouds.lattice(trial % 10, 2 + random.nextInt(4), random);
      double[] xyz = Distinct.inSpace(points, Budget.unlimited()).coordinates();
      double best = 0;
      int union = 0;
      for (int subset = 1; subset < 1 << xyz.length / 3; subset++) {
        double sharpest =
            Arrays.stream(LatticeHull.solidAngles(xyz, subset))
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        union = sharpest > best + 1e-9 ? subset : sharpest > best - 1e-9 ? union | subset : union;
        best = Math.max(best, sharpest);
      }
      Solution<Polyhedron> solution = Polyhedra.maxMinAngle(points);
      PolyhedronChecker.check(points, solution);
      assertThat(solution.status()).isEqualTo(best == 0 ? Status.NONE : Status.OPTIMAL);
      if (best > 0) {
        assertThat(solution.value()).isCloseTo(best, within(1e-12));
        assertThat(solution.witness().kept()).isEqualTo(Integer.bitCount(union));
      }
    }
  }

  /** A fresh hull lists its vertices in another order, so the removals differ as well. */
  @ParameterizedTest
  @EnumSource
  void mendingLeavesWhatRebuildingLeavesWheneverItGivesUp(SampleClouds kind) {
    Points points = kind.of(kind == SampleClouds.ALL_SCALES ? 60 : 250, 2);
    double[] xyz = Distinct.inSpace(points, Budget.unlimited()).coordinates();
    Layers alwaysRebuilt = chain(xyz, 0);

    assertSameChain(chain(xyz, 2), alwaysRebuilt, 1e-12);
    assertSameChain(chain(xyz, ShrinkingHull.STEPS_PER_POINT), alwaysRebuilt, 1e-12);
  }

  @ParameterizedTest
  @EnumSource
  void knownBetaFindsEachCore(SampleClouds kind) {
    Points points = kind.of(kind == SampleClouds.ALL_SCALES ? 50 : 200, 3);
    Layered<Polyhedron> layered = Polyhedra.layers(points);
    Layers layers = layered.layers();
    for (int core = 0; core < layers.cores(); core++) {
      double beta = layers.quality(core);
      Solution<Polyhedron> solution = Polyhedra.withMinAngle(points, beta);
      PolyhedronChecker.check(points, solution);
      assertThat(solution.value()).isCloseTo(beta, within(2e-12));
      assertThat(solution.witness().kept()).isEqualTo(layers.size(core));
      assertThat(IntStream.of(solution.witness().indices())).allMatch(v -> layers.depth(v) >= beta);
    }
    assertThat(Polyhedra.withMinAngle(points, layered.solution().value() + 1e-9).reason().get())
        .contains("sharper");
  }

  @ParameterizedTest
  @EnumSource
  void orderOfTheInputChangesNoBit(SampleClouds kind) {
    Points points = kind.of(kind == SampleClouds.ALL_SCALES ? 200 : 1500, 4);
    Points shuffled = SampleClouds.shuffled(points, 5);
    Solution<Polyhedron> one = Polyhedra.maxMinAngle(points);
    Solution<Polyhedron> other = Polyhedra.maxMinAngle(shuffled);

    PolyhedronChecker.check(shuffled, other);
    assertThat(other.value()).isEqualTo(one.value());
    assertThat(other.witness().faces()).isEqualTo(one.witness().faces());
    assertThat(SampleClouds.coordinates(shuffled, 3, other.witness().indices()))
        .isEqualTo(SampleClouds.coordinates(points, 3, one.witness().indices()));
  }

  @Test
  void hugeAndSubnormalCloudsHaveTheSamePolyhedron() {
    Points points = SampleClouds.GRIDDED.of(300, 6);
    Solution<Polyhedron> expected = Polyhedra.maxMinAngle(points);
    for (int exponent : new int[] {1000, 58, -60, -1074}) {
      Points scaled = SampleClouds.scaled(points, exponent);
      Solution<Polyhedron> solution = Polyhedra.maxMinAngle(scaled);
      PolyhedronChecker.check(scaled, solution);
      assertThat(solution.value()).isCloseTo(expected.value(), within(1e-13));
      assertThat(solution.witness().indices()).isEqualTo(expected.witness().indices());
    }
  }

  @Test
  void fullGridMeetsTheRightAngleAsSixSquares() {
    Points points = SampleClouds.lattice(400, 3, new Random(7));
    Polyhedron cube = Polyhedra.withMinAngle(points, Math.PI / 2).witness();

    assertThat(cube.kept()).isEqualTo(27);
    assertThat(cube.faces())
        .isEqualTo(
            new int[][] {
              {0, 1, 3, 2}, {0, 2, 6, 4}, {0, 4, 5, 1}, {1, 5, 7, 3}, {2, 3, 7, 6}, {4, 6, 7, 5}
            });
  }

  @Test
  void coplanarPointsHaveNoPolyhedronUnlessRoundingPartsThem() {
    Points flat = Points.ofXyz(0, 0, 0, 1, 0, 1, 0, 1, 2, 1, 1, 3, -0.0, 0, 0);
    Points nearly = Points.ofXyz(0, 0, 0, 1, 0, 1, 0, 1, 2, 1, 1, Math.nextUp(3.0));

    assertThat(Polyhedra.layers(flat).solution().reason().get()).contains("one plane");
    assertThat(Polyhedra.withMinAngle(flat, 1).reason().get()).contains("one plane");
    assertThat(Polyhedra.maxMinAngle(nearly).value()).isPositive().isLessThan(1e-14);
    PolyhedronChecker.check(nearly, Polyhedra.maxMinAngle(nearly));
  }

  /**
   * The sharpest vertex is joined to each point of an arc, by faces whose normals differ by less
   * than their rounding. With unsigned exterior angles, the value was off by 2e-12.
   */
  @Test
  void errorOfASolidAngleDoesNotGrowWithTheDegree() {
    Points coarse = arcSeenFromItsPlane(3);
    Points fine = arcSeenFromItsPlane(10_000);
    Solution<Polyhedron> solution = Polyhedra.withMinAngle(fine, 0);

    assertThat(Stream.of(solution.witness().faces()).filter(face -> face[0] == 0))
        .hasSizeGreaterThan(10_000);
    assertThat(solution.value())
        .isCloseTo(Polyhedra.withMinAngle(coarse, 0).value(), within(5e-13));
    PolyhedronChecker.check(fine, solution);
  }

  /** An apex 1e-30 above a tilted plane, an arc exactly in that plane, and a point beneath it. */
  private static Points arcSeenFromItsPlane(int corners) {
    double[] xyz = new double[3 * (corners + 2)];
    xyz[2] = 1e-30;
    for (int i = 0; i <= corners; i++) {
      double t = i == corners ? 0.5 : (double) i / (corners - 1);
      double across = Math.rint(0x1p40 * (2 * t - 1));
      double away = Math.rint(0x1p40 * (100 + 200 * t * (1 - t)));
      xyz[3 * i + 3] = 3 * away + across;
      xyz[3 * i + 4] = 2 * away - across;
      xyz[3 * i + 5] = xyz[3 * i + 3] + xyz[3 * i + 4] - (i == corners ? 0x1p44 : 0);
    }
    return Points.ofXyz(xyz);
  }

  /** An insertion that replaced the whole of a flat face would take some 10^9 steps here. */
  @Test
  void faceWithManyCornersIsBuiltInNearLinearSteps() {
    int n = 20_000;
    double[] xyz = new double[3 * n];
    for (int i = 1; i < n; i++) {
      xyz[3 * i] = i;
      xyz[3 * i + 1] = (double) i * i;
    }
    xyz[2] = 1;
    BudgetTicker ticker = new BudgetTicker(Budget.unlimited());
    new HullInserter(xyz, new Mesh(xyz, Budget.unlimited()), ticker)
        .build(IntStream.range(0, n).toArray());

    assertThat(ticker.steps()).isLessThan(1000L * n);
  }

  @Test
  void budgetEndsInTheBestPolyhedronSoFarOrInRefusal() {
    Points points = SampleClouds.UNIFORM.of(500, 8);
    Solution<Polyhedron> early =
        Polyhedra.maxMinAngle(points, Budget.unlimited().withTimeLimit(Duration.ZERO));

    PolyhedronChecker.check(points, early);
    assertThat(early.status()).isEqualTo(Status.FEASIBLE);
    Budget small = Budget.unlimited().withMemoryLimit(50_000);
    assertThatThrownBy(() -> Polyhedra.maxMinAngle(points, small))
        .isInstanceOf(BudgetExceededException.class);
  }

  private static Layers chain(double[] xyz, int stepsPerPoint) {
    return Greedy.decremental(new SolidAngleProblem(xyz, stepsPerPoint, Budget.unlimited()))
        .layers();
  }
}
