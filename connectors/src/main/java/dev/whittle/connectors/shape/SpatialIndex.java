package dev.whittle.connectors.shape;

import static dev.whittle.connectors.shape.SqliteFile.quote;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The R-tree of a GeoPackage layer. SQLite's own insertion would take longer than all the rest of a
 * report, so a new tree is packed here, by sort-tile-recursive (Leutenegger, Lopez and Edgington),
 * and stored in the tables in which SQLite's R-tree module keeps its nodes. Later features go in
 * through SQLite, at a cost that hardly depends on the tree's size.
 */
final class SpatialIndex {
  private static final int ROOT = 1;
  private static final int NODE_HEADER_BYTES = 2 * Short.BYTES;
  private static final int CELL_BYTES = Long.BYTES + 4 * Float.BYTES;

  /** What keeps the index right when a GIS edits the layer: a name, an event, and an action. */
  private static final String[][] TRIGGERS = {
    {"insert", "INSERT ON $table WHEN $filled", "$put"},
    {"update1", "UPDATE OF geom ON $table WHEN OLD.fid = NEW.fid AND $filled", "$put"},
    {"update2", "UPDATE OF geom ON $table WHEN OLD.fid = NEW.fid AND NOT $filled", "$drop"},
    {"update3", "UPDATE ON $table WHEN OLD.fid != NEW.fid AND $filled", "$drop $put"},
    {
      "update4",
      "UPDATE ON $table WHEN OLD.fid != NEW.fid AND NOT $filled",
      "DELETE FROM $index WHERE id IN (OLD.fid, NEW.fid);"
    },
    {"delete", "DELETE ON $table WHEN OLD.geom NOT NULL", "$drop"}
  };

  private final FloatArrayList boxes = new FloatArrayList();
  private final SqliteFile database;
  private final String workingName;
  private final long firstId;

  /**
   * The index of a table that has its working name.
   *
   * @param firstId that of the next feature, which is 1 only in a new table
   */
  SpatialIndex(SqliteFile database, String table, long firstId) {
    this.database = database;
    this.workingName = nameOf(table);
    this.firstId = firstId;
  }

  static String nameOf(String table) {
    return "rtree_" + table + "_geom";
  }

  void create() throws SQLException {
    database.script(
        "CREATE VIRTUAL TABLE " + quote(workingName) + " USING rtree(id, minx, maxx, miny, maxy)");
  }

  /** Takes over a finished table's index. Its triggers call functions that only a GIS has. */
  void reopen(String table) throws SQLException {
    for (String[] trigger : TRIGGERS) {
      database.script("DROP TRIGGER " + quote(nameOf(table) + "_" + trigger[0]));
    }
    database.rename(nameOf(table), workingName);
  }

  /** Adds the next feature's least and greatest x, and least and greatest y. */
  void add(double[] box) {
    for (int i = 0; i < 4; i++) {
      float near = (float) box[i];
      if (i % 2 == 0) {
        boxes.add(near > box[i] ? Math.nextDown(near) : near);
      } else {
        boxes.add(near < box[i] ? Math.nextUp(near) : near);
      }
    }
  }

  /** Stores what was added, and ties the index to the table, which has its final name. */
  void finish(String table) throws SQLException {
    String index = nameOf(table);
    database.rename(workingName, index);
    if (firstId == 1) {
      pack(index);
    } else {
      insert(index);
    }
    database.execute(
        "INSERT INTO gpkg_extensions VALUES (?, 'geom', 'gpkg_rtree_index',"
            + " 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only')",
        table);
    for (String[] trigger : TRIGGERS) {
      String sql =
          ("CREATE TRIGGER $name AFTER " + trigger[1] + " BEGIN " + trigger[2] + " END")
              .replace("$filled", "(NEW.geom NOT NULL AND NOT ST_IsEmpty(NEW.geom))")
              .replace("$drop", "DELETE FROM $index WHERE id = OLD.fid;")
              .replace(
                  "$put",
                  "INSERT OR REPLACE INTO $index VALUES (NEW.fid, ST_MinX(NEW.geom), ST_MaxX(NEW.geom), ST_MinY(NEW.geom), ST_MaxY(NEW.geom));")
              .replace("$name", "%1$s")
              .replace("$table", "%2$s")
              .replace("$index", "%3$s");
      database.script(sql.formatted(quote(index + "_" + trigger[0]), quote(table), quote(index)));
    }
  }

  private void insert(String index) throws SQLException {
    float[] sides = boxes.elements();
    try (var rows = database.inserts(index, 5)) {
      for (int at = 0; at < boxes.size(); at += 4) {
        rows.add(firstId + at / 4, sides[at], sides[at + 1], sides[at + 2], sides[at + 3]);
      }
    }
  }

  /** Level by level from the leaves: each level's cells are packed into the next level's nodes. */
  private void pack(String index) throws SQLException {
    int nodeBytes = database.queryInt("SELECT length(data) FROM " + quote(index + "_node"));
    database.script("DELETE FROM " + quote(index + "_node"));
    int capacity = (nodeBytes - NODE_HEADER_BYTES) / CELL_BYTES;
    float[] cells = boxes.toFloatArray();
    int firstCell = 1;
    int nextNode = ROOT + 1;
    boolean isRoot = false;
    for (int depth = 0; !isRoot; depth++) {
      int[] order = tiled(cells, capacity);
      int nodes = (order.length + capacity - 1) / capacity;
      isRoot = nodes == 1;
      int firstNode = isRoot ? ROOT : nextNode;
      int[] parents = new int[order.length];
      float[] covers = new float[4 * nodes];
      try (var rows = database.inserts(index + "_node", 2)) {
        for (int node = 0; node < nodes; node++) {
          int[] children =
              Arrays.copyOfRange(
                  order, node * capacity, Math.min(order.length, (node + 1) * capacity));
          ByteBuffer data = ByteBuffer.allocate(nodeBytes);
          data.putShort((short) (isRoot ? depth : 0)).putShort((short) children.length);
          System.arraycopy(cells, 4 * children[0], covers, 4 * node, 4);
          for (int child : children) {
            parents[child] = firstNode + node;
            data.putLong((long) firstCell + child);
            for (int i = 0; i < 4; i++) {
              float side = cells[4 * child + i];
              float cover = covers[4 * node + i];
              covers[4 * node + i] = i % 2 == 0 ? Math.min(cover, side) : Math.max(cover, side);
              data.putFloat(side);
            }
          }
          rows.add(firstNode + node, data.array());
        }
      }
      try (var rows = database.inserts(index + (depth == 0 ? "_rowid" : "_parent"), 2)) {
        for (int child = 0; child < parents.length; child++) {
          rows.add(firstCell + child, parents[child]);
        }
      }
      cells = covers;
      firstCell = firstNode;
      nextNode += nodes;
    }
  }

  /** The cells in vertical strips of whole nodes, and within each strip from south to north. */
  private static int[] tiled(float[] cells, int capacity) {
    int[] order = IntStream.range(0, cells.length / 4).toArray();
    IntArrays.quickSort(order, (a, b) -> Float.compare(cells[4 * a], cells[4 * b]));
    int strip = capacity * (int) Math.ceil(Math.sqrt((double) order.length / capacity));
    for (int from = 0; from < order.length; from += strip) {
      int to = Math.min(order.length, from + strip);
      IntArrays.quickSort(
          order, from, to, (a, b) -> Float.compare(cells[4 * a + 2], cells[4 * b + 2]));
    }
    return order;
  }
}
