package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.cloud;
import static dev.whittle.connectors.read.Reading.gzip;
import static dev.whittle.connectors.read.Reading.one;
import static dev.whittle.connectors.read.Reading.reason;
import static dev.whittle.connectors.read.Reading.write;
import static dev.whittle.connectors.read.Reading.xyz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.select.Columns;
import dev.whittle.connectors.select.ReadOptions;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people save them give the points of a clean file, or say why they cannot. */
class TableTest {
  private static final double[] POINTS = {1000.5, 2.25, -3, 4, 5.5, 6, 7, 8, 9.75};
  private static final String CLEAN = "1000.5 2.25 -3\n4 5.5 6\n7 8 9.75\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1000.5\t2.25  -3 \r4 \t5.5 6\r7 8 9.75",
        "1000.5, 2.25, -3,\n\n,,,\n4, 5.5, 6,\n7, 8, 9.75,\n\u001a",
        "1000,5;2,25;-3\n4;5,5;6\n;;\n7;8;9,75\n",
        "1000,5 2,25 -3\n4 5,5 6\n7 8 9,75\n",
        "1000,5\t2,25\t-3\n4\t5,5\t6\n7\t8\t9,75\n",
        "\"1000,5\",\"2,25\",-3\n4,\"5,5\",6\n7,8,\"9,75\"\n",
        "1.000,5;2,25;−3\n4;5,5;6\n7;8;9,75\n",
        "\"1,000.5\",2.25,-3\n4,5.5,6\n7,8,9.75\n",
        "1.0005E+3 +2.25 -3.\n.4e1 5.5 6\n7 8 0.975D+01\n",
        "x,y,z,note\n1000.5,2.25,-3,\"two\nlines\"\n4,5.5,6,\"\n7,8,9.75,padded\0\0\n",
        "1000.5|2.25|-3\n4|5.5|6\n7|8|9.75\n",
        "sep=;\nx;y;z\n1000.5;2.25;-3\n4;5.5;6\n7;8;9.75\n",
        "Survey of 3 May 2024,,\nJob,12,34\n\n\"X\",\"Y\",\"Z\"\n1000.5,2.25,-3\n4,5.5,6\n7,8,9.75\n",
        "Site survey 2024\n\n" + CLEAN,
        "Survey 2024 05 03\n" + CLEAN,
        "2024 site survey\n" + CLEAN,
        "# x and y\n" + CLEAN,
        "# old oak tree\n" + CLEAN,
        "rows cols x y z\n1 1 1000.5 2.25 -3\n1 2 4 5.5 6\n2 1 7 8 9.75\n",
        "Code,Elevation,NORTHING,easting\n\"a, b\",-3,2.25,1000.5\n,6,5.5,4\nc 1 2,9.75,8,7\n",
        "Point ID Northing (m) Easting (m) Height (m)\n7 2.25 1000.5 -3\n3 5.5 4 6\n9 8 7 9.75\n",
        "Nr\tHochwert\tRechtswert\tHöhe\n\tm\tm\tm\n7\t2,25\t1000,5\t-3\n3\t5,5\t4\t6\n9\t8\t7\t9,75\n",
        ",x,y,z\n0,1000.5,2.25,-3\n1,4,5.5,6\n2,7,8,9.75\n",
        "\"x\" \"y\" \"z\"\n\"1\" 1000.5 2.25 -3\n\"2\" 4 5.5 6\n\"3\" 7 8 9.75\n",
        "//X Y Z\n3\n" + CLEAN,
        "//Z,Y,X,Intensity\n3\n-3,2.25,1000.5,0\n6,5.5,4,0\n9.75,8,7,0\n",
        "# Columns: z x y\n-3,1000.5,2.25\n6,4,5.5\n9.75,7,8\n",
        "x y z\n1000.5 2.25 -3\n# again\nx y z\n4 5.5 6\n7 8 9.75\n",
        "P1 1000.5 2.25 -3 kerb\n12F 4 5.5 6\nP3 7 8 9.75 tree 2\n",
        "3\nwater\nO 1000.5 2.25 -3\nH 4 5.5 6\nH 7 8 9.75\n",
        "1\n1000.5 2.25 -3 0 1 2 3\n2\n4 5.5 6 0\n7 8 9.75\n",
        "Points:0,Points:1,Points:2\n1000.5,2.25,-3\n4,5.5,6\n7,8,9.75\n",
        "Hoehe_NHN,id,X,Y\n-3,1,1000.5,2.25\n6,2,4,5.5\n9.75,3,7,8\n",
        "X_UTM32,Y_UTM32,sigma_z,zAhd\n1000.5,2.25,1,-3\n4,5.5,1,6\n7,8,1,9.75\n",
        "//X,Y,Z,Coord. Z\n1000.5,2.25,-3,0\n4,5.5,6,0\n7,8,9.75,0\n",
        "x,y,height,elevation\n1000.5,2.25,20,-3\n4,5.5,21,6\n7,8,22,9.75\n",
        "# POINT3D_ID, X, Y, Z, R\n9 1000.5 2.25 -3 0 1 2\n4 4 5.5 6 0 1 2 3 4\n7 7 8 9.75 0\n",
        "# scan of the yard\n1000.5 2.25 -3 1\n4 5.5 6 1\n7 8 9.75 1\n",
        "wkt_geom\tid\nPointZ (1000.5 2.25 -3)\t1\nPointZ (4 5.5 6)\t2\nPointZ (7 8 9.75)\t3\n",
        "POINT (1000.5 2.25 -3),a\nPOINT (4 5.5 6),b\nPOINT (7 8 9.75),c\n",
        "geom\nPOINT (1000.5 2.25 -3)\nPOINT (4 5.5 6)\nPOINT (7 8 9.75)\n",
        "id;geom\n1;\"LINESTRING Z (1000.5 2.25 -3, 4 5.5 6)\"\n2;POINTZ(7 8 9.75)\n",
        "1,SRID=32632;POINT(1000.5 2.25 -3)\n2,\"SRID=32632;MULTIPOINT((4 5.5 6),(7 8 9.75))\"\n",
        "x\ty\twkt\n0\t0\tPOINT ZM (1000.5 2.25 -3 1)\n0\t0\tLINESTRING (4 5.5 6, 7 8 9.75)\n",
        "lat,lon,X_coord,Y_coord,Z_coord\n1,1,1000.5,2.25,-3\n1,1,4,5.5,6\n1,1,7,8,9.75\n"
      })
  void readsAsTheCleanFile(String text) {
    Item item = read(text);
    assertThat(xyz(item)).isEqualTo(POINTS);
    assertThat(cloud(item).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void readsEachEncoding(String name) {
    String text = "Höhe x y\n-3 1000.5 2.25\n6 4 5.5\n9.75 7 8\n";
    for (String mark : name.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
      byte[] bytes = (mark + text).getBytes(Charset.forName(name));
      assertThat(xyz(one(write(folder.resolve("a.TXT"), bytes)))).isEqualTo(POINTS);
      assertThat(xyz(one(write(folder.resolve("a.txt.GZ"), gzip(bytes))))).isEqualTo(POINTS);
    }
  }

  static Stream<Arguments> doubtful() {
    return Stream.of(
        arguments("1,1000.5,2.25,-3\n2,4,5.5,6\n3,7,8,9.75\n", "rises like a point number"),
        arguments("101,1000.5,2.25,-3\n105,4,5.5,6\n230,7,8,9.75\n", "rises like a point number"),
        arguments(
            "id,a,b,c\n5,1000.5,2.25,-3\n1,4,5.5,6\n1,7,8,9.75\n", "from columns 'a', 'b', 'c'"),
        arguments(
            "x,y,height,Z_AHD\n1000.5,2.25,2,-3\n4,5.5,2,6\n7,8,2,9.75\n",
            "--columns x,y,height may be right"),
        arguments(
            "x,y,z,east,north,h\n,,,1000.5,2.25,-3\n,,,4,5.5,6\nNA,NA,NA,7,8,9.75\n", "empty"),
        arguments(
            "# A B C D\n1000.5 2.25 -3 1\n4 5.5 6 1\n7 8 9.75 1\n", "no columns are named x and y"),
        arguments("x,y,z\n1,,3\n" + CLEAN.replace(' ', ',') + "1,2,\n#N/A,2,3\n", "3 of 6 records"),
        arguments("NA NA NA\n" + CLEAN + "1 2 NULL\n", "2 of 5 records"),
        arguments("# h nrth est\n" + CLEAN, "no columns are named x and y"),
        arguments(
            "x,y,Height,Ground level\n"
                + CLEAN.replace(' ', ',').replace("\n", ",1.5\n").replaceFirst(",1.5", ",2.5"),
            "'Ground level' could be z"),
        arguments(
            "x,y,east,north,z\n0,0,1000.5,2.25,-3\n0,0,4,5.5,6\n0,0,7,8,9.75\n", "empty or zero"),
        arguments("2\n" + CLEAN, "count of 2 points, but holds 3"),
        arguments("lon lat alt\n" + CLEAN, "degrees"),
        arguments("X(m) Y(m) Z(ft)\n" + CLEAN, "another unit"),
        arguments("nan 1 2\n" + CLEAN + "1 -1.#INF 2\n", "2 of 5 records were dropped"));
  }

  @ParameterizedTest
  @MethodSource("doubtful")
  void warns(String text, String warning) {
    Item item = read(text);
    assertThat(xyz(item)).isEqualTo(POINTS);
    assertThat(cloud(item).warnings()).singleElement().asString().contains(warning);
  }

  static Stream<Arguments> bad() {
    return Stream.of(
        arguments(CLEAN + "1 abc 3\n", "line 4: 'abc' in column 2 is not a number"),
        arguments("1 abc 3\n" + CLEAN, "line 1: 'abc'"),
        arguments("abc 2 3\n" + CLEAN, "line 1: 'abc'"),
        arguments("1.5\n" + CLEAN, "line 1: column 2 is missing"),
        arguments("x y z\na b c\n" + CLEAN, "line 2: 'a'"),
        arguments(CLEAN + "1 2", "line 4: column 3 is missing"),
        arguments(CLEAN + "7\n", "line 4: column 2 is missing"),
        arguments("1 2\n3 4\n5 6 7\n", "line 3: this point has a z"),
        arguments("id,x,y,z\n1,,,\n2,,,\n", "columns 'x', 'y', 'z' is empty"),
        arguments("x,y,z\n1,2,\n4,5,NA\n", "in each of the 2 rows"),
        arguments("1.5 2.5 10.5m\n2.5 3.5 11m\n", "'10.5m' in column 3"),
        arguments("0 0 .5 .25 .75\n1 0 .1 .2 .3\n0 1 .4 .6 .7\n", "--columns 3,4,5"),
        arguments("0 2.5 1 0\n2.5 0 1 0\n1 1 0 4\n0 0 4 0\n", "adjacency matrix"),
        arguments("1.5 2.5 3.5 4 5 6 7 8 9 1 2 3 4 5\n".repeat(3), "a point in each column"),
        arguments("cellsize 1\nncols 3\nnrows 1\n1 2 3\n", "--format grid"),
        arguments("ncols,3\nnrows,1\ncellsize,1\n1,2,3\n", "--format grid"),
        arguments("DSAA\n3 1\n0 2\n0 0\n1 3\n1 2 3\n", "Surfer"),
        arguments("1.5;2;3\n4,5;5;6\n", "another decimal mark"),
        arguments("#DIV/0!,2,3\n4,5,6\n7,8,9\n", "line 1: '#DIV/0!'"),
        arguments("1 2 0x10\n1 2 3\n1 2 4\n", "'0x10'"),
        arguments("4\n" + CLEAN, "promises 4 points, but there are only 3"),
        arguments("x,y,z\n1,5,2,5,3,5\n4,5,5,5,6,5\n", "both separators and decimal marks"),
        arguments("x,y,z\n1,2,3\n1,2,3\n4,5,5,6\n", "line 4: there are 4 cells"),
        arguments("\"1,234\",2,3\n4,5,6\n", "may be a decimal mark or may separate thousands"),
        arguments("9 1.5 2.5 3\n4 4 5.5 6\n7 7 8 9\n", "like point numbers"),
        arguments("x,y,X\n1,2,3\n", "more than one column"),
        arguments(CLEAN + "z y x\n" + CLEAN, "stands above the header"),
        arguments("Dear reader,\nthis is prose.\n", "line 1: 'Dear"),
        arguments("1 2 3\n\0\0\0", "binary data"),
        arguments("", "the file is empty"));
  }

  @ParameterizedTest
  @MethodSource("bad")
  void rejectsWithThePlaceAndTheCause(String text, String cause) {
    assertThat(reason(read(text))).contains("a.xyz: ", cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3,2,4", "_,y,x,z", "id,northing,easting,elevation", "B,a,c"})
  void theOptionNamesTheColumns(String columns) {
    Path file =
        write(folder.resolve("a.csv"), "n,a,b,c\n9,2.25,1000.5,-3\n4,5.5,4,6\n7,8,7,9.75\n");
    assertThat(xyz(one(file, ReadOptions.DEFAULT.withColumns(Columns.parse(columns)))))
        .isEqualTo(POINTS);
  }

  @Test
  void twoColumnsAreFlatAndAGridOfWholeNumbersIsNoIndex() {
    assertThat(cloud(read("x,y,intensity\n1,2,3\n")).dimension()).isEqualTo(2);
    assertThat(xyz(read("1.5 2\n3 4\n"))).containsExactly(1.5, 2, 0, 3, 4, 0);
    assertThat(xyz(read("1 1 1 25\n2 2 2 30\n3 3 3 35\n"))).startsWith(1, 1, 1);
    assertThat(xyz(read("0 5 1.5 9\n1 5 2.5 9\n0 6 1 9\n1 6 2 9\n"))).startsWith(0, 5, 1.5);
    assertThat(cloud(read("7 0.5 1.5 2.5\n7 1 2 3\n")).warnings())
        .singleElement()
        .asString()
        .contains("--columns 2,3,4 may be right");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,z_max\n1.5,2,3.5\n4,5,6.5\n",
        "1.5 2 z=3.5\n4 5 z=6.5\n",
        "1.5 2 3.5masl\n4 5 6.5masl\n"
      })
  void aLostHeightIsNamed(String text) {
    assertThat(cloud(read(text)).warnings())
        .singleElement()
        .asString()
        .contains("flat", "could be z");
  }

  @Test
  void anArcInfoProjectionBesideATableCounts() {
    write(
        folder.resolve("a.prj"),
        "Projection GEOGRAPHIC\nDatum NAD83\nZunits NO\nUnits DD\nParameters\n");
    assertThat(cloud(read(CLEAN)).crs().text()).isEqualTo("EPSG:4269");
  }

  @Test
  void theWideFirstRowOfAGridIsNoIndex() {
    String grid =
        IntStream.range(0, 600)
            .mapToObj(i -> i % 300 + " " + i / 300 + " 1.5 9\n")
            .collect(Collectors.joining());
    assertThat(xyz(read(grid))).startsWith(0, 0, 1.5, 1, 0, 1.5);
  }

  @Test
  void habitsCombine() {
    Random random = new Random(12);
    for (int round = 0; round < 400; round++) {
      Scan scan = Scan.random(random, 8 + random.nextInt(8));
      String separator = pick(random, " ", "   ", "\t", ",", ", ", ";", "; ");
      String quote = pick(random, "", "", "\"");
      boolean comma = !separator.startsWith(",") && random.nextBoolean();
      String mark = pick(random, null, null, "", "", "", "//", "# ");
      List<String> columns = new ArrayList<>(List.of("$X", "$Y", "$Z"));
      if (random.nextBoolean()) {
        columns.add("$C");
      }
      if (mark != null) {
        Collections.shuffle(columns, random);
      }
      if (random.nextBoolean()) {
        columns.add(0, pick(random, "$I", "P$I"));
      }
      Function<List<String>, String> line =
          cells ->
              quote
                  + String.join(quote + separator + quote, cells)
                  + quote
                  + pick(random, "\n", "\r\n", "\n\n");
      String[] axes =
          pick(random, "x y z", "X Y Z", "EASTING NORTHING ELEVATION", "E N H", "X[m] Y[m] Z[m]")
              .split(" ");
      StringBuilder text =
          new StringBuilder(
              pick(random, "", "\ufeff")
                  + pick(
                      random, "", "", "Site survey\n", "Export of 3 May, 2024\n\n", "# by hand\n"));
      if (mark != null) {
        List<String> names =
            columns.stream()
                .map(
                    c ->
                        c.endsWith("I")
                            ? "Point"
                            : c.equals("$C") ? "Code" : axes[c.charAt(1) - 'X'])
                .toList();
        text.append(mark).append(line.apply(names));
      }
      text.append(pick(random, "", "", scan.size() + "\n"));
      String rows = scan.rows(line.apply(columns));
      int[] next = {random.nextInt(2)};
      rows = Pattern.compile("\\$I").matcher(rows).replaceAll(found -> "" + next[0]++);
      Item item = read(text + (comma ? rows.replace('.', ',') : rows));
      assertThat(item).as("%s%s%s", text, rows, item).isInstanceOf(Cloud.class);
      assertThat(xyz(item)).as("%s%s", text, rows).isEqualTo(scan.xyz());
    }
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void numbersAreTheNearestDoubles() {
    Random random = new Random(5);
    String[] words = new String[9000];
    Arrays.setAll(
        words,
        i ->
            i % 2 == 0
                ? "" + random.nextGaussian() * Math.pow(10, random.nextInt(600) - 300)
                : random.nextLong() % 100_000_000 + "." + random.nextInt(1 << random.nextInt(30)));
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < words.length; i++) {
      text.append(words[i]).append(i % 3 == 2 ? "\r\n" : " ");
    }
    assertThat(xyz(read(text.toString())))
        .isEqualTo(Arrays.stream(words).mapToDouble(Double::parseDouble).toArray());
  }

  private Item read(String text) {
    return one(write(folder.resolve("a.xyz"), text));
  }
}
