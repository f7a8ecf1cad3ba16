package dev.whittle.connectors.shape;

import static dev.whittle.connectors.shape.SqliteFile.quote;

import dev.whittle.connectors.result.Stamp;
import dev.whittle.connectors.shape.Figure.ShapeType;
import dev.whittle.connectors.shape.StoredLayer.Span;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One layer of a {@link GeoPackage}. It has a working name until all its shapes are added. */
final class FeatureTable {
  private static final Map<Class<?>, String> SQL_TYPES =
      Map.of(String.class, "TEXT", Double.class, "REAL", Integer.class, "MEDIUMINT");

  // The codes of ISO well-known binary.
  private static final int LINE_STRING = 2;
  private static final int POLYGON = 3;
  private static final int MULTI_POLYGON = 6;
  private static final int WITH_Z = 1000;
  private static final byte LITTLE_ENDIAN = 1;

  private static final byte[] HEADER = {
    'G', 'P', 0, 0b10 | LITTLE_ENDIAN
  }; // With an x, y envelope.
  private static final int HEADER_BYTES = HEADER.length + Integer.BYTES + 4 * Double.BYTES;
  private static final int TYPE_BYTES = 1 + Integer.BYTES;

  private final SqliteFile database;
  private final String workingName;
  private final String problem;
  private final @Nullable String crs;
  private final int srsId;
  private final ShapeType kind;
  private final boolean ofRings;
  private final List<TableColumn> columns;
  private final SqliteFile.Inserts rows;
  private final SpatialIndex index;
  private final List<Span> spans;
  private long lastId;

  private FeatureTable(SqliteFile database, StoredLayer layer, String workingName) {
    this.database = database;
    this.workingName = workingName;
    problem = layer.problem();
    crs = layer.crs();
    srsId = layer.srsId();
    kind = layer.kind();
    ofRings = layer.ofRings();
    spans = new ArrayList<>(layer.spans());
    lastId = spans.isEmpty() ? 0 : spans.get(spans.size() - 1).last();
    index = new SpatialIndex(database, workingName, lastId + 1);
    String unused =
        switch (kind) {
          case POLYGON -> "volume offPlane normal. centreZ maxEdge";
          case POLYHEDRON -> "perimeter diameter offPlane normal. degrees maxEdge";
          case CURVE -> "area volume hullShare kept";
        };
    String pattern = (ofRings ? unused : unused + " ring").replace(' ', '|');
    columns =
        TableColumn.OF_FEATURES.stream().filter(column -> !column.name().matches(pattern)).toList();
    rows = database.inserts(workingName, 2 + columns.size());
  }

  /** Takes one of its shapes, which decides the geometry's type and the fields. */
  static FeatureTable create(SqliteFile database, String workingName, int srsId, Figure first)
      throws SQLException {
    String problem = first.result().problem();
    StoredLayer empty =
        new StoredLayer(
            workingName, problem, first.crs(), srsId, first.kind(), first.ring() > 0, List.of());
    FeatureTable table = new FeatureTable(database, empty, workingName);
    database.script(
        "CREATE TABLE %s (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom %s, %s)"
            .formatted(
                quote(workingName),
                table.geometryType(),
                table.columns.stream()
                    .map(column -> quote(column.name()) + " " + SQL_TYPES.get(column.type()))
                    .collect(Collectors.joining(", "))));
    table.index.create();
    return table;
  }

  /** Goes on with a finished layer, of which only the features of those parts stay. */
  static FeatureTable reopen(
      SqliteFile database, String workingName, StoredLayer layer, Set<String> parts)
      throws SQLException {
    FeatureTable table = new FeatureTable(database, layer, workingName);
    String name = quote(layer.name());
    for (Span span : layer.spans()) {
      if (!parts.contains(span.part())) {
        // A trigger takes the features out of the index too.
        database.execute(
            "DELETE FROM " + name + " WHERE fid BETWEEN ? AND ?", span.first(), span.last());
      }
    }
    table.spans.removeIf(span -> !parts.contains(span.part()));
    table.index.reopen(layer.name());
    database.rename(layer.name(), workingName);
    return table;
  }

  static void drop(SqliteFile database, StoredLayer layer) throws SQLException {
    database.script("DROP TABLE " + quote(layer.name()));
    database.script("DROP TABLE " + quote(SpatialIndex.nameOf(layer.name())));
  }

