package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.all;
import static dev.whittle.connectors.read.Reading.cloud;
import static dev.whittle.connectors.read.Reading.flink;
import static dev.whittle.connectors.read.Reading.gzip;
import static dev.whittle.connectors.read.Reading.one;
import static dev.whittle.connectors.read.Reading.reason;
import static dev.whittle.connectors.read.Reading.write;
import static dev.whittle.connectors.read.Reading.xyz;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Zip archives and compressed files: whole, cut, damaged, and far too large. */
class ArchiveTest {
  private static final byte[] POINT = "1 2 3\n".getBytes(UTF_8);
  private static final Scan SCAN = Scan.random(new Random(1), 30);

  @TempDir Path folder;

  @Test
  void eachFormatIsReadFromAnArchive() {
    Map<String, byte[]> members = new HashMap<>();
    for (Sample sample : Sample.values()) {
      members.put("tiles/" + sample + "." + sample.extension, sample.write(SCAN));
    }
    assertThat(read(Packing.zip(members)))
        .hasSize(Sample.values().length)
        .allSatisfy(item -> assertThat(xyz(item)).isEqualTo(SCAN.xyz()));
  }

  @Test
  void aBadMemberCostsNoOtherAndDocumentsAreSkipped() {
    byte[] zip =
        Packing.zip(
            Map.of(
                "a.las", POINT,
                "b.XYZ", POINT,
                "b.PRJ", "EPSG:32632".getBytes(UTF_8),
                "c.zip", Packing.zip(Map.of("d.xyz", POINT)),
                "readme.txt", POINT,
                "notes.txt", "Flown in May".getBytes(UTF_8),
                "__MACOSX/._b.XYZ", POINT));
    List<Item> items = read(zip);
    assertThat(items).extracting(Item::id).containsExactly("f/a.las", "f/b.XYZ", "f/c.zip");
    assertThat(reason(items.get(0))).contains("a.las", "LASF");
    assertThat(cloud(items.get(1)).crs().text()).isEqualTo("EPSG:32632");
    assertThat(reason(items.get(2))).contains("within an archive");
    assertThat(Info.of(flink(folder.resolve("a.zip")), ReadOptions.DEFAULT, Budget.unlimited()))
        .contains("\"instances\":1,\"rejected\":2", "{\"name\":\"b.XYZ\",\"format\":\"xyz\"");
  }

  @Test
  void infoRefusesAnArchiveOfWhichNothingCanBeRead() {
    Path zip = write(folder.resolve("a.zip"), Packing.zip(Map.of("a.las", POINT, "b.ply", POINT)));
    assertThatThrownBy(() -> Info.of(flink(zip), ReadOptions.DEFAULT, Budget.unlimited()))
        .hasMessageContainingAll("a.las", "no other member");
  }

  @Test
  void aNameLeadsNowhere() {
    write(folder.resolve("a.prj"), "EPSG:32632");
    List<Item> items =
        read(Packing.zip(Map.of("../a.xyz", POINT, "/a.xyz", POINT, "x\\..\\b\n.xyz", POINT)));
    assertThat(items).extracting(Item::id).containsExactly("f/2/a.xyz", "f/a.xyz", "f/x/b_.xyz");
    assertThat(items).allSatisfy(item -> assertThat(cloud(item).crs()).isNull());
  }

  @Test
  void aCutOrDamagedArchiveGivesTheTruePointsOrARejection() {
    byte[] whole = Packing.zip(Map.of("a.las", Sample.LAS_1.write(SCAN)));
    for (int length = 1; length < whole.length; length += 11) {
      assertThat(reason(read(Arrays.copyOf(whole, length)).get(0))).contains("cut short");
    }
    int rejected = 0;
    for (int at = 0; at < whole.length; at += at < 60 || at > whole.length - 100 ? 1 : 7) {
      byte[] damaged = whole.clone();
      damaged[at] ^= (byte) (1 << at % 8);
      Item item = read(damaged).get(0);
      if (item instanceof Rejection rejection) {
        rejected++;
        assertThat(rejection.reason())
            .doesNotContain("unexpectedly", "Exception", "could not be read");
      } else {
        assertThat(xyz(item)).as("byte %d", at).isEqualTo(SCAN.xyz());
      }
    }
    assertThat(rejected).isGreaterThan(whole.length / 10);
  }

  @Test
  void anArchiveIsRefusedByTheSizesItStatesAndCannotUnderstateThem() {
    byte[] zip = Packing.zip(Map.of("a.xyz", "1 2 3\n".repeat(1000).getBytes(UTF_8)));
    int size = new String(zip, ISO_8859_1).indexOf("PK\1\2") + 24;
    ByteBuffer directory = ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(reason(read(directory.putInt(size, 1 << 30).array()).get(0)))
        .contains("unpacks to more than 256 MiB");
    assertThat(reason(read(directory.putInt(size, 6).array()).get(0))).contains("damaged");
  }

  @Test
  void compressedMembersShareOneLimit() {
    byte[] member = repeated(Packing.zstd(new byte[1 << 20]), 200);
    List<Item> items =
        read(Packing.zip(Map.of("a.npy.zst", member, "b.bin.zst", member, "c.bin.zst", member)));
    assertThat(reason(items.get(2))).contains("unpacks to more than 256 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bz2", "zst"})
  void streamsAreReadEndToEndUpToTheLimit(String suffix) {
    Path file = folder.resolve("a.xyz." + suffix);
    assertThat(xyz(one(write(file, repeated(pack(POINT, suffix), 2))))).hasSize(6);
    byte[] lines = "\n".repeat(1 << 20).getBytes(UTF_8);
    assertThat(reason(one(write(file, repeated(pack(lines, suffix), 300)))))
        .contains("unpacks to more than 256 MiB");
  }

  private static byte[] pack(byte[] bytes, String suffix) {
    return switch (suffix) {
      case "gz" -> gzip(bytes);
      case "bz2" -> Packing.bzip2(bytes);
      default -> Packing.zstd(bytes);
    };
  }

  private static byte[] repeated(byte[] bytes, int times) {
    ByteBuffer all = ByteBuffer.allocate(times * bytes.length);
    IntStream.range(0, times).forEach(i -> all.put(bytes));
    return all.array();
  }

  private List<Item> read(byte[] zip) {
    return all(write(folder.resolve("a.zip"), zip), ReadOptions.DEFAULT);
  }
}
