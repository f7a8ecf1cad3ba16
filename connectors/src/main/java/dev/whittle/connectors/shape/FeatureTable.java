package dev.whittle.connectors.shape;

import static dev.whittle.connectors.shape.SqliteFile.quote;

import dev.whittle.connectors.result.Stamp;
import dev.whittle.connectors.shape.Figure.ShapeType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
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
  private final int srsId;
  private final ShapeType kind;
  private final List<TableColumn> columns;
  private final SqliteFile.Inserts rows;
  private final SpatialIndex index = new SpatialIndex();
  private final double[] extent = emptyBox();
  private int count;
  private int countWithZ;
  private String oldest;

  /** Takes one of its shapes, which decides the geometry's type and the fields. */
  FeatureTable(SqliteFile database, String workingName, int srsId, Figure first)
      throws SQLException {
    this.database = database;
    this.workingName = workingName;
    this.srsId = srsId;
    kind = first.kind();
    oldest = age(first);
    String unused =
        switch (kind) {
          case POLYGON -> "volume offPlane normal. centreZ maxEdge";
          case POLYHEDRON -> "perimeter diameter offPlane normal. degrees maxEdge";
          case CURVE -> "area volume hullShare kept";
        };
    String pattern = (first.ring() > 0 ? unused : unused + " ring").replace(' ', '|');
    columns =
        TableColumn.OF_FEATURES.stream().filter(column -> !column.name().matches(pattern)).toList();
    database.script(
        "CREATE TABLE %s (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom %s, %s)"
            .formatted(
                quote(workingName),
                geometryType(),
                columns.stream()
                    .map(column -> quote(column.name()) + " " + SQL_TYPES.get(column.type()))
                    .collect(Collectors.joining(", "))));
    rows = database.inserts(workingName, 2 + columns.size());
  }

  void add(Figure figure) throws SQLException {
    double[] box = emptyBox();
    for (int vertex = 0; vertex < figure.size(); vertex++) {
      include(box, figure.asGiven(vertex)[0], figure.asGiven(vertex)[1]);
    }
    include(extent, box[0], box[2]);
    include(extent, box[1], box[3]);
    index.add(box);
    countWithZ += figure.asGiven(0).length - 2;
    String age = age(figure);
    oldest = age.compareTo(oldest) < 0 ? age : oldest;

    @Nullable Object[] values = new Object[2 + columns.size()];
    values[0] = ++count;
    values[1] = geometry(figure, box);
    TableRow row = TableRow.of(figure);
    for (int i = 0; i < columns.size(); i++) {
      values[2 + i] = columns.get(i).cell().apply(row);
    }
    rows.add(values);
  }

  /** Sorts by the earliest run among the shapes, then by the least id. */
  String oldest() {
    return oldest;
  }

  /** Gives the table its name, lists it as a layer, and builds its index. */
  void finish(String name) throws SQLException {
    rows.close();
    database.script("ALTER TABLE " + quote(workingName) + " RENAME TO " + quote(name));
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
    int z = countWithZ == 0 ? 0 : countWithZ == count ? 1 : 2;
    database.execute(
        "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, ?, 0)",
        name,
        geometryType(),
        srsId,
        z);
    index.write(database, name);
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
