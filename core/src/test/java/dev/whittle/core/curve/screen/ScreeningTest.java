package dev.whittle.core.curve.screen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.core.Budget;
import dev.whittle.core.IntList;
import dev.whittle.core.Points;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.Curves;
import dev.whittle.core.curve.TestClouds;
import dev.whittle.core.curve.graph.SearchState;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.IndexedPoints;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.LengthLimit;
import dev.whittle.core.curve.points.TurnLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each fast way to screen, against the plain known-beta algorithm on a table of all segments. */
class ScreeningTest {
  private static final Budget BUDGET = Budget.unlimited();

  /** What is done to a test cloud before it is screened. */
  enum Change {
    NONE,
    /** The density falls a thousandfold along x. */
    UNEVEN,
    /**
     * A ring far smaller than the spacing of the other points, and rounder than any other curve.
     */
    PLANTED_RING,
    FAR_FROM_THE_ORIGIN
  }

  @Property(
      tries = 45,
      seed = "1",
      shrinking = ShrinkingMode.OFF,
      generation = GenerationMode.RANDOMIZED,
      edgeCases = EdgeCasesMode.NONE)
  void conesDropNoSegmentThatThePlainScreeningKeeps(
      @ForAll TestClouds kind, @ForAll Change change, @ForAll long seed) {
    KdLeaves leaves = KdLeaves.of(changed(kind, change, seed), BUDGET);
    TurnLimit limit =
        TurnLimit.atMost(optimum(leaves) * (1 + 0.05 * (seed & 1)) + Chords.SCREENING_MARGIN);
    Remains plain = Remains.single(leaves, LengthLimit.NONE, BUDGET);
    plain.screenToTheEnd(limit);
    assertThat(plain.size()).isPositive();

    // With no gap, all but the leaves that touch start as cones.
    Remains cones = Remains.of(leaves, LengthLimit.NONE, Chords.turn(limit.chord()), 0, BUDGET);
    while (cones.hasFar()) {
      cones.screenWhileHalving(limit);
      cones.screenFromEnds(limit);
      cones.widen();
    }
    cones.screenToTheEnd(limit);
    assertThat(bits(cones)).isEqualTo(bits(plain));
  }

