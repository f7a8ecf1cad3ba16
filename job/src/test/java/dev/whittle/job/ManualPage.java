package dev.whittle.job;

import dev.whittle.job.rig.Cli;
import dev.whittle.job.rig.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown file of the manual, with each continued line of a command joined to the next. */
record ManualPage(Path file, String text) {
  /** Up to a comment, a pipe or a redirection. Those signs may stand within single quotes. */
  private static final String COMMAND =
      "(?m)(?:^|[ /])whittle ((?:run|solve|info|send|report) (?:'[^'\n]*'|[^#|<>\n])*)";

  static ManualPage of(String path) throws IOException {
    return read(Rig.ROOT.resolve(path));
  }

  /** The READMEs, and the pages of docs/. */
  static List<Path> files() throws IOException {
    Stream<Path> readmes =
        Stream.of("", "examples", "recipes").map(dir -> Rig.ROOT.resolve(dir).resolve("README.md"));
    Stream<Path> manual =
        Cli.children(Rig.ROOT.resolve("docs")).stream()
            .filter(page -> page.toString().endsWith(".md"));
    return Stream.concat(readmes, manual).toList();
  }

  static ManualPage read(Path file) throws IOException {
    return new ManualPage(file, Files.readString(file).replace("\\\n", " "));
  }

  /** The arguments of each call of whittle in some lines of shell. */
  static List<String> commandsIn(String text) {
    return matches(COMMAND, text).stream().map(line -> line.group(1).strip()).toList();
  }

  static List<String> words(String command) {
    return List.of(command.replace("'", "").split(" +"));
  }

  /**
   * Runs a command on the project's own files, which must succeed. Its output goes below a folder.
   */
  static void run(String command, Path folder) {
    Cli.exits(0, words(command).stream().map(word -> locate(word, folder)).toArray());
  }

  private static Object locate(String word, Path folder) {
    if (word.matches("out(-\\w+)?")) {
      return folder.resolve(word);
    }
    return word.matches("(examples|recipes|conf)(/.*)?") ? Rig.ROOT.resolve(word) : word;
  }

  /** The text of each fenced block in a language. */
  List<String> blocks(String language) {
    return matches("(?s)```" + language + "\n(.*?)```", text).stream()
        .map(block -> block.group(1))
        .toList();
  }

  /** Each block in a language that is followed by a block of its output: groups 1 and 2. */
  List<MatchResult> blocksWithOutput(String language, String outputLanguage) {
    return matches(
        "```" + language + "\n([^`]*)```\n\n```" + outputLanguage + "\n([^`]*)```", text);
  }

  static List<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().toList();
  }
}
