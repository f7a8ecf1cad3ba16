package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.all;
import static dev.whittle.connectors.read.Reading.cloud;
import static dev.whittle.connectors.read.Reading.one;
import static dev.whittle.connectors.read.Reading.positions;
import static dev.whittle.connectors.read.Reading.reason;
import static dev.whittle.connectors.read.Reading.selecting;
import static dev.whittle.connectors.read.Reading.write;
import static dev.whittle.connectors.read.Reading.xyz;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.read.E57Writer.Field;
import dev.whittle.connectors.select.Columns;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What is peculiar to one format. */
class PointFormatsTest {
  private static final Scan SCAN = Scan.random(new Random(6), 15);
  private static final String PLY_XYZ =
      "element vertex 1\nproperty uchar x\nproperty uchar y\nproperty uchar z\n";
  private static final String PTX_AXES = "0 0 0\n1 0 0\n0 1 0\n0 0 1\n";

  @TempDir Path folder;

  static Stream<Arguments> good() {
    String binary = "ply\nformat binary_little_endian 1.0\n" + PLY_XYZ;
    return Stream.of(
        arguments("ply", binary + "end_header\n\n\r ", new double[] {10, 13, 32}),
        arguments("ply", binary + "end_header\r\n\n\r ", new double[] {10, 13, 32}),
        arguments(
            "ply", binary.replace('\n', '\r') + "end_header\r\n\r ", new double[] {10, 13, 32}),
        arguments("obj", "v 1,5 2,5 3 # decimal commas\nvt 1 1\n", new double[] {1.5, 2.5, 3}),
        arguments("off", "4OFF\n1 0 0\n2 4 6 2\n", new double[] {1, 2, 3}),
        arguments("off", "nOFF\n2\n1 0 0\n2 4\n", new double[] {2, 4, 0}),
        arguments("off", "1 0 0\n2 4 6\n", new double[] {2, 4, 6}),
        arguments(
            "stl",
            "solid a facet normal 0 0 1 outer loop vertex 1 2 3 endloop endfacet endsolid",
            new double[] {1, 2, 3}),
        arguments(
            "ptx",
            "2\n1\n" + PTX_AXES + "0 1 0 0\n-1 0 0 0\n0 0 1 0\n10 20 30 1\n0 0 0 .5\n1 2 3 .5\n",
            new double[] {8, 21, 33}),
        arguments(
            "asc",
            "ncols 2\nnrows 2\nxllcorner 10\nyllcenter 20\ncellsize 2\nNODATA_value -9\n1 -9\n-9 4\n",
            new double[] {11, 22, 1, 13, 20, 4}),
        arguments(
            "wkt",
            "point m (1 2 9)\nGEOMETRYCOLLECTION(POINT EMPTY,LINESTRING(3 4,5 6))",
            new double[] {1, 2, 0, 3, 4, 0, 5, 6, 0}),
        arguments("txt", "POINT(1 2 3)", new double[] {1, 2, 3}),
        arguments(
            "json",
            "{\"type\":\"MultiPoint\",\"coordinates\":[[1,2,3,4],[5,6,7]]}",
            new double[] {1, 2, 3, 5, 6, 7}));
  }

  @ParameterizedTest
  @MethodSource("good")
  void reads(String extension, String text, double[] expected) {
    assertThat(xyz(one(write(folder.resolve("a." + extension), text)))).isEqualTo(expected);
  }

