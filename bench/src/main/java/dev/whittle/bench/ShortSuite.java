package dev.whittle.bench;

import dev.whittle.core.Budget;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.staged.CurveStages;
import dev.whittle.core.curve.staged.Parcel;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** Curves of short segments, on terrain with about 30 neighbours to a point. */
final class ShortSuite implements Suite {
  private static final int NEIGHBOURS = 30;

  @Override
  public void run(Bench bench) {
    int size = bench.size(2_000_000);
    bench.row(
        "short segments: " + size + " points",
        row -> {
          CurveRun run = terrain(size);
          run.proveIn(row);
          row.shortPeer(run.points(), run.maxEdge(), 3);
        });
    bench.row(
        "short segments: from " + size / 2 + " points to " + 5 * size,
        row -> {
          double before = terrain(size / 2).proveIn(row);
          terrain(5 * size).proveIn(row);
          row.grewFrom(before, 13);
        });
    bench.row(
        "short segments: all cores against one",
        row -> {
          CurveRun run = terrain(size);
          double alone = run.onOneThread().proveIn(row);
          run.proveIn(row);
          row.fasterThan(alone, 1.6);
        });
    bench.row(
        "short segments: the slowest chain of 64 parts", row -> inParts(row, terrain(size), 64));
    bench.row(
        "short segments, against no limit: room_scan1.pcd",
        row -> {
          CurveRun run = CurveRun.of(bench.scanOr("room_scan1.pcd", Clouds.CLUSTERS, 56_159, row));
          double unlimited = run.proveIn(row);
          run.withMaxEdge(0.1).proveIn(row);
          row.fasterThan(unlimited, 1);
        });
  }

  /**
   * The terrain is a kilometre wide, and a metre rough. The limit lies midway between two lengths
   * that centimetres allow, since the peer compares lengths in floating point.
   */
  static CurveRun terrain(int size) {
    double squareCentimetres = Math.rint(NEIGHBOURS * 1e10 / size / Math.PI);
    return CurveRun.of(Clouds.TERRAIN.of(size))
        .withMaxEdge(Math.sqrt(squareCentimetres + 0.5) / 100);
  }

  /**
   * What the solve would take on that many slots: the plan, the slowest part, and the last stage.
   */
  private static void inParts(Row row, CurveRun run, int parts) throws Exception {
    CurveStages stages = new CurveStages(CurveKind.REGULAR, run.maxEdge(), true);
    Budget budget = Budget.unlimited();
    double optimum = run.call().value();
    List<Parcel> parcels = new ArrayList<>();
    double plan = row.timeOnce(() -> parcels.addAll(stages.plan(run.points(), parts, budget)));
    DoubleSummaryStatistics work = new DoubleSummaryStatistics();
    for (int part = 0; part < parcels.size(); part++) {
      long start = System.nanoTime();
      parcels.set(part, stages.work(parcels.get(part), budget));
      work.accept((double) (System.nanoTime() - start) / 1e9);
    }
    double last = row.timeOnce(() -> stages.solve(run.points(), parcels, budget));
    row.expect(optimum);
    row.took(plan + work.getMax() + last);
    row.fasterThan(plan + work.getSum() + last, 10);
    row.note(
        String.format(
            Locale.ROOT,
            "plan %.2f s, slowest of %d parts %.2f s, last stage %.2f s",
            plan,
            parcels.size(),
            work.getMax(),
            last));
  }
}
