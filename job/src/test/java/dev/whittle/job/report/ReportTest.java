package dev.whittle.job.report;

import static dev.whittle.job.report.Night.LOOP;
import static dev.whittle.job.report.Night.shape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.result.Result.Shape;
import dev.whittle.connectors.shape.Figure;
import dev.whittle.connectors.shape.TableRow;
import dev.whittle.core.Status;
import dev.whittle.job.terminal.Causes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ReportTest {
  @TempDir Path directory;

  @Test
  void theSummaryHasARowForEachOutcome() throws IOException {
    Report.write(
        new Night(directory)
            .polygon("a.las", Math.PI / 2)
            .add("flat", "polyhedron", Status.NONE, 0.5, null)
            .cycle("g", List.of("u", "v", "w"))
            .rejection("b.las", "b.las: \"x\", is cut short")
            .end()
            .path());
    assertThat(Files.readString(directory.resolve("summary.csv")).split("\r\n"))
        .containsExactly(
            "\uFEFFid,problem,status,value,unit,degrees,upperBound,points,kept,vertices,seconds,"
                + "reason,warnings,source,group,filters,crs,threshold,objective,shapeName,ring,area,"
                + "volume,hullShare,perimeter,diameter,longestEdge,offPlane,centreX,centreY,centreZ,"
                + "normalX,normalY,normalZ,maxEdge,graph,metresPerUnit",
            "a.las,polygon,optimal,1.5707963267948966,rad,90.0,,200,,3,1.5707963267948966,,,"
                + "a.las,,,,,,a.las.polygon,,6.0,,,12.0,3.819718634205488,5.0,,1.3333333333333333,"
                + "1.0,,,,,,,",
            "b.las,,rejected,,,,,,,,,\"b.las: \"\"x\"\", is cut short\",,b.las" + ",".repeat(23),
            "flat,polyhedron,none,,sr,,,200,,,0.5,\"the reason for NONE\",,flat" + ",".repeat(23),
            "g,cycle,optimal,-2.5,,,,,,3,2.5,,,g" + ",".repeat(22) + "directed,");
  }

  @Test
  void theSummaryIsSortedAsPeopleCountAndHasARowForEachRing() throws IOException {
    Night night = new Night(directory).rings("a#10");
    for (String id : List.of("B", "a#10", "a#1.5", "a#9#2", "a#1.25", "a#1", "a#009")) {
      night.polygon(id, 1);
    }
    Report.write(night.end().path());
    assertThat(Files.readAllLines(directory.resolve("summary.csv")).stream().skip(1))
        .map(line -> line.split(",", -1))
        .map(cells -> (cells[0] + " " + cells[20]).strip())
        .containsExactly(
            "a#1", "a#1.25", "a#1.5", "a#009", "a#9#2", "a#10", "a#10 1", "a#10 2", "B");
  }

  @Test
  void theGeoPackageGoesWithTheLastShape() throws IOException {
    Report.write(new Night(directory).polygon("a", 1).end().path());
    assertThat(directory.resolve("shapes.gpkg")).isNotEmptyFile();
    Path other = Files.createDirectory(directory.resolve("other"));
    Files.move(directory.resolve("shapes.gpkg"), other.resolve("shapes.gpkg"));
    Report.write(new Night(other).add("a", "polygon", Status.NONE, 0, null).end().path());
    assertThat(other.resolve("shapes.gpkg")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      value = {
        "=1+1 -> '=1+1",
        "+1 -> '+1",
        "-x -> '-x",
        "@A1 -> '@A1",
        "` =1` -> \"' =1\"",
        "`\t=1` -> \\u0009=1",
        "`a\r\n=1` -> a\\u000d\\u000a=1",
        "a;=1 -> \"a;'=1\"",
        "007 -> '007",
        "1e5 -> '1e5",
        "2026-01-02 -> '2026-01-02",
        "'a -> ''a",
        "1234567890123456789 -> '1234567890123456789",
        "42 -> 42",
        "7.las -> 7.las"
      })
  void anIdStaysTextInASpreadsheet(String id, String cell) throws IOException {
    ByteArrayOutputStream csv = new ByteArrayOutputStream();
    try (EarlierReport none = EarlierReport.none();
        SummaryCsv summary = new SummaryCsv(none, Map.of())) {
      summary.add(0, TableRow.allOf(Night.result(id, "curve", Status.NONE, 0, null, null)));
      summary.writeTo(csv);
    }
    assertThat(csv.toString().lines().skip(1)).singleElement().asString().startsWith(cell + ",");
  }

  @Test
  void rejectionsAreGroupedByCause() {
    Causes causes = new Causes();
    causes.add("a.xyz", "in/a.xyz", "in/a.xyz: line 7: 'abc' is not a number");
    causes.add("b.xyz", "in/b.xyz", "in/b.xyz: line 1,204: 'it's' is not a number");
    causes.add("c", "t/0@17", "t/0@17: line 3: '' is not a number");
    causes.add("a.las", "a.las", "a.las: byte 90: the header promises 10 points, the file holds 2");
    causes.add("b.las", "b.las", "b.las: byte 5: the header promises 700 points, the file holds 0");
    causes.add("a.e57", "a.e57", "a.e57: E57 page 3 fails its checksum");
    assertThat(causes.commonestFirst().stream().map(cause -> cause.count() + " " + cause.text()))
        .containsExactly(
            "3 '…' is not a number",
            "2 the header promises … points, the file holds …",
            "1 E57 page 3 fails its checksum");
    assertThat(causes.commonestFirst().get(1).sources()).containsExactly("a.las", "b.las");
  }

  @Test
  void endlessCausesShareOneGroup() {
    Causes causes = new Causes();
    for (int i = 0; i < 1000; i++) {
      causes.add("a", "a", "fault" + i);
    }
    assertThat(causes.commonestFirst()).hasSize(201);
    assertThat(causes.commonestFirst().get(0).count()).isEqualTo(800);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-300, 1e300})
  void theSharpestCornerIsFoundAtAnyScale(double scale) {
    assertThat(sharpest("polygon", shape(Night.TRIANGLE, null), scale)).isEqualTo(1);
    assertThat(sharpest("curve", shape(LOOP, null), scale)).isEqualTo(2);
    assertThat(sharpest("polyhedron", Night.SPIRE, scale)).isEqualTo(2);
  }

  @Test
  void aFullPageSaysWhatItLeavesOutAndKeepsWhatMatters() throws IOException {
    Night night = new Night(directory);
    for (int i = 0; i < 200; i++) {
      night.polygon("tile-" + i, 1).cloud("tile-" + i);
      if (i == 20) {
        night.add("unproved", "curve", Status.FEASIBLE, 3, shape(LOOP, null));
      }
    }
    OutputFolder folder = night.rejection("bad", "it is cut short").end();
    Report.write(
        folder, new PageLimits(4000, 4, 100, 100_000, 3200), "tile-33"::equals, outcome -> {});

    Map<String, JsonNode> page = data();
    JsonNode rows = page.get("rows");
    JsonNode summary = page.get("summary");
    assertThat(rows.size()).isBetween(40, 100);
    assertThat(summary.get("rowsLeftOut").asInt()).isEqualTo(202 - rows.size());
    assertThat(summary.get("picturesLeftOut").asInt()).isEqualTo(rows.size() - 1 - 4);
    assertThat(summary.at("/counts/optimal").asInt()).isEqualTo(200);
    assertThat(summary.at("/slowest/0/id").asText()).isEqualTo("unproved");
    assertThat(page.keySet().stream().filter(name -> name.startsWith("picture-")))
        .map(name -> rows.get(Integer.parseInt(name.substring(8))).get(1).asText())
        .hasSize(4)
        .contains("unproved", "tile-33");
    assertThat(
            page.values().stream()
                .mapToInt(data -> data.at("/points/steps").asText().length())
                .sum())
        .isBetween(2000, 3200);
    assertThat(Files.readAllLines(directory.resolve("summary.csv"))).hasSize(1 + 202);
  }

  @Test
  void aDamagedPreviewCostsOnlyItsPoints() throws IOException {
    OutputFolder folder = new Night(directory).polygon("a", 1).cloud("a").end();
    Files.writeString(directory.resolve("previews/a.cloud.json"), "{");
    Report.write(folder.path());
    assertThat(data().get("picture-0").at("/shapes/0/kind").asText()).isEqualTo("polygon");
    assertThat(data().get("summary").at("/badPreviews/first").asText()).contains("a.cloud.json");
  }

  @Test
  void aFailureLeavesTheEarlierReport() throws IOException {
    OutputFolder folder = new Night(directory).polygon("a", 1).end();
    Report.write(folder.path());
    String page = Files.readString(directory.resolve("report.html"));
    String[] files = directory.toFile().list();
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                Report.write(
                    folder,
                    PageLimits.STANDARD,
                    id -> false,
                    outcome -> {
                      throw new IllegalStateException();
                    }));
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder(files);
    assertThat(Files.readString(directory.resolve("report.html"))).isEqualTo(page);
  }

  @Test
  void theCommandWritesBothFilesOrSaysWhyNot() throws IOException {
    StringWriter said = new StringWriter();
    CommandLine command =
        new CommandLine(new ReportCommand())
            .setOut(new PrintWriter(said))
            .setErr(new PrintWriter(said));
    assertThat(command.execute(directory.toString())).isEqualTo(2);
    assertThat(said.toString()).contains("is no folder of results");
    assertThat(directory).isEmptyDirectory();

    new Night(directory).polygon("a.las", 1).end();
    assertThat(command.execute(directory.toString())).isZero();
    assertThat(said.toString())
        .contains("a.las", "57.30", directory.resolve("report.html").toString());
    assertThat(directory.resolve("summary.csv")).isNotEmptyFile();
  }

  private static int sharpest(String problem, Shape shape, double scale) {
    double[][] scaled =
        Arrays.stream(shape.vertices())
            .map(vertex -> Arrays.stream(vertex).map(x -> x * scale).toArray())
            .toArray(double[][]::new);
    return Corners.sharpest(
        Figure.allOf(
                Night.result("a", problem, Status.OPTIMAL, 1, shape(scaled, shape.faces()), null))
            .get(0));
  }

  private Map<String, JsonNode> data() throws IOException {
    Matcher scripts =
        Pattern.compile("type=\"application/json\" id=\"([^\"]+)\">([^<]*)<")
            .matcher(Files.readString(directory.resolve("report.html")));
    Map<String, JsonNode> data = new HashMap<>();
    while (scripts.find()) {
      data.put(scripts.group(1), Page.JSON.readTree(scripts.group(2)));
    }
    return data;
  }
}
