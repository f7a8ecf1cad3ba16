package dev.whittle.core.curve;

import dev.whittle.core.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Seeded clouds, most of them full of ties or hard on floating point. */
public enum TestClouds {
  CUBE((r, n) -> point(r.nextDouble(), r.nextDouble(), r.nextDouble())),
  GRID((r, n) -> point(r.nextInt(side(n, 3)), r.nextInt(side(n, 3)), r.nextInt(side(n, 3)))),
  PLANE_GRID((r, n) -> point(r.nextInt(side(n, 2)), 7, r.nextInt(side(n, 2)))),
  /** Ties that rounding has broken by an ulp or so. */
  DECIMAL_SLOPE(
      (r, n) -> {
        int x = r.nextInt(side(n, 2));
        int y = r.nextInt(side(n, 2));
        return point(x / 10.0, y / 10.0, (x + y) / 10.0);
      }),
  FLAT((r, n) -> point(r.nextDouble(), r.nextDouble(), r.nextDouble() / 200)),
  THIN((r, n) -> point(r.nextDouble(), r.nextDouble() / 30, r.nextDouble() / 30)),
  CLUSTERS(
      (r, n) -> {
        int cluster = r.nextInt(3);
        double size = Math.pow(1e-5, cluster) / 4;
        return point(
            cluster + size * r.nextGaussian(), size * r.nextGaussian(), size * r.nextGaussian());
      }),
  SURVEY(
      (r, n) ->
          point(
              637_000 + r.nextInt(900) / 100.0,
              4_849_000 + r.nextInt(900) / 100.0,
              r.nextInt(200) / 100.0)),
  HUGE((r, n) -> point(huge(r), huge(r), huge(r))),
  TINY((r, n) -> point(tiny(r, n), tiny(r, n), tiny(r, n))),
  /** Pairs of points far closer than any float can tell. */
  NEAR_TWINS((r, n) -> point(r.nextInt(side(n, 2)), r.nextInt(side(n, 2)), r.nextInt(3) * 1e-200));

  private interface Generator {
    double[] next(Random random, int size);
  }

  private final Generator generator;

  TestClouds(Generator generator) {
    this.generator = generator;
  }

  public Points of(int size, long seed) {
    Random random = new Random(seed);
    double[] xyz = new double[3 * size];
    for (int i = 0; i < size; i++) {
      System.arraycopy(generator.next(random, size), 0, xyz, 3 * i, 3);
    }
    return Points.ofXyz(xyz);
  }

  /** The same points, each moved a little along x and y. */
  static Points shaken(double[] xyz, long seed) {
    Random random = new Random(seed);
    double[] moved = new double[xyz.length];
    Arrays.setAll(moved, i -> xyz[i] + (i % 3 == 2 ? 0 : random.nextInt(9) - 4));
    return Points.ofXyz(moved);
  }

  static Points shuffled(Points points, long seed) {
    List<double[]> list = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      list.add(point(points.x(i), points.y(i), points.z(i)));
    }
    Collections.shuffle(list, new Random(seed));
    return flatten(list);
  }

  private static Points flatten(List<double[]> points) {
    return Points.ofXyz(points.stream().flatMapToDouble(Arrays::stream).toArray());
  }

  private static double[] point(double x, double y, double z) {
    return new double[] {x, y, z};
  }

  private static int side(int size, int dimensions) {
    return (int) Math.ceil(Math.pow(1.5 * size, 1.0 / dimensions));
  }

  private static double huge(Random random) {
    return (2 * random.nextDouble() - 1) * Double.MAX_VALUE;
  }

  private static double tiny(Random random, int size) {
    return random.nextInt(2 * side(size, 3)) * Double.MIN_VALUE;
  }
}
