package dev.whittle.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.file.Storage.Draft;
import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.shape.PreviewFolder;
import dev.whittle.connectors.shape.TableColumn;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.flink.core.fs.Path;

/**
 * Writes report.html and summary.csv from what a target's folder holds, in one pass over its
 * current results. Rows are streamed, and only a bounded set of pictures is held in memory.
 */
public final class Report {
  private final Page page;
  private final SummaryCsv csv;
  private final Rows rows;
  private final Pictures pictures;
  private final Overview overview = new Overview();

  private Report(Writer html, Writer csv, PageLimits limits, Predicate<String> wanted)
      throws IOException {
    this.page = new Page(html);
    this.csv = new SummaryCsv(csv);
    this.rows = new Rows(html, limits);
    this.pictures = new Pictures(limits, wanted);
  }

  /** Where a folder's page is. */
  public static Path pageOf(Path folder) {
    return Storage.child(folder, "report.html");
  }

  /** Writes both files. If that fails, the earlier ones stay as they were. */
  public static void write(Path folder) throws IOException {
    write(new OutputFolder(folder), PageLimits.STANDARD, id -> false, outcome -> {});
  }

  /**
   * Writes both files.
   *
   * @param wanted the ids whose pictures come first
   * @param observer sees each outcome too
   */
  static void write(
      OutputFolder folder, PageLimits limits, Predicate<String> wanted, Consumer<Outcome> observer)
      throws IOException {
    try (Draft html = new Draft(pageOf(folder.path()));
        Draft csv = new Draft(Storage.child(folder.path(), "summary.csv"))) {
      Writer htmlText = text(html);
      Writer csvText = text(csv);
      Report report = new Report(htmlText, csvText, limits, wanted);
      report.page.startArray("rows");
      folder.forEachCurrent(observer.andThen(report::add));
      report.page.endArray();
      report.finish(folder);
      htmlText.flush();
      csvText.flush();
      csv.publish();
      html.publish();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static Writer text(Draft file) {
    return new BufferedWriter(new OutputStreamWriter(file.stream(), UTF_8));
  }

  private void add(Outcome outcome) {
    try {
      csv.add(outcome);
      int number = rows.add(outcome, overview.add(outcome));
      if (number >= 0 && outcome instanceof Result result) {
        pictures.offer(number, result);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void finish(OutputFolder folder) throws IOException {
    Instant now = Instant.now();
    Map<String, Object> summary = overview.fields();
    summary.put("folder", Page.text(folder.path().getName()));
    summary.put("columns", Rows.COLUMNS.stream().map(TableColumn::name).toList());
    summary.put("written", now.toString());
    summary.put("rowsLeftOut", rows.leftOut());
    List<RunRecord> runs = folder.runs();
    if (!runs.isEmpty()) {
      RunRecord last = runs.get(runs.size() - 1);
      summary.put("runState", last.state().name().toLowerCase(Locale.ROOT));
      if (last.ended() != null) {
        summary.put("runSeconds", Duration.between(last.started(), last.ended()).toMillis() / 1e3);
      }
    }
    pictures.write(page, new PreviewFolder(folder.path()), summary);
    page.data("summary", summary);
    page.finish();
  }
}
