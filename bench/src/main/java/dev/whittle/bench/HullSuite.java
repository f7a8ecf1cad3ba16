package dev.whittle.bench;

import dev.whittle.core.Points;
import dev.whittle.core.polygon.Polygons;
import dev.whittle.core.polyhedron.Polyhedra;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Polygons and polyhedra: their speed on large clouds, and their growth on easy and bad ones. */
final class HullSuite implements Suite {
  private static final int MILLION = 1_000_000;
  private static final double POLYGON_GROWTH_LIMIT = 20;
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  @Override
  public void run(Bench bench) {
    polygons(bench);
    polyhedra(bench);
    for (Clouds kind : Clouds.values()) {
      String name = "polygon, " + name(kind);
      growth(bench, name, 100_000, POLYGON_GROWTH_LIMIT, kind::of, Polygons::maxMinAngle);
    }
    growth(
        bench,
        "polygon, slanting walls",
        100_000,
        POLYGON_GROWTH_LIMIT,
        HullSuite::slantingWalls,
        Polygons::maxMinAngle);
    for (Clouds kind : Clouds.values()) {
      if (kind != Clouds.CIRCLE) { // it is flat
        growth(
            bench, "polyhedron, " + name(kind), 20_000, NO_LIMIT, kind::of, Polyhedra::maxMinAngle);
      }
    }
    growth(bench, "polyhedron, cone", 20_000, NO_LIMIT, HullSuite::cone, Polyhedra::maxMinAngle);
    growth(bench, "polyhedron, helix", 500, NO_LIMIT, HullSuite::helix, Polyhedra::maxMinAngle);
  }

  private static void polygons(Bench bench) {
    bench.row(
        "polygon, " + bench.size(MILLION) + " uniform points",
        row -> {
          Points points = Clouds.CUBE.of(bench.size(MILLION));
          row.time(() -> Polygons.maxMinAngle(points));
          row.hullPeer("polygon", points, 4);
        });
    growth(bench, "polygon, uniform", MILLION, 15, Clouds.CUBE::of, Polygons::maxMinAngle);
  }

  private static void polyhedra(Bench bench) {
    againstPeer(bench, "stanford-bunny.obj", Clouds.SURFACE, 35_947);
    againstPeer(bench, "autzen_trim.laz", Clouds.TERRAIN, 110_000);
    bench.row(
        "polyhedron, " + bench.size(MILLION) + " points in a ball, against 1.0.0",
        row -> {
          Points points = Clouds.BALL.of(bench.size(MILLION));
          double[] released = new double[1];
          double before = row.timeOnce(() -> released[0] = FirstRelease.polyhedron(points));
          row.timeOnce(() -> Polyhedra.maxMinAngle(points));
          row.expect(released[0]);
          row.fasterThan(before, 2);
        });
    bench.row(
        "polyhedron, lone-star.copc.laz",
        row -> {
          Points points = bench.scanOr("lone-star.copc.laz", Clouds.SURFACE, 518_862, row);
          row.time(() -> Polyhedra.maxMinAngle(points));
          row.within(30);
        });
    bench.row(
        "polyhedron, " + bench.size(10 * MILLION) + " points of terrain",
        row -> {
          Points points = Clouds.TERRAIN.of(bench.size(10 * MILLION));
          row.timeOnce(() -> Polyhedra.maxMinAngle(points));
        });
  }

  private static void againstPeer(Bench bench, String scan, Clouds standIn, int size) {
    bench.row(
        "polyhedron, " + scan,
        row -> {
          Points points = bench.scanOr(scan, standIn, size, row);
          row.time(() -> Polyhedra.maxMinAngle(points));
          row.hullPeer("polyhedron", points, 5);
        });
  }

  private static void growth(
      Bench bench,
      String name,
      int from,
      double limit,
      IntFunction<Points> clouds,
      Function<Points, ?> solver) {
    bench.growth(
        name,
        from,
        limit,
        size -> {
          Points points = clouds.apply(size);
          return () -> solver.apply(points);
        });
  }

  private static String name(Clouds kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  /** The noisy outline of a square that stands on a corner. */
  private static Points slantingWalls(int size) {
    double[] xyz = Clouds.CUBE.of(size).xyz();
    for (int i = 0; i < size; i++) {
      double along = xyz[3 * i];
      xyz[3 * i] = i % 2 == 0 ? along : -along;
      xyz[3 * i + 1] = (i % 4 < 2 ? 1 : -1) * (1 - along + 1e-4 * xyz[3 * i + 1]);
    }
    return Points.ofXyz(xyz);
  }

  /** A circle and one point above it: a face and a vertex that both touch every point. */
  private static Points cone(int size) {
    double[] xyz = Clouds.CIRCLE.of(size).xyz();
    xyz[2] = 1;
    return Points.ofXyz(xyz);
  }

  /** The quadratic case: each removed vertex is a neighbour of a share of all the others. */
  private static Points helix(int size) {
    double[] xyz = new double[3 * size];
    for (int i = 0; i < size; i++) {
      double angle = 10 * Math.PI * i / size;
      xyz[3 * i] = Math.cos(angle);
      xyz[3 * i + 1] = Math.sin(angle);
      xyz[3 * i + 2] = angle / 5;
    }
    return Points.ofXyz(xyz);
  }
}
