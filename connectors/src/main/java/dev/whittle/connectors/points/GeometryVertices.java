package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import java.util.function.Function;

/** The vertices of geometries. Either all have a z or none has, since no height may be made up. */
final class GeometryVertices {
  private final PointSink sink;
  private int dimension;

  GeometryVertices(PointSink sink) {
    this.sink = sink;
  }

  /** Adds a vertex of that many coordinates; {@code error} gives a cause its place. */
  void add(double[] xyz, int count, Function<String, BadInputException> error) {
    if (count < 2) {
      throw error.apply("a position needs at least two numbers");
    } else if (dimension != 0 && dimension != count) {
      throw error.apply(
          "a position has " + count + " coordinates, but those before it have " + dimension);
    } else if (dimension == 0 && count == 2) {
      sink.flat();
    }
    dimension = count;
    sink.add(xyz[0], xyz[1], count == 2 ? 0 : xyz[2]);
  }
}
