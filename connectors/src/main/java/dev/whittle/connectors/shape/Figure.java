package dev.whittle.connectors.shape;

import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.RingShape;
import dev.whittle.connectors.result.Result.Rings;
import dev.whittle.connectors.result.Result.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One shape of a result.
 *
 * @param value its sharpest angle
 * @param ring its rank among the result's rings, from 1; or 0 if the result has only one shape
 */
public record Figure(Result result, Shape shape, double value, int ring) {
  /** No unit of length has this many metres, and a degree of latitude has more. */
  private static final double METRES_OF_AN_ANGLE = 100_500;

  /** What the shape's vertices stand for. */
  public enum ShapeType {
    POLYGON,
    POLYHEDRON,
    CURVE
  }

  /** The shape of a result, or its rings. There is none if the result is about a graph. */
  public static List<Figure> allOf(Result result) {
    Double value = result.answer().value();
    if (result.answer().witness() instanceof Shape shape && value != null) {
      return List.of(new Figure(result, shape, value, 0));
    }
    List<Figure> figures = new ArrayList<>();
    if (result.answer().witness() instanceof Rings rings) {
      for (RingShape ring : rings.rings()) {
        figures.add(new Figure(result, ring.shape(), ring.value(), figures.size() + 1));
      }
    }
    return figures;
  }

  /** What the vertices stand for. */
  public ShapeType kind() {
    if (shape.faces() != null) {
      return ShapeType.POLYHEDRON;
    }
    return result.problem().equals("polygon") ? ShapeType.POLYGON : ShapeType.CURVE;
  }

  /** The number of vertices. */
  public int size() {
    return shape.vertices().length;
  }

  /** A vertex in space, where a point in the plane has z = 0. Vertex {@code size()} is vertex 0. */
  public double[] inSpace(int vertex) {
    double[] given = asGiven(vertex);
    return given.length == 3 ? given : new double[] {given[0], given[1], 0};
  }

  /**
   * A vertex as the input has it. But a shape that was solved in metres across the 180th meridian
   * keeps its longitudes on the side of its centre, or a map would draw it round the globe.
   */
  public double[] asGiven(int vertex) {
    double[] given = shape.vertices()[vertex % size()];
    List<Double> metres = result.origin().metresPerUnit();
    if (metres.size() < 2 || metres.get(1) < METRES_OF_AN_ANGLE) {
      return given;
    }
    double turns = Math.rint((shape.measures().centre()[0] - given[0]) / 360);
    double[] moved = given.clone();
    moved[0] = turns == 0 ? given[0] : given[0] + 360 * turns;
    return moved;
  }

  /** Closed paths of vertex numbers, the first not repeated: the faces, or else the whole shape. */
  int[][] paths() {
    if (shape.faces() != null) {
      return shape.faces();
    }
    int[] all = new int[size()];
    Arrays.setAll(all, vertex -> vertex);
    return new int[][] {all};
  }

  @Nullable String crs() {
    return result.origin().crs();
  }

  /** The faces, which are convex, as fans of triangles: many mesh tools take nothing else. */
  List<int[]> triangles() {
    List<int[]> triangles = new ArrayList<>();
    for (int[] face : shape.faces() == null ? new int[0][] : shape.faces()) {
      for (int i = 2; i < face.length; i++) {
        triangles.add(new int[] {face[0], face[i - 1], face[i]});
      }
    }
    return triangles;
  }
}
