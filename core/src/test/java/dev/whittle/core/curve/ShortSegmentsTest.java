package dev.whittle.core.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.check.CurveChecker;
import dev.whittle.core.curve.staged.CurveStages;
import dev.whittle.core.curve.staged.RingStages;
import dev.whittle.core.exact.Angles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Curves with a longest segment, and rings. */
class ShortSegmentsTest {
  private static final Budget BUDGET = Budget.unlimited();

  /**
   * The limit is the length of some segment, so on a grid many segments have exactly that length.
   */
  @Property(tries = 700, seed = "1")
  void noCurveOfShortSegmentsBeatsTheOptimalOne(
      @ForAll TestClouds cloud,
      @ForAll CurveKind kind,
      @ForAll @IntRange(min = 3, max = 10) int size,
      @ForAll long seed) {
    Points points = cloud.of(size, seed);
    double maxEdge = someLength(points, seed);
    Solution<Curve> solution = Curves.maxMinAngle(points, kind, maxEdge, BUDGET);
    CurveChecker.check(points, kind, maxEdge, solution);
    assertThat(solution.status()).isNotEqualTo(Status.FEASIBLE);
    int[] curve = solution.status() == Status.NONE ? new int[0] : solution.witness().indices();
    assertThat(ExhaustiveCurves.beats(points, kind, maxEdge, curve)).isFalse();
  }

  @Property(tries = 80, seed = "2")
  void screeningChangesNeitherValueNorShape(
      @ForAll TestClouds cloud,
      @ForAll CurveKind kind,
      @ForAll @IntRange(min = 12, max = 90) int size,
      @ForAll long seed) {
    Points points = cloud.of(size, seed);
    double maxEdge = someLength(points, seed);
    InParts.assertSame(
        InParts.solve(new CurveStages(kind, maxEdge, false), points, 3, BUDGET),
        Curves.maxMinAngle(points, kind, maxEdge, BUDGET));
  }

  @Test
  void aSegmentOfExactlyTheLimitCounts() {
    Points rectangle = Points.ofXy(new double[] {0, 0, 3, 4, -1, 7, -4, 3});
    assertThat(Curves.maxMinAngle(rectangle, CurveKind.SIMPLE, 5, BUDGET).value())
        .isEqualTo(Math.PI / 2);
    assertThat(
            Curves.maxMinAngle(rectangle, CurveKind.SIMPLE, Math.nextDown(5.0), BUDGET)
                .reason()
                .orElseThrow())
        .contains("usually 5 away");
  }

  /**
   * On a grid, every cut between tiles runs through points, and so does the edge of each margin.
   */
  @ParameterizedTest
  @CsvSource({
    "PLANE_GRID, 3, REGULAR",
    "PLANE_GRID, 2, SIMPLE",
    "DECIMAL_SLOPE, 0.3, WALK",
    "FLAT, 0.012, REGULAR",
    "FLAT, 0.003, REGULAR",
    "THIN, 0.004, SIMPLE"
  })
  void tilesChangeNeitherValueNorShape(TestClouds cloud, double maxEdge, CurveKind kind) {
    Points points = cloud.of(29_000, 4);
    CurveStages stages = new CurveStages(kind, maxEdge, true);
    Solution<Curve> whole = Curves.maxMinAngle(points, kind, maxEdge, BUDGET);
    CurveChecker.check(points, kind, maxEdge, whole);
    for (int parts : new int[] {2, 7}) {
      assertThat(stages.plan(points, parts, BUDGET)).hasSize(parts);
      InParts.assertSame(InParts.solve(stages, points, parts, BUDGET), whole);
    }
  }

  @Test
  void aCurveThatNoTileHoldsIsFound() {
    int corners = 900;
    double[] xyz = TestClouds.FLAT.of(29_000, 1).xyz();
    for (int i = 0; i < 3 * corners; i++) {
      xyz[i] =
          i % 3 == 2
              ? 0
              : 0.5 + 0.45 * Math.cos(2 * Math.PI * (i / 3) / corners - i % 3 * Math.PI / 2);
    }
    Solution<Curve> solution =
        InParts.solve(
            new CurveStages(CurveKind.REGULAR, 0.008, true), Points.ofXyz(xyz), 7, BUDGET);
    assertThat(solution.witness().indices()).hasSize(corners);
  }