  static Stream<Arguments> bad() {
    String faces = "element face 1\nproperty list uchar int v\nend_header\n";
    return Stream.of(
        arguments(
            "ply",
            "ply\nformat ascii 1.0\n" + PLY_XYZ.replace("1", "2") + faces + "1 2 3\n3 0 1 2\n",
            "line 11: the header gives 2 points of 3 values"),
        arguments(
            "ply",
            "ply\nformat binary_big_endian 1.0\n"
                + PLY_XYZ.replace("1", "400000000")
                + "end_header\nabcd",
            "promises 400000000 points, but there are only 1"),
        arguments(
            "pcd", "FIELDS a b c\nPOINTS 1\nDATA ascii\n1 2 3\n", "no fields are named x and y"),
        arguments("pcd", "FIELDS x y\nPOINTS 1\nDATA ascii\n1 2\n", "no field is named z"),
        arguments("off", "OFF BINARY\n", "OFF BINARY is not read"),
        arguments("off", "OFF\n2 1 0\n1 2 3\n3 0 1 2\n", "promises 1 faces, but there are only 0"),
        arguments("obj", "<html>Not found</html>\n", "is no OBJ statement"),
        arguments("las", "<html>Not found</html>\n", "begins with 'LASF'"),
        arguments("stl", "solid a\nfacet normal 0 0 1\nouter loop\nvertex 1 2 3\n", "no endsolid"),
        arguments(
            "ptx",
            "1\n1\n" + PTX_AXES + "1 0 0 5\n",
            "line 7: the matrix has a translation in its last column"),
        arguments("bin", "CCB2............", "CloudCompare"),
        arguments("wkt", "POINT (1 2)\nPOINT (1 2 3)", "line 2: a position has 3 coordinates"),
        arguments("wkt", "POINT " + "(".repeat(100), "nested past the limit"),
        arguments("geojson", "{\"coordinates\":" + "[".repeat(100), "nesting depth"),
        arguments("geojson", "{\"name\":1}", "not GeoJSON"),
        arguments(
            "xyz", "1 2 3\n" + "9".repeat(5 << 20), "line 2: the line is longer than the limit"),
        arguments("geojson", "\ufeff\0\0\0{\"type\":1}", "binary data"),
        arguments("shp", "1 2 3\n", "give --format"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("bad")
  void rejects(String extension, String text, String cause) {
    assertThat(reason(one(write(folder.resolve("a." + extension), text)))).contains(cause);
  }

  @Test
  void e57AppliesEachPoseAndConvertsSphericalRecords() {
    double half = Math.sqrt(0.5);
    String turned =
        "<pose><rotation><w>%s</w><x/><y/><z>%s</z></rotation><translation><x>10</x><y/></translation></pose>"
            .formatted(half, half);
    byte[] file =
        new E57Writer()
            .scan(
                turned,
                Field.real("cartesianX", 1),
                Field.real("cartesianY", 2),
                Field.real("cartesianZ", 3))
            .scan(
                "<pose><translation><z>5</z></translation></pose>",
                Field.real("sphericalRange", 7, 2),
                Field.real("sphericalAzimuth", 0, Math.PI / 2),
                Field.real("sphericalElevation", 0, Math.PI / 6),
                Field.integer("sphericalInvalidState", "type='Integer'", 0, 2, 1, 0))
            .bytes("");
    Item item = read("e57", file);
    assertThat(xyz(item))
        .containsExactly(new double[] {8, 1, 3, 0, Math.sqrt(3), 6}, within(1e-14));
    assertThat(positions(item)).containsExactly(0, 2);
    assertThat(all(folder.resolve("a.e57"), selecting(Selection.ALL.withGroupBy("field:scan"))))
        .extracting(Item::id)
        .containsExactly("f#0", "f#1");
    file[100] ^= 1;
    assertThat(reason(read("e57", file))).contains("page 0 fails its checksum");
  }

  @Test
  void e57LoadsNoEntity() {
    Path secret = write(folder.resolve("secret"), "hidden");
    String prolog = "<!DOCTYPE e57Root [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>";
    assertThat(reason(read("e57", new E57Writer().bytes(prolog)))).contains("has a DTD");
  }

  @Test
  void lasGivesItsSystemAndWarnsOfItsUnits() {
    Cloud feet =
        cloud(read("las", new LasWriter(SCAN, 0).geoKeys(1024, 1, 3072, 32610, 4099, 9002).las()));
    assertThat(feet.crs()).isEqualTo(new Crs(32610, null));
    assertThat(feet.warnings()).containsExactly(Projections.MIXED_UNITS);
    Cloud degrees = cloud(read("las", new LasWriter(SCAN, 0).geoKeys(1024, 2, 2048, 4326).las()));
    assertThat(degrees.warnings()).containsExactly(Projections.DEGREES);
    Cloud custom =
        cloud(read("las", new LasWriter(SCAN, 0).geoKeys(1024, 1, 2048, 4269, 3072, 32767).las()));
    assertThat(custom.crs()).isNull();
    String wkt =
        "COMPD_CS[\"c\",PROJCS[\"p\",GEOGCS[\"g\",UNIT[\"degree\",0.017],AUTHORITY[\"EPSG\",\"4269\"]],"
            + "UNIT[\"metre\",1],AUTHORITY[\"EPSG\",\"2991\"]],VERT_CS[\"v\",UNIT[\"foot\",0.3048]]]";
    Cloud stated =
        cloud(
            read(
                "las",
                new LasWriter(SCAN, 6)
                    .record("LASF_Projection", 2112, (wkt + "\0").getBytes(UTF_8))
                    .las()));
    assertThat(stated.crs()).isEqualTo(new Crs(2991, wkt));
    assertThat(stated.warnings()).containsExactly(Projections.MIXED_UNITS);
    Cloud odd =
        cloud(
            read(
                "las",
                new LasWriter(SCAN, 6)
                    .record("LASF_Projection", 2112, "PROJCS[[(".getBytes(UTF_8))
                    .las()));
    assertThat(odd.points().xyz()).isEqualTo(SCAN.xyz());
  }

  @Test
  void aCountThatIsTooLowIsNoticed() {
    byte[] las = new LasWriter(SCAN, 0).las();
    las[107] = 10;
    assertThat(cloud(read("las", las)).warnings())
        .singleElement()
        .asString()
        .contains("room for 5 more");
    byte[] laz = new LasWriter(SCAN, 0).laz();
    laz[107] = 10;
    assertThat(reason(read("laz", laz))).contains("damaged");
  }

  @Test
  void geoJsonIsInDegreesUnlessItSaysOtherwise() {
    String point = "\"type\":\"Point\",\"coordinates\":[1,2]}";
    assertThat(cloud(read("geojson", ("{" + point).getBytes(UTF_8))).warnings())
        .containsExactly(Projections.DEGREES);
    String crs =
        "{\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:EPSG::27700\"}},";
    assertThat(cloud(read("geojson", (crs + point).getBytes(UTF_8))).crs())
        .isEqualTo(new Crs(27700, null));
  }

  @Test
  void aPrjFileGivesTheSystem() {
    write(
        folder.resolve("a.prj"),
        "PROJCRS[\"p\",BASEGEOGCRS[\"g\",ID[\"EPSG\",4326]],ID[\"EPSG\",32633]]");
    assertThat(cloud(read("xyz", "1 2 3".getBytes(UTF_8))).crs().text()).isEqualTo("EPSG:32633");
  }

  @Test
  void aBinFileOfAnotherWidthIsNotMisread() {
    Scan scan = Scan.random(new Random(7), 20);
    assertThat(reason(read("bin", Sample.floats(scan, 0)))).contains("--columns");
    assertThat(reason(read("bin", Sample.floats(scan, 2)))).contains("--columns");
    ReadOptions five = ReadOptions.DEFAULT.withColumns(Columns.parse("x,y,z,_,_"));
    assertThat(xyz(one(folder.resolve("a.bin"), five))).isEqualTo(scan.xyz());
  }

  @Test
  void npyTakesHalvesAndRefusesObjectsAndTransposedArrays() {
    ByteBuffer halves = Sample.npyHeader(1, "'<f2'", false, "(1, 1, 3)");
    halves.putChar((char) 0x3c00).putChar((char) 0xc100).putChar((char) 1);
    assertThat(xyz(read("npy", Scan.written(halves)))).containsExactly(1, -2.5, 0x1p-24);
    assertThat(reason(read("npy", Scan.written(Sample.npyHeader(1, "'|O'", false, "(2, 3)")))))
        .contains("Python objects");
    assertThat(reason(read("npy", Scan.written(Sample.npyHeader(1, "'<f4'", false, "(3, 900)")))))
        .contains("transposed");
  }

  private Item read(String extension, byte[] bytes) {
    return one(write(folder.resolve("a." + extension), bytes));
  }
}
