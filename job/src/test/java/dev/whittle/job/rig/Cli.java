package dev.whittle.job.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.whittle.job.cli.Whittle;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs commands in this JVM, and reads what they wrote. */
public final class Cli {
  public static final Path ROOT = Path.of(System.getProperty("whittle.root"));
  public static final Path RESOURCES = ROOT.resolve("job/src/test/resources");

  private static final ObjectMapper JSON = new ObjectMapper();

  /** How a command ended. */
  public record Ending(int status, String out, String err) {
    public Ending expect(int wanted) {
      assertThat(status).as(out + err).isEqualTo(wanted);
      return this;
    }

    public List<JsonNode> results() {
      return out.lines().map(Cli::parse).toList();
    }
  }

  private Cli() {}

  /** Each string may hold several words; a path is one. */
  public static Ending whittle(Object... arguments) {
    return execute(words(arguments).toArray());
  }

  /** Runs a command that must end with that status. Each argument is one word. */
  public static Ending exits(int status, Object... arguments) {
    return execute(arguments).expect(status);
  }

  /** Runs a command. Each argument is one word. */
  public static Ending execute(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Whittle.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Ending(status, out.toString(), err.toString());
  }

  public static List<String> words(Object... arguments) {
    return Stream.of(arguments)
        .flatMap(a -> a instanceof String s ? Stream.of(s.split(" ")) : Stream.of(a.toString()))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** Every line of every {@code .jsonl} file below a folder, as a user's script would read them. */
  public static List<JsonNode> lines(Path folder) {
    List<JsonNode> lines = new ArrayList<>();
    try {
      for (Path run : children(folder)) {
        for (Path file : children(run)) {
          if (file.toString().endsWith(".jsonl")) {
            Files.readAllLines(file).forEach(line -> lines.add(parse(line)));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }

  public static List<Path> children(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    }
  }

  /** By "ID PROBLEM". It fails if two have the same. */
  public static Map<String, JsonNode> byTask(Collection<JsonNode> lines) {
    return lines.stream()
        .collect(
            Collectors.toMap(
                line -> line.get("id").asText() + " " + line.path("problem").asText(), l -> l));
  }

  /** The same, without the fields that differ from run to run. */
  public static Map<String, JsonNode> answers(Collection<JsonNode> lines) {
    List<String> fleeting = List.of("seconds", "run", "input", "fingerprint", "received");
    return byTask(
        lines.stream().<JsonNode>map(l -> l.<ObjectNode>deepCopy().remove(fleeting)).toList());
  }

  public static JsonSchema schema() throws IOException {
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(Files.readString(ROOT.resolve("docs/result.schema.json")));
  }

  public static void assertFitSchema(Collection<JsonNode> lines) throws IOException {
    JsonSchema schema = schema();
    assertThat(lines).isNotEmpty().allSatisfy(line -> assertThat(schema.validate(line)).isEmpty());
  }

  /** One message with random points in a cube. */
  public static String cloud(String id, int size, long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, size)
        .mapToObj(i -> random.ints(3, 0, 1_000_000).boxed().toList().toString())
        .collect(Collectors.joining(",", "{\"id\": \"" + id + "\", \"points\": [", "]}"));
  }

  /** Messages with the ids PREFIX0, PREFIX1 and so on. */
  public static List<String> clouds(String prefix, int count, int size) {
    return IntStream.range(0, count).mapToObj(i -> cloud(prefix + i, size, i)).toList();
  }

  public static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
  }
}
