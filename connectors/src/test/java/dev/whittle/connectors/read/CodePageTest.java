package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.all;
import static dev.whittle.connectors.read.Reading.one;
import static dev.whittle.connectors.read.Reading.selecting;
import static dev.whittle.connectors.read.Reading.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Text in a code page is read as Windows-1252, with a warning wherever it becomes a name. */
class CodePageTest {
  @TempDir Path folder;

  @Test
  void verticesStayApartInAnyCodePage() {
    // Windows-1252 has no letters for the bytes of these two.
    String edges = "from,to\nЃ,Ќ\n";
    Item read = one(cyrillic("a.csv", edges));
    assertThat(((NamedGraph) read).names()).hasSize(2);
    assertThat(warns(read)).isTrue();
    assertThat(warns(one(write(folder.resolve("b.csv"), edges)))).isFalse();
  }

  @Test
  void onlyTheLinesConcernedCarryTheWarning() {
    String line = "{\"id\":\"%s\",\"points\":[]}\n";
    Path file = cyrillic("a.jsonl", line.repeat(3).formatted("a", "Омск", "b"));
    assertThat(all(file, ReadOptions.DEFAULT))
        .map(CodePageTest::warns)
        .containsExactly(false, true, false);
  }

  @Test
  void aRemarkMattersOnlyIfItNamesAGroup() {
    String feature = "{\"properties\":{\"town\":\"Омск\"},\"geometry\":{\"coordinates\":[1,2]}}";
    ReadOptions grouped = selecting(Selection.ALL.withGroupBy("field:town"));
    for (Path file :
        new Path[] {
          cyrillic("a.csv", "x,y,z,town\n1,2,3,Омск\n"), cyrillic("a.geojson", feature)
        }) {
      assertThat(warns(one(file))).isFalse();
      assertThat(warns(one(file, grouped))).isTrue();
    }
  }

  private Path cyrillic(String name, String text) {
    return write(folder.resolve(name), text.getBytes(Charset.forName("windows-1251")));
  }

  private static boolean warns(Item item) {
    return ((Instance) item).warnings().stream().anyMatch(text -> text.contains("Windows-1252"));
  }
}
