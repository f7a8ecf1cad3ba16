package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.cloud;
import static dev.whittle.connectors.read.Reading.one;
import static dev.whittle.connectors.read.Reading.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Crs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file has its true coordinate system or none, and the warnings that its units call for. */
class CrsTest {
  private static final Scan SCAN = Scan.random(new Random(6), 15);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          urn:ogc:def:crs:EPSG::27700|27700|
          urn:ogc:def:crs:EPSG:6.6:4289|4289|degrees
          http://www.opengis.net/def/crs/EPSG/0/7912|7912|degrees
          urn:ogc:def:crs:OGC:1.3:CRS84|4326|degrees
          urn:ogc:def:crs:OGC::CRS84h|4979|degrees
          urn:ogc:def:crs:OGC::CRS83|4269|degrees
          EPSG:9518|9518|degrees
          EPSG:4978|4978|
          EPSG:7415|7415|
          EPSG:25832+7837|25832|
          EPSG:2263+6360|2263|
          EPSG:2263 + EPSG:5703|2263|mixed
          urn:ogc:def:crs,crs:EPSG::6339,crs:EPSG::8228|6339|mixed
          urn:ogc:def:crs,crs:OGC::CRS84,crs:EPSG::5703|4326|degrees
          http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/28992&2=http://www.opengis.net/def/crs/EPSG/0/5709|28992|
          PROJCRS["p",BASEGEOGCRS["g",ID["EPSG",4326]],ID["EPSG",32633]]|32633|
          PROJCS["p",UNIT["foot",0.3048],AUTHORITY["EPSG","32104"]]|0|
          PROJCS["p",UNIT["Meter",1]],VERTCS["v",UNIT["Foot_US",0.3048006]]|0|mixed
          PROJCRS["p",AXIS["e",LENGTHUNIT["m",1]],AXIS["n",LENGTHUNIT["m",1]],AXIS["h",LENGTHUNIT["ft",0.3048]]]|0|mixed
          BOUNDCRS[SOURCECRS[COMPOUNDCRS["c",PROJCRS["p",ID["EPSG",31467]]]],TARGETCRS[GEOGCRS["g",ID["EPSG",4326]]]]|31467|
          """)
  void aNameOrADefinitionGivesTheCodeOfXAndY(String text, int code, String units) {
    write(folder.resolve("a.prj"), text);
    Cloud cloud = read("xyz", "1 2 3".getBytes(UTF_8));
    assertThat(cloud.crs().epsg()).isEqualTo(code);
    assertThat(cloud.warnings()).isEqualTo(warnings(units));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1024 1 3072 32610 4099 9002|32610|mixed
          1024 1 3072 2992 4096 5703|2992|mixed
          1024 1 3072 26915 4096 8228|26915|mixed
          1024 1 3072 2263 4096 5703 4099 9003|2263|
          1024 1 3072 32104 3076 9003|0|
          1024 1 3072 32104 3076 9003 4099 9001|0|mixed
          1024 1 2048 4269 3072 32767|0|
          1024 1 3072 4326|4326|degrees
          1024 2 2048 4326 3076 9001|4326|degrees
          1024 2 2048 32767|0|degrees
          1024 3 2048 4326|0|
          1024 3 2048 4978|4978|
          """)
  void geoTiffKeysGiveACodeOnlyIfItsUnitIsTheFiles(String keys, int code, String units) {
    int[] numbers = Arrays.stream(keys.split(" ")).mapToInt(Integer::parseInt).toArray();
    Cloud cloud = read("las", new LasWriter(SCAN, 0).geoKeys(numbers).las());
    assertThat(cloud.crs()).isEqualTo(code == 0 ? null : new Crs(code, null));
    assertThat(cloud.warnings()).isEqualTo(warnings(units));
  }

  @Test
  void theHeaderDecidesBetweenWktAndKeys() {
    String wkt =
        "COMPD_CS[\"c\",PROJCS[\"p\",GEOGCS[\"g\",UNIT[\"degree\",0.017],AUTHORITY[\"EPSG\",\"4269\"]],"
            + "UNIT[\"metre\",1],AUTHORITY[\"EPSG\",\"2991\"]],VERT_CS[\"v\",UNIT[\"foot\",0.3048]]]";
    Cloud stated = withBoth(6, wkt);
    assertThat(stated.crs()).isEqualTo(new Crs(2991, wkt));
    assertThat(stated.warnings()).containsExactly(Projections.MIXED_UNITS);
    Cloud stale = withBoth(0, wkt);
    assertThat(stale.crs()).isEqualTo(new Crs(25832, null));
    assertThat(stale.warnings())
        .singleElement()
        .asString()
        .contains("different coordinate systems");
    String esri = "PROJCS[\"esri\",UNIT[\"Meter\",1]]";
    assertThat(withBoth(0, esri).crs()).isEqualTo(new Crs(25832, esri));
    assertThat(withBoth(6, esri).crs()).isEqualTo(new Crs(0, esri));
    assertThat(withBoth(6, "PROJCS[[(").crs()).isEqualTo(new Crs(25832, null));
  }

  @Test
  void geoJsonIsInDegreesUnlessItSaysOtherwise() {
    String point = "\"type\":\"Point\",\"coordinates\":[1,2]}";
    assertThat(read("geojson", ("{" + point).getBytes(UTF_8)).warnings())
        .containsExactly(Projections.DEGREES);
    String crs =
        "{\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:EPSG::27700\"}},";
    assertThat(read("geojson", (crs + point).getBytes(UTF_8)).crs())
        .isEqualTo(new Crs(27700, null));
  }

  private Cloud withBoth(int format, String wkt) {
    return read(
        "las",
        new LasWriter(SCAN, format)
            .geoKeys(1024, 1, 3072, 25832)
            .record("LASF_Projection", 2112, (wkt + "\0").getBytes(UTF_8))
            .las());
  }

  private static List<String> warnings(String units) {
    return units == null
        ? List.of()
        : List.of(units.equals("mixed") ? Projections.MIXED_UNITS : Projections.DEGREES);
  }

  private Cloud read(String extension, byte[] bytes) {
    return cloud(one(write(folder.resolve("a." + extension), bytes)));
  }
}
