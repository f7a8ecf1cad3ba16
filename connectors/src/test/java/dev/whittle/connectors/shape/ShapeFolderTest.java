package dev.whittle.connectors.shape;

import static dev.whittle.connectors.shape.Samples.cube;
import static dev.whittle.connectors.shape.Samples.curve;
import static dev.whittle.connectors.shape.Samples.flink;
import static dev.whittle.connectors.shape.Samples.polygon;
import static dev.whittle.connectors.shape.Samples.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Chain;
import dev.whittle.core.Points;
import dev.whittle.core.polyhedron.Polyhedra;
import dev.whittle.core.polyhedron.Polyhedron;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.io.WKTReader;

class ShapeFolderTest {
  @TempDir Path target;

  @Test
  void eachShapeGetsTheFormatsThatSuitIt() throws IOException {
    Path shapes = write(target, polygon("a", "EPSG:32633"), cube("a", null), curve("a", null));
    assertThat(shapes.toFile().list())
        .containsExactlyInAnyOrder(
            "a.polygon.geojson",
            "a.polygon.wkt",
            "a.polygon.prj",
            "a.polyhedron.ply",
            "a.polyhedron.obj",
            "a.curve.geojson",
            "a.curve.wkt",
            "a.curve.ply",
            "a.curve.obj");
    assertThat(shapes.resolve("a.polygon.prj")).hasContent("EPSG:32633");
  }

  @Test
  void nothingIsLeftOfAnEarlierResult() throws IOException {
    Path shapes = write(target, curve("a", "EPSG:32633"));
    new ShapeFolder(flink(target), Set.of(ShapeFormat.OBJ)).write(curve("a", null));
    assertThat(shapes.toFile().list()).containsExactly("a.curve.obj");
    write(target, Samples.result("a", "curve", null, null, null));
    assertThat(shapes).isEmptyDirectory();
  }

  @Test
  void wktIsClosedAndExact() throws Exception {
    Path shapes = write(target, polygon("a", null), curve("a", null));
    Geometry ring = new WKTReader().read(Files.readString(shapes.resolve("a.polygon.wkt")));
    assertThat(ring.getGeometryType()).isEqualTo("Polygon");
    assertThat(Orientation.isCCW(ring.getCoordinates())).isTrue();
    Geometry line = new WKTReader().read(Files.readString(shapes.resolve("a.curve.wkt")));
    assertThat(((LineString) line).isClosed()).isTrue();
    assertThat(Arrays.stream(line.getCoordinates()).limit(4).map(c -> new double[] {c.x, c.y, c.z}))
        .containsExactly(Samples.LOOP);
  }

  @Test
  void ringsShareEachFileAndKeepTheirMeasures() throws Exception {
    Path shapes = write(target, Samples.rings("a", null));
    Geometry lines = new WKTReader().read(Files.readString(shapes.resolve("a.rings.wkt")));
    assertThat(lines.getGeometryType()).isEqualTo("MultiLineString");
    assertThat(lines.getGeometryN(1).getLength()).isEqualTo(12);
    JsonNode features =
        new ObjectMapper().readTree(shapes.resolve("a.rings.geojson").toFile()).get("features");
    assertThat(features.findValuesAsText("value")).containsExactly("1.0", "0.5");
    assertThat(features.at("/1/properties/perimeter").asDouble()).isEqualTo(12);
    assertThat(Files.readAllLines(shapes.resolve("a.rings.obj")))
        .contains("l 4 1", "# ring 2 perimeter 12", "o ring-2")
        .endsWith("l 5 6", "l 6 7", "l 7 5");
    assertThat(Files.readAllLines(shapes.resolve("a.rings.ply")))
        .contains("comment ring 2 perimeter 12", "element edge 7")
        .endsWith("3 0", "4 5", "5 6", "6 4");
  }

