package dev.whittle.bench;

import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.util.FileUtils;

/** What a night costs in a folder that earlier nights have filled. */
final class NightSuite implements Suite {
  private static final int STARTS = 3;
  private static final String HEAP = "1g";
  private static final String TILE = "autzen_trim.laz";

  @SuppressWarnings("NullAway.Init")
  private Path work;

  @Override
  public String heap() {
    return "256m";
  }

  @Override
  public void run(Bench bench) throws Exception {
    work = Files.createTempDirectory("whittle-bench");
    try {
      bench.row(
          "a second night over 300 unchanged LAZ tiles",
          row -> secondNight(row, bench.scan(TILE), bench.size(300)));
      int results = bench.size(1_000_000);
      bench.row("one new scan into a million results", row -> oneMore(row, results));
    } finally {
      FileUtils.deleteDirectory(work.toFile());
    }
  }

  private void secondNight(Row row, Optional<Path> laz, int count) throws Exception {
    Path original = laz.orElse(work.resolve("tile.las"));
    if (laz.isEmpty()) {
      row.note("stand-in: LAS");
      ScanFile.LAS.write(original, 110_000, 1);
    }
    Path tiles = Files.createDirectory(work.resolve("tiles"));
    for (int i = 0; i < count; i++) {
      Path tile = Files.copy(original, tiles.resolve(i + "-" + original.getFileName()));
      Files.setLastModifiedTime(tile, FileTime.from(Instant.now().minus(Duration.ofHours(1))));
    }
    Path out = work.resolve("tiles-out");
    double first = night(tiles, out);
    double second = Double.POSITIVE_INFINITY;
    double tiny = Double.POSITIVE_INFINITY;
    for (int i = 0; i < STARTS; i++) {
      second = Math.min(second, night(tiles, out));
      require(out, "unchanged", count);
      tiny = Math.min(tiny, night(newScan(), Files.createTempDirectory(work, "out")));
    }
    row.took(second);
    row.grewFrom(tiny, 1.5);
    row.note(
        String.format(Locale.ROOT, "against one tiny file; the first night took %.0f s", first));
  }

  private void oneMore(Row row, int results) throws Exception {
    Path out = work.resolve("crowns");
    ReportSuite.writeCrowns(folder(out), results);
    double first = night(newScan(), out);
    row.note(
        String.format(
            Locale.ROOT, "the run that made the index and the report took %.0f s", first));
    row.took(night(newScan(), out));
    require(out, "optimal", 1);
    row.within(30);
  }

  private Path newScan() throws IOException {
    return Files.writeString(Files.createTempFile(work, "scan", ".xyz"), "0 0 0\n4 0 0\n0 3 0\n");
  }

  private static double night(Path input, Path out) throws Exception {
    return Launcher.whittle(
        HEAP, List.of("run", "" + input, "--out", "" + out, "--problem", "polygon"));
  }

  private static void require(Path out, String count, long wanted) throws IOException {
    Map<String, Long> counts = folder(out).lastRun().orElseThrow().counts();
    if (counts.getOrDefault(count, 0L) != wanted) {
      throw new IOException(counts + " lacks " + count + "=" + wanted);
    }
  }

  private static OutputFolder folder(Path out) {
    return new OutputFolder(Storage.resolve(out.toString()));
  }
}
