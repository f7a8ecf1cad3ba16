package dev.whittle.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.whittle.job.rig.Cli;
import dev.whittle.job.rig.Rig;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/recipes.md, and compares what comes out with what the page shows. */
class RecipesTest {
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir static Path folder;
  private static ManualPage page;
  private static List<MatchResult> recipes;

  @BeforeAll
  static void runTheRecipes() throws IOException {
    page = ManualPage.of("docs/recipes.md");
    recipes = page.blocksWithOutput("sh", "csv");
    assertThat(recipes).isNotEmpty().hasSameSizeAs(ManualPage.matches("whittle run ", page.text()));
    recipes.forEach(recipe -> ManualPage.run(commandOf(recipe), folder));
  }

  private static String commandOf(MatchResult recipe) {
    return ManualPage.commandsIn(recipe.group(1)).get(0);
  }

  @Test
  void eachSummaryStartsAsShown() throws IOException {
    for (MatchResult recipe : recipes) {
      List<String> words = ManualPage.words(commandOf(recipe));
      Path out = folder.resolve(words.get(words.indexOf("--out") + 1));
      List<List<String>> summary = table(Files.readString(out.resolve("summary.csv")).substring(1));
      List<List<String>> shown = table(recipe.group(2));
      assertThat(shown).hasSizeGreaterThan(1);
      for (int row = 1; row < shown.size(); row++) {
        for (int column = 0; column < shown.get(0).size(); column++) {
          String name = shown.get(0).get(column);
          String cell = summary.get(row).get(summary.get(0).indexOf(name));
          assertShownAs(cell, shown.get(row).get(column), name + " in row " + row + " of " + out);
        }
      }
      if (shown.get(0).contains("ring")) {
        assertThat(summary).as("the page shows every ring").hasSameSizeAs(shown);
      }
      assertThat(out.resolve("shapes.gpkg")).isNotEmptyFile();
      Cli.assertFitSchema(Cli.lines(out.resolve("results")));
    }
  }

  /** Commas within quotes divide no cells. */
  private static List<List<String>> table(String csv) {
    return csv.lines()
        .map(line -> line.replaceAll("\"[^\"]*\"", "").split(",", -1))
        .map(cells -> Stream.of(cells).map(String::strip).toList())
        .toList();
  }

  private static void assertShownAs(String cell, String shown, String place) {
    if (shown.matches("-?[\\d.]+")) {
      BigDecimal rounded = new BigDecimal(shown);
      assertThat(Double.parseDouble(cell))
          .as(place)
          .isCloseTo(rounded.doubleValue(), within(rounded.ulp().doubleValue() / 2));
    } else {
      assertThat(cell.replace(Rig.ROOT.resolve("recipes").toString(), "recipes"))
          .as(place)
          .isEqualTo(shown);
    }
  }

  @Test
  void thePythonPrintsWhatIsShown() throws Exception {
    assumeTrue(succeeds(PYTHON, "-c", "import pandas"), "pandas is not installed");
    assertEachPrintsWhatIsShown("python", PYTHON, "-c");
  }

  @Test
  void theSqlPrintsWhatIsShown() throws Exception {
    assumeTrue(succeeds("duckdb", "--version"), "duckdb is not on PATH");
    assertEachPrintsWhatIsShown("sql", "duckdb", "-csv", "-c");
  }

  private static void assertEachPrintsWhatIsShown(String language, String... program)
      throws Exception {
    List<MatchResult> snippets = page.blocksWithOutput(language, "text");
    assertThat(snippets).isNotEmpty().hasSameSizeAs(page.blocks(language));
    for (MatchResult snippet : snippets) {
      List<String> command = new ArrayList<>(List.of(program));
      command.add(snippet.group(1));
      Process process =
          new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
          .isEqualToNormalizingNewlines(snippet.group(2));
      assertThat(process.waitFor()).isZero();
    }
  }

  private static boolean succeeds(String... command) throws InterruptedException {
    try {
      return new ProcessBuilder(command).start().waitFor() == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }
}
