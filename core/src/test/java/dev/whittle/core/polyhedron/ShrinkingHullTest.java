package dev.whittle.core.polyhedron;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.SampleClouds;
import dev.whittle.core.exact.Distinct;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Removes vertices at random, so that holes of every shape are mended. */
class ShrinkingHullTest {
  private static final int NEVER_GIVE_UP = Integer.MAX_VALUE;

  @Test
  void everyStepOnLatticesAgreesWithTryingEveryPlane() {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      double[] xyz = distinct(SampleClouds.lattice(5 + trial % 20, 2 + trial % 4, random));
      int n = xyz.length / 3;
      ShrinkingHull hull = new ShrinkingHull(xyz, NEVER_GIVE_UP, Budget.unlimited());
      BitSet left = new BitSet();
      left.set(0, n);
      while (true) {
        double[] expected = LatticeHull.solidAngles(xyz, left.toLongArray()[0]);
        int[] vertices = left.stream().filter(p -> Double.isFinite(expected[p])).toArray();
        assertThat(hull.isSolid()).isEqualTo(vertices.length > 0);
        if (!hull.isSolid()) {
          break;
        }
        assertThat(vertices(hull, left)).isEqualTo(vertices);
        for (int vertex : vertices) {
          assertThat(hull.solidAngle(vertex)).isCloseTo(expected[vertex], within(1e-13));
        }
        int vertex = vertices[random.nextInt(vertices.length)];
        hull.remove(vertex);
        left.clear(vertex);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void mendedHullIsTheHullBuiltAfresh(SampleClouds kind) {
    int size = kind == SampleClouds.ALL_SCALES ? 500 : 3000;
    peelAtRandom(kind.of(size, 2), 150);
  }

  @Test
  void mendedHullIsTheHullBuiltAfreshAtTheEndsOfTheRangeOfDoubles() {
    Random random = new Random(4);
    for (int trial = 0; trial < 25; trial++) {
      peelAtRandom(SampleClouds.extremes(40, random), 11);
    }
  }

  /** Removals in one place share a list of outer points, which must hold all that they uncover. */
  @ParameterizedTest
  @EnumSource
  void hullThatIsMendedInOnePlaceIsTheHullBuiltAfresh(SampleClouds kind) {
    Points points = kind.of(kind == SampleClouds.ALL_SCALES ? 300 : 2000, 5);
    double[] xyz = new ImplicitKdTree(distinct(points), Budget.unlimited()).xyz();
    ShrinkingHull hull = new ShrinkingHull(xyz, NEVER_GIVE_UP, Budget.unlimited());
    Random random = new Random(6);
    BitSet left = new BitSet();
    left.set(0, xyz.length / 3);
    for (int step = 1; hull.isSolid(); step++) {
      int neighbour = hull.changed().get(random.nextInt(hull.changed().size()));
      hull.remove(neighbour);
      left.clear(neighbour);
      if (step % 150 == 0 || !hull.isSolid()) {
        assertIsHullOf(hull, xyz, left);
      }
    }
  }

  private static void peelAtRandom(Points points, int stepsPerCheck) {
    double[] xyz = new ImplicitKdTree(distinct(points), Budget.unlimited()).xyz();
    ShrinkingHull hull = new ShrinkingHull(xyz, NEVER_GIVE_UP, Budget.unlimited());
    Random random = new Random(3);
    BitSet left = new BitSet();
    left.set(0, xyz.length / 3);
    for (int step = 1; hull.isSolid(); step++) {
      int vertex;
      do {
        vertex = hull.everVertices().get(random.nextInt(hull.everVertices().size()));
      } while (!left.get(vertex));
      hull.remove(vertex);
      left.clear(vertex);
      if (step % stepsPerCheck == 10 || !hull.isSolid()) {
        assertIsHullOf(hull, xyz, left);
      }
    }
  }

  private static void assertIsHullOf(ShrinkingHull hull, double[] xyz, BitSet left) {
    int[] points = left.stream().toArray();
    double[] rest = SampleClouds.coordinates(Points.ofXyz(xyz), 3, points);
    ShrinkingHull fresh = new ShrinkingHull(rest, NEVER_GIVE_UP, Budget.unlimited());
    assertThat(hull.isSolid()).isEqualTo(fresh.isSolid());
    if (fresh.isSolid()) {
      int[] vertices = fresh.everVertices().toArray();
      assertThat(vertices(hull, left))
          .isEqualTo(Arrays.stream(vertices).map(v -> points[v]).sorted().toArray());
      for (int v : vertices) {
        assertThat(hull.solidAngle(points[v])).isCloseTo(fresh.solidAngle(v), within(1e-12));
      }
    }
  }

  private static int[] vertices(ShrinkingHull hull, BitSet left) {
    return IntStream.of(hull.everVertices().toArray()).filter(left::get).sorted().toArray();
  }

  private static double[] distinct(Points points) {
    return Distinct.inSpace(points, Budget.unlimited()).coordinates();
  }
}
