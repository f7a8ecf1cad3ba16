package dev.whittle.connectors.shape;

import static dev.whittle.connectors.shape.OutsideReadersTest.SITE_GRID;
import static dev.whittle.connectors.shape.OutsideReadersTest.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.whittle.connectors.result.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeoPackageTest {
  private static final String UTM = "EPSG:32633";
  private static final String PYTHON = "/usr/bin/python3";
  private static final String VALIDATOR = "osgeo_utils.samples.validate_gpkg";

  @TempDir Path folder;

  @Test
  void eachProblemAndCrsHasALayerAndIdsStayText() throws Exception {
    Path file = everyKind();
    assertThat(
            query(
                file,
                "SELECT table_name || ' ' || geometry_type_name || ' ' || z FROM gpkg_geometry_columns"))
        .containsExactlyInAnyOrder(
            "polygon POLYGON 0",
            "polygon_epsg4326 POLYGON 0",
            "polygon_no_crs POLYGON 0",
            "polyhedron MULTIPOLYGON 1",
            "curve LINESTRING 2",
            "rings LINESTRING 1");
    assertThat(query(file, "SELECT typeof(id) || ' ' || id FROM polygon"))
        .containsExactly("text 007", "text a'); DROP TABLE polygon; --");
    assertThat(query(file, "SELECT ring || ' ' || value FROM rings"))
        .containsExactly("1 1.0", "2 0.5");
  }

  @Test
  void gdalValidatesIt() throws Exception {
    assumeTrue(
        Files.isExecutable(Path.of(PYTHON))
            && new ProcessBuilder(PYTHON, "-c", "import " + VALIDATOR).start().waitFor() == 0,
        "GDAL's Python scripts are not installed");
    assertThat(
            run(PYTHON, "-m", VALIDATOR, "--extra", "--warning-as-error", everyKind().toString()))
        .isEmpty();
  }

  @Test
  void gdalReadsItAndKeepsTheIndexRightInAnEdit() throws Exception {
    Path file = everyKind();
    assertThat(run("ogrinfo", "-ro", "-al", file.toString()))
        .contains("ID[\"EPSG\",32633]", "PROJCRS[\"Site grid\"", "Geometry: 3D Multi Polygon")
        .contains(
            "area (Real) = 6", "volume (Real) = 8", "POLYGON ((512000.100000001 6640000.33333333,")
        .doesNotContain("Warning");
    run("ogrinfo", file.toString(), "-sql", "UPDATE polygon SET fid = 9 WHERE fid = 1");
    run("ogrinfo", file.toString(), "-sql", "DELETE FROM polygon WHERE fid = 2");
    assertThat(query(file, "SELECT id FROM rtree_polygon_geom")).containsExactly("9");
  }

  /** A node has 51 cells, so these trees have one, two and three levels. */
  @ParameterizedTest
  @ValueSource(ints = {1, 51, 52, 3000})
  void theIndexFindsWhatAScanFinds(int count) throws Exception {
    Random random = new Random(count);
    Result[] triangles = new Result[count];
    for (int i = 0; i < count; i++) {
      double x = Samples.EAST + 3 * random.nextInt(i + 1);
      double y = Samples.NORTH + 3 * random.nextInt(i + 1);
      double[][] corners = {{x - 1, y}, {x + 1, y - 1}, {x, y + 1}};
      triangles[i] = Samples.result("t" + i, "polygon", UTM, Samples.shape(corners, null), null);
    }
    Path file = write(triangles);
    assertThat(query(file, "SELECT rtreecheck('rtree_polygon_geom')")).containsExactly("ok");
    double east = Samples.EAST + 3 * (count / 3) + 1.5;
    double north = Samples.NORTH + 3 * (count / 2) + 1.5;
    assertThat(
            query(
                file,
                "SELECT id FROM rtree_polygon_geom WHERE minx < "
                    + east
                    + " AND miny < "
                    + north
                    + " ORDER BY id"))
        .isNotEmpty()
        .isEqualTo(
            query(
                file,
                "SELECT fid FROM polygon WHERE centreX < " + east + " AND centreY < " + north));
  }

  private Path everyKind() throws IOException {
    return write(
        Samples.polygon("z", null),
        Samples.polygon("007", UTM),
        Samples.polygon("a'); DROP TABLE polygon; --", UTM),
        Samples.polygon("y", "EPSG:4326"),
        Samples.cube("a", UTM),
        Samples.curve("a", SITE_GRID),
        Samples.result("b", "curve", SITE_GRID, Samples.shape(Samples.TRIANGLE, null), null),
        Samples.rings("a", null));
  }

  private Path write(Result... results) throws IOException {
    Path file = folder.resolve("shapes.gpkg");
    try (GeoPackage shapes = new GeoPackage();
        OutputStream out = Files.newOutputStream(file)) {
      for (Result result : results) {
        for (Figure figure : Figure.allOf(result)) {
          shapes.add("all", figure);
        }
      }
      shapes.finish();
      shapes.copyTo(out);
    }
    return file;
  }

  private static List<String> query(Path file, String sql) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
        ResultSet rows = database.createStatement().executeQuery(sql)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(1));
      }
      return values;
    }
  }
}
