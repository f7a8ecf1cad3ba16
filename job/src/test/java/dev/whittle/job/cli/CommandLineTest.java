package dev.whittle.job.cli;

import static dev.whittle.job.rig.Cli.whittle;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.job.options.Option;
import dev.whittle.job.rig.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private static final Path DUMBBELL = Cli.RESOURCES.resolve("cases/dumbbell.xyz");

  @TempDir Path temp;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          slove a.xyz                                   | Did you mean solve?
          solve a.xyz --porblem curve                   | Did you mean --problem?
          solve a.xyz --problem polygone                | Did you mean polygon?
          solve a.xyz --min-angle 150                   | an angle with its unit
          solve a.xyz --min-angle 200deg                | up to 180deg
          solve a.xyz --min-angle 9deg --problem curve  | curves take no threshold
          solve a.xyz --min-weight NaN                  | a finite number
          solve a.xyz --time-limit 90                   | with its unit
          solve a.xyz --parallelism 0                   | a whole number from 1
          solve a.xyz --graph polr                      | Did you mean polar?
          solve a.xyz --voxel -1                        | --voxel takes a length
          solve a.xyz --format doc                      | las
          solve a.xyz --conf missing.yaml               | there is no file missing.yaml
          solve a.xyz -D whittle.time-limt=1s           | Did you mean whittle.time-limit?
          solve a.xyz -D whitle.time-limit=1s           | Did you mean whittle.time-limit?
          solve a.xyz -D time-limit=1s                  | Did you mean whittle.time-limit?
          solve a[.xyz                                  | it is no glob either
          run a.xyz                                     | --out
          run s3://me:pw@bucket/a --out o               | s3://bucket/a holds a password
          run a.xyz --out s3://me:p/w@bucket/o          | s3://bucket/o holds a password
          solve a.xyz --uri-root s3://me:pw@bucket      | s3://bucket holds a password
          run a.xyz --out o --shapes dxf                | there is no format 'dxf'
          run a.xyz --out o --cluster flink             | HOST:PORT
          run a.xyz --out o --parallelism 721           | pipeline.max-parallelism
          run a.xyz --out o --follow -D execution.runtime-mode=BATCH | cannot be BATCH
          """)
  void wrongUsageIsExplained(String command, String message) {
    assertThat(whittle(command).expect(2).err()).contains(message).doesNotContain("Exception");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "run", "solve", "info", "report", "completion"})
  void eachHelpHasExamples(String command) {
    assertThat(whittle(command, "--help").expect(0).out())
        .contains("Examples:", "whittle " + command);
  }

  @Test
  void theManualAndTheCompletionHaveEveryOption() throws IOException {
    List<String> flags = Option.upTo(Option.Scope.RUNNING).stream().map(Option::flag).toList();
    assertThat(Files.readString(Cli.ROOT.resolve("docs/commands.md"))).contains(flags);
    assertThat(whittle("completion").expect(0).out()).contains(flags).contains("curve-simple");
  }

  @Test
  void theCommandLineWinsOverTheFile() throws IOException {
    Path conf =
        Files.writeString(temp.resolve("c.yaml"), "whittle:\n  problem: [curve, polygon]\n");
    assertThat(problems("--conf", conf)).containsExactly("curve", "polygon");
    assertThat(problems("--conf", conf, "-D whittle.problem=curve")).containsExactly("curve");
    assertThat(problems("--problem polygon --problem polyhedron -D whittle.problem=curve"))
        .containsExactly("polygon", "polyhedron");
  }

  @Test
  void aBrokenConfigurationIsNotQuoted() throws IOException {
    Path conf = Files.writeString(temp.resolve("c.yaml"), "a: 1\npassword: \"hunter2\n");
    assertThat(whittle("solve a.xyz --conf", conf).expect(2).err())
        .contains("c.yaml", "line")
        .doesNotContain("hunter2");
  }

  @Test
  void solveRejectsWhatItCannotReadAndGoesOn() throws IOException {
    Path file =
        Files.write(
            temp.resolve("in.jsonl"),
            List.of(
                "{\"id\": \"flat\", \"points\": [[0, 0], [4, 0], [0, 3]]}",
                "{\"id\": \"flat\", \"points\": [[0, 0]]}",
                "{\"id\": \"cut\", \"points\": [[0,",
                "{\"id\": \"odd\", \"points\": [[0, 0]], \"problems\": [\"cycle\", \"curv\"]}"));
    Cli.Ending ending = whittle("solve", file, temp.resolve("gone.xyz")).expect(3);

    assertThat(Cli.byTask(ending.results())).containsOnlyKeys("flat polygon");
    List<JsonNode> rejections = ending.err().lines().map(Cli::parse).toList();
    Cli.assertFitSchema(rejections);
    assertThat(rejections)
        .map(rejection -> rejection.get("reason").asText())
        .satisfiesExactly(
            reason -> assertThat(reason).contains("in.jsonl", "'flat' is already used"),
            reason -> assertThat(reason).contains("in.jsonl", "3"),
            reason -> assertThat(reason).contains("cycle needs a graph"),
            reason -> assertThat(reason).contains("Did you mean curve?"),
            reason -> assertThat(reason).contains("gone.xyz: there is no such file"));
  }

  @Test
  void infoDescribesAFile() {
    assertThat(whittle("info", DUMBBELL).expect(0).results().get(0).get("points").asInt())
        .isEqualTo(16);
    assertThat(whittle("info", temp.resolve("gone.xyz")).expect(3).err()).contains("gone.xyz");
  }

  @Test
  void aTargetThatCannotBeWrittenFailsBeforeTheJob() throws IOException {
    Path file = Files.writeString(temp.resolve("file"), "");
    assertThat(whittle("run", DUMBBELL, "--out", file).expect(1).err()).contains("cannot write to");
  }

  private static List<String> problems(Object... options) {
    Object[] all = Stream.concat(Stream.of("solve", DUMBBELL), Stream.of(options)).toArray();
    return whittle(all).expect(0).results().stream().map(r -> r.get("problem").asText()).toList();
  }
}
