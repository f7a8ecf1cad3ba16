package dev.whittle.connectors.shape;

import dev.whittle.connectors.shape.Figure.ShapeType;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Wavefront OBJ: a polyhedron's triangles, or a curve's segments. Each ring is an object. */
final class Obj {
  private Obj() {}

  static void write(List<Figure> figures, Writer out) throws IOException {
    out.write(Plain.crsComment("#", figures.get(0).crs()));
    int first = 1;
    for (Figure figure : figures) {
      int size = figure.size();
      out.write(Plain.measureComments("#", figure));
      out.write(
          "o " + (figure.ring() > 0 ? "ring-" + figure.ring() : figure.result().problem()) + "\n");
      for (int vertex = 0; vertex < size; vertex++) {
        out.write("v " + Plain.point(figure.inSpace(vertex), " ") + "\n");
      }
      for (int[] t : figure.triangles()) {
        out.write("f " + (first + t[0]) + " " + (first + t[1]) + " " + (first + t[2]) + "\n");
      }
      for (int vertex = 0; vertex < size && figure.kind() == ShapeType.CURVE; vertex++) {
        out.write("l " + (first + vertex) + " " + (first + (vertex + 1) % size) + "\n");
      }
      first += size;
    }
  }
}
