package dev.whittle.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.whittle.connectors.file.CurrentPart;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.file.Storage.Draft;
import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.shape.PreviewFolder;
import dev.whittle.connectors.shape.TableRow;
import dev.whittle.job.report.Overview.Figures;
import dev.whittle.job.report.ReportState.Part;
import dev.whittle.job.terminal.Causes.Cause;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes report.html, summary.csv and shapes.gpkg from what a target's folder holds, in one pass
 * over its parts, newest first. Rows and shapes are streamed, and only a bounded set of pictures is
 * held in memory.
 *
 * <p>Parts never change, so a part that the {@link EarlierReport} covers keeps its figures, lines
 * and features from there, and is read only while the page has room for its rows.
 */
public final class Report {
  static final String TABLE = "summary.csv";
  static final String SHAPES = "shapes.gpkg";
  static final String STATE = ".report";

  private final Page page;
  private final SummaryCsv csv;
  private final GeoPackageWriter shapes;
  private final Rows rows;
  private final Pictures pictures;
  private final Overview overview = new Overview();
  private final List<Part> parts = new ArrayList<>();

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

  /** Writes the three files from all the outcomes. Each is replaced whole or not at all. */
  public static void write(Path folder) throws IOException {
    write(new OutputFolder(folder), PageLimits.STANDARD, id -> false, outcome -> {});
  }

  /** Brings the three files up to date, at the end of a run whose record is not yet saved. */
  public static void update(OutputFolder folder, RunRecord run) throws IOException {
    write(folder, run, true, PageLimits.STANDARD, id -> false, outcome -> {});
  }

  /**
   * Writes the three files from all the outcomes.
   *
   * @param wanted the ids whose pictures come first
   * @param observer sees each outcome that is read
   */
  static void write(
      OutputFolder folder, PageLimits limits, Predicate<String> wanted, Consumer<Outcome> observer)
      throws IOException {
    write(folder, folder.lastRun().orElse(null), false, limits, wanted, observer);
  }

  static void write(
      OutputFolder folder,
      @Nullable RunRecord last,
      boolean carryOver,
      PageLimits limits,
      Predicate<String> wanted,
      Consumer<Outcome> observer)
      throws IOException {
    List<CurrentPart> newestFirst = new ArrayList<>(folder.currentParts());
    Collections.reverse(newestFirst);
    Map<String, Integer> numbers = new HashMap<>();
    newestFirst.forEach(part -> numbers.put(part.key(), numbers.size()));
    Path path = folder.path();
    try (EarlierReport earlier =
            carryOver ? EarlierReport.in(path, numbers.keySet()) : EarlierReport.none();
        Draft html = new Draft(pageOf(path));
        SummaryCsv csv = new SummaryCsv(earlier, numbers);
        GeoPackageWriter shapes = new GeoPackageWriter(earlier, numbers.keySet())) {
      Writer text = new BufferedWriter(new OutputStreamWriter(html.stream(), UTF_8));
      Report report = new Report(text, csv, shapes, limits, wanted);
      Map<String, Figures> carried = new HashMap<>();
      earlier.state().parts().forEach(part -> carried.put(part.key(), part.figures()));
      report.page.startArray("rows");
      for (CurrentPart part : newestFirst) {
        report.add(part, carried.get(part.key()), observer);
      }
      report.page.endArray();
      shapes.endOfShapes();
      report.finish(folder, last);
      text.flush();
      long ofTable = Checksums.replace(Storage.child(path, TABLE), csv::writeTo);
      long ofShapes = shapes.publish(Storage.child(path, SHAPES));
      new ReportState(report.parts, csv.order(), ofTable, shapes.layers(), ofShapes)
          .write(Storage.child(path, STATE));
      // The page comes last, so that a current page vouches for the other files.
      html.publish();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Adds the next part, which has figures already if it is carried over. */
  private void add(CurrentPart part, @Nullable Figures carried, Consumer<Outcome> observer)
      throws IOException {
    Overview ofPart = new Overview();
    part.read(
        () -> carried == null || rows.hasRoom(carried.ofRejections()),
        outcome -> {
          observer.accept(outcome);
          List<TableRow> ofOutcome = TableRow.allOf(outcome);
          if (carried == null) {
            csv.add(parts.size(), ofOutcome);
            shapes.add(part.key(), ofOutcome);
          }
          list(outcome, ofOutcome, ofPart.add(outcome, ofOutcome.size()));
        });
    Figures figures = carried == null ? ofPart.figures() : carried;
    overview.add(figures);
    parts.add(new Part(part.key(), figures));
  }

  private void list(Outcome outcome, List<TableRow> ofOutcome, List<Cause> causes)
      throws IOException {
    if (rows.hasRoom(outcome instanceof Rejected)) {
      int number = rows.add(ofOutcome, overview.numbersOf(outcome, causes));
      if (outcome instanceof Result result) {
        pictures.offer(number, result);
      }
    }
  }

  private void finish(OutputFolder folder, @Nullable RunRecord last) throws IOException {
    Instant now = Instant.now();
    Figures figures = overview.figures();
    Map<String, Object> summary = Page.JSON.convertValue(figures, new TypeReference<>() {});
    summary.put("folder", Page.text(folder.path().getName()));
    summary.put("cells", Rows.CELLS);
    summary.put("written", now.toString());
    summary.put("rowsLeftOut", figures.rows() - rows.count());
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
