package dev.whittle.connectors.shape;

import dev.whittle.connectors.shape.Figure.ShapeType;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

/** The kinds of shape file. Each takes curves, and either polygons or polyhedra. */
public enum ShapeFormat {
  GEOJSON(ShapeType.POLYGON, GeoJson::write),
  WKT(ShapeType.POLYGON, Wkt::write),
  PLY(ShapeType.POLYHEDRON, Ply::write),
  OBJ(ShapeType.POLYHEDRON, Obj::write);

  private final ShapeType besidesCurves;

  @SuppressWarnings("ImmutableEnumChecker") // Static methods have no state.
  private final ShapeWriter writer;

  ShapeFormat(ShapeType besidesCurves, ShapeWriter writer) {
    this.besidesCurves = besidesCurves;
    this.writer = writer;
  }

  String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean takes(ShapeType kind) {
    return kind == ShapeType.CURVE || kind == besidesCurves;
  }

  void write(List<Figure> figures, Writer out) throws IOException {
    writer.write(figures, out);
  }

  private interface ShapeWriter {
    void write(List<Figure> figures, Writer out) throws IOException;
  }
}
