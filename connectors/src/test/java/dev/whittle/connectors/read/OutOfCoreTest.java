package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.all;
import static dev.whittle.connectors.read.Reading.cloud;
import static dev.whittle.connectors.read.Reading.flink;
import static dev.whittle.connectors.read.Reading.reason;
import static dev.whittle.connectors.read.Reading.selecting;
import static dev.whittle.connectors.read.Reading.write;
import static dev.whittle.connectors.read.Reading.xyz;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.connectors.file.InputFile;
import dev.whittle.connectors.group.FileSplits;
import dev.whittle.connectors.group.GroupJoiner;
import dev.whittle.connectors.group.GroupPiece;
import dev.whittle.connectors.group.GroupSplitter;
import dev.whittle.connectors.group.PieceReceiver;
import dev.whittle.connectors.group.SplitReport;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.select.LabelledPoints;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups that go through pieces on disk, against those of a cloud in memory. */
class OutOfCoreTest {
  /** Gives batches of about 1,000 points. */
  private static final int MEMORY = 2 << 20;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tile:7000",
        "field:treeID",
        "slice:3000:4500,class",
        "class,cluster:900,field:treeID",
        "slice:100000:0.01"
      })
  void theGroupsAreThoseOfTheWholeCloud(String levels) throws IOException {
    Scan scan = Scan.random(new Random(1), 5000);
    Selection chosen = Selection.ALL.withWhere("x>-9000").withVoxel("400").withGroupBy(levels);
    Path table =
        write(
            folder.resolve("a.csv"),
            "x,y,z,class,treeID\nNaN,0,0,1,1\n" + scan.rows("$X,$Y,$Z,$C,$T\n"));
    Path las = write(folder.resolve("a.las"), new LasWriter(scan, 0).geoKeys(3072, 2992).las());
    for (Path file : List.of(table, las)) {
      for (Selection selection : List.of(chosen, chosen.withMetric(true).withFlatten(true))) {
        ReadOptions options = selecting(selection);
        assertThat(facts(gather(options, MEMORY, 1, file)))
            .isEqualTo(facts(inMemory(file, options)));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LAS_1", "LAS_8", "LAZ_CHUNKED", "LAZ_LAYERED"})
  void splitsGiveTheGroupsOfTheWholeFile(Sample sample) throws IOException {
    Path file = write(folder.resolve("a.laz"), sample.write(Scan.random(new Random(7), 100)));
    ReadOptions options =
        selecting(Selection.ALL.withWhere("z>-5000").withGroupBy("tile:9000,field:treeID"));
    for (int splits : new int[] {2, 5, 40}) {
      assertThat(facts(gather(options, 64 << 20, splits, file)))
          .hasSizeGreaterThan(20)
          .isEqualTo(facts(inMemory(file, options)));
    }
  }

  @Test
  void aDamagedSplitRejectsItsWholeFileOnce() throws IOException {
    byte[] laz = Sample.LAZ_LAYERED.write(Scan.random(new Random(8), 100));
    Arrays.fill(laz, laz.length / 2, laz.length / 2 + 200, (byte) 0x55);
    Path bad = write(folder.resolve("bad.laz"), laz);
    ReadOptions options = selecting(Selection.ALL.withGroupBy("tile:5000"));
    List<Item> items = gather(options, 64 << 20, 5, bad);
    assertThat(items).hasSize(1).isEqualTo(inMemory(bad, options));
    assertThat(reason(items.get(0))).contains("damaged");
  }

  @Test
  void onlyALargeShareOfAGroupedInputIsSplit() {
    ReadOptions tiles = selecting(Selection.ALL.withGroupBy("tile:100"));
    assertThat(splits(tiles, 4, "a.las")).containsExactly(8);
    assertThat(splits(tiles, 4, "a.LAZ", "b.copc.laz")).containsExactly(4, 4);
    assertThat(splits(tiles, 1000, "a.las")).containsExactly(178);
    assertThat(splits(tiles.withFormat("las"), 4, "a.dat", "b.zip")).containsExactly(4, 1);
    assertThat(splits(tiles, 8, "a.las.gz", "b.ply", "c.zip")).containsOnly(1);
    assertThat(splits(tiles, 2, "a.las", "b.las", "c.las", "d.las")).containsOnly(1);
    assertThat(splits(tiles, 1, "a.las")).containsExactly(1);
    assertThat(splits(selecting(Selection.ALL.withGroupBy("cluster:1")), 4, "a.las"))
        .containsExactly(1);
  }

  /** Into how many splits each of these files of 1 GiB is divided. */
  private static List<Integer> splits(ReadOptions options, int readers, String... names) {
    List<InputFile> files =
        Arrays.stream(names)
            .map(name -> new InputFile(name, "file:/" + name, 1 << 30, 0, ""))
            .toList();
    return FileSplits.divide(files, options, readers).stream()
        .filter(file -> file.split() == 0)
        .map(InputFile::splits)
        .toList();
  }

  @Test
  void onlyOneGroupMustFitInMemory() throws IOException {
    Path file =
        write(folder.resolve("a.las"), new LasWriter(Scan.random(new Random(2), 120_000), 0).las());
    ReadOptions tiles = selecting(Selection.ALL.withGroupBy("tile:5000"));
    assertThat(reason(all(Items.read(flink(file), "a", tiles, limit(MEMORY))).get(0)))
        .contains("memory limit");
    assertThat(
            gather(tiles, MEMORY, 1, file).stream().mapToInt(group -> xyz(group).length / 3).sum())
        .isEqualTo(120_000);

    List<Item> halves =
        gather(selecting(Selection.ALL.withGroupBy("slice:39000")), MEMORY, 1, file);
    assertThat(halves).extracting(Item::id).containsExactly("a.las#0");
    assertThat(reason(halves.get(0))).contains("memory limit", "a group of more than");
  }

  @Test
  void aFileThatIsDamagedHalfwayGivesOneRejection() throws IOException {
    String rows = Scan.random(new Random(3), 5000).rows("$X $Y $Z\n");
    Path bad = write(folder.resolve("bad.xyz"), rows + "1 2 three\n" + rows);
    ReadOptions options = selecting(Selection.ALL.withGroupBy("tile:5000"));
    assertThat(gather(options, MEMORY, 1, bad)).hasSize(1).isEqualTo(inMemory(bad, options));
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void aFailureDownstreamIsNoFaultOfTheFile() {
    Path file =
        write(folder.resolve("a.las"), new LasWriter(Scan.random(new Random(4), 3000), 0).las());
    PieceReceiver failing =
        new PieceReceiver() {
          @Override
          public void piece(GroupPiece piece) {
            throw new IllegalStateException("the channel is closed");
          }

          @Override
          public void report(SplitReport report) {}
        };
    ReadOptions options = selecting(Selection.ALL.withGroupBy("class"));
    GroupSplitter splitter = new GroupSplitter(input(file), options, limit(MEMORY), failing);
    assertThatThrownBy(() -> splitter.read("a", item -> {})).hasMessage("the channel is closed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"field:treeID", "cluster:2500", "tile:9000,class"})
  void aMergedSurveyDoesNotDependOnHowItWasCut(String levels) throws IOException {
    Random random = new Random(5);
    List<String> rows =
        new ArrayList<>(Scan.random(random, 300).rows("$X,$Y,$Z,$C,$T\n").lines().toList());
    ReadOptions options = selecting(Selection.ALL.withGroupBy(levels));
    List<Item> whole = inMemory(tile("survey", rows), options.withFormat("csv"));
    List<List<String>> outcomes = new ArrayList<>();
    for (int count : new int[] {1, 3, 7}) {
      Collections.shuffle(rows, random);
      List<List<String>> cuts =
          IntStream.range(0, count)
              .mapToObj(i -> rows.subList(300 * i / count, 300 * (i + 1) / count))
              .toList();
      Path[] tiles =
          IntStream.range(0, count)
              .mapToObj(i -> tile(i + ".csv", cuts.get(i)))
              .toArray(Path[]::new);
      Collections.shuffle(Arrays.asList(tiles), random);
      List<Item> merged = gather(options.withMerge("survey"), 64 << 20, 1, tiles);
      assertThat(merged.stream().map(OutOfCoreTest::pointSet))
          .isEqualTo(whole.stream().map(OutOfCoreTest::pointSet).toList());
      for (Item item : merged) {
        Cloud group = cloud(item);
        assertThat(group.incomplete()).isNull();
        for (int i = 0; i < group.points().size(); i++) {
          assertThat(cuts.get(group.file(i).charAt(0) - '0').get(group.position(i)))
              .startsWith(group.points().x(i) + "," + group.points().y(i) + ",");
        }
      }
      outcomes.add(merged.stream().map(group -> Arrays.toString(xyz(group))).toList());
    }
    assertThat(outcomes).containsOnly(outcomes.get(0));
  }

  @Test
  void noGroupPassesForWholeIfAFileIsRejected() throws IOException {
    Scan scan = Scan.random(new Random(6), 30);
    byte[] utm = new LasWriter(scan, 0).geoKeys(3072, 32610).las();
    Path[] files = {
      write(
          folder.resolve("a.las"),
          new LasWriter(new Scan(new double[] {1e5, 0, 0}), 0).geoKeys(3072, 2992).las()),
      write(folder.resolve("b.las"), utm),
      write(folder.resolve("c.las"), utm),
      write(folder.resolve("d.las"), Arrays.copyOf(utm, utm.length - 9))
    };
    ReadOptions options = selecting(Selection.ALL.withGroupBy("tile:20000")).withMerge("plot");
    List<Item> items = gather(options, MEMORY, 1, files);
    assertThat(items)
        .extracting(Item::id)
        .containsExactly(
            "d.las", "a.las", "plot#-20000_-20000", "plot#-20000_0", "plot#0_-20000", "plot#0_0");
    assertThat(reason(items.get(1))).contains("a.las", "EPSG:2992", "EPSG:32610");
    assertThat(items.subList(2, 6))
        .allSatisfy(group -> assertThat(cloud(group).incomplete()).contains("a.las and 1 more"));
    assertThat(items.subList(2, 6).stream().mapToInt(group -> xyz(group).length).sum())
        .isEqualTo(180);
  }

  @Test
  void aDamagedTileInAnArchiveLeavesTheSurveyIncomplete() throws IOException {
    Map<String, byte[]> members = new HashMap<>();
    members.put("b.txt", "0 0 0\n4 0 0\n0 3 0\n".getBytes(UTF_8));
    members.put("readme.txt", "Flown in May".getBytes(UTF_8));
    members.put("flight.xml", "<flight/>".getBytes(UTF_8));
    ReadOptions options = ReadOptions.DEFAULT.withMerge("plot");
    Path zip = write(folder.resolve("tiles.zip"), Packing.zip(members));
    assertThat(gather(options, MEMORY, 1, zip))
        .singleElement()
        .satisfies(whole -> assertThat(cloud(whole).incomplete()).isNullOrEmpty());

    members.put("a.txt", "503 Service Unavailable".getBytes(UTF_8));
    members.put("c.txt", new byte[100]);
    List<Item> items = gather(options, MEMORY, 1, write(zip, Packing.zip(members)));
    assertThat(items)
        .extracting(Item::id)
        .containsExactly("tiles.zip/a.txt", "tiles.zip/c.txt", "plot");
    assertThat(reason(items.get(0))).contains("a.txt", "may be a damaged tile");
    assertThat(cloud(items.get(2)).incomplete()).contains("a.txt and 1 more");
  }

  @Test
  void aSurveyThatWasNotReadToItsEndGivesNoGroup() throws IOException {
    ReadOptions options = ReadOptions.DEFAULT.withMerge("plot");
    List<Item> items = new ArrayList<>();
    try (GroupJoiner joiner =
        new GroupJoiner(options, folder, true, limit(MEMORY), (item, input) -> items.add(item))) {
      for (InputFile file :
          List.of(input(tile("a.csv", List.of("0,0,0,1,1"))), InputFile.unread())) {
        new GroupSplitter(file, options, limit(MEMORY), joiner).read(file.id(), items::add);
      }
      joiner.finish();
    }
    assertThat(items)
        .singleElement()
        .matches(item -> item instanceof Rejection bad && bad.temporary());
  }

  @Test
  void aFileThatAStopLeftPartlyReadGivesNoGroup() throws IOException {
    Path file = write(folder.resolve("a.las"), Sample.LAS_1.write(Scan.random(new Random(9), 50)));
    ReadOptions options = selecting(Selection.ALL.withGroupBy("class"));
    List<Item> items = new ArrayList<>();
    try (GroupJoiner joiner =
        new GroupJoiner(options, folder, true, limit(MEMORY), (item, input) -> items.add(item))) {
      new GroupSplitter(input(file).inSplit(0, 2), options, limit(MEMORY), joiner)
          .read("a.las", items::add);
      assertThat(joiner.isBusy()).isTrue();
      joiner.finish();
      assertThat(joiner.isBusy()).isFalse();
    }
    assertThat(items)
        .singleElement()
        .matches(item -> item instanceof Rejection bad && bad.temporary());
  }

  @Test
  void tablesInDifferentUnitsAreNotConvertedAsOne() throws IOException {
    Path metres = write(folder.resolve("a.csv"), "x (m),y (m),z (m)\n1,2,3\n");
    Path feet = write(folder.resolve("b.csv"), "x (ft),y (ft),z (ft)\n1,2,3\n");
    List<Item> items =
        gather(
            selecting(Selection.ALL.withMetric(true)).withMerge("plot"), MEMORY, 1, metres, feet);
    assertThat(items).extracting(Item::id).containsExactly("b.csv", "plot");
    assertThat(reason(items.get(0))).contains("0.3048 m");
  }

  @Test
  void aCloudWithTooManyGroupsIsOneRejection() throws IOException {
    List<String> rows = IntStream.range(0, 8000).mapToObj(i -> "1,2,3,1," + i).toList();
    ReadOptions options = selecting(Selection.ALL.withGroupBy("field:treeID"));
    Path[] halves = {tile("b.csv", rows.subList(0, 4000)), tile("c.csv", rows.subList(4000, 8000))};
    List<Item> items = gather(options, MEMORY, 1, tile("a.csv", rows));
    items.addAll(gather(options.withMerge("plot"), MEMORY, 1, halves));
    assertThat(items).extracting(Item::id).containsExactly("a.csv", "plot");
    assertThat(items)
        .allSatisfy(item -> assertThat(reason(item)).contains("more than 5242 groups"));
  }

  @Test
  void anUnexpectedFailureCostsOnlyItsGroup() {
    assertThat(
            reason(
                group(
                    () -> {
                      throw new OutOfMemoryError();
                    })))
        .contains("the heap ran out");
    assertThat(
            reason(
                group(
                    () -> {
                      throw new IllegalStateException("odd");
                    })))
        .contains("odd");
    for (RuntimeException passed :
        List.of(new CancellationException(), new UncheckedIOException(new IOException()))) {
      assertThatThrownBy(
              () ->
                  group(
                      () -> {
                        throw passed;
                      }))
          .isSameAs(passed);
    }
  }

  @Test
  void aFileThatChangesBetweenItsSplitsIsATemporaryFault() throws IOException {
    Path file = write(folder.resolve("a.las"), Sample.LAS_1.write(Scan.random(new Random(9), 50)));
    InputFile listed = input(file);
    ReadOptions options = selecting(Selection.ALL.withGroupBy("class"));
    List<Item> items = new ArrayList<>();
    try (GroupJoiner joiner =
        new GroupJoiner(options, folder, true, limit(MEMORY), (item, input) -> items.add(item))) {
      for (int split = 0; split < 2; split++) {
        new GroupSplitter(listed.inSplit(split, 2), options, limit(MEMORY), joiner)
            .read("a.las", items::add);
        write(file, Sample.LAS_1.write(Scan.random(new Random(10), 60)));
      }
    }
    assertThat(items)
        .singleElement()
        .matches(item -> item instanceof Rejection bad && bad.temporary());
  }

  private static Item group(Supplier<LabelledPoints> maker) {
    return all(Items.ofGroup("a#1", "a", leased -> maker.get(), Selection.ALL, limit(MEMORY)))
        .get(0);
  }

  private Path tile(String name, List<String> rows) {
    return write(folder.resolve(name), "x,y,z,class,treeID\n" + String.join("\n", rows) + "\n");
  }

  private static List<List<Object>> facts(List<Item> groups) {
    return groups.stream()
        .map(Reading::cloud)
        .map(
            group ->
                Arrays.<Object>asList(
                    group.id(),
                    group.source(),
                    group.group(),
                    group.filters(),
                    group.warnings(),
                    group.crs(),
                    group.dimension(),
                    group.records(),
                    group.dropped(),
                    Arrays.toString(group.metresPerUnit()),
                    Arrays.hashCode(xyz(group)),
                    Arrays.hashCode(Reading.positions(group))))
        .toList();
  }

  private static String pointSet(Item item) {
    return item.id()
        + IntStream.range(0, cloud(item).points().size())
            .mapToObj(i -> Arrays.toString(cloud(item).inputCoordinates(i)))
            .sorted()
            .toList();
  }

  private static List<Item> inMemory(Path file, ReadOptions options) {
    return all(Items.read(flink(file), input(file).id(), options, Budget.unlimited()));
  }

  /** Reads the last split first. */
  private List<Item> gather(ReadOptions options, int memory, int splits, Path... files)
      throws IOException {
    List<Item> items = new ArrayList<>();
    Budget joining = limit(memory);
    try (GroupJoiner joiner =
        new GroupJoiner(options, folder, true, joining, (item, input) -> items.add(item))) {
      for (Path file : files) {
        for (int split = splits - 1; split >= 0; split--) {
          new GroupSplitter(input(file).inSplit(split, splits), options, limit(memory), joiner)
              .read(file.toString(), items::add);
        }
      }
      joiner.finish();
    }
    assertThat(joining.memory().tryReserve(memory)).as("all memory is given back").isTrue();
    return items;
  }

  private static InputFile input(Path file) {
    return new InputFile(
        file.getFileName().toString(),
        file.toUri().toString(),
        file.toFile().length(),
        file.toFile().lastModified(),
        "");
  }

  private static Budget limit(int bytes) {
    return Budget.unlimited().withMemoryLimit(bytes);
  }
}