  @Property(tries = 250, seed = "3")
  void ringsAreTheOptimalCurvesOfThePiecesThatThePlainPeelLeaves(
      @ForAll TestClouds cloud,
      @ForAll @IntRange(min = 3, max = 22) int size,
      @ForAll @IntRange(min = 1, max = 9) int twelfths,
      @ForAll long seed) {
    // Two clouds in one, so that there may be several pieces. The angles include those of grids.
    Points points =
        Points.ofXyz(
            DoubleStream.concat(
                    Arrays.stream(cloud.of(size, seed).xyz()),
                    Arrays.stream(cloud.of(size, ~seed).xyz()).map(v -> -v))
                .toArray());
    double maxEdge = someLength(cloud.of(size, seed), seed);
    double minAngle = Math.PI * twelfths / 12;
    List<Double> expected = new ArrayList<>();
    for (Points piece : plainPieces(points, maxEdge, minAngle)) {
      Solution<Curve> best = Curves.maxMinAngle(piece, CurveKind.REGULAR, maxEdge, BUDGET);
      if (best.status() == Status.OPTIMAL && best.value() >= minAngle) {
        expected.add(best.value());
      }
    }
    Solution<List<Ring>> rings = Curves.rings(points, maxEdge, minAngle, BUDGET);
    CurveChecker.checkRings(points, maxEdge, minAngle, rings);
    assertThat(rings.status() == Status.NONE ? List.<Ring>of() : rings.witness())
        .map(Ring::value)
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void tilesChangeNoRing() {
    Points points = TestClouds.PLANE_GRID.of(29_000, 2);
    double minAngle = 0.75 * Math.PI;
    List<String> whole = describe(Curves.rings(points, 1.5, minAngle, BUDGET));
    assertThat(whole).hasSizeGreaterThan(3);
    for (int parts : new int[] {2, 7}) {
      assertThat(describe(InParts.solve(new RingStages(1.5, minAngle), points, parts, BUDGET)))
          .isEqualTo(whole);
    }
    assertThat(describe(Curves.rings(points, 1.5, minAngle, BUDGET.withThreads(() -> 3))))
        .isEqualTo(whole);
  }

  /** The job's account of memory keeps one pending request for each solve. */
  @Test
  void theThreadsOfOneSolveTakeTurnsWithItsMemory() {
    AtomicInteger inside = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Budget.Memory memory =
        new Budget.Memory() {
          @Override
          public boolean tryReserve(long bytes) {
            most.accumulateAndGet(inside.incrementAndGet(), Math::max);
            LockSupport.parkNanos(100_000);
            inside.decrementAndGet();
            return true;
          }

          @Override
          public void release(long bytes) {}

          @Override
          public long capacity() {
            return Long.MAX_VALUE;
          }
        };
    Curves.rings(
        TestClouds.PLANE_GRID.of(29_000, 2),
        1.5,
        0.75 * Math.PI,
        BUDGET.withMemory(memory).withThreads(() -> 3));
    assertThat(most).hasValue(1);
  }

  @Test
  void theCheckerRefusesALongSegmentASharpRingAndASharedPoint() {
    Points square = Points.ofXy(new double[] {0, 0, 1, 0, 1, 1, 0, 1});
    Ring ring = new Ring(Math.PI / 2, new Curve(new int[] {0, 1, 2, 3}));
    Solution<List<Ring>> one = Solution.optimal(ring.value(), List.of(ring));
    CurveChecker.checkRings(square, 1, Math.PI / 2, one);
    assertThatThrownBy(() -> CurveChecker.checkRings(square, Math.nextDown(1.0), 1, one))
        .hasMessageContaining("longer than");
    assertThatThrownBy(() -> CurveChecker.checkRings(square, 1, 2, one))
        .hasMessageContaining("sharper");
    assertThatThrownBy(
            () ->
                CurveChecker.checkRings(
                    square, 1, 1, Solution.optimal(ring.value(), List.of(ring, ring))))
        .hasMessageContaining("share a point");
  }

  private static List<String> describe(Solution<List<Ring>> rings) {
    assertThat(rings.status()).isEqualTo(Status.OPTIMAL);
    return rings.witness().stream()
        .map(ring -> ring.value() + Arrays.toString(ring.curve().indices()))
        .toList();
  }

  private static double someLength(Points points, long seed) {
    int[] ends = new Random(seed).ints(2, 0, points.size()).toArray();
    double length =
        Math.hypot(
            Math.hypot(
                points.x(ends[0]) - points.x(ends[1]), points.y(ends[0]) - points.y(ends[1])),
            points.z(ends[0]) - points.z(ends[1]));
    return length > 0 ? Math.min(length, Double.MAX_VALUE) : 2;
  }

  /** The known-beta algorithm on a table of segments, and then the connected pieces. */
  private static List<Points> plainPieces(Points input, double maxEdge, double minAngle) {
    double[] xyz =
        IntStream.range(0, input.size())
            .mapToObj(i -> List.of(input.x(i) + 0.0, input.y(i) + 0.0, input.z(i) + 0.0))
            .distinct()
            .flatMap(List::stream)
            .mapToDouble(v -> v)
            .toArray();
    int size = xyz.length / 3;
    boolean[][] kept = new boolean[size][size];
    for (int pair = 0; pair < size * size; pair++) {
      kept[pair / size][pair % size] =
          pair / size != pair % size
              && ExhaustiveCurves.isShort(Points.ofXyz(xyz), pair / size, pair % size, maxEdge);
    }
    for (boolean again = true; again; ) {
      again = false;
      for (int pair = 0; pair < size * size; pair++) {
        int a = pair / size;
        int b = pair % size;
        if (kept[a][b]
            && IntStream.range(0, size)
                .noneMatch(c -> kept[b][c] && Angles.radians(xyz, a, b, c) >= minAngle)) {
          kept[a][b] = false;
          kept[b][a] = false;
          again = true;
        }
      }
    }
    int[] piece = IntStream.range(0, size).toArray();
    for (int step = 0; step < size * size * size; step++) {
      int a = step / size % size;
      piece[a] = kept[a][step % size] ? Math.min(piece[a], piece[step % size]) : piece[a];
    }
    return Arrays.stream(piece)
        .distinct()
        .mapToObj(
            label ->
                Points.ofXyz(
                    IntStream.range(0, 3 * size)
                        .filter(at -> piece[at / 3] == label)
                        .mapToDouble(at -> xyz[at])
                        .toArray()))
        .toList();
  }
}
