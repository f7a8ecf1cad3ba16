package dev.whittle.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.job.cli.Whittle;
import dev.whittle.job.rig.Cli;
import dev.whittle.job.rig.Rig;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual to the product. */
class DocsTest {
  /** Up to a comment, a pipe or a redirection. Those signs may stand within single quotes. */
  private static final String COMMAND =
      "(?m)^(?:bin/)?whittle ((?:run|solve|info|send|report) (?:'[^'\n]*'|[^#|<>\n])*)";

  /** Commands on the examples are run. Those that need a user's own files or servers are parsed. */
  @Test
  void itsCommandsWork(@TempDir Path folder) throws IOException {
    List<String> run = new ArrayList<>();
    List<String> parsed = new ArrayList<>();
    for (Path page : pages()) {
      Path out = Files.createTempDirectory(folder, "out");
      String text = Files.readString(page).replace("\\\n", " ");
      for (MatchResult line : matches(COMMAND, text)) {
        String command = line.group(1).strip();
        List<String> words = List.of(command.replace("'", "").split(" +"));
        boolean local = words.get(1).startsWith("examples") || command.startsWith("report out");
        if (local && !command.matches(".*(kafka://|--cluster|--follow).*")) {
          Cli.exits(0, words.stream().map(word -> locate(word, out)).toArray());
          run.add(command);
        } else if (!command.contains("...")) {
          assertThat(Whittle.commandLine().parseArgs(words.toArray(String[]::new)).hasSubcommand())
              .as(command)
              .isTrue();
          parsed.add(command);
        }
      }
    }
    assertThat(run).contains("run examples --out out").hasSizeGreaterThan(10);
    assertThat(parsed).hasSizeGreaterThan(5);
  }

  @Test
  void itsLinksLeadToFiles() throws IOException {
    List<Path> targets = new ArrayList<>();
    for (Path page : pages()) {
      matches("]\\((?!https?:|#)([^)#]+)", Files.readString(page))
          .forEach(link -> targets.add(page.resolveSibling(link.group(1)).normalize()));
    }
    assertThat(targets).hasSizeGreaterThan(pages().size()).allMatch(Files::exists);
  }

  @Test
  void theLibrarysSnippetsPrintWhatItsPageShows(@TempDir Path folder) throws Exception {
    String page = Files.readString(Rig.ROOT.resolve("docs/library.md"));
    List<MatchResult> snippets = matches("(?s)```java\n(.*?)```\n\n```text\n(.*?)```", page);
    assertThat(snippets).isNotEmpty().hasSameSizeAs(matches("```java", page));
    for (MatchResult snippet : snippets) {
      assertThat(run(snippet.group(1), Files.createTempDirectory(folder, "snippet")))
          .isEqualToNormalizingNewlines(snippet.group(2));
    }
  }

  /** The README, then the manual. */
  private static List<Path> pages() throws IOException {
    Stream<Path> manual =
        Cli.children(Rig.ROOT.resolve("docs")).stream()
            .filter(page -> page.toString().endsWith(".md"));
    return Stream.concat(Stream.of(Rig.ROOT.resolve("README.md")), manual).toList();
  }

  private static String run(String snippet, Path folder) throws Exception {
    Map<Boolean, String> lines =
        snippet
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    Path source = folder.resolve("Snippet.java");
    Files.writeString(
        source,
        "%s\npublic class Snippet { public static void run() {\n%s\n}}"
            .formatted(lines.get(true), lines.get(false)));
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, printed, printed, "-proc:none", source.toString());
    assertThat(status).as(printed::toString).isZero();
    printed.reset();
    PrintStream original = System.out;
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      loader.loadClass("Snippet").getMethod("run").invoke(null);
    } finally {
      System.setOut(original);
    }
    return printed.toString(UTF_8);
  }

  private static Object locate(String word, Path out) {
    return word.equals("out")
        ? out
        : word.matches("(examples|conf)(/.*)?") ? Rig.ROOT.resolve(word) : word;
  }

  private static List<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().toList();
  }
}
