package dev.whittle.bench;

/** The proof of a curve on a million points, with no limit on its segments. */
final class MillionSuite implements Suite {
  @Override
  public void run(Bench bench) {
    bench.row(
        "curve: terrain, from " + bench.size(100_000) + " points to " + bench.size(1_000_000),
        row -> {
          double before = CurveRun.of(Clouds.TERRAIN.of(bench.size(100_000))).proveIn(row);
          CurveRun.of(Clouds.TERRAIN.of(bench.size(1_000_000))).proveIn(row);
          row.within(600);
          row.grewFrom(before, 35);
        });
  }

  @Override
  public String heap() {
    return "8g";
  }
}
