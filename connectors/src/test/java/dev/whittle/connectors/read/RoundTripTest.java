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
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.sun.management.ThreadMXBean;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every format is written from seeded random points, read again, cut, and damaged. */
@Timeout(120)
class RoundTripTest {
  private static final int DAMAGES = Integer.getInteger("whittle.damages", 100);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void readsWhatWasWritten(Sample sample) {
    Random random = new Random(1);
    for (int round = 0; round < 12; round++) {
      Scan scan = Scan.random(random, 3 + 3 * random.nextInt(40));
      Cloud cloud = cloud(one(file(sample, sample.write(scan))));
      assertThat(cloud.points().xyz()).isEqualTo(scan.xyz());
      assertThat(cloud.records()).isEqualTo(scan.size());
      assertThat(cloud.dimension()).isEqualTo(3);
      assertThat(cloud.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"KITTI", "NUSCENES", "CSV_WKT"})
  void readsAFileWithNoPoints(Sample sample) {
    assertThat(xyz(one(file(sample, sample.write(new Scan(new double[0])))))).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void choosesByFieldsOrSaysThatThereAreNone(Sample sample) {
    Scan scan = Scan.random(new Random(2), 60);
    Selection selection = Selection.ALL.withClasses("3,1").withGroupBy("field:treeID");
    List<Item> items = all(file(sample, sample.write(scan)), selecting(selection));
    if (!sample.hasFields) {
      assertThat(reason(items.get(0))).contains("--class needs a field");
      return;
    }
    assertThat(items)
        .extracting(Item::id)
        .containsExactly("f#0", "f#300", "f#600", "f#900", "f#1200");
    for (int tree = 0; tree < 5; tree++) {
      int value = 300 * tree;
      int[] expected =
          IntStream.range(0, 60)
              .filter(i -> Scan.treeOf(i) == value && Scan.classOf(i) != 2)
              .toArray();
      assertThat(positions(items.get(tree))).isEqualTo(expected);
      assertThat(xyz(items.get(tree))[0]).isEqualTo(scan.at(expected[0], 0));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCutIsRejectedOrLeavesOnlyTruePoints(Sample sample) {
    Scan scan = Scan.random(new Random(3), 9);
    byte[] whole = sample.write(scan);
    for (int length = whole.length - 1;
        length >= 0;
        length -= whole.length - length < 20 ? 1 : 13) {
      Path file = file(sample, Arrays.copyOf(whole, length));
      Item item = one(file);
      if (sample.showsCuts || item instanceof Rejection) {
        assertThat(item)
            .as("cut to %d of %d bytes", length, whole.length)
            .isInstanceOf(Rejection.class);
        assertThat(reason(item)).startsWith(file + ": ").doesNotContain("unexpectedly");
      } else {
        // Text may be cut within its last number, or before the first point's z.
        double[] xyz = xyz(item);
        int sure = Math.max(0, xyz.length - 3);
        assertThat(Arrays.copyOf(xyz, sure)).isEqualTo(Arrays.copyOf(scan.xyz(), sure));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void damageGivesPointsOrAClearRejection(Sample sample) {
    Random random = new Random(4);
    byte[] whole = sample.write(Scan.random(random, 18));
    ReadOptions grouped = selecting(Selection.ALL.withGroupBy("field:treeID"));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    one(file(sample, whole));
    int rejected = 0;
    for (int round = 0; round < DAMAGES; round++) {
      byte[] damaged = damage(whole, random);
      Path file =
          file(sample, sample == Sample.E57 && round % 8 > 0 ? E57Writer.seal(damaged) : damaged);
      long before = threads.getCurrentThreadAllocatedBytes();
      ReadOptions options = sample.hasFields && round % 3 == 0 ? grouped : ReadOptions.DEFAULT;
      List<Item> items = all(Items.read(flink(file), "f", options, Budget.unlimited()));
      assertThat(threads.getCurrentThreadAllocatedBytes() - before)
          .as("round %d", round)
          .isLessThan(32 << 20);
      assertThat(items).isNotEmpty();
      if (items.get(0) instanceof Rejection rejection) {
        rejected++;
        assertClear(rejection, file, round);
      }
    }
    assertThat(rejected).isPositive();
  }

  /** Formats that cannot hold arbitrary points, and so are no {@link Sample}. */
  static Stream<Arguments> lossy() {
    String cells = "1.5 -9999 2.25\n3 4 5.5\n";
    return Stream.of(
        arguments(
            "asc",
            ("ncols 3\nnrows 2\nxllcorner 1\nyllcorner 2\ncellsize 5\n" + cells).getBytes(UTF_8)),
        arguments(
            "asc",
            ("north: 4\nsouth: 0\neast: 6\nwest: 0\nrows: 2\ncols: 3\n" + cells).getBytes(UTF_8)),
        arguments("ply", Sample.packedSplats()));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("lossy")
  void aDamagedGridOrSplatFileGivesPointsOrAClearRejection(String extension, byte[] whole) {
    Path file = folder.resolve("sample." + extension);
    assertThat(xyz(one(write(file, whole)))).isNotEmpty();
    Random random = new Random(5);
    int rejected = 0;
    for (int round = 0; round < DAMAGES + whole.length / 4; round++) {
      byte[] bytes =
          round < DAMAGES ? damage(whole, random) : Arrays.copyOf(whole, 4 * (round - DAMAGES));
      if (one(write(file, bytes)) instanceof Rejection rejection) {
        rejected++;
        assertClear(rejection, file, round);
      }
    }
    assertThat(rejected).isGreaterThan(whole.length / 5);
  }

  private static void assertClear(Rejection rejection, Path file, int round) {
    assertThat(rejection.reason())
        .as("round %d", round)
        .startsWith(file + ": ")
        .doesNotContain("unexpectedly", "Exception", "could not be read", "memory limit")
        .doesNotContainPattern("\\p{Cntrl}");
  }

  /** Changes bits, plants extreme numbers, or removes or repeats a run of bytes. */
  private static byte[] damage(byte[] whole, Random random) {
    byte[] bytes = whole.clone();
    for (int faults = 1 + random.nextInt(3); faults > 0; faults--) {
      int at = random.nextInt(random.nextBoolean() ? Math.min(bytes.length, 300) : bytes.length);
      int end = Math.min(bytes.length, at + 1 + random.nextInt(8));
      switch (random.nextInt(6)) {
        case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 1 -> bytes[at] = (byte) random.nextInt(256);
        case 2 -> Arrays.fill(bytes, at, end, new byte[] {0, -1, 0x7f, 0x10}[random.nextInt(4)]);
        case 3 -> bytes = splice(bytes, at, end, new byte[0]);
        case 4 -> bytes = splice(bytes, at, at, Arrays.copyOfRange(bytes, at, end));
        default -> {
          String word =
              List.of("9999999", "99999999999999999", "-", "\n", "\"", "1e999")
                  .get(random.nextInt(6));
          bytes = splice(bytes, at, at, word.getBytes(UTF_8));
        }
      }
    }
    return bytes;
  }

  private static byte[] splice(byte[] bytes, int from, int to, byte[] middle) {
    ByteBuffer out = ByteBuffer.allocate(bytes.length - (to - from) + middle.length);
    return out.put(bytes, 0, from).put(middle).put(bytes, to, bytes.length - to).array();
  }

  private Path file(Sample sample, byte[] bytes) {
    return write(folder.resolve("sample." + sample.extension), bytes);
  }
}
