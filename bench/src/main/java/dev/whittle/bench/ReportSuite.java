package dev.whittle.bench;

import dev.whittle.connectors.file.FolderWriter;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.result.Result.Origin;
import dev.whittle.connectors.result.Result.Shape;
import dev.whittle.connectors.result.Stamp;
import dev.whittle.core.Points;
import dev.whittle.core.Status;
import dev.whittle.core.measure.Measures;
import dev.whittle.core.polygon.Polygon;
import dev.whittle.core.polygon.Polygons;
import dev.whittle.core.polyhedron.Polyhedra;
import dev.whittle.core.polyhedron.Polyhedron;
import dev.whittle.job.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.apache.flink.util.FileUtils;

/** What measures cost beside a solve, and what the report and the GeoPackage of a survey cost. */
final class ReportSuite implements Suite {
  private static final String RUN = "20260101T000000.000Z";
  private static final int CORNERS = 12;

  @Override
  public String heap() {
    return "1g";
  }

  @Override
  public void run(Bench bench) {
    for (Clouds kind : List.of(Clouds.TERRAIN, Clouds.SURFACE)) {
      bench.row(
          "measures of a polygon against its solve: " + kind,
          row -> {
            Points points = kind.of(bench.size(1_000_000));
            Polygon shape = Polygons.maxMinAngle(points).witness();
            compare(row, () -> Measures.of(points, shape), () -> Polygons.maxMinAngle(points));
          });
      bench.row(
          "measures of a polyhedron against its solve: " + kind,
          row -> {
            Points points = kind.of(bench.size(200_000));
            Polyhedron shape = Polyhedra.maxMinAngle(points).witness();
            compare(row, () -> Measures.of(points, shape), () -> Polyhedra.maxMinAngle(points));
          });
    }
    bench.row("report and GeoPackage of 100,000 crowns", row -> report(row, bench.size(100_000)));
    bench.row(
        "report and GeoPackage of a million crowns", row -> report(row, bench.size(1_000_000)));
  }

  private static void compare(Row row, Callable<?> measures, Callable<?> solve) throws Exception {
    double solving = row.time(solve);
    row.time(measures);
    row.fasterThan(solving, 3);
  }

  private static void report(Row row, int crowns) throws Exception {
    Path work = Files.createTempDirectory("whittle-bench");
    try {
      OutputFolder folder = new OutputFolder(Storage.resolve(work.toString()));
      writeCrowns(folder, crowns);
      row.timeOnce(
          () -> {
            Report.write(folder.path());
            return work;
          });
      row.within(30);
      row.note("shapes.gpkg has " + (Files.size(work.resolve("shapes.gpkg")) >> 20) + " MiB");
    } finally {
      FileUtils.deleteDirectory(work.toFile());
    }
  }

  /** Makes a folder with that many results. */
  static void writeCrowns(OutputFolder folder, int crowns) throws IOException {
    folder.create();
    try (FolderWriter writer = folder.writer(RUN)) {
      SplittableRandom random = new SplittableRandom(1);
      for (int i = 0; i < crowns; i++) {
        writer.write(Line.of(crown(i, random)));
      }
      writer.commit();
    }
  }

  /** One of 400 trees in a tile of 100 m, to the centimetre. */
  private static Result crown(int number, SplittableRandom random) {
    int tile = number / 400;
    int tileRow = tile / 50;
    double x = 500_000 + 100 * (tile % 50 + random.nextDouble());
    double y = 6_640_000 + 100 * (tileRow + random.nextDouble());
    double radius = random.nextDouble(1, 4);
    double[][] corners = new double[CORNERS][];
    Arrays.setAll(
        corners,
        i -> {
          double angle = 2 * Math.PI * (i + random.nextDouble(0.5)) / CORNERS;
          return new double[] {
            Math.rint(100 * (x + radius * Math.cos(angle))) / 100,
            Math.rint(100 * (y + radius * Math.sin(angle))) / 100
          };
        });
    int[] indices = random.ints(CORNERS, 0, 40_000).toArray();
    Shape shape =
        new Shape(indices, corners, null, 90, null, Measures.ofCorners(corners, null, true));
    String file = "survey/tile-" + tile + ".laz";
    String tree = String.valueOf(number % 400);
    return new Result(
        file + "#" + tree,
        "polygon",
        new Answer(
            Status.OPTIMAL,
            random.nextDouble(2, 3),
            "rad",
            null,
            null,
            2.0,
            null,
            null,
            shape,
            null),
        new Origin(
            file,
            100,
            null,
            "EPSG:32633",
            tree,
            List.of("--group-by field:treeID"),
            List.of(),
            List.of()),
        random.nextInt(2000) / 1e6,
        new Stamp(
            RUN,
            file,
            "%032x".formatted(number),
            Instant.ofEpochSecond(1_800_000_000, 123_456_000)));
  }
}
