package dev.whittle.job.report;

import dev.whittle.connectors.file.FolderWriter;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.result.Result.Chain;
import dev.whittle.connectors.result.Result.Origin;
import dev.whittle.connectors.result.Result.RingShape;
import dev.whittle.connectors.result.Result.Rings;
import dev.whittle.connectors.result.Result.Shape;
import dev.whittle.connectors.result.Result.Subgraph;
import dev.whittle.connectors.result.Result.Witness;
import dev.whittle.connectors.result.Stamp;
import dev.whittle.connectors.shape.PreviewFolder;
import dev.whittle.core.Points;
import dev.whittle.core.Status;
import dev.whittle.core.graph.Graph;
import dev.whittle.core.measure.Measures;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fills a folder with made-up outcomes, as a run would. */
final class Night {
  static final double[][] TRIANGLE = {{0, 0}, {4, 0}, {0, 3}};
  static final double[][] LOOP = {{0, 0, 0}, {4, 0, 1}, {5, 3, 0}, {2, 4, 2}, {0, 3, 1}};

  /** Its apex, vertex 2, is by far its sharpest corner. */
  static final Shape SPIRE =
      shape(
          new double[][] {{0, 0, 0}, {1, 0, 0}, {0.5, 0.5, 4}, {1, 1, 0}, {0, 1, 0}},
          new int[][] {{0, 4, 3, 1}, {0, 1, 2}, {1, 3, 2}, {3, 4, 2}, {4, 0, 2}});

  private static final String RUN = "20260101T000000.000Z";
  private static final int POINTS = 200;
  private static final double DEGREE = 111_000;

  private final OutputFolder folder;
  private final FolderWriter writer;

  Night(Path directory) throws IOException {
    folder = new OutputFolder(Storage.resolve(directory.toString()));
    folder.create();
    writer = folder.writer(RUN);
  }

  static Shape shape(double[][] vertices, int[][] faces) {
    return new Shape(
        IntStream.range(0, vertices.length).toArray(),
        vertices,
        faces,
        null,
        null,
        Measures.ofCorners(vertices, faces, faces != null || vertices[0].length == 2));
  }

  static Result result(
      String id, String problem, Status status, double value, Witness witness, Chain layers) {
    boolean ofGraph = witness instanceof Subgraph;
    String unit = ofGraph ? null : problem.equals("polyhedron") ? "sr" : "rad";
    String reason = status == Status.OPTIMAL ? null : "the reason for " + status;
    Double found = witness == null ? null : value;
    return new Result(
        id,
        problem,
        new Answer(status, found, unit, reason, null, null, null, null, witness, layers),
        new Origin(
            id,
            ofGraph ? null : POINTS,
            ofGraph ? "directed" : null,
            null,
            null,
            List.of(),
            List.of(),
            List.of()),
        Math.abs(value),
        stamp(id));
  }

  /** Adds a result that took as many seconds as its value. */
  Night add(String id, String problem, Status status, double value, Witness witness)
      throws IOException {
    writer.write(Line.of(result(id, problem, status, value, witness, null)));
    return this;
  }

  Night polygon(String id, double value) throws IOException {
    return add(id, "polygon", Status.OPTIMAL, value, shape(TRIANGLE, null));
  }

  /** Two rings, of which the second is the triangle, moved east by 10. */
  Night rings(String id) throws IOException {
    Shape triangle = shape(new double[][] {{10, 0, 0}, {14, 0, 0}, {10, 3, 0}}, null);
    List<RingShape> rings =
        List.of(new RingShape(2, shape(LOOP, null)), new RingShape(1, triangle));
    return add(id, "rings", Status.OPTIMAL, 2, new Rings(rings));
  }

  /** A slice of a stem at 180 degrees east that was solved in metres: a square of that side. */
  Night slice(String file, String height, double east, double side, String... warnings)
      throws IOException {
    double[][] metres = {{0, 0}, {side, 0}, {side, side}, {0, side}};
    double[][] degrees =
        Stream.of(metres)
            .map(
                at ->
                    new double[] {
                      Math.IEEEremainder(180 + (east + at[0]) / DEGREE, 360), at[1] / DEGREE
                    })
            .toArray(double[][]::new);
    double[] centre = {degrees[0][0] + side / 2 / DEGREE, side / 2 / DEGREE};
    Measures measures = Measures.ofCorners(metres, null, true).withCentre(centre);
    Shape square = new Shape(new int[] {0, 1, 2, 3}, degrees, null, 4, null, measures);
    String id = file + "#" + height;
    Answer answer = result(id, "polygon", Status.OPTIMAL, Math.PI / 2, square, null).answer();
    List<String> filters = List.of("--group-by slice:0.5", "--metric");
    Origin origin =
        new Origin(
            file,
            4,
            null,
            "EPSG:4326",
            height,
            filters,
            List.of(warnings),
            List.of(DEGREE, DEGREE, 1.0));
    writer.write(Line.of(new Result(id, "polygon", answer, origin, 0, stamp(id))));
    return this;
  }

  Night layeredPolygon(String id, double value) throws IOException {
    double[] qualities = {value / 4, value / 2, value};
    double[] depth = IntStream.range(0, POINTS).mapToDouble(i -> qualities[i % 3]).toArray();
    Chain chain = new Chain(qualities, new int[] {200, 133, 66}, depth, null, null);
    writer.write(
        Line.of(result(id, "polygon", Status.OPTIMAL, value, shape(TRIANGLE, null), chain)));
    return this;
  }

  /** A directed triangle with a bottleneck of -2.5. */
  Night cycle(String id, List<String> names) throws IOException {
    Graph graph =
        Graph.builder(Graph.Kind.DIRECTED).edge(0, 1, 4).edge(1, 2, -2.5).edge(2, 0, 7).build();
    Subgraph cycle = new Subgraph(names, new int[] {0, 1, 2}, new double[] {4, -2.5, 7});
    Result result = result(id, "cycle", Status.OPTIMAL, -2.5, cycle, null);
    writer.write(Line.of(result));
    new PreviewFolder(folder.path())
        .write(new NamedGraph(id, id, List.of(), List.of(), graph, names), result);
    return this;
  }

  Night cloud(String id) throws IOException {
    Points points = Points.ofXyz(new Random(1).doubles(3 * POINTS, -1, 5).toArray());
    new PreviewFolder(folder.path()).write(Cloud.of(id, id, points, 3));
    return this;
  }

  Night rejection(String id, String reason) throws IOException {
    writer.write(Line.of(new Rejected(id, null, id, reason, stamp(id))));
    return this;
  }

  OutputFolder end() throws IOException {
    writer.commit();
    return folder;
  }

  private static Stamp stamp(String id) {
    return new Stamp(RUN, id, "0", Instant.EPOCH);
  }
}
