package dev.whittle.connectors.shape;

import static dev.whittle.connectors.shape.Samples.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** GDAL and Assimp read what we write. Each test is skipped where its program is missing. */
class OutsideReadersTest {
  static final String SITE_GRID =
      "PROJCS[\"Site grid\",GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,"
          + "298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]],"
          + "PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"central_meridian\",14.25],"
          + "UNIT[\"metre\",1]]";

  @TempDir Path target;

  @Test
  void gdalFindsThePolygonAndItsEpsgCode() throws Exception {
    Path shapes = write(target, Samples.polygon("a", "EPSG:32633"));
    assertThat(ogrinfo(shapes.resolve("a.polygon.geojson")))
        .contains("Geometry: Polygon", "Feature Count: 1", "ID[\"EPSG\",32633]")
        .contains("POLYGON ((512000.100000001 6640000.33333333,");
  }

  @Test
  void gdalFindsTheCurveAndACrsThatHasNoCode() throws Exception {
    Path shapes = write(target, Samples.curve("a", SITE_GRID));
    assertThat(ogrinfo(shapes.resolve("a.curve.geojson")))
        .contains("Geometry: 3D Line String", "PROJCRS[\"Site grid\"", "14.25");
  }

  @Test
  void gdalDoesNotTakeUnknownCoordinatesForDegrees() throws Exception {
    Path shapes = write(target, Samples.polygon("a", null));
    assertThat(ogrinfo(shapes.resolve("a.polygon.geojson")))
        .contains("Geometry: Polygon")
        .doesNotContain("WGS 84");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ply", "obj"})
  void assimpReadsAPolyhedron(String format) throws Exception {
    Path shapes = write(target, Samples.cube("a", SITE_GRID));
    assertThat(run("assimp", "info", shapes.resolve("a.polyhedron." + format).toString()))
        .containsPattern("Vertices: +8\\b")
        .containsPattern("Faces: +12\\b")
        .containsPattern("Primitive Types: +triangles");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ply", "obj"})
  void assimpReadsACurve(String format) throws Exception {
    Path shapes = write(target, Samples.curve("a", SITE_GRID));
    assertThat(run("assimp", "info", shapes.resolve("a.curve." + format).toString()))
        .containsPattern("Vertices: +4\\b")
        .containsPattern("Faces: +4\\b")
        .containsPattern("Primitive Types: +lines");
  }

  @Test
  void gdalFindsACrsThatFollowsTheFeatures() throws Exception {
    Path file = target.resolve("all.geojson");
    try (Writer out = Files.newBufferedWriter(file)) {
      GeoJson collection = new GeoJson(out);
      collection.add(Samples.result("line", "polygon", null, null, null));
      collection.add(Samples.cube("cube", "EPSG:32633"));
      assertThat(collection.takes(Samples.polygon("other", "EPSG:32632"))).isFalse();
      collection.finish();
    }
    assertThat(ogrinfo(file))
        .contains("Feature Count: 2", "ID[\"EPSG\",32633]", "status (String) = none")
        .contains("MULTIPOLYGON Z (((", "volume (Real) = 8");
  }

  private static String ogrinfo(Path file) throws Exception {
    return run("ogrinfo", "-ro", "-al", file.toString());
  }

  static String run(String... command) throws Exception {
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      System.err.println("Skipped: " + command[0] + " is not on PATH");
      return abort(command[0] + " is not on PATH");
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output).doesNotContain("ERROR");
    return output;
  }
}
