package dev.whittle.job.cli;

import static dev.whittle.job.rig.Cli.whittle;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.job.rig.Cli;
import dev.whittle.job.rig.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * {@code --max-edge} and {@code rings} through the commands. Many segments have exactly the limit.
 */
class ShortSegmentsRunTest {
  private static final String QUESTION =
      "--problem curve,curve-simple,rings --max-edge 1.25 --min-angle 125deg";

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "30000, --parallelism 1",
    "30000, --parallelism 7",
    "30000, --parallelism 2 -Dexecution.runtime-mode=BATCH",
    "9000, --parallelism 2 --no-prune"
  })
  void runGivesWhatSolveGives(int size, String how) throws IOException {
    Path scan = Samples.field(folder.resolve("field.xyz"), size, 1);
    List<JsonNode> solved = whittle("solve", scan, QUESTION).expect(0).results();
    assertThat(solved)
        .map(result -> result.get("status").asText())
        .containsExactly("optimal", "optimal", "optimal");
    Path out = folder.resolve("out");
    whittle("run", scan, QUESTION, how, "--out", out).expect(0);
    List<JsonNode> results = Cli.lines(out.resolve("results"));
    Cli.assertFitSchema(results);
    assertThat(Cli.answers(results)).isEqualTo(Cli.answers(solved));
  }

  @Test
  void withNoCurveTheReasonGivesTheSpacing() throws IOException {
    Path scan = Files.writeString(folder.resolve("square.xyz"), "0 0 0\n2 0 0\n2 2 0\n0 2 0\n");
    JsonNode result =
        whittle("solve", scan, "--problem curve --max-edge 1.9").expect(0).results().get(0);
    assertThat(result.get("status").asText()).isEqualTo("none");
    assertThat(result.get("reason").asText()).contains("up to 1.9 long", "usually 2 away");
    assertThat(whittle("solve", scan, "--problem rings --max-edge 2").expect(2).err())
        .contains("--min-angle");
  }
}
