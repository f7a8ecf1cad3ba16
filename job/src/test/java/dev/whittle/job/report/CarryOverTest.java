package dev.whittle.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.file.FolderReview;
import dev.whittle.connectors.file.FolderWriter;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Origin;
import dev.whittle.connectors.result.Result.RingShape;
import dev.whittle.connectors.result.Result.Rings;
import dev.whittle.connectors.result.Result.Shape;
import dev.whittle.connectors.result.Result.Witness;
import dev.whittle.connectors.result.Stamp;
import dev.whittle.core.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A report that is carried over must be the one that all the outcomes would give. Other nights come
 * with {@code -Dwhittle.seed}.
 */
class CarryOverTest {
  private static final PageLimits SMALL_PAGE = new PageLimits(2000, 4, 100, 100_000, 3200);
  private static final List<String> FILES = List.of(Report.TABLE, Report.SHAPES, Report.STATE);
  private static final int NIGHTS = 16;

  /** The last two have the same hash. */
  private static final List<String> SYSTEMS =
      Arrays.asList(null, "EPSG:32633", "EPSG:4326", "LOCAL_CS[\"Aa\"]", "LOCAL_CS[\"BB\"]");

  @TempDir Path directory;
  private final Random random = new Random(Long.getLong("whittle.seed", 1));
  private OutputFolder folder;
  private int nights;

  @BeforeEach
  void createFolder() throws IOException {
    folder = new OutputFolder(Storage.resolve(directory.toString()));
    folder.create();
  }

