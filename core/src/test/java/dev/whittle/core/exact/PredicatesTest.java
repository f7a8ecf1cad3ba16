package dev.whittle.core.exact;

import static dev.whittle.core.exact.Orientation.UNSURE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each rung of each ladder against decimal arithmetic, on input that is nearly all degenerate. */
class PredicatesTest {
  enum Input {
    RANDOM,
    GRID,
    TENTHS,
    SURVEY,
    WIDE_GRID,
    NEAR_LINE,
    HUGE,
    LARGE,
    SMALL,
    SUBNORMAL,
    MIXED;

    /** Six points. */
    double[] points(Random random) {
      double[] p = new double[18];
      double[] along = random.doubles(6).toArray();
      long[] wide = random.longs(3, 1L << 40, 1L << 50).toArray();
      for (int i = 0; i < p.length; i++) {
        int cell = random.nextInt(3) - 1;
        p[i] =
            switch (this) {
              case RANDOM -> random.nextDouble();
              case GRID -> cell;
              case TENTHS -> 0.1 * (cell + 2);
              case SURVEY -> 4_849_000 + 0.01 * cell;
              case WIDE_GRID -> cell * wide[i % 3] + (random.nextInt(9) == 0 ? 1 : 0);
              case NEAR_LINE -> along[i / 3] * (0.3 + i % 3);
              case HUGE -> cell * 1.7e308;
              case LARGE -> 1e77 * (cell + 2);
              case SMALL -> 1e-105 * (cell + 2);
              case SUBNORMAL -> cell * 3 * Double.MIN_VALUE;
              case MIXED -> Math.scalb((double) cell, 500 * (random.nextInt(5) - 2));
            };
      }
      return p;
    }

