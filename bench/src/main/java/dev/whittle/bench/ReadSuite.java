package dev.whittle.bench;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.read.Items;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reading large scans, and choosing their points, in a small heap. */
final class ReadSuite implements Suite {
  private static final int POINTS = 10_000_000;
  private static final double SECONDS = 3;

  @Override
  public String heap() {
    return "1g";
  }

  @Override
  public void run(Bench bench) {
    int count = bench.size(POINTS);
    row(bench, "LAS", ScanFile.LAS, count, Selection.ALL, true);
    row(bench, "binary PLY", ScanFile.PLY, count, Selection.ALL, true);
    row(bench, "CSV", ScanFile.CSV, count, Selection.ALL, false);
    row(bench, "LAS by tile", ScanFile.LAS, count, Selection.ALL.withGroupBy("tile:100"), false);
    row(
        bench,
        "LAS by cluster",
        ScanFile.LAS,
        count / 2,
        Selection.ALL.withGroupBy("cluster:1"),
        false);
  }

  /** Times the first reading, with nothing warmed up, as a run meets it. */
  private static void row(
      Bench bench,
      String name,
      ScanFile layout,
      int count,
      Selection selection,
      boolean hasTarget) {
    bench.row(
        "read " + name + ", " + count + " points",
        row -> {
          Path file = Files.createTempFile("whittle-bench", "." + layout.extension());
          try {
            layout.write(file, count, 1);
            long[] read = new long[1];
            row.timeOnce(() -> read[0] = read(file, selection));
            if (read[0] != count) {
              row.fail(read[0] + " points were read");
            } else if (hasTarget) {
              row.within(SECONDS);
            }
            row.note((Files.size(file) >> 20) + " MiB");
          } finally {
            Files.delete(file);
          }
        });
  }

  private static long read(Path file, Selection selection) {
    ReadOptions options = ReadOptions.DEFAULT.withSelection(selection);
    org.apache.flink.core.fs.Path path = new org.apache.flink.core.fs.Path(file.toUri());
    long points = 0;
    try (Items items = Items.read(path, "scan", options, Budget.unlimited())) {
      for (Item item = items.next(); item != null; item = items.next()) {
        if (item instanceof Rejection rejection) {
          throw new IllegalStateException(rejection.reason());
        }
        points += ((Cloud) item).points().size();
      }
    }
    return points;
  }
}
