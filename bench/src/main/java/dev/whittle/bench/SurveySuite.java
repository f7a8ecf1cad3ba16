package dev.whittle.bench;

import java.nio.file.Files;
import java.nio.file.Path;

/** Tiles of one LAS file that is larger than the heap. The larger row needs 7 GB of disk. */
final class SurveySuite implements Suite {
  private static final int POINTS = 10_000_000;
  private static final int TILES_PER_KILOMETRE = 100;

  private double smaller = Double.NaN;

  @Override
  public String heap() {
    return "256m";
  }

  @Override
  public void run(Bench bench) {
    int count = bench.size(POINTS);
    bench.row(
        "run by tile, " + count + " points in a heap of 400 MB",
        row -> {
          smaller = smaller(count);
          row.took(smaller);
        });
    bench.row(
        "run by tile, " + 10 * count + " points in a heap of 1 GB",
        row -> {
          double before = Double.isNaN(smaller) ? smaller(count) : smaller;
          row.took(tiles(10 * count, 10, "1g"));
          row.grewFrom(before, 12);
        });
  }

  /** The first start may also build, so a tiny run goes before. */
  private static double smaller(int count) throws Exception {
    tiles(10_000, 1, "400m");
    return tiles(count, 1, "400m");
  }

  /** The seconds of a run that must give each tile its optimal polygon. */
  private static double tiles(int count, int kilometres, String heap) throws Exception {
    Path file = Files.createTempFile("whittle-bench", ".las");
    try {
      ScanFile.LAS.write(file, count, kilometres);
      int tiles = TILES_PER_KILOMETRE * kilometres;
      return Launcher.runJob(heap, file, tiles, "--group-by", "tile:100", "--problem", "polygon")
          .wall();
    } finally {
      Files.delete(file);
    }
  }
}
