package dev.whittle.job.terminal;

import static java.util.stream.Collectors.joining;

import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Rings;
import dev.whittle.core.Status;
import dev.whittle.job.terminal.Causes.Cause;
import dev.whittle.job.terminal.Terminal.Ink;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.core.fs.Path;

/**
 * What is printed at the end: a row for each of a few results, or for each problem if there are
 * many, the commonest warnings, and the first rejections. Give it the outcomes, then print it.
 */
public final class ClosingTable implements Consumer<Outcome> {
  private static final int MOST_ROWS = 20;
  private static final int MOST_REJECTIONS = 5;
  private static final int MOST_WARNINGS = 5;
  private static final int SHORTEST_ID = 12;
  private static final int LONGEST_REASON = 300;

  private final Terminal terminal;
  private final List<List<StyledText>> rows = new ArrayList<>();
  private final Map<String, Totals> problems = new TreeMap<>();
  private final List<String> rejections = new ArrayList<>();
  private final Causes warnings = new Causes();
  private long results;
  private long rejected;

  private static final class Totals {
    final long[] byStatus = new long[Status.values().length];
    double seconds;
  }

  /** Starts an empty table. */
  public ClosingTable(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void accept(Outcome outcome) {
    if (outcome instanceof Result result) {
      Totals totals = problems.computeIfAbsent(result.problem(), problem -> new Totals());
      totals.byStatus[result.status().ordinal()]++;
      totals.seconds += result.seconds();
      warnings.addWarnings(result);
      if (++results <= MOST_ROWS) {
        rows.add(row(result));
      }
    } else if (outcome instanceof Rejected rejection && ++rejected <= MOST_REJECTIONS) {
      rejections.add(Text.shorten(Text.safe(describe(rejection)), LONGEST_REASON));
    }
  }

  /** A reader's reason already starts with the file, which is often the id too. */
  private static String describe(Rejected rejection) {
    String reason = rejection.reason();
    String start = rejection.source() + ": ";
    if (rejection.source().endsWith(rejection.id()) && reason.startsWith(start)) {
      reason = reason.substring(start.length());
    }
    String problem = rejection.problem() == null ? "" : " (" + rejection.problem() + ")";
    return rejection.id() + problem + ": " + reason;
  }

  private List<StyledText> row(Result result) {
    String status = name(result.status());
    String found =
        result.answer().witness() instanceof Rings all
            ? " (" + Text.count(all.rings().size()) + ")"
            : "";
    return List.of(
        new StyledText(Text.safe(result.id())),
        new StyledText(Text.safe(result.problem()) + found),
        new StyledText(status, Ink.of(status)),
        new StyledText(
            Text.value(result.answer().value(), result.answer().unit(), terminal.unicode())),
        new StyledText(Text.seconds(result.seconds()), Ink.FAINT));
  }

  /** Prints the outcomes given so far; nothing if there were none. */
  public void print() {
    if (results > MOST_ROWS) {
      print(
          List.of("Problem", "Optimal", "Feasible", "None", "Time"),
          problems.entrySet().stream().map(each -> row(each.getKey(), each.getValue())).toList(),
          1);
    } else if (results > 0) {
      rows.sort(Comparator.comparing(row -> row.get(0).text() + "\0" + row.get(1).text()));
      print(List.of("Instance", "Problem", "Status", "Value", "Time"), rows, 3);
    }
    printWarnings();
    rejections.forEach(line -> println(terminal.paint(Ink.RED, "Rejected ") + line));
    if (rejected > MOST_REJECTIONS) {
      println("and " + Text.count(rejected - MOST_REJECTIONS) + " more");
    }
    if (rejected > 0) {
      println("");
    }
  }

  private void printWarnings() {
    List<Cause> causes = warnings.commonestFirst();
    for (Cause cause : causes.subList(0, Math.min(causes.size(), MOST_WARNINGS))) {
      String results = " (" + Text.plural(cause.count(), "result") + "): ";
      println(terminal.paint(Ink.YELLOW, "Warning") + results + cause.text());
    }
    if (causes.size() > MOST_WARNINGS) {
      println("and " + Text.plural(causes.size() - MOST_WARNINGS, "more kind") + " of warning");
    }
    if (!causes.isEmpty()) {
      println("");
    }
  }

  private static List<StyledText> row(String problem, Totals totals) {
    List<StyledText> row = new ArrayList<>(List.of(new StyledText(Text.safe(problem))));
    for (Status status : Status.values()) {
      long count = totals.byStatus[status.ordinal()];
      row.add(new StyledText(Text.count(count), count == 0 ? Ink.FAINT : Ink.of(name(status))));
    }
    row.add(new StyledText(Text.seconds(totals.seconds), Ink.FAINT));
    return row;
  }

  /** The first column gives way in a narrow window. Columns of figures are set to the right. */
  private void print(List<String> titles, List<List<StyledText>> body, int firstFigure) {
    List<StyledText> head = titles.stream().map(title -> new StyledText(title, Ink.BOLD)).toList();
    List<List<StyledText>> table = Stream.concat(Stream.of(head), body.stream()).toList();
    int[] widths = new int[titles.size()];
    for (List<StyledText> row : table) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], Text.width(row.get(column).text()));
      }
    }
    int others = IntStream.of(widths).skip(1).map(width -> width + 2).sum();
    widths[0] = Math.min(widths[0], Math.max(SHORTEST_ID, terminal.width() - 1 - others));
    for (List<StyledText> row : table) {
      println(
          IntStream.range(0, widths.length)
              .mapToObj(column -> cell(row.get(column), widths[column], column >= firstFigure))
              .collect(joining("  ")));
    }
    println("");
  }

  private String cell(StyledText part, int width, boolean toTheRight) {
    String text = part.text();
    for (int most = width; Text.width(text) > width; most--) {
      text = Text.shorten(part.text(), most);
    }
    String padding = " ".repeat(width - Text.width(text));
    String painted = terminal.paint(part.ink(), text);
    return toTheRight ? padding + painted : painted + padding;
  }

  /** Prints one sentence on what a run did. */
  public void printCounts(Progress run) {
    println(
        Text.plural(run.instances(), "instance")
            + " in "
            + Text.seconds(run.elapsed().toMillis() / 1e3)
            + ": "
            + ProgressDisplay.counts(run).stream()
                .map(part -> terminal.paint(part.ink(), part.text()))
                .collect(joining(", "))
            + (run.skippedFiles() == 0
                ? "."
                : ". Skipped " + Text.plural(run.skippedFiles(), "file") + " of no known format."));
  }

  /** Prints where the report is. A local path is given in full, so that it can be opened. */
  public void printPath(Path report) {
    String scheme = report.toUri().getScheme();
    String place =
        scheme == null || scheme.equals("file")
            ? new java.io.File(report.getPath()).getAbsolutePath()
            : report.toString();
    println("Report: " + terminal.paint(Ink.CYAN, Text.safe(place)));
  }

  private void println(String line) {
    terminal.out().println(line);
    terminal.out().flush();
  }

  private static String name(Status status) {
    return status.name().toLowerCase(Locale.ROOT);
  }
}
