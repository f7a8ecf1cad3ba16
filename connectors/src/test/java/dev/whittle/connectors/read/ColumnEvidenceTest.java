package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.cloud;
import static dev.whittle.connectors.read.Reading.flink;
import static dev.whittle.connectors.read.Reading.one;
import static dev.whittle.connectors.read.Reading.reason;
import static dev.whittle.connectors.read.Reading.write;
import static dev.whittle.connectors.read.Reading.xyz;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.select.Columns;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tables with no header, made of kinds of column: what is taken silently, warned of, or refused.
 */
class ColumnEvidenceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "any any any",
    "any any any byte byte byte",
    "any any any share",
    "any any any any any",
    "any any any normal",
    "sorted any any",
    "sorted any any share",
    "sorted any any byte",
    "sorted any any normal",
    "east north any byte",
    "east north any any any",
    "column row any",
    "column row any byte byte byte",
    "column row any normal",
    "gridEast gridNorth any any any",
    "byte byte byte share share share",
    "earth byte",
    "name any any any",
  })
  void aCleanTableIsReadInSilence(String kinds) {
    for (int rows : new int[] {12, 40, 500}) {
      Item item = one(table(kinds, rows));
      assertThat(cloud(item).warnings()).as("%d rows", rows).isEmpty();
      assertThat(taken()).contains(kinds.startsWith("name") ? "[2,3,4]" : "[1,2,3]");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "count any any any|2,3,4|1,2,3",
        "count any any any normal|2,3,4|1,2,3",
        "dotted any any any|2,3,4|1,2,3",
        "station any any any|2,3,4|1,2,3",
        "repeated any any any byte|2,3,4|1,2,3",
        "count north east any|2,3,4|3,2,4",
        "name north east any|2,3,4|3,2,4",
        "byte east north any|2,3,4|1,2,3",
        "time east north any byte|2,3,4|1,2,3",
        "unix any any any|2,3,4|1,2,3",
        "count unix any any any|3,4,5|2,3,4",
        "time any any any|1,2,3|2,3,4",
        "east any any any|1,2,3|2,3,4",
        "any any name any|1,2|1,2,4",
      })
  void aGuessThatCouldBeWrongNamesTheOtherReading(String kinds, String taken, String other) {
    for (int rows : new int[] {12, 500}) {
      assertThat(cloud(one(table(kinds, rows))).warnings())
          .singleElement()
          .asString()
          .contains("--columns " + other + " may be right");
      assertThat(taken()).contains("[" + taken + "]");
      ReadOptions given = ReadOptions.DEFAULT.withColumns(Columns.parse(taken));
      assertThat(cloud(one(folder.resolve("a.xyz"), given)).warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "column row any any any, 3",
    "row column any any any byte byte byte, 3",
    "row column east north any, 3",
    "shuffled any any any, 2",
    "any any any any any any any any any any any any any any, a grid",
  })
  void evenEvidenceIsRefused(String kinds, String other) {
    for (int rows : new int[] {12, 500}) {
      assertThat(reason(one(table(kinds, rows))))
          .contains("in doubt", "--columns", other.length() == 1 ? "--columns " + other : other);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Total,17.5,35,5|5|left out",
        "AVERAGE,3.5,7,1|5|left out",
        "Grand Total,17.5,35,5|5|left out",
        "Max,5.5,9,1|6|x!=5.5",
        ",17.5,35,5/,3.5,7,1|7|x!=17.5",
        ",17.5,35,5|6|read as a point"
      })
  void aRowOfTotalsIsNamed(String row, int points, String fate) {
    String text =
        "n,x,y,z\na,1.5,5,1\nb,2.5,6,1\nc,3.5,7,1\nd,4.5,8,1\ne,5.5,9,1\n" + row.replace('/', '\n');
    Item item = one(write(folder.resolve("a.csv"), text));
    assertThat(xyz(item)).hasSize(3 * points);
    assertThat(cloud(item).warnings().get(0)).contains("line 7", fate);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "any any any byte|1,2,3|",
        "sorted any any normal|1,2,3|",
        "count any any any|2,3,4|--columns 1,2,3",
        "unix any any any|2,3,4|--columns 1,2,3"
      })
  void anArrayIsWeighedLikeATable(String kinds, String taken, String other) throws IOException {
    double[][] rows =
        Files.readAllLines(table(kinds, 250)).stream()
            .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    int width = rows[0].length;
    for (boolean byColumn : new boolean[] {false, true}) {
      ByteBuffer npy = Sample.npyHeader(1, "'<f8'", byColumn, "(250, " + width + ")");
      IntStream.range(0, 250 * width)
          .forEach(
              i -> npy.putDouble(byColumn ? rows[i % 250][i / 250] : rows[i / width][i % width]));
      Path file = write(folder.resolve("a.npy"), Scan.written(npy));
      assertThat(Info.of(flink(file), ReadOptions.DEFAULT, Budget.unlimited()))
          .contains("[" + taken + "]");
      assertThat(cloud(one(file)).warnings())
          .hasSize(other == null ? 0 : 1)
          .allMatch(warning -> warning.contains(other));
    }
  }

  @Test
  void aDataFramesNumberedColumnsAreNoPoint() throws IOException {
    Path file = table("any any any", 12);
    Item item = one(write(file, "0 1 2\n" + Files.readString(file)));
    assertThat(xyz(item)).hasSize(36);
    assertThat(cloud(item).warnings()).singleElement().asString().contains("columns '0', '1', '2'");
    assertThat(xyz(one(write(file, "0 1 2\n1 1 0\n2 0 1\n3 3 3\n4 0 0\n")))).startsWith(0, 1, 2);
  }

  @Test
  void aColumnCanGiveFlatGeometriesTheirZ() {
    Path file = write(folder.resolve("a.csv"), "geom,elev\n\"LINESTRING (1 2, 3 4)\",9\n");
    assertThat(cloud(one(file)).warnings())
        .singleElement()
        .asString()
        .contains("--columns geom,elev");
    assertThat(xyz(one(file, ReadOptions.DEFAULT.withColumns(Columns.parse("geom,elev")))))
        .containsExactly(1, 2, 9, 3, 4, 9);
  }

  private String taken() {
    String info = Info.of(flink(folder.resolve("a.xyz")), ReadOptions.DEFAULT, Budget.unlimited());
    return info.substring(info.indexOf("\"columns\""), info.indexOf("\"why\""));
  }

  private Path table(String kinds, int rows) {
    Random random = new Random(rows);
    return write(
        folder.resolve("a.xyz"),
        IntStream.range(0, rows)
            .mapToObj(
                i ->
                    Arrays.stream(kinds.split(" "))
                        .map(kind -> cell(kind, i, random))
                        .collect(Collectors.joining(" ")))
            .collect(Collectors.joining("\n")));
  }

  private static String cell(String kind, int row, Random random) {
    double any = 60 * random.nextDouble();
    return switch (kind) {
      case "any" -> decimal(any - 20);
      case "share" -> decimal(any / 60);
      case "sorted" -> decimal(row + any / 60);
      case "east" -> decimal(512_000 + any);
      case "north" -> decimal(5_403_000 + any);
      case "earth" -> decimal(4_201_000 + any) + " " + decimal(168_000 - any) + " 4780000.5";
      case "normal" -> decimal(0.8 * Math.cos(any)) + " " + decimal(0.8 * Math.sin(any)) + " 0.6";
      case "time" -> decimal(345_600.125 + row / 1000.0);
      case "unix" -> decimal(1.7e9 + row + any / 60);
      case "byte" -> "" + random.nextInt(256);
      case "column" -> "" + row % 5;
      case "row" -> "" + row / 5;
      case "gridEast" -> "" + (512_000 + row % 5);
      case "gridNorth" -> "" + (5_403_000 + row / 5);
      case "count" -> "" + (row + 1);
      case "dotted" -> row % 6 == 3 ? (row - 1) + ".1" : "" + row;
      case "station" -> (1 + row / 4) + "." + (1 + row % 4);
      case "repeated" -> "" + (row == 5 ? 4 : row);
      case "shuffled" -> "" + row * 7919 % 1009;
      case "name" -> "CP" + row;
      default -> throw new IllegalArgumentException(kind);
    };
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }
}
