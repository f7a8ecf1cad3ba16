package dev.whittle.bench;

import dev.whittle.core.Points;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.Curves;
import dev.whittle.core.polygon.Polygons;
import dev.whittle.core.polyhedron.Polyhedra;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.flink.util.FileUtils;

/** What the dataflow and the command line cost, measured on {@code bin/whittle} as users run it. */
final class JobSuite implements Suite {
  private static final int STARTS = 3;

  @SuppressWarnings("NullAway.Init")
  private Path work;

  @Override
  public void run(Bench bench) throws Exception {
    work = Files.createTempDirectory("whittle-bench");
    try {
      Path tiny = write(work.resolve("tiny.xyz"), Clouds.CUBE.of(20));
      bench.row("solve, tiny input", row -> wall(row, bestStart("solve", tiny.toString()), 1));
      bench.row("run, tiny input", row -> wall(row, startOfRun(tiny), 5));
      bench.row("run, 2,000 scans of 1,000 points", row -> throughput(row, bench.size(2000), tiny));
      bench.row("run, 100,000 instances against 10,000", row -> growth(row, bench.size(10_000)));
      bench.row(
          "run, one polygon of a million points", row -> firstPolygon(row, bench.size(1_000_000)));
      bench.row("run, the examples at parallelism 64 against 2", JobSuite::wide);
      speedup(bench, "autzen_trim.laz", Clouds.TERRAIN, 110_000);
      bench.row(
          "run, parallelism 2 against 1: short segments",
          row -> {
            CurveRun terrain = ShortSuite.terrain(bench.size(2_000_000));
            speedup(row, terrain.points(), 1.6, "--max-edge=" + terrain.maxEdge());
          });
    } finally {
      FileUtils.deleteDirectory(work.toFile());
    }
  }

  private static void wide(Row row) throws Exception {
    // The first start may also build.
    double narrow = Math.min(examples(2), examples(2));
    row.took(examples(64));
    row.grewFrom(narrow, 4);
  }

  private static double examples(int parallelism) throws Exception {
    Path out = Files.createTempDirectory("whittle-bench");
    try {
      return Launcher.whittle(
          "1g",
          List.of(
              "run",
              Bench.root().resolve("examples").toString(),
              "--out=" + out,
              "--parallelism=" + parallelism));
    } finally {
      FileUtils.deleteDirectory(out.toFile());
    }
  }

  private static void wall(Row row, double seconds, double limit) {
    row.took(seconds);
    row.within(limit);
  }

  private void throughput(Row row, int scans, Path tiny) throws Exception {
    Path folder = Files.createDirectory(work.resolve("scans"));
    List<Callable<Double>> solves = new ArrayList<>();
    for (int scan = 0; scan < scans; scan++) {
      Points points = Clouds.SURFACE.of(1000, scan);
      write(folder.resolve(scan + ".xyz"), points);
      solves.add(() -> Polygons.maxMinAngle(points).value());
      solves.add(() -> Polyhedra.maxMinAngle(points).value());
      solves.add(() -> Curves.maxMinAngle(points, CurveKind.REGULAR).value());
    }
    ExecutorService threads = Executors.newFixedThreadPool(2);
    long start = System.nanoTime();
    for (Future<Double> solve : threads.invokeAll(solves)) {
      solve.get();
    }
    double bare = (double) (System.nanoTime() - start) / 1e9;
    threads.shutdown();

    double job =
        Launcher.runJob("4g", folder, 3 * scans, "--parallelism", "2").wall() - startOfRun(tiny);
    row.took(job);
    row.fasterThan(bare, 0.85);
    row.note("after start-up; the peer is the bare solvers on two threads");
  }

  /** A JVM that has just started compiles while it solves. The check and the measures count too. */
  private void firstPolygon(Row row, int size) throws Exception {
    Points points = Clouds.CUBE.of(size);
    Path file = write(work.resolve("square.xyz"), points);
    double warm = row.time(() -> Polygons.maxMinAngle(points));
    row.took(Launcher.runJob("4g", file, 1, "--problem", "polygon").solving());
    row.hullPeer("polygon", points, 5);
    row.note(String.format(Locale.ROOT, "the solver alone, once compiled: %.2f s", warm));
  }

  private void growth(Row row, int fewer) throws Exception {
    double small = Launcher.runJob("2g", messages(fewer), 3 * fewer).wall();
    row.took(Launcher.runJob("2g", messages(10 * fewer), 30 * fewer).wall());
    row.grewFrom(small, 12);
  }

  private void speedup(Bench bench, String file, Clouds standIn, int size) {
    bench.row(
        "run, parallelism 2 against 1: " + file,
        row -> speedup(row, bench.scanOr(file, standIn, size, row), 1.7, "--time-limit=none"));
  }

  private void speedup(Row row, Points scan, double factor, String option) throws Exception {
    Path file = write(work.resolve("scan.xyz"), scan);
    Launcher.Ran one =
        Launcher.runJob("4g", file, 1, "--problem", "curve", "--parallelism", "1", option);
    Launcher.Ran two =
        Launcher.runJob("4g", file, 1, "--problem", "curve", "--parallelism", "2", option);
    row.took(two.solving());
    row.fasterThan(one.solving(), factor);
    row.note(String.format(Locale.ROOT, "wall %.1f s against %.1f s", two.wall(), one.wall()));
  }

  private double startOfRun(Path tiny) throws Exception {
    double best = Double.POSITIVE_INFINITY;
    for (int i = 0; i < STARTS; i++) {
      best = Math.min(best, Launcher.runJob("4g", tiny, 3).wall());
    }
    return best;
  }

  /** The first start may also build. */
  private double bestStart(String... arguments) throws Exception {
    double best = Double.POSITIVE_INFINITY;
    for (int i = 0; i < STARTS; i++) {
      best = Math.min(best, Launcher.whittle("4g", List.of(arguments)));
    }
    return best;
  }

  private Path messages(int count) throws IOException {
    Path file = work.resolve(count + ".jsonl");
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < count; i++) {
        Points points = Clouds.CUBE.of(10, i);
        List<List<Double>> rows =
            IntStream.range(0, points.size())
                .mapToObj(p -> List.of(points.x(p), points.y(p), points.z(p)))
                .toList();
        out.write("{\"id\": \"" + i + "\", \"points\": " + rows + "}\n");
      }
    }
    return file;
  }

  private static Path write(Path file, Points points) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < points.size(); i++) {
        out.write(points.x(i) + " " + points.y(i) + " " + points.z(i) + "\n");
      }
    }
    return file;
  }
}