    void sample(Consumer<double[]> test) {
      Random random = new Random(ordinal());
      boolean slow = this == MIXED || this == SUBNORMAL;
      IntStream.range(0, slow ? 60 : 600).forEach(i -> test.accept(points(random)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void orientationIsExactOnEveryRung(Input input) {
    input.sample(
        p -> {
          BigDecimal[] normal = cross(side(p, 0, 1), side(p, 0, 2));
          int flat = normal[2].signum();
          assertThat(Orientation.planeTriage(p[0], p[1], p[3], p[4], p[6], p[7]))
              .isIn(flat, UNSURE);
          assertThat(Orientation.planeExact(p[0], p[1], p[3], p[4], p[6], p[7])).isEqualTo(flat);
          assertThat(Orientation.projected(p, 1, 0, 1, 2)).isEqualTo(normal[1].signum());
          assertThat(Orientation.collinear(p, 0, 1, 2)).isEqualTo(isZero(normal));
          int solid = dot(normal, side(p, 0, 3)).signum();
          assertThat(Orientation.spaceTriage(p, 0, 3, 6, 9)).isIn(solid, UNSURE);
          assertThat(Orientation.spaceInLongs(p, 0, 3, 6, 9)).isIn(solid, UNSURE);
          assertThat(Orientation.spaceUnbounded(p, 0, 3, 6, 9)).isEqualTo(solid);
          assertThat(Orientation.inSpace(p, 1, 2, 0, 3)).isEqualTo(solid);
          assertThat(Orientation.inSpace(p, 1, 0, 2, 3)).isEqualTo(-solid);
        });
  }

  @ParameterizedTest
  @EnumSource
  void anglesCompareExactlyOnEveryRung(Input input) {
    input.sample(
        p -> {
          if (hasAngles(p)) {
            int sign = compare(p);
            assertThat(Angles.triage(p, 3, 0, 3, 6, 9, 12, 15)).isIn(sign, UNSURE);
            assertThat(Angles.inLongs(p, 3, 0, 3, 6, 9, 12, 15)).isIn(sign, UNSURE);
            assertThat(Angles.nearlyParallel(p, 3, 0, 3, 6, 9, 12, 15)).isIn(sign, UNSURE);
            assertThat(new Angles.Threshold(p, 3, 4, 5).compare(p, 0, 1, 2)).isEqualTo(sign);
            assertThat(Angles.unbounded(p, 3, 0, 3, 6, 9, 12, 15)).isEqualTo(sign);
            assertThat(Angles.compare(p, 5, 4, 3, 0, 1, 2)).isEqualTo(-sign);
            assertThat(Angles.compare(p, 0, 1, 2, 2, 1, 0)).isZero();
          }
          double[] xy =
              IntStream.range(0, 18).filter(i -> i % 3 < 2).mapToDouble(i -> p[i]).toArray();
          IntStream.range(0, 6).forEach(i -> p[3 * i + 2] = 0);
          if (hasAngles(p)) {
            assertThat(Angles.compareInPlane(xy, 0, 1, 2, 3, 4, 5)).isEqualTo(compare(p));
            double angle = Angles.radians(p, 0, 1, 2);
            assertThat(Angles.radiansInPlane(xy, 0, 1, 2)).isEqualTo(angle);
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void radiansAndNormalsAreAccurate(Input input) {
    input.sample(
        p -> {
          if (!hasAngles(p)) {
            return;
          }
          BigDecimal[] normal = cross(side(p, 1, 0), side(p, 1, 2));
          BigDecimal length = dot(normal, normal).round(MathContext.DECIMAL128);
          length = length.sqrt(MathContext.DECIMAL128);
          BigDecimal dot = dot(side(p, 1, 0), side(p, 1, 2));
          BigDecimal size = length.max(dot.abs());
          double expected = Math.atan2(ratio(length, size), ratio(dot, size));
          double angle = Angles.radians(p, 0, 1, 2);
          assertThat(angle).isCloseTo(expected, within(6 * Math.ulp(expected)));
          assertThat(Angles.radians(p, 2, 1, 0)).isEqualTo(angle);
          double[] unit = new double[3];
          for (int axis = 0; axis < 3 && !isZero(normal); axis++) {
            Cross.unitNormal(p, 1, 0, 2, unit, 0);
            assertThat(unit[axis]).isCloseTo(ratio(normal[axis], length), within(0x1p-44));
          }
        });
  }

  @Test
  void ordinaryInputNeverReachesUnboundedIntegers() {
    Input.RANDOM.sample(
        p -> {
          assertThat(Orientation.spaceTriage(p, 0, 3, 6, 9)).isNotEqualTo(UNSURE);
          assertThat(Angles.triage(p, 3, 0, 3, 6, 9, 12, 15)).isNotEqualTo(UNSURE);
        });
    for (Input input : new Input[] {Input.GRID, Input.TENTHS, Input.SURVEY, Input.WIDE_GRID}) {
      input.sample(p -> assertThat(Orientation.spaceInLongs(p, 0, 3, 6, 9)).isNotEqualTo(UNSURE));
    }
    Input.GRID.sample(
        p ->
            assertThat(hasAngles(p) && Angles.inLongs(p, 3, 0, 3, 6, 9, 12, 15) == UNSURE)
                .isFalse());
  }

  @Test
  void theCornersOfARoundedLineAreOrderedWithoutUnboundedIntegers() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      int[] steps = random.ints(0, 1000).distinct().limit(6).toArray();
      double[] p = new double[18];
      Arrays.setAll(p, i -> steps[i / 3] * new double[] {0.1, 0.7, 0.3}[i % 3]);
      int sign = compare(p);
      assertThat(Angles.nearlyParallel(p, 3, 0, 3, 6, 9, 12, 15))
          .isEqualTo(sign == 0 ? UNSURE : sign);
    }
  }

  @Test
  void integersOfTheFullWidthDoNotOverflow() {
    Random random = new Random(1);
    double top = 0x1p61 - 256;
    for (int trial = 0; trial < 2000; trial++) {
      double[] p = new double[12];
      Arrays.setAll(p, i -> new double[] {top, -top, 1, top - 256}[random.nextInt(4)]);
      int sign = dot(cross(side(p, 0, 1), side(p, 0, 2)), side(p, 0, 3)).signum();
      assertThat(Orientation.spaceInLongs(p, 0, 3, 6, 9)).isEqualTo(sign);
    }
  }

  private static int compare(double[] p) {
    BigDecimal first = dot(side(p, 1, 0), side(p, 1, 2));
    BigDecimal second = dot(side(p, 4, 3), side(p, 4, 5));
    if (first.signum() != second.signum()) {
      return Integer.compare(second.signum(), first.signum());
    }
    // Squared tangents, where the predicate takes squared cosines.
    BigDecimal[] n1 = cross(side(p, 1, 0), side(p, 1, 2));
    BigDecimal[] n2 = cross(side(p, 4, 3), side(p, 4, 5));
    return first.signum()
        * dot(n1, n1).multiply(second.pow(2)).compareTo(dot(n2, n2).multiply(first.pow(2)));
  }

  private static boolean hasAngles(double[] p) {
    return !(isZero(side(p, 1, 0))
        || isZero(side(p, 1, 2))
        || isZero(side(p, 4, 3))
        || isZero(side(p, 4, 5)));
  }

  private static double ratio(BigDecimal a, BigDecimal b) {
    return a.divide(b, MathContext.DECIMAL128).doubleValue();
  }

  private static boolean isZero(BigDecimal[] v) {
    return Arrays.stream(v).allMatch(x -> x.signum() == 0);
  }

  private static BigDecimal[] side(double[] p, int from, int to) {
    return IntStream.range(0, 3)
        .mapToObj(k -> new BigDecimal(p[3 * to + k]).subtract(new BigDecimal(p[3 * from + k])))
        .toArray(BigDecimal[]::new);
  }

  private static BigDecimal dot(BigDecimal[] u, BigDecimal[] v) {
    return u[0].multiply(v[0]).add(u[1].multiply(v[1])).add(u[2].multiply(v[2]));
  }

  private static BigDecimal[] cross(BigDecimal[] u, BigDecimal[] v) {
    return new BigDecimal[] {
      u[1].multiply(v[2]).subtract(u[2].multiply(v[1])),
      u[2].multiply(v[0]).subtract(u[0].multiply(v[2])),
      u[0].multiply(v[1]).subtract(u[1].multiply(v[0]))
    };
  }
}