  void add(String part, Figure figure) throws SQLException {
    double[] box = emptyBox();
    for (int vertex = 0; vertex < figure.size(); vertex++) {
      double[] at = figure.asGiven(vertex);
      include(box, at[0], at[1]);
    }
    index.add(box);
    Span one = new Span(part, ++lastId, 1, figure.asGiven(0).length - 2, box, age(figure));
    int last = spans.size() - 1;
    if (last >= 0 && spans.get(last).part().equals(part)) {
      spans.set(last, spans.get(last).plus(one));
    } else {
      spans.add(one);
    }

    @Nullable Object[] values = new Object[2 + columns.size()];
    values[0] = lastId;
    values[1] = geometry(figure, box);
    TableRow row = TableRow.of(figure);
    for (int i = 0; i < columns.size(); i++) {
      values[2 + i] = columns.get(i).cell().apply(row);
    }
    rows.add(values);
  }

  /** The figures of all its features together. */
  Span total() {
    return spans.stream().reduce(Span::plus).orElseThrow();
  }

  /** Gives the table its name, lists it as a layer, and completes its index. */
  StoredLayer finish(String name) throws SQLException {
    rows.close();
    database.rename(workingName, name);
    Span total = total();
    double[] extent = total.box();
    database.execute(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, min_x, max_x, min_y, max_y,"
            + " srs_id) VALUES (?, 'features', ?, ?, ?, ?, ?, ?)",
        name,
        name,
        extent[0],
        extent[1],
        extent[2],
        extent[3],
        srsId);
    // No shape has z: 0. All have: 1. Some have: 2.
    int z = total.withZ() == 0 ? 0 : total.withZ() == total.count() ? 1 : 2;
    database.execute(
        "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, ?, 0)",
        name,
        geometryType(),
        srsId,
        z);
    index.finish(name);
    return new StoredLayer(name, problem, crs, srsId, kind, ofRings, spans);
  }

  private String geometryType() {
    return switch (kind) {
      case POLYGON -> "POLYGON";
      case POLYHEDRON -> "MULTIPOLYGON";
      case CURVE -> "LINESTRING";
    };
  }

  /** GeoPackage's header, then well-known binary. A polyhedron is the polygons of its faces. */
  private byte[] geometry(Figure figure, double[] box) {
    int dimension = figure.asGiven(0).length;
    int z = dimension == 3 ? WITH_Z : 0;
    int[][] paths = figure.paths();
    int bytes = HEADER_BYTES + (kind == ShapeType.POLYHEDRON ? TYPE_BYTES + Integer.BYTES : 0);
    for (int[] path : paths) {
      bytes += TYPE_BYTES + (kind == ShapeType.CURVE ? 1 : 2) * Integer.BYTES;
      bytes += (path.length + 1) * dimension * Double.BYTES;
    }
    ByteBuffer out = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    putAll(out.put(HEADER).putInt(srsId), box);
    if (kind == ShapeType.POLYHEDRON) {
      out.put(LITTLE_ENDIAN).putInt(MULTI_POLYGON + z).putInt(paths.length);
    }
    for (int[] path : paths) {
      if (kind == ShapeType.CURVE) {
        out.put(LITTLE_ENDIAN).putInt(LINE_STRING + z);
      } else {
        out.put(LITTLE_ENDIAN).putInt(POLYGON + z).putInt(1);
      }
      out.putInt(path.length + 1);
      for (int i = 0; i <= path.length; i++) {
        putAll(out, figure.asGiven(path[i % path.length]));
      }
    }
    return out.array();
  }

  private static void putAll(ByteBuffer out, double[] values) {
    for (double value : values) {
      out.putDouble(value);
    }
  }

  private static String age(Figure figure) {
    Stamp stamp = figure.result().stamp();
    return (stamp == null ? "" : stamp.run()) + figure.result().id();
  }

  /** A box is the least and greatest x, then the least and greatest y. */
  private static double[] emptyBox() {
    double far = Double.POSITIVE_INFINITY;
    return new double[] {far, -far, far, -far};
  }

  private static void include(double[] box, double x, double y) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.max(box[1], x);
    box[2] = Math.min(box[2], y);
    box[3] = Math.max(box[3], y);
  }
}
