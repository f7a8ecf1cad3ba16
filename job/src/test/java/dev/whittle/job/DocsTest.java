package dev.whittle.job;

import static dev.whittle.job.ManualPage.matches;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.result.ResultField;
import dev.whittle.connectors.shape.TableColumn;
import dev.whittle.core.measure.Measure;
import dev.whittle.job.cli.Whittle;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual to the product. */
class DocsTest {
  /**
   * Commands on the examples are run, those of the recipes by {@link RecipesTest}. Those that need
   * a user's own files or servers are parsed.
   */
  @Test
  void itsCommandsWork(@TempDir Path folder) throws IOException {
    Set<String> run = new HashSet<>();
    List<String> parsed = new ArrayList<>();
    for (Path file : ManualPage.files()) {
      Path out = Files.createTempDirectory(folder, "page");
      for (String command :
          ManualPage.commandsIn(String.join("\n", ManualPage.read(file).blocks("sh")))) {
        boolean local =
            command.matches("\\w+ (examples|recipes|out)\\b.*") && !file.endsWith("recipes.md");
        if (local && !command.matches(".*(kafka://|--cluster|--follow).*")) {
          if (run.add(command)) {
            ManualPage.run(command, out);
          }
        } else if (!command.contains("...")) {
          String[] words = ManualPage.words(command).toArray(String[]::new);
          assertThat(Whittle.commandLine().parseArgs(words).hasSubcommand()).as(command).isTrue();
          parsed.add(command);
        }
      }
    }
    assertThat(run).contains("run examples --out out").hasSizeGreaterThan(10);
    assertThat(parsed).hasSizeGreaterThan(5);
  }

  @Test
  void itsLinksLeadToFilesAndHeadings() throws IOException {
    int links = 0;
    int toHeadings = 0;
    for (Path file : ManualPage.files()) {
      for (MatchResult link : matches("]\\((?!https?:)([^)#]*)#?([^)]*)", Files.readString(file))) {
        Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
        assertThat(target.normalize()).as(file.toString()).exists();
        links++;
        if (!link.group(2).isEmpty()) {
          assertThat(anchors(target)).as(file + " to " + target).contains(link.group(2));
          toHeadings++;
        }
      }
    }
    assertThat(links).isGreaterThan(ManualPage.files().size());
    assertThat(toHeadings).isPositive();
  }

  /** The names that GitHub gives a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return matches("(?m)^#+ (.*)", Files.readString(page)).stream()
        .map(
            heading ->
                heading
                    .group(1)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\w -]", "")
                    .replace(' ', '-'))
        .toList();
  }

  @Test
  void itNamesEveryFieldMeasureAndColumn() throws IOException {
    Stream<String> fields =
        Stream.concat(ResultField.OF_ANSWER.stream(), ResultField.OF_ORIGIN.stream())
            .map(ResultField::name);
    assertNames(
        "docs/results.md", Stream.concat(fields, Stream.of(Measure.values()).map(Measure::label)));
    assertNames("docs/report.md", TableColumn.ALL.stream().map(TableColumn::name));
  }

  private static void assertNames(String page, Stream<String> names) throws IOException {
    assertThat(ManualPage.of(page).text()).contains(names.map(name -> "`" + name + "`").toList());
  }

  @Test
  void theLibrarysSnippetsPrintWhatItsPageShows(@TempDir Path folder) throws Exception {
    ManualPage page = ManualPage.of("docs/library.md");
    List<MatchResult> snippets = page.blocksWithOutput("java", "text");
    assertThat(snippets).isNotEmpty().hasSameSizeAs(page.blocks("java"));
    for (MatchResult snippet : snippets) {
      assertThat(run(snippet.group(1), Files.createTempDirectory(folder, "snippet")))
          .isEqualToNormalizingNewlines(snippet.group(2));
    }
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
}