  @Test
  void conesAloneRuleOutATurnBelowTheOptimum() {
    KdLeaves leaves = KdLeaves.of(TestClouds.FLAT.of(4000, 1), BUDGET);
    double chord = 0.7 * optimum(leaves);
    Remains cones = Remains.of(leaves, LengthLimit.NONE, chord, BUDGET);
    assertThat(cones.size()).isLessThan(4000 * 4000 / 2 / 3);
    cones.screen(TurnLimit.atMost(chord));
    assertThat(cones.isEmpty()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void sweepsLeaveExactlyWhatThePlainPeelLeaves(TestClouds kind) {
    KdLeaves leaves = KdLeaves.of(kind.of(260, 3), BUDGET);
    double optimum = optimum(leaves);
    for (double chord : new double[] {optimum - 1e-12, optimum + 1e-12, optimum * 1.1}) {
      TurnLimit limit = TurnLimit.atMost(chord);
      Remains remains = Remains.single(leaves, LengthLimit.NONE, BUDGET);
      remains.screenToTheEnd(limit);
      assertThat(bits(remains)).isEqualTo(plainPeel(leaves.cloud, limit));
      assertThat(remains.isEmpty()).isEqualTo(chord < optimum);
    }
  }

  /** The cloud is long enough for its ends to be cleared leaf by leaf, with real far partners. */
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 0", "0.2, 1"})
  void screeningFromTheEndsKeepsTheOptimumOfANeedleAndNothingBelowIt(double depth, int seed) {
    Random random = new Random(seed);
    double[] xyz = new double[3 * 1500];
    Arrays.setAll(xyz, at -> random.nextDouble() * (at % 3 == 0 ? 60 : at % 3 == 1 ? 1 : depth));
    KdLeaves leaves = KdLeaves.of(Points.ofXyz(xyz), BUDGET);
    double optimum = optimum(leaves);
    for (double chord : new double[] {optimum - 1e-9, optimum + 1e-9}) {
      TurnLimit limit = TurnLimit.atMost(chord);
      Remains cones = Remains.of(leaves, LengthLimit.NONE, Chords.turn(chord), 0, BUDGET);
      for (cones.screen(limit); cones.hasFar(); cones.screen(limit)) {
        cones.widen();
      }
      cones.screenToTheEnd(limit);
      Remains plain = Remains.single(leaves, LengthLimit.NONE, BUDGET);
      plain.screenToTheEnd(limit);
      assertThat(bits(cones)).isEqualTo(bits(plain));
      assertThat(cones.isEmpty()).isEqualTo(chord < optimum);
    }
  }

  @Test
  void aWalkThatIsWorseByLessThanTheMarginDoesNotReplaceTheBest() {
    double off = 4e-15;
    double[] squares = {0, 0, 1, 0, 1, 1, 0, 1, 4, 0, 5, 0, 5 + off, 1, 4, 1};
    KdLeaves leaves = KdLeaves.of(Points.ofXy(squares), BUDGET);
    BestWalkSoFar best =
        new BestWalkSoFar(
            new SearchState(CurveKind.WALK, LengthLimit.NONE, Chords.STRAIGHT_BACK), false, BUDGET);
    Remains all = Remains.single(leaves, LengthLimit.NONE, BUDGET);
    for (int[] square : new int[][] {{0, 1, 2, 3}, {4, 5, 6, 7}}) {
      assertThat(best.take(all.copyBetween(leaves.cloud.pointsAt(square)), best.safeLimit()))
          .isTrue();
      assertThat(best.walk().corners().positions()).containsExactlyInAnyOrder(0, 1, 2, 3);
    }
  }

  @Test
  void threadsThatShareASweepLeaveTheSameSegments() {
    KdLeaves leaves = KdLeaves.of(TestClouds.FLAT.of(9000, 1), BUDGET);
    List<BitSet> left = new ArrayList<>();
    for (int threads : new int[] {1, 4}) {
      Remains remains =
          Remains.single(leaves, new LengthLimit(0.08), BUDGET.withThreads(() -> threads));
      remains.screenToTheEnd(TurnLimit.atMost(0.2));
      left.add(bits(remains));
    }
    assertThat(left.get(0).isEmpty()).isFalse();
    assertThat(left.get(1)).isEqualTo(left.get(0));
  }

  @ParameterizedTest
  @EnumSource
  void theWalksFromTheExtremesOfACoreDoNotDependOnTheOrderOfItsPoints(TestClouds kind) {
    KdLeaves ordered = KdLeaves.of(kind.of(200, 5), BUDGET);
    int size = ordered.cloud.size();
    KdLeaves reversed =
        new KdLeaves(
            ordered.cloud.subset(IntStream.range(0, size).map(i -> size - 1 - i).toArray()));
    TurnLimit limit = TurnLimit.atMost(optimum(ordered) * 1.1);
    List<int[]> walks = new ArrayList<>();
    for (KdLeaves leaves : List.of(ordered, reversed)) {
      Remains core = Remains.single(leaves, LengthLimit.NONE, BUDGET);
      core.screenToTheEnd(limit);
      int[] points = WalkFinder.findFromExtremes(core, limit);
      Remains between = core.copyBetween(points);
      between.screenToTheEnd(limit);
      assertThat(between.isEmpty()).isFalse();
      walks.add(leaves.cloud.subset(points).positions());
    }
    assertThat(walks.get(1)).isEqualTo(walks.get(0));
  }

  private static double optimum(KdLeaves leaves) {
    return Chords.ofAngle(
        Curves.maxMinAngle(Points.ofXyz(leaves.cloud.xyz()), CurveKind.WALK).value());
  }

  private static Points changed(TestClouds kind, Change change, long seed) {
    double[] xyz = kind.of(900, seed).xyz();
    double width =
        Math.abs(xyz[0] / 2 - xyz[3] / 2)
            + Math.abs(xyz[1] / 2 - xyz[4] / 2)
            + Math.abs(xyz[2] / 2 - xyz[5] / 2);
    for (int at = 0; at < xyz.length && width > 1e-9 && width < 1e9; at++) {
      int point = at / 3;
      if (change == Change.UNEVEN) {
        xyz[at] = xyz[at % 3] + (xyz[at] - xyz[at % 3]) * Math.pow(1e-3, point % 100 / 100.0);
      } else if (change == Change.PLANTED_RING && point >= 1 && point <= 90) {
        xyz[at] =
            xyz[at % 3]
                + (at % 3 == 2
                    ? 0
                    : 1e-3 * width * Math.cos(Math.PI * (point / 45.0 - at % 3 / 2.0)));
      } else if (change == Change.FAR_FROM_THE_ORIGIN) {
        xyz[at] += 1e9;
      }
    }
    return Points.ofXyz(xyz);
  }

  private static BitSet plainPeel(IndexedPoints cloud, TurnLimit limit) {
    int size = cloud.size();
    BitSet kept = new BitSet();
    IntStream.range(0, size * size).filter(arc -> arc / size != arc % size).forEach(kept::set);
    // A point that has failed as a partner never serves again.
    int[] partners = new int[size * size];
    for (int before = -1; before != kept.cardinality(); ) {
      before = kept.cardinality();
      for (int arc = kept.nextSetBit(0); arc >= 0; arc = kept.nextSetBit(arc + 1)) {
        int tail = arc / size;
        int head = arc % size;
        while (partners[arc] < size
            && (partners[arc] == tail
                || !kept.get(head * size + partners[arc])
                || !limit.admits(cloud, tail, head, partners[arc]))) {
          partners[arc]++;
        }
        if (partners[arc] == size) {
          kept.clear(arc);
          kept.clear(head * size + tail);
        }
      }
    }
    return kept;
  }

  private static BitSet bits(Remains remains) {
    BitSet bits = new BitSet();
    IntList neighbours = new IntList();
    int size = remains.leaves.cloud.size();
    for (int point = 0; point < size; point++) {
      remains.near.neighbours(point, neighbours);
      for (int i = 0; i < neighbours.size(); i++) {
        bits.set(point * size + neighbours.get(i));
      }
    }
    return bits;
  }
}
