package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.all;
import static dev.whittle.connectors.read.Reading.cloud;
import static dev.whittle.connectors.read.Reading.flink;
import static dev.whittle.connectors.read.Reading.gzip;
import static dev.whittle.connectors.read.Reading.one;
import static dev.whittle.connectors.read.Reading.positions;
import static dev.whittle.connectors.read.Reading.reason;
import static dev.whittle.connectors.read.Reading.selecting;
import static dev.whittle.connectors.read.Reading.write;
import static dev.whittle.connectors.read.Reading.xyz;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for any file: memory, interruption, gzip, skipping, and its description. */
class ItemsTest {
  private static final String LINE = "{\"points\":[" + "[1,2,3],".repeat(2000) + "[0,0,0]]}\n";

  @TempDir Path folder;

  @Test
  void tooLittleMemoryRejectsAndAllOfItComesBack() {
    Path file = write(folder.resolve("a.xyz"), "1 2 3\n".repeat(50_000) + "9 9 9\n");
    Budget budget = Budget.unlimited().withMemoryLimit(1 << 20);
    assertThat(reason(all(Items.read(flink(file), "f", ReadOptions.DEFAULT, budget)).get(0)))
        .contains("the memory limit of 1 MiB");
    ReadOptions few =
        selecting(Selection.ALL.withMinRange("5").withVoxel("1").withGroupBy("cluster:1"));
    assertThat(positions(all(Items.read(flink(file), "f", few, budget)).get(0)))
        .containsExactly(50_000);
    assertThat(budget.memory().tryReserve(1 << 20)).isTrue();
    assertThat(budget.memory().tryReserve(1)).isFalse();
  }

  @Test
  void aListIsStreamedInTheMemoryOfOneLine() {
    String huge = "{\"id\":\"huge\",\"points\":[" + "[1,2,3],".repeat(50_000) + "[0,0,0]]}\n";
    Path file = write(folder.resolve("a.jsonl"), huge + LINE.repeat(60));
    Budget budget = Budget.unlimited().withMemoryLimit(1 << 20);
    List<Item> items = all(Items.read(flink(file), "f", ReadOptions.DEFAULT, budget));
    assertThat(reason(items.get(0))).contains("line 1: the memory limit");
    assertThat(items.subList(1, items.size())).hasSize(60).allMatch(Cloud.class::isInstance);
    assertThat(budget.memory().tryReserve(1 << 20)).isTrue();
  }

  @Test
  void aFullHeapCostsOnlyTheFile() {
    Budget.Memory full =
        new Budget.Memory() {
          @Override
          public boolean tryReserve(long bytes) {
            throw new OutOfMemoryError();
          }

          @Override
          public void release(long bytes) {}

          @Override
          public long capacity() {
            return 0;
          }
        };
    Path file = write(folder.resolve("a.xyz"), "1 2 3\n");
    Budget budget = Budget.unlimited().withMemory(full);
    assertThat(reason(all(Items.read(flink(file), "f", ReadOptions.DEFAULT, budget)).get(0)))
        .endsWith("the heap ran out while it was read");
  }

  @Test
  void aGroupCannotMakeAnIdOfAnyLength() {
    Path file = write(folder.resolve("a.csv"), "x,y,z,note\n1,2,3," + "n".repeat(5000) + "\n");
    assertThat(reason(one(file, selecting(Selection.ALL.withGroupBy("field:note")))))
        .contains("longer than the limit of 4096");
  }

  @Test
  void aCrsMayRunOverSeveralCommentsOfAPly() {
    String text =
        """
      ply
      format ascii 1.0
      comment crs LOCAL_CS["Site
      comment crs  grid",UN
      comment crs IT["metre",1]]
      element vertex 0
      property double x
      property double y
      end_header
      """;
    assertThat(cloud(one(write(folder.resolve("a.ply"), text))).crs().text())
        .isEqualTo("LOCAL_CS[\"Site grid\",UNIT[\"metre\",1]]");
  }