  @Test
  void afterAnyNightsItEqualsOneMadeAfresh() throws Exception {
    night(12, 30);
    int carriedOver = 0;
    for (int i = 0; i < NIGHTS; i++) {
      night(random.nextInt(4), 6);
      if (random.nextInt(6) == 0) {
        deleteAPart();
      }
      if (random.nextInt(4) > 0) {
        withdrawSome();
      }
      Map<String, byte[]> before = files();
      int read = report(true);
      carriedOver += read < requireSameAsAfresh() ? 1 : 0;
      // A kill, or a second writer, leaves some of the files as they were.
      if (random.nextInt(5) == 0) {
        restore(before, FILES.stream().filter(name -> random.nextBoolean()).toList());
      }
    }
    assertThat(carriedOver).isGreaterThan(NIGHTS / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {Report.TABLE, Report.SHAPES, Report.STATE})
  void aFileThatWasChangedOrDeletedIsNotBuiltOn(String name) throws Exception {
    night(3, 30);
    int all = report(false);
    assertThat(report(true)).isLessThan(all);

    Path file = directory.resolve(name);
    FileTime time = Files.getLastModifiedTime(file);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.setLastModifiedTime(Files.write(file, bytes), time);
    assertThat(report(true)).isEqualTo(all);

    Files.delete(file);
    assertThat(report(true)).isEqualTo(all);
  }

  @Test
  void layersAreRenamedAndDroppedAsTheirOldestResultsGo() throws Exception {
    for (String crs : SYSTEMS) {
      write(List.of(result(stamp(++nights, "in"), "a" + nights, "polygon", crs)));
    }
    Stamp last = stamp(++nights, "in");
    write(Stream.of("x", "y").<Outcome>map(id -> new Rejected(id, null, id, "bad", last)).toList());
    report(true);
    for (int i = 1; i <= SYSTEMS.size(); i++) {
      assertThat(query("SELECT id FROM polygon")).containsExactly("a" + i);
      withdraw(List.of("a" + i));
      report(true);
      requireSameAsAfresh();
    }
    assertThat(directory.resolve(Report.SHAPES)).doesNotExist();
  }

  @Test
  void aFullPageListsTheNewestAndReadsNoFurther() throws IOException {
    night(10, 30);
    int all = report(true);
    write(List.of(result(stamp(++nights, "in"), "tonight", "polygon", null)));
    assertThat(report(true)).isLessThan(all / 3);
    assertThat(directory.resolve("report.html")).content().contains("[0,\"tonight\"");
  }

  /** Ids come again, also within a night and from another input, and some differ only in case. */
  private void night(int parts, int outcomesEach) throws IOException {
    nights++;
    for (int part = 0; part < parts; part++) {
      List<Outcome> outcomes = new ArrayList<>();
      for (int i = 0; i < outcomesEach; i++) {
        String id = oneOf(List.of("t", "T", "t0", "é,")) + random.nextInt(400);
        outcomes.add(outcome(stamp(nights, "in" + random.nextInt(2)), id));
        if (random.nextInt(20) == 0) {
          outcomes.add(outcome(stamp(nights, "other"), id));
        }
      }
      write(outcomes);
    }
  }

  private Outcome outcome(Stamp stamp, String id) {
    if (random.nextInt(8) == 0) {
      String reason = oneOf(List.of("cut short at ", "no points in line ")) + random.nextInt(2);
      return new Rejected(id, random.nextBoolean() ? null : "curve", id, reason, stamp);
    }
    String problem = oneOf(List.of("polygon", "polygon", "curve", "rings"));
    return result(stamp, id, problem, problem.equals("curve") ? oneOf(SYSTEMS) : SYSTEMS.get(1));
  }

  private Result result(Stamp stamp, String id, String problem, String crs) {
    boolean found = !problem.equals("curve") || random.nextInt(4) > 0;
    Witness witness =
        problem.equals("rings")
            ? new Rings(List.of(new RingShape(2, triangle(3)), new RingShape(1, triangle(3))))
            : triangle(problem.equals("curve") ? 2 + random.nextInt(2) : 2);
    Status status = found ? Status.OPTIMAL : Status.NONE;
    Result plain = Night.result(id, problem, status, 1, found ? witness : null, null);
    // There are more kinds of warning than the overview tells apart.
    List<String> warnings =
        Stream.generate(() -> "kind" + random.nextInt(400) + " at " + random.nextInt(2))
            .limit(random.nextInt(4))
            .toList();
    Origin origin = new Origin(id, 3, null, crs, null, List.of(), warnings, List.of());
    return new Result(id, problem, plain.answer(), origin, random.nextInt(50) / 10.0, stamp);
  }

  private Shape triangle(int dimension) {
    double x = 500_000 + random.nextDouble(1000);
    double y = random.nextDouble(-1000, 1000);
    return Night.shape(
        Stream.of(new double[][] {{x, y, 0}, {x + 4, y, 1}, {x, y + 3, 2}})
            .map(corner -> Arrays.copyOf(corner, dimension))
            .toArray(double[][]::new),
        null);
  }

  private Stamp stamp(int night, String input) {
    String run = "202601%02dT000000.000Z".formatted(night);
    return new Stamp(run, input, "f" + random.nextInt(), Instant.EPOCH);
  }

  private void write(List<Outcome> outcomes) throws IOException {
    try (FolderWriter writer = folder.writer(outcomes.get(0).stamp().run())) {
      for (Outcome outcome : outcomes) {
        writer.write(Line.of(outcome));
      }
      writer.commit();
    }
  }

  private void deleteAPart() throws IOException {
    try (Stream<Path> files = Files.walk(directory.resolve("results"))) {
      Files.delete(oneOf(files.filter(Files::isRegularFile).sorted().toList()));
    }
  }

  private void withdrawSome() throws IOException {
    withdraw(Stream.generate(() -> "t" + random.nextInt(400)).limit(5).toList());
  }

  private void withdraw(List<String> ids) throws IOException {
    folder.tidy(
        new FolderReview() {
          @Override
          public boolean isObsolete(Head head) {
            return ids.contains(head.id());
          }
        });
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns how many outcomes were read. */
  private int report(boolean carryOver) throws IOException {
    List<Outcome> read = new ArrayList<>();
    Report.write(folder, null, carryOver, SMALL_PAGE, id -> false, read::add);
    return read.size();
  }

  /** Leaves the report as it is, and returns how many outcomes there are. */
  private int requireSameAsAfresh() throws Exception {
    Map<String, byte[]> files = files();
    String page = page();
    List<String> shapes = shapes();
    int all = report(false);
    assertThat(new String(files.get(Report.TABLE), UTF_8))
        .isEqualTo(Files.readString(directory.resolve(Report.TABLE)));
    assertThat(page).isEqualTo(page());
    assertThat(shapes).isEqualTo(shapes());
    restore(files, FILES);
    return all;
  }

  private String page() throws IOException {
    String html = Files.readString(directory.resolve("report.html"));
    return html.substring(html.indexOf("id=\"rows\""), html.indexOf("<!-- This page includes"))
        .replaceFirst("\"written\":\"[^\"]*\"", "");
  }

  /** All that a GIS sees, but for the numbers of the features and of the systems. */
  private List<String> shapes() throws SQLException {
    if (!Files.exists(directory.resolve(Report.SHAPES))) {
      return List.of();
    }
    assertThat(query("PRAGMA integrity_check")).containsExactly("ok");
    assertThat(query("PRAGMA freelist_count")).containsExactly("0");
    List<String> all =
        query(
            "SELECT sql FROM sqlite_master",
            "SELECT * FROM gpkg_extensions",
            "SELECT srs_name, definition FROM gpkg_spatial_ref_sys",
            "SELECT table_name, min_x, max_x, min_y, max_y, z, geometry_type_name, srs_name"
                + " FROM gpkg_contents JOIN gpkg_geometry_columns USING (table_name, srs_id)"
                + " JOIN gpkg_spatial_ref_sys USING (srs_id)");
    for (String layer : query("SELECT table_name FROM gpkg_contents")) {
      all.addAll(
          query(
              "SELECT count(*) FROM rtree_" + layer + "_geom",
              """
              SELECT '$', $.*, minx, maxx, miny, maxy FROM $ LEFT JOIN rtree_$_geom AS box ON box.id = fid
              """
                  .replace("$", layer),
              """
              SELECT DISTINCT '$', srs_name FROM $, gpkg_spatial_ref_sys
              WHERE substr(geom, 5, 4) = unhex(printf('%02x%02x%02x%02x',
                srs_id & 255, srs_id >> 8 & 255, srs_id >> 16 & 255, srs_id >> 24 & 255))
              """
                  .replace("$", layer)));
      assertThat(query("SELECT rtreecheck('rtree_" + layer + "_geom')")).containsExactly("ok");
    }
    all.sort(null);
    return all;
  }

  /** Each row as text, without its fid and the start of its geometry, which names the system. */
  private List<String> query(String... queries) throws SQLException {
    List<String> all = new ArrayList<>();
    String url = "jdbc:sqlite:" + directory.resolve(Report.SHAPES);
    try (Connection database = DriverManager.getConnection(url);
        Statement statement = database.createStatement()) {
      for (String sql : queries) {
        ResultSet rows = statement.executeQuery(sql);
        List<String> columns = new ArrayList<>();
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          columns.add(rows.getMetaData().getColumnName(i));
        }
        while (rows.next()) {
          List<String> cells = new ArrayList<>();
          for (int i = 0; i < columns.size(); i++) {
            Object cell = columns.get(i).equals("fid") ? "" : rows.getObject(i + 1);
            cells.add(
                cell instanceof byte[] geometry
                    ? HexFormat.of().formatHex(geometry, 8, geometry.length)
                    : String.valueOf(cell));
          }
          all.add(String.join(" ", cells));
        }
      }
    }
    return all;
  }

  private Map<String, byte[]> files() throws IOException {
    Map<String, byte[]> files = new HashMap<>();
    for (String name : FILES) {
      if (Files.exists(directory.resolve(name))) {
        files.put(name, Files.readAllBytes(directory.resolve(name)));
      }
    }
    return files;
  }

  private void restore(Map<String, byte[]> files, List<String> names) throws IOException {
    for (String name : names) {
      Files.deleteIfExists(directory.resolve(name));
      if (files.containsKey(name)) {
        Files.write(directory.resolve(name), files.get(name));
      }
    }
  }
}
