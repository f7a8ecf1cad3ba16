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

import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.read.E57Writer.Field;
import dev.whittle.connectors.select.Columns;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is peculiar to one format. */
class PointFormatsTest {
  private static final Scan SCAN = Scan.random(new Random(6), 15);
  private static final String PLY_XYZ =
      "element vertex 1\nproperty uchar x\nproperty uchar y\nproperty uchar z\n";
  private static final String GRID = "yllcorner 20\nxllcorner 10\ncellsize 2\nnrows 1\nncols 2\n";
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
        arguments(
            "pcd",
            "FIELDS _ x y z\nSIZE 1 1 1 1\nTYPE U U U U\nCOUNT 0 1 1 1\nPOINTS 1\nDATA binary\n\1\2\3\0\0",
            new double[] {1, 2, 3}),
        arguments(
            "pcd",
            "FIELDS x y z\nCOUNT 0 0 0\nPOINTS 1\nDATA ascii\n1,5 2,5 3\n",
            new double[] {1.5, 2.5, 3}),
        arguments(
            "pcd",
            "FIELDS x y z\nPOINTS 2\nDATA ascii\n1, 2, 3\n1,2,1.#QNAN\n",
            new double[] {1, 2, 3}),
        arguments(
            "ply",
            "ply\nformat ascii 1.0\n"
                + PLY_XYZ.replace("1", "3")
                + "end_header\n1 2 3 4 5 6\n7 8 9\n",
            new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9}),
        arguments(
            "ply",
            "ply\nformat ascii 1.0\n"
                + PLY_XYZ
                + "property list uchar int views\nend_header\n1 2 3\n",
            new double[] {1, 2, 3}),
        arguments(
            "jsonl",
            "{\"properties\":{\"points\":[1]},\"geometry\":{\"coordinates\":[1,2,3]},\"type\":\"Feature\"}\n",
            new double[] {1, 2, 3}),
        arguments(
            "geojson",
            "{\"type\":\"Feature\",\"coordinates\":[0,0,0],\"geometry\":{\"coordinates\":[1,2,3]}}",
            new double[] {1, 2, 3}),
        arguments("txt", "POINT(1 2 3)", new double[] {1, 2, 3}),
        arguments(
            "json",
            "{\"type\":\"MultiPoint\",\"coordinates\":[[1,2,3,4],[5,6,7]]}",
            new double[] {1, 2, 3, 5, 6, 7}));
  }

  static Stream<Arguments> grids() {
    return Stream.of(
        arguments("asc", "DEM of plot 7\n" + GRID + "-9999 4\n", new double[] {13, 21, 4}),
        arguments("asc", GRID + "NODATA_value -32767.1234\n-32767.1 4\n", new double[] {13, 21, 4}),
        arguments(
            "asc",
            "proj: 1\nnorth: 22\nsouth: 20\neast: 14\nwest: 10\ncols: 2\nrows: 1\ne-w resol: 2\n* 4\n",
            new double[] {13, 21, 4}),
        arguments("asc", GRID + "-9999 4\n", new double[] {13, 21, 4}),
        arguments("asc", GRID + "NODATA_value NULL\nnull 4\n", new double[] {13, 21, 4}),
        arguments("asc", GRID + "nodata_value nan\n-1.#IND 4\n", new double[] {13, 21, 4}),
        arguments(
            "asc",
            GRID + "NODATA_value -3.4028234663853e+38\n-3.40282e+38 4\n",
            new double[] {13, 21, 4}),
        arguments("txt", GRID + "NODATA_value -99.9\n-99.900002 4\n", new double[] {13, 21, 4}),
        arguments("dat", GRID + "NODATA_value 0\n0.0 -9999\n", new double[] {13, 21, -9999}),
        arguments(
            "asc",
            "north: 22\nsouth: 20\neast: 14\nwest: 10\nrows: 1\ncols: 2\nmultiplier: 2\n* 2\n",
            new double[] {13, 21, 4}));
  }

  @ParameterizedTest
  @MethodSource({"good", "grids"})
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
        arguments("pcd", "FIELDS x y z\nPOINTS 0\nDATA ascii\n1 2 3\n", "count of 0"),
        arguments("pcd", "FIELDS x y z\nPOINTS 0\nDATA binary\nabcdefghijkl", "count of 0"),
        arguments("off", "OFF\n0 0 0\n1 2 3\n", "count of 0"),
        arguments(
            "ply",
            "ply\nformat ascii 1.0\n" + PLY_XYZ.replace("1", "0") + "end_header\n1 2 3\n",
            "count of 0"),
        arguments(
            "ply",
            "ply\nformat ascii 1.0\n"
                + PLY_XYZ.replace("1", "2")
                + "end_header\n1 2 3 0 0 1\n4 5 6 0 0 1\n",
            "more values than the header declares"),
        arguments("asc", GRID.replace("size 2", "size -2") + "1 2\n", "not positive"),
        arguments("bin", "1.5 2.5 3.5 4.5\n".repeat(4), "not coordinates"),
        arguments("geojson", "{\"coordinates\":[0,0],\"type\":\"Feature\"}", "foreign member"),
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
  void aCountThatIsTooLowIsNoticed() {
    byte[] las = new LasWriter(SCAN, 0).las();
    las[107] = 10;
    assertThat(cloud(read("las", las)).warnings())
        .singleElement()
        .asString()
        .contains("5 further records");
    byte[] laz = new LasWriter(SCAN, 0).laz();
    laz[107] = 10;
    assertThat(reason(read("laz", laz))).contains("damaged");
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
  void aBinFileOfAnotherTypeOrOfPositiveNumbersIsNotMisread() {
    Random random = new Random(8);
    ByteBuffer doubles = SCAN.buffer();
    ByteBuffer integers = SCAN.buffer();
    ByteBuffer triples = SCAN.buffer();
    ByteBuffer kitti = SCAN.buffer();
    for (int i = 0; i < 240; i++) {
      doubles.putDouble(random.nextDouble());
      integers.putInt(random.nextInt(100_000));
      triples.putFloat(random.nextFloat() * (i % 3 == 2 ? 2 : 50));
      kitti.putFloat(random.nextFloat() * (i % 4 == 3 ? 1 : 50));
    }
    assertThat(reason(read("bin", Scan.written(doubles)))).contains("not coordinates");
    assertThat(reason(read("bin", Scan.written(integers)))).contains("not coordinates");
    assertThat(reason(read("bin", Scan.written(triples)))).contains("3 to a point");
    assertThat(cloud(read("bin", Scan.written(kitti))).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(4, 300)",
        "(6, 100)",
        "(3, 20, 30)",
        "(3, 20, 15)",
        "(3, 10)",
        "(2, 3, 100)",
        "(3, 50000)"
      })
  void npyRefusesAnArrayWithItsCoordinatesFirst(String shape) {
    assertThat(reason(read("npy", Scan.written(Sample.npyHeader(1, "'<f4'", false, shape)))))
        .contains(shape, "transposed");
  }

  @Test
  void packedSplatsArePlacedInTheBoxOfTheirChunkAndACutIsNoticed() {
    byte[] whole = Sample.packedSplats();
    String header = new String(whole, UTF_8).split("(?<=end_header)", 2)[0];
    double[] xyz = xyz(read("ply", whole));
    assertThat(Arrays.copyOfRange(xyz, 3 * 255, xyz.length))
        .containsExactly(new double[] {2000, 1000, 255, 11, 21, 31}, within(1e-9));
    for (int length = header.length() + 1; length < whole.length; length += 37) {
      assertThat(reason(read("ply", Arrays.copyOf(whole, length)))).contains("cut short");
    }
    byte[] oneChunk = whole.clone();
    oneChunk[header.indexOf("chunk 2") + 6] = '1';
    assertThat(reason(read("ply", oneChunk))).contains("too few 'chunk'");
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