  @Test
  void anInterruptIsNoRejection() {
    try (Items items =
        Items.read(
            flink(write(folder.resolve("a.jsonl"), LINE.repeat(9))),
            "f",
            ReadOptions.DEFAULT,
            Budget.unlimited())) {
      assertThat(items.next()).isInstanceOf(Cloud.class);
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> all(items)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void gzipIsReadToItsLastMemberAndChecked() {
    byte[] member = gzip("1 2 3\n".getBytes(UTF_8));
    byte[] two = ByteBuffer.allocate(2 * member.length).put(member).put(member).array();
    assertThat(xyz(one(write(folder.resolve("a.xyz.gz"), two)))).hasSize(6);
    two[two.length - 6] ^= 1;
    assertThat(reason(one(write(folder.resolve("a.xyz.gz"), two)))).contains("fails its checksum");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void jsonIsReadInTheEncodingItWasSavedIn(String charset) {
    byte[] line = "{\"id\":\"Été€\",\"points\":[[1,2]]}".getBytes(Charset.forName(charset));
    assertThat(cloud(one(write(folder.resolve("a.json"), line))).id()).isEqualTo("Été€");
  }

  @ParameterizedTest
  @EnumSource(names = {"LAZ_LAYERED", "E57", "NPY_COLUMNS", "CSV_GZIP"})
  void readsThroughFlinksFileSystems(Sample sample) throws IOException {
    Scan scan = Scan.random(new Random(11), 30);
    Path file = write(folder.resolve("a." + sample.extension), sample.write(scan));
    org.apache.flink.core.fs.Path remote =
        new org.apache.flink.core.fs.Path(MirrorFileSystem.SCHEME + ":" + file);
    Item item = all(Items.read(remote, "f", ReadOptions.DEFAULT, Budget.unlimited())).get(0);
    assertThat(xyz(item)).isEqualTo(scan.xyz());
    assertThat(item.source()).isEqualTo(remote.toString());
  }

  @Test
  void aGzipBombIsRefused() {
    byte[] member = gzip(new byte[1 << 20]);
    ByteBuffer bomb = ByteBuffer.allocate(300 * member.length);
    IntStream.range(0, 300).forEach(i -> bomb.put(member));
    assertThat(reason(one(write(folder.resolve("a.bin.gz"), bomb.array()))))
        .contains("unpacks to more than 256 MiB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.LAZ|anything|true
          a.xyz.gz|anything|true
          points.txt|1.5 2 3|true
          empty.txt|Easting Northing|true
          readme-scan.txt|1.5 2 3|true
          a.json|{"type": "Point"}|true
          README.txt|Flown on 3 May 2024|false
          notes.txt|Flown on 3 May 2024 at 900 m|false
          README|1 2 3|false
          a.prj|GEOGCS["g"]|false
          crs.wkt|GEOGCS["g"]|false
          metadata.json|{"bounds": [1, 2]}|false
          """)
  void knowsWhatToSkipInAFolder(String name, String content, boolean known) {
    assertThat(Formats.isKnown(flink(write(folder.resolve(name), content)), ReadOptions.DEFAULT))
        .isEqualTo(known);
  }

  @Test
  void theFormatOptionOverridesTheName() {
    ReadOptions options = ReadOptions.DEFAULT.withFormat("OBJ");
    Path file = write(folder.resolve("a.mesh"), "v 1 2 3\n");
    assertThat(xyz(one(file, options))).containsExactly(1, 2, 3);
    assertThat(Formats.isKnown(flink(file), options)).isTrue();
    assertThat(Formats.isKnown(flink(folder.resolve("a.prj")), options)).isFalse();
    assertThatThrownBy(() -> Formats.named("dwg")).hasMessageContaining("las, laz");
  }

  @Test
  void describesAFile() {
    Path file = write(folder.resolve("a.csv"), "x,y,z\n1,5,3\nnan,0,0\n4,2,6\n");
    assertThat(Info.of(flink(file), ReadOptions.DEFAULT, Budget.unlimited()).replace('"', '\''))
        .startsWith(
            "{'schema':1,'format':'csv','records':3,'points':2,'dropped':1,'dimension':3,"
                + "'min':[1.0,2.0,3.0],'max':[4.0,5.0,6.0],'crs':null,");
    assertThatThrownBy(() -> Info.of(flink(folder), ReadOptions.DEFAULT, Budget.unlimited()))
        .hasMessageEndingWith("it is a folder, not a file");
  }
}
