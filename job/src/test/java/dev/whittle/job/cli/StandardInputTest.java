package dev.whittle.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.job.rig.Cli;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code -} as a file. */
class StandardInputTest {
  private static final String TABLE = "x,y,tree\n0,0,1\n4,0,1\n4,4,1\n0,4,1\n9,9,2\n";

  @Test
  void solveAndInfoReadAPipe() {
    assertThat(piped(TABLE, "solve - --format csv --group-by field:tree").expect(0).results())
        .map(result -> result.get("id").asText() + " " + result.get("status").asText())
        .containsExactly("-#1 optimal", "-#2 none");
    JsonNode info = piped(TABLE, "info - --format csv").expect(0).results().get(0);
    assertThat(info.get("points").asInt()).isEqualTo(5);
  }

  @Test
  void aFaultIsNamedByItsPlaceInThePipe() {
    assertThat(piped(TABLE + "1,one\n", "info - --format csv").expect(3).err())
        .contains(" -: line 7");
    assertThat(piped("", "solve - --format laz").expect(3).err())
        .contains("\"-: the file is empty");
  }

  @Test
  void aPipeNeedsAFormatAndIsReadOnceAndByNoJob(@TempDir Path out) {
    assertThat(piped(TABLE, "info -").expect(2).err()).contains("give --format");
    assertThat(piped(TABLE, "solve - - --format csv").expect(2).err()).contains("only once");
    assertThat(piped(TABLE, "run - --format csv --out", out).expect(2).err())
        .contains("whittle solve can");
  }

  private static Cli.Ending piped(String text, Object... arguments) {
    InputStream own = System.in;
    System.setIn(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    try {
      return Cli.whittle(arguments);
    } finally {
      System.setIn(own);
    }
  }
}
