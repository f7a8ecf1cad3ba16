package dev.whittle.bench;

import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.curve.Curve;
import java.util.List;
import java.util.Locale;

/** Curves with no limit on their segments. */
final class CurveSuite implements Suite {
  private static final List<String> THIN =
      List.of(
          "dumbbell_run_415.xyz",
          "line_300.xyz",
          "outline_8000.xyz",
          "pole_15000.xyz",
          "powerline_5000.xyz",
          "powerline_window.xyz",
          "road_10000.xyz",
          "strip_4000.xyz",
          "wall_19000.xyz",
          "wire_2000.xyz");

  @Override
  public void run(Bench bench) {
    againstPeer(bench, "sample_c.las", Clouds.TERRAIN, 14_406, 3);
    againstPeer(bench, "stanford-bunny.obj", Clouds.SURFACE, 35_947, 3);
    againstPeer(bench, "lamppost.pcd", Clouds.NEEDLE, 1_757, 10);
    againstPeer(bench, "room_scan1.pcd", Clouds.CLUSTERS, 56_159, 3);
    againstFirstRelease(bench, "autzen_trim.laz", Clouds.TERRAIN, 110_000, 3);
    againstFirstRelease(bench, "kitti_000000.bin", Clouds.TERRAIN, 115_384, 2);
    againstFirstRelease(bench, "pumpA.e57", Clouds.SURFACE, 155_201, 2);
    proveWithin(bench, "CSite2_orig-utm.pcd", Clouds.TERRAIN, 457_514, 300);
    THIN.forEach(file -> proveWithin(bench, file, Clouds.NEEDLE, 5_000, 20));
    for (String file : List.of("lone-star.copc.laz", "office1.pcd", "CSite2_orig-utm.pcd")) {
      bench.row(
          "curve, bound after 2 minutes: " + file,
          row ->
              bound(
                  row,
                  CurveRun.of(bench.scanOr(file, Clouds.TERRAIN, 500_000, row)).stoppedAfter(120)));
    }
    bench.row(
        "curve, all cores against one: autzen_trim.laz",
        row -> {
          CurveRun run = CurveRun.of(bench.scanOr("autzen_trim.laz", Clouds.TERRAIN, 110_000, row));
          double alone = run.onOneThread().proveIn(row);
          run.proveIn(row);
          row.fasterThan(alone, 1.7);
        });
    bench.row(
        "curve: 130,000 points on a surface",
        row -> CurveRun.of(Clouds.SURFACE.of(bench.size(130_000))).proveIn(row));
    anytime(bench, Clouds.TERRAIN, 1_000_000);
    anytime(bench, Clouds.SURFACE, 10_000_000);
    anytime(bench, Clouds.NEEDLE, 200_000);
    for (Clouds cloud :
        List.of(
            Clouds.SURFACE,
            Clouds.TERRAIN,
            Clouds.CUBE,
            Clouds.CLUSTERS,
            Clouds.GRID,
            Clouds.SPHERE,
            Clouds.CIRCLE)) {
      growth(bench, cloud, 2_000);
    }
    growth(bench, Clouds.NEEDLE, 500);
  }

  private static void againstPeer(
      Bench bench, String file, Clouds standIn, int size, double factor) {
    bench.row(
        "curve: " + file,
        row -> {
          Points points = bench.scanOr(file, standIn, size, row);
          CurveRun.of(points).proveIn(row);
          row.curvePeer(points, factor);
        });
  }

  private static void againstFirstRelease(
      Bench bench, String file, Clouds standIn, int size, double factor) {
    bench.row(
        "curve, against 1.0.0: " + file,
        row -> {
          CurveRun run = CurveRun.of(bench.scanOr(file, standIn, size, row));
          long start = System.nanoTime();
          double value = FirstRelease.curve(run.points(), run.threads());
          double before = (double) (System.nanoTime() - start) / 1e9;
          run.timeIn(row);
          row.expect(value);
          row.fasterThan(before, factor);
        });
  }

  private static void proveWithin(Bench bench, String file, Clouds standIn, int size, int seconds) {
    bench.row(
        "curve: " + file,
        row -> {
          CurveRun.of(bench.scanOr(file, standIn, size, row))
              .stoppedAfter(3 * seconds)
              .proveIn(row);
          row.within(seconds);
        });
  }

  /** The curve's turn must be at most 1.5 times the least turn that is proved. */
  private static void bound(Row row, CurveRun run) throws Exception {
    Solution<Curve> found = run.timeIn(row);
    double proved =
        Math.PI
            - (found.status() == Status.OPTIMAL
                ? found.value()
                : found.upperBound().orElse(Math.PI));
    double ratio = (Math.PI - found.value()) / proved;
    row.note(String.format(Locale.ROOT, "the turn is %.2f times the proved one", ratio));
    row.judge("<= 1.5x", ratio <= 1.5);
  }

  /**
   * Too large to prove in the time: the curve must have a bound, and be better for being given
   * longer.
   */
  private static void anytime(Bench bench, Clouds cloud, int size) {
    bench.row(
        "curve: 30 s on " + bench.size(size) + " points of " + cloud,
        row -> {
          CurveRun run = CurveRun.of(cloud.of(bench.size(size)));
          double early = run.stoppedAfter(10).call().value();
          Solution<Curve> late = run.stoppedAfter(30).timeIn(row);
          row.note(
              "after 10 s " + early + "; upper bound " + late.upperBound().orElse(late.value()));
          row.judge(
              "improves, with a bound",
              late.status() == Status.OPTIMAL
                  || late.value() > early && late.upperBound().isPresent());
        });
  }

  private static void growth(Bench bench, Clouds cloud, int size) {
    bench.growth(
        "curve, " + cloud,
        size,
        Double.POSITIVE_INFINITY,
        count -> CurveRun.of(cloud.of(count)).stoppedAfter(60));
  }
}
