package dev.whittle.connectors.shape;

import dev.whittle.connectors.shape.Figure.ShapeType;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * PLY as text: a polyhedron's triangles, or a curve's edges. Some readers pass over edges and
 * refuse a file with no face, so each edge is also given as a triangle with a repeated corner.
 */
final class Ply {
  private Ply() {}

  /** Takes one polyhedron, or any number of curves. */
  static void write(List<Figure> figures, Writer out) throws IOException {
    StringBuilder comments = new StringBuilder(Plain.crsComment("comment", figures.get(0).crs()));
    List<double[]> vertices = new ArrayList<>();
    List<int[]> triangles = new ArrayList<>();
    boolean curves = figures.get(0).kind() == ShapeType.CURVE;
    for (Figure figure : figures) {
      comments.append(Plain.measureComments("comment", figure));
      triangles.addAll(figure.triangles());
      int first = vertices.size();
      for (int vertex = 0; vertex < figure.size(); vertex++) {
        vertices.add(figure.inSpace(vertex));
        int next = first + (vertex + 1) % figure.size();
        if (curves) {
          triangles.add(new int[] {first + vertex, next, next});
        }
      }
    }
    List<int[]> edges = curves ? triangles : List.of();
    out.write(headerUpToZ("ascii", comments.toString(), vertices.size()));
    out.write("element face " + triangles.size() + "\nproperty list uchar int vertex_indices\n");
    if (curves) {
      out.write("element edge " + edges.size() + "\nproperty int vertex1\nproperty int vertex2\n");
    }
    out.write("end_header\n");
    for (double[] vertex : vertices) {
      out.write(Plain.point(vertex, " ") + "\n");
    }
    for (int[] t : triangles) {
      out.write("3 " + t[0] + " " + t[1] + " " + t[2] + "\n");
    }
    for (int[] edge : edges) {
      out.write(edge[0] + " " + edge[1] + "\n");
    }
  }

  static String headerUpToZ(String encoding, String comments, int vertices) {
    return ("ply\nformat " + encoding + " 1.0\n")
        + comments
        + ("element vertex " + vertices + "\n")
        + "property double x\nproperty double y\nproperty double z\n";
  }
}
