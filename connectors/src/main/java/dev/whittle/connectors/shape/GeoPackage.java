package dev.whittle.connectors.shape;

import dev.whittle.connectors.result.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds an OGC GeoPackage 1.3 in a local temporary file, with a layer for each problem and CRS.
 * Shapes are streamed: memory holds 16 bytes of each that is added, for the spatial index.
 */
public final class GeoPackage implements AutoCloseable {
  private static final int UNKNOWN_CARTESIAN = -1;

  /** Above every EPSG code of a CRS. */
  private static final int FIRST_CUSTOM_SRS = 1_000_000_000;

  private static final String SCHEMA =
      """
      PRAGMA auto_vacuum = FULL;
      PRAGMA application_id = 0x47504B47;
      PRAGMA user_version = 10300;
      CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
        organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL,
        definition TEXT NOT NULL, description TEXT);
      CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
        identifier TEXT UNIQUE, description TEXT DEFAULT '',
        last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
        min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
        srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
      CREATE TABLE gpkg_geometry_columns (
        table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name),
        column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
        srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
        z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
      CREATE TABLE gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL,
        definition TEXT NOT NULL, scope TEXT NOT NULL,
        UNIQUE (table_name, column_name, extension_name));
      INSERT INTO gpkg_spatial_ref_sys VALUES
        ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
        ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
        ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",\
      6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],\
      AUTHORITY["EPSG","4326"]]', NULL);
      """;

  private record LayerKey(String problem, @Nullable String crs) {}

  private final Map<LayerKey, FeatureTable> layers = new HashMap<>();
  private final Map<String, Integer> systems = new HashMap<>();
  private final Path file;
  private final SqliteFile database;

  /** Starts an empty one. */
  public GeoPackage() throws IOException {
    this(Files.createTempFile("whittle-", ".gpkg"), SCHEMA);
  }

  private GeoPackage(Path file, String script) throws IOException {
    this.file = file;
    try {
      database = new SqliteFile(file);
      database.script(script);
    } catch (SQLException | LinkageError e) {
      Files.delete(file);
      throw new IOException(
          "SQLite does not start. If it may not run from the temporary folder, name another with -Dorg.sqlite.tmpdir: "
              + e.getMessage(),
          e);
    }
  }

  /**
   * Goes on with a finished one, in time proportional to the features that go or come.
   *
   * @param copy a temporary copy of it, which is changed, and deleted in the end
   * @param layers what {@link #finish} returned
   * @param parts the parts whose features stay
   */
  public static GeoPackage reopen(Path copy, List<StoredLayer> layers, Set<String> parts)
      throws IOException {
    GeoPackage shapes =
        new GeoPackage(
            copy,
            "DELETE FROM gpkg_extensions; DELETE FROM gpkg_geometry_columns; DELETE FROM gpkg_contents;"
                + " DELETE FROM gpkg_spatial_ref_sys WHERE srs_id NOT IN (-1, 0, 4326);");
    try {
      for (StoredLayer layer : layers) {
        shapes.retain(layer, parts);
      }
    } catch (SQLException e) {
      shapes.close();
      throw new IOException(e.getMessage(), e);
    }
    return shapes;
  }

  private void retain(StoredLayer layer, Set<String> parts) throws SQLException {
    if (!layer.holdsAny(parts)) {
      FeatureTable.drop(database, layer);
      return;
    }
    if (layer.crs() != null) {
      define(layer.crs(), layer.srsId());
    }
    layers.put(
        new LayerKey(layer.problem(), layer.crs()),
        FeatureTable.reopen(database, workingName(), layer, parts));
  }

  /**
   * Adds a shape to the layer of its problem and CRS.
   *
   * @param part names the shapes that stay or go together, which are added one after another
   */
  public void add(String part, Figure figure) throws IOException {
    Result result = figure.result();
    LayerKey key = new LayerKey(result.problem(), figure.crs());
    try {
      FeatureTable layer = layers.get(key);
      if (layer == null) {
        layer = FeatureTable.create(database, workingName(), srsId(key.crs), figure);
        layers.put(key, layer);
      }
      layer.add(part, figure);
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private String workingName() {
    return "unnamed " + layers.size();
  }

  /**
   * Names and indexes the layers. Of a problem's layers, the one that holds the oldest result gets
   * the plain name, so that later runs do not take it away.
   */
  public List<StoredLayer> finish() throws IOException {
    List<Map.Entry<LayerKey, FeatureTable>> oldestFirst = new ArrayList<>(layers.entrySet());
    oldestFirst.sort(
        Comparator.comparing(
                (Map.Entry<LayerKey, FeatureTable> layer) -> layer.getValue().total().oldest())
            .thenComparing(layer -> suffix(layer.getKey().crs)));
    Set<String> names = new HashSet<>();
    List<StoredLayer> stored = new ArrayList<>();
    try {
      for (Map.Entry<LayerKey, FeatureTable> layer : oldestFirst) {
        LayerKey key = layer.getKey();
        String name = names.add(key.problem) ? key.problem : key.problem + "_" + suffix(key.crs);
        stored.add(layer.getValue().finish(name));
      }
      database.commit();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
    return stored;
  }

  /** Copies the finished file. */
  public void copyTo(OutputStream out) throws IOException {
    Files.copy(file, out);
  }

  private static String suffix(@Nullable String crs) {
    if (crs == null) {
      return "no_crs";
    }
    return isCode(crs)
        ? "epsg" + crs.substring("EPSG:".length())
        : "crs_" + FileNames.digest(crs).substring(12);
  }

  private static boolean isCode(String crs) {
    return crs.matches("EPSG:[1-9]\\d{0,8}");
  }

  /** The code, or else a number that does not depend on the order in which the systems came. */
  private int srsId(@Nullable String crs) throws SQLException {
    if (crs == null) {
      return UNKNOWN_CARTESIAN;
    } else if (systems.containsKey(crs)) {
      return systems.get(crs);
    }
    int id =
        isCode(crs)
            ? Integer.parseInt(crs.substring("EPSG:".length()))
            : FIRST_CUSTOM_SRS + Math.floorMod(crs.hashCode(), FIRST_CUSTOM_SRS);
    while (systems.containsValue(id)) {
      id++;
    }
    define(crs, id);
    return id;
  }

  /** A result names a CRS that has a code by that code alone. Readers look its definition up. */
  private void define(String crs, int id) throws SQLException {
    boolean coded = isCode(crs);
    systems.put(crs, id);
    database.execute(
        "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
        TableColumn.crsName(crs),
        id,
        coded ? "EPSG" : "NONE",
        id,
        coded ? "undefined" : crs);
  }

  /** Deletes the temporary file. */
  @Override
  public void close() throws IOException {
    try {
      database.close();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    } finally {
      Files.deleteIfExists(file);
    }
  }
}
