package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.all;
import static dev.whittle.connectors.read.Reading.cloud;
import static dev.whittle.connectors.read.Reading.one;
import static dev.whittle.connectors.read.Reading.reason;
import static dev.whittle.connectors.read.Reading.write;
import static dev.whittle.connectors.read.Reading.xyz;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.select.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that hold several instances: lists as people save them, and zip archives. */
class ManyInstancesTest {
  private static final String A = "{\"id\": \"a}\\\"\", \"points\": [[1, 2], [3, 4]]}";
  private static final String B = "{\"id\": \"b\", \"points\": [[5, 6]]}";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"A\r\n\r\nB", "\u001eA\n\u001eB\n", "A\n\ufeffB\n", "[A, B]", "[\n  A,\n  B\n]\n"})
  void aListMayBeSavedInOtherWays(String layout) {
    assertBoth(write(folder.resolve("a.jsonl"), layout.replace("A", A).replace("B", B)));
  }

  @Test
  void anInstanceMayBeIndented() {
    String lines = A + "\n" + B + "\n";
    String indented = lines.replace("{", "{\n  ").replace(", ", ",\n  ").replace("]}", "]\n}");
    assertBoth(write(folder.resolve("a.jsonl"), indented.getBytes(UTF_16)));
    assertBoth(write(folder.resolve("a.json"), "[" + indented.replace("}\n{", "},\n{") + "]"));
    assertBoth(write(folder.resolve("a.jsonl"), lines.replace(", \"points", ",\n \"points")));
  }

  @Test
  void aFaultCostsOneInstance() {
    String cut = "{\"id\": \"cut\", \"points\": [[1, 2],\n" + B;
    assertThat(all(write(folder.resolve("a.jsonl"), cut), ReadOptions.DEFAULT))
        .extracting(Item::id)
        .containsExactly("cut", "b");
    List<Item> array =
        all(
            write(folder.resolve("a.jsonl"), "[{\"points\": [[1]]}, {\"points\": [[1, 2]]}]"),
            ReadOptions.DEFAULT);
    assertThat(array).extracting(Item::id).containsExactly("f:1", "f:1.2");
    assertThat(reason(array.get(0))).contains("line 1: point 0 needs");
    assertThat(xyz(array.get(1))).containsExactly(1, 2, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n \n", "\ufeff"})
  void aListOfNothingIsRejected(String text) {
    assertThat(reason(one(write(folder.resolve("a.jsonl"), text)))).contains("the file is empty");
  }

  @Test
  void eachKnownMemberOfAnArchiveIsAnInput() throws IOException {
    Path zip =
        zip(
            "tiles/a.xyz",
            "1.5 2 3\n",
            "tiles/a.prj",
            "EPSG:32610",
            "readme.txt",
            "Hello",
            "../b.ply",
            "broken",
            "list.jsonl",
            B);
    List<Item> items = all(zip, ReadOptions.DEFAULT);
    assertThat(items).extracting(Item::id).containsExactly("f/b.ply", "b", "f/tiles/a.xyz");
    assertThat(reason(items.get(0))).contains("a.zip: b.ply: ");
    assertThat(cloud(items.get(2)).crs().epsg()).isEqualTo(32610);
    assertThat(reason(one(zip("photo.jpg", "x"))))
        .contains("no file of a known format", "'photo.jpg'");
  }

  @Test
  void anArchiveInAFolderIsSkippedUnlessItHasAKnownMemberOrIsDamaged() throws IOException {
    assertThat(isKnown(zip("photo.jpg", "x", "notes.txt", "Hello"))).isFalse();
    assertThat(isKnown(zip("photo.jpg", "x", "tiles/a.laz", "x"))).isTrue();
    assertThat(isKnown(zip("a.txt", "1 2 3\n4 5 6\n"))).isTrue();
    assertThat(isKnown(Files.writeString(folder.resolve("cut.zip"), "PK"))).isTrue();
  }

  private static boolean isKnown(Path file) {
    return Formats.isKnown(Reading.flink(file), ReadOptions.DEFAULT);
  }

  private Path zip(String... namesAndTexts) throws IOException {
    Path file = folder.resolve("a.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        out.putNextEntry(new ZipEntry(namesAndTexts[i]));
        out.write(namesAndTexts[i + 1].getBytes(UTF_8));
      }
    }
    return file;
  }

  private static void assertBoth(Path file) {
    List<Item> items = all(file, ReadOptions.DEFAULT);
    assertThat(items).extracting(Item::id).containsExactly("a}\"", "b");
    assertThat(xyz(items.get(0))).containsExactly(1, 2, 0, 3, 4, 0);
    assertThat(xyz(items.get(1))).containsExactly(5, 6, 0);
  }
}
