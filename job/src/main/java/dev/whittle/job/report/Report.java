package dev.whittle.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.file.Storage.Draft;
import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.shape.PreviewFolder;
import dev.whittle.connectors.shape.TableRow;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes report.html, summary.csv and shapes.gpkg from what a target's folder holds, in one pass
 * over its current results. Rows and shapes are streamed, and only a bounded set of pictures is
 * held in memory.
 */
public final class Report {
  private static final String TABLE = "summary.csv";
  private static final String SHAPES = "shapes.gpkg";

  private final Page page;
  private final SummaryCsv csv;
  private final GeoPackageWriter shapes;
  private final Rows rows;
  private final Pictures pictures;
  private final Overview overview = new Overview();

  private Report(
      Writer html,
      SummaryCsv csv,
      GeoPackageWriter shapes,
      PageLimits limits,
      Predicate<String> wanted)
      throws IOException {
    this.page = new Page(html);
    this.csv = csv;
    this.shapes = shapes;
    this.rows = new Rows(html, limits);
    this.pictures = new Pictures(limits, wanted);
  }

  /** Where a folder's page is. */
  public static Path pageOf(Path folder) {
    return Storage.child(folder, "report.html");
  }

  /**
   * Whether every file of a folder's report is there, and is no older than the folder's outcomes.
   *
   * @param hasShapes whether any current result has a shape, without which there is no GeoPackage
   */
  public static boolean isCurrent(OutputFolder folder, boolean hasShapes) {
    return folder.isUpToDate(pageOf(folder.path()))
        && folder.isUpToDate(Storage.child(folder.path(), TABLE))
        && (!hasShapes || folder.isUpToDate(Storage.child(folder.path(), SHAPES)));
  }

  /** Writes the three files. Each is replaced whole or not at all. */
  public static void write(Path folder) throws IOException {
    write(new OutputFolder(folder), PageLimits.STANDARD, id -> false, outcome -> {});
  }

  /** The same, at the end of a run whose record is not yet saved. */
  public static void write(OutputFolder folder, RunRecord run) throws IOException {
    write(folder, run, PageLimits.STANDARD, id -> false, outcome -> {});
  }

  /**
   * Writes the three files.
   *
   * @param wanted the ids whose pictures come first
   * @param observer sees each outcome too
   */
  static void write(
      OutputFolder folder, PageLimits limits, Predicate<String> wanted, Consumer<Outcome> observer)
      throws IOException {
    write(folder, folder.lastRun().orElse(null), limits, wanted, observer);
  }

  private static void write(
      OutputFolder folder,
      @Nullable RunRecord last,
      PageLimits limits,
      Predicate<String> wanted,
      Consumer<Outcome> observer)
      throws IOException {
    try (Draft html = new Draft(pageOf(folder.path()));
        SummaryCsv csv = new SummaryCsv();
        GeoPackageWriter shapes = new GeoPackageWriter()) {
      Writer text = new BufferedWriter(new OutputStreamWriter(html.stream(), UTF_8));
      Report report = new Report(text, csv, shapes, limits, wanted);
      report.page.startArray("rows");
      folder.forEachCurrent(observer.andThen(report::add));
      report.page.endArray();
      shapes.endOfShapes();
      report.finish(folder, last);
      text.flush();
      Storage.replace(Storage.child(folder.path(), TABLE), csv::writeTo);
      shapes.publish(Storage.child(folder.path(), SHAPES));
      // The page comes last, so that a current page vouches for the other files.
      html.publish();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void add(Outcome outcome) {
    try {
      List<TableRow> ofOutcome = TableRow.allOf(outcome);
      csv.add(ofOutcome);
      shapes.add(ofOutcome);
      int number = rows.add(ofOutcome, overview.add(outcome));
      if (number >= 0 && outcome instanceof Result result) {
        pictures.offer(number, result);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void finish(OutputFolder folder, @Nullable RunRecord last) throws IOException {
    Instant now = Instant.now();
    Map<String, Object> summary = overview.fields();
    summary.put("folder", Page.text(folder.path().getName()));
    summary.put("cells", Rows.CELLS);
    summary.put("written", now.toString());
    summary.put("rowsLeftOut", rows.leftOut());
    if (last != null) {
      summary.put("runState", last.state().code());
      if (last.ended() != null) {
        summary.put("runSeconds", Duration.between(last.started(), last.ended()).toMillis() / 1e3);
      }
    }
    pictures.write(page, new PreviewFolder(folder.path()), summary);
    page.data("summary", summary);
    page.finish();
  }
}
