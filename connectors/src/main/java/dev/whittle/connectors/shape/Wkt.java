package dev.whittle.connectors.shape;

import dev.whittle.connectors.shape.Figure.ShapeType;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/** Well-known text on one line: a POLYGON, a closed LINESTRING, or for rings a MULTILINESTRING. */
final class Wkt {
  private Wkt() {}

  static void write(List<Figure> figures, Writer out) throws IOException {
    Figure first = figures.get(0);
    String paths =
        figures.stream()
            .map(figure -> "(" + Plain.closedPath(figure, figure.paths()[0], " ", ", ") + ")")
            .collect(Collectors.joining(", "));
    String line = first.asGiven(0).length == 3 ? "LINESTRING Z " : "LINESTRING ";
    if (first.kind() == ShapeType.POLYGON) {
      out.write("POLYGON (" + paths + ")\n");
    } else {
      out.write(first.ring() > 0 ? "MULTI" + line + "(" + paths + ")\n" : line + paths + "\n");
    }
  }
}
