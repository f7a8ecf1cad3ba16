package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.all;
import static dev.whittle.connectors.read.Reading.cloud;
import static dev.whittle.connectors.read.Reading.flink;
import static dev.whittle.connectors.read.Reading.one;
import static dev.whittle.connectors.read.Reading.positions;
import static dev.whittle.connectors.read.Reading.reason;
import static dev.whittle.connectors.read.Reading.selecting;
import static dev.whittle.connectors.read.Reading.write;
import static dev.whittle.connectors.read.Reading.xyz;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.points.LasFormat;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The flags of LAS and LAZ, reading in shares, and the index of COPC. */
class LasTest {
  private static final Scan SCAN = Scan.random(new Random(6), 40);
  private static final int CHUNK = LasWriter.CHUNK;

  /** Four chunks along the x axis, each within a cube of side 100. */
  private static final Scan ROW =
      new Scan(
          IntStream.range(0, 3 * 4 * CHUNK)
              .mapToDouble(i -> i % 3 == 0 ? 100 * (i / 3 / CHUNK) + i : i % 3)
              .toArray());

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0,false", "0,true", "6,false", "6,true"})
  void withheldPointsAreDroppedUnlessTheFlagIsAskedFor(int format, boolean compressed) {
    LasWriter writer = new LasWriter(SCAN, format).withholding(i -> i % 4 == 0);
    Path file = file(compressed ? writer.laz() : writer.las());
    Item item = one(file);
    assertThat(positions(item)).isEqualTo(IntStream.range(0, 40).filter(i -> i % 4 > 0).toArray());
    assertThat(cloud(item).dropped()).isEqualTo(10);
    assertThat(cloud(item).warnings()).anyMatch(warning -> warning.contains("withheld"));
    List<Item> groups = all(file, selecting(Selection.ALL.withGroupBy("field:withheld")));
    assertThat(groups).extracting(Item::id).containsExactly("f#0", "f#1");
    assertThat(positions(groups.get(1))).hasSize(10).startsWith(0, 4);
    assertThat(all(file, selecting(Selection.ALL.withGroupBy("field:keypoint"))))
        .extracting(Item::id)
        .containsExactly(format == 0 ? "f#1" : "f#0");
  }

  /** The offsets are those of the specification's tables. */
  @ParameterizedTest
  @CsvSource({
    "1, scan_angle, 16, 100",
    "6, scan_angle, 18, 0.6",
    "1, gps_time, 27, 4.9E173",
    "6, gps_time, 29, 4.9E173",
    "2, red, 20, 100",
    "3, blue, 32, 100",
    "8, green, 32, 100"
  })
  void aStandardFieldChoosesPoints(int format, String field, int offset, double value) {
    ByteBuffer las =
        ByteBuffer.wrap(new LasWriter(SCAN, format).las()).order(ByteOrder.LITTLE_ENDIAN);
    las.put(las.getInt(96) + 5 * las.getChar(105) + offset, (byte) 100);
    Selection near =
        Selection.ALL.withWhere(field + ">" + 0.9 * value + "," + field + "<" + 1.1 * value);
    assertThat(positions(one(file(las.array()), selecting(near)))).containsExactly(5);
  }

  @ParameterizedTest
  @EnumSource(names = {"LAS_1", "LAS_8", "LAZ_CHUNKED", "LAZ_LAYERED"})
  void aCountOfZeroBeforePointsIsRefused(Sample sample) {
    byte[] bytes = sample.write(SCAN);
    bytes[bytes[25] == 4 ? 247 : 107] = 0;
    assertThat(reason(one(file(bytes)))).contains("count of 0");
  }

  @ParameterizedTest
  @EnumSource(names = {"LAS_1", "LAS_8", "LAZ_CHUNKED", "LAZ_LAYERED"})
  void sharesHoldEachRecordOnceAtItsPosition(Sample sample) throws IOException {
    Path file = file(sample.write(SCAN));
    for (int splits : new int[] {1, 2, 3, 7, 50}) {
      List<Integer> seen = new ArrayList<>();
      for (int split = 0; split < splits; split++) {
        Cloud share = share(file, split, splits);
        assertThat(share.records()).isEqualTo(SCAN.size());
        assertThat(share.points().size()).isLessThanOrEqualTo(SCAN.size() / splits + CHUNK);
        for (int i = 0; i < share.points().size(); i++) {
          seen.add(share.position(i));
          assertThat(share.points().x(i)).isEqualTo(SCAN.at(share.position(i), 0));
        }
      }
      assertThat(seen).isEqualTo(IntStream.range(0, SCAN.size()).boxed().toList());
    }
  }

  @Test
  void boundsDoNotDecodeWhatTheIndexRulesOut() {
    byte[] copc = new LasWriter(ROW, 6).octree(400, chunk -> new int[] {3, 4 + chunk, 4, 4}).laz();
    ByteBuffer bytes = ByteBuffer.wrap(copc).order(ByteOrder.LITTLE_ENDIAN);
    int lastChunk = (int) bytes.getLong(copc.length - 16);
    copc[lastChunk + 32] ^= 1;
    assertThat(reason(one(file(copc)))).contains("damaged");
    assertThirdChunk(one(file(copc), thirdCube()));
  }

  @Test
  void aWrongOrDamagedIndexLosesNoPoint() {
    assertThirdChunk(
        one(
            file(new LasWriter(ROW, 6).octree(400, c -> new int[] {3, c, 4, 4}).laz()),
            thirdCube()));
    byte[] copc = new LasWriter(ROW, 6).octree(400, chunk -> new int[] {3, 4 + chunk, 4, 4}).laz();
    ByteBuffer bytes = ByteBuffer.wrap(copc).order(ByteOrder.LITTLE_ENDIAN);
    // The last entry leads back to its own page.
    int page = copc.length - 128;
    bytes.putLong(copc.length - 16, page).putInt(copc.length - 8, 128).putInt(copc.length - 4, -1);
    assertThirdChunk(one(file(copc), thirdCube()));
  }

  private static ReadOptions thirdCube() {
    return selecting(Selection.ALL.withBounds("210,0,290,50"));
  }

  private static void assertThirdChunk(Item item) {
    assertThat(positions(item)).isEqualTo(IntStream.range(2 * CHUNK, 3 * CHUNK).toArray());
    assertThat(xyz(item)).isEqualTo(Arrays.copyOfRange(ROW.xyz(), 6 * CHUNK, 9 * CHUNK));
    assertThat(cloud(item).records()).isEqualTo(ROW.size());
  }

  private static Cloud share(Path file, int split, int splits) throws IOException {
    Budget budget = Budget.unlimited();
    try (FileContent content =
        new FileContent(flink(file), "f", "f", ReadOptions.DEFAULT, budget)) {
      PointSink sink = new PointSink(Selection.ALL, budget);
      new LasFormat("las").read(content, sink, split, splits);
      return sink.finish("f", "f", List.of(), List.of()).cloud();
    }
  }

  private Path file(byte[] bytes) {
    return write(folder.resolve("a.laz"), bytes);
  }
}