  @Test
  void geoJsonIsClosedAndExactAndKeepsTheId() throws IOException {
    String id = "\"</a>\n\u00e9";
    Path file = write(target, polygon(id, null)).resolve(FileNames.of(id, "polygon") + ".geojson");
    ObjectMapper json = new ObjectMapper();
    JsonNode feature = json.readTree(file.toFile()).at("/features/0");
    double[][] t = Samples.TRIANGLE;
    assertThat(json.treeToValue(feature.at("/geometry/coordinates/0"), double[][].class))
        .isDeepEqualTo(new double[][] {t[0], t[1], t[2], t[0]});
    assertThat(feature.at("/properties/id").asText()).isEqualTo(id);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ply", "obj"})
  void aPolyhedronIsClosedAndFacesOutwards(String format) throws IOException {
    // A 3 by 3 by 3 grid without its corners: a cuboctahedron, with triangles and squares.
    double[] xyz =
        IntStream.range(0, 27)
            .filter(i -> i % 3 == 1 || i / 3 % 3 == 1 || i / 9 == 1)
            .mapToObj(i -> DoubleStream.of(Samples.EAST + i % 3, Samples.NORTH + i / 3 % 3, i / 9))
            .flatMapToDouble(point -> point)
            .toArray();
    Polyhedron solid = Polyhedra.maxMinAngle(Points.ofXyz(xyz)).witness();
    double[][] corners =
        Arrays.stream(solid.indices())
            .mapToObj(i -> Arrays.copyOfRange(xyz, 3 * i, 3 * i + 3))
            .toArray(double[][]::new);
    Result result =
        Samples.result("a", "polyhedron", null, Samples.shape(corners, solid.faces()), null);

    List<String> lines =
        Files.readAllLines(write(target, result).resolve("a.polyhedron." + format));
    boolean obj = format.equals("obj");
    List<String> body =
        lines.subList(lines.indexOf(obj ? "o polyhedron" : "end_header") + 1, lines.size());
    List<double[]> rows = body.stream().map(ShapeFolderTest::lastThreeNumbers).toList();
    assertThat(rows.subList(0, corners.length)).containsExactly(corners);

    List<List<Integer>> edges = new ArrayList<>();
    double volume = 0;
    for (double[] face : rows.subList(corners.length, rows.size())) {
      int[] v = Arrays.stream(face).mapToInt(index -> (int) index - (obj ? 1 : 0)).toArray();
      edges.addAll(List.of(List.of(v[0], v[1]), List.of(v[1], v[2]), List.of(v[2], v[0])));
      volume += signedVolume(rows.get(0), rows.get(v[0]), rows.get(v[1]), rows.get(v[2]));
    }
    assertThat(edges).doesNotHaveDuplicates();
    assertThat(edges).allMatch(edge -> edges.contains(List.of(edge.get(1), edge.get(0))));
    assertThat(volume).isCloseTo(20 / 3.0, within(1e-6));
  }

  @Test
  void aCrsCannotBreakOutOfItsComment() throws IOException {
    Path shapes = write(target, cube("a", "X[\"\nv 1 2 3\\\r" + "y".repeat(500) + "\"]"));
    assertThat(Files.readAllLines(shapes.resolve("a.polyhedron.obj")))
        .allMatch(line -> line.length() < 256 && !line.contains("\\"))
        .filteredOn(line -> line.startsWith("v "))
        .hasSize(8);
  }

  @Test
  void layersAreWrittenWithTheCloud() throws IOException {
    Cloud cloud = Cloud.of("a", "a", Points.ofXyz(Samples.EAST, 2, 3, 4, 5, 6, 7, 8, 9), 3);
    double[] depth = {2.5, Double.NEGATIVE_INFINITY, 1.5};
    Chain chain = new Chain(new double[] {1.5, 2.5}, new int[] {2, 1}, depth, null, null);
    Result result =
        Samples.result("a", "polygon", null, Samples.shape(Samples.TRIANGLE, null), chain);
    ShapeFolder folder = new ShapeFolder(flink(target), Set.of(ShapeFormat.PLY));
    folder.writeLayers(cloud, result);
    folder.write(result);

    Path file = target.resolve("shapes/a.polygon-layers.ply");
    byte[] bytes = Files.readAllBytes(file);
    int start = new String(bytes, ISO_8859_1).indexOf("end_header\n") + "end_header\n".length();
    ByteBuffer data = ByteBuffer.wrap(bytes).position(start).slice().order(ByteOrder.LITTLE_ENDIAN);
    assertThat(data.remaining()).isEqualTo(3 * 39);
    assertThat(data.getDouble(0)).isEqualTo(Samples.EAST);
    assertThat(Stream.of(0, 39, 78).map(at -> data.getDouble(at + 24)))
        .containsExactly(2.5, 0.0, 1.5);
    assertThat(Stream.of(0, 39, 78).map(at -> data.getInt(at + 32))).containsExactly(2, 0, 1);

    folder.write(polygon("a", null));
    assertThat(file).doesNotExist();
  }

  @Property(seed = "4")
  void everyDoubleReadsBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L);
    Assume.that(Double.isFinite(value));
    for (double scaled :
        new double[] {value, Math.scalb(value, (int) (bits % 50) - Math.getExponent(value))}) {
      assertThat(Double.valueOf(Plain.number(scaled))).isEqualTo(Double.valueOf(scaled));
    }
  }

  private static double[] lastThreeNumbers(String line) {
    String[] words = line.split(" ");
    return Arrays.stream(words, words.length - 3, words.length)
        .mapToDouble(Double::valueOf)
        .toArray();
  }

  private static double signedVolume(double[] apex, double[] a, double[] b, double[] c) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      sum +=
          (a[i] - apex[i])
              * ((b[j] - apex[j]) * (c[k] - apex[k]) - (b[k] - apex[k]) * (c[j] - apex[j]));
    }
    return sum / 6;
  }
}
