package dev.whittle.connectors.shape;

import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.result.Result.Chain;
import dev.whittle.connectors.result.Result.Origin;
import dev.whittle.connectors.result.Result.RingShape;
import dev.whittle.connectors.result.Result.Rings;
import dev.whittle.connectors.result.Result.Shape;
import dev.whittle.connectors.result.Result.Witness;
import dev.whittle.core.Status;
import dev.whittle.core.measure.Measures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;

/** Results to write, at survey coordinates that need every bit of a double. */
final class Samples {
  static final double EAST = 512_000.1 + 1e-9;
  static final double NORTH = 6_640_000 + 1 / 3.0;

  static final double[][] TRIANGLE = {{EAST, NORTH}, {EAST + 4, NORTH}, {EAST, NORTH + 3}};
  static final double[][] LOOP = {
    {EAST, NORTH, 1e-9},
    {EAST + 4, NORTH, 0.1 + 0.2},
    {EAST + 4, NORTH + 3, -1},
    {EAST, NORTH + 3, 0}
  };

  private Samples() {}

  static Result polygon(String id, String crs) {
    return result(id, "polygon", crs, shape(TRIANGLE, null), null);
  }

  static Result curve(String id, String crs) {
    return result(id, "curve", crs, shape(LOOP, null), null);
  }

  /** Two rings: the loop, and a triangle above it. */
  static Result rings(String id, String crs) {
    double[][] above = {{EAST, NORTH, 5}, {EAST + 4, NORTH, 5}, {EAST, NORTH + 3, 5}};
    List<RingShape> rings =
        List.of(new RingShape(1, shape(LOOP, null)), new RingShape(0.5, shape(above, null)));
    return result(id, "rings", crs, new Rings(rings), null);
  }

  /** A cube of side 2, with square faces. */
  static Result cube(String id, String crs) {
    double[][] corners = new double[8][];
    for (int i = 0; i < 8; i++) {
      corners[i] = new double[] {EAST + 2 * (i & 1), NORTH + (i & 2), (i & 4) / 2};
    }
    int[][] faces = {
      {0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}
    };
    return result(id, "polyhedron", crs, shape(corners, faces), null);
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

  static Result result(String id, String problem, String crs, Witness witness, Chain layers) {
    Status status = witness == null ? Status.NONE : Status.OPTIMAL;
    Double value = witness == null ? null : 1.0;
    return new Result(
        id,
        problem,
        new Answer(status, value, "rad", null, null, null, null, null, witness, layers),
        new Origin(id, 8, null, crs, null, List.of(), List.of(), List.of()),
        0.5,
        null);
  }

  static org.apache.flink.core.fs.Path flink(Path folder) {
    return new org.apache.flink.core.fs.Path(folder.toUri());
  }

  /** Writes every format, and returns the folder of shapes. */
  static Path write(Path target, Result... results) throws IOException {
    for (Result result : results) {
      new ShapeFolder(flink(target), EnumSet.allOf(ShapeFormat.class)).write(result);
    }
    return target.resolve("shapes");
  }
}
