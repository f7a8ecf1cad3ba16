package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import dev.whittle.connectors.select.Columns;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/**
 * A table with a point in each row, as scanners, spreadsheets and surveyors write it. The
 * separator, the header and the columns are worked out from the first lines. After that every line
 * must be a point, a comment, empty, a count of the points that follow, or the header again.
 */
public final class XyzFormat implements PointFormat {
  /** Extensions that prose and other tables have too. */
  private static final Set<String> SHARED = Set.of("txt", "tsv", "asc", "dat");

  private final List<String> extensions;

  /** Takes the extensions, of which the first is the format's name. */
  public XyzFormat(String... extensions) {
    this.extensions = List.of(extensions);
  }

  @Override
  public String name() {
    return extensions.get(0);
  }

  @Override
  public List<String> extensions() {
    return extensions;
  }

  @Override
  public boolean recognises(FileContent input) throws IOException {
    if (!SHARED.contains(input.extension())) {
      return true;
    }
    TableSample sample;
    try {
      sample = TableSample.of(input);
    } catch (BadInputException e) {
      if (input.extension().equals("dat")) {
        return false;
      }
      throw e;
    }
    Columns option = input.options().columns();
    TableHeader header = TableHeader.find(sample, option);
    long numeric =
        sample.points().stream().filter(row -> 2 * row.numbers() > row.cells().size()).count();
    return (header != null && TableHeader.axes(header.names(), option) != null)
        || (numeric > 0
            && 4 * numeric >= sample.rows().stream().filter(row -> !row.comment()).count());
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    TableLayout layout = new TableLayout(input, TableSample.of(input));
    layout.axes.announce(layout.names, input, sink);
    int[] wanted = sink.wanted(layout.names);
    Lines lines = input.lines();
    lines.acceptLocalNumbers();
    if (wanted.length > 0) {
      lines.onCodePage(input::warn);
    }
    long promised = -1;
    boolean inQuotes = false;
    while (lines.next()) {
      if (lines.number() < layout.firstLine || TableSample.isComment(lines)) {
        continue;
      }
      Fields fields = lines.split(layout.sample.separator());
      if (fields.count() == 1 && fields.isInteger(0) && sink.records() == Math.max(0, promised)) {
        promised = sink.records() + Records.count(lines, fields, 0);
      } else if (inQuotes && !fields.isNumber(layout.axes.x())) {
        // A remark after the coordinates runs over several lines. It never swallows a point.
        inQuotes = lines.text().chars().filter(c -> c == '"').count() % 2 == 0;
      } else if (fields.count() > 0) {
        readRow(lines, fields, layout, wanted, sink);
        inQuotes = fields.leavesQuoteOpen() && wanted.length == 0;
      }
    }
    if (sink.records() < promised) {
      throw Records.cutShort("line " + lines.number(), promised, sink.records(), "points");
    } else if (promised >= 0 && sink.records() > promised) {
      input.warn(
          "the file gives a count of "
              + promised
              + " points, but holds "
              + sink.records()
              + "; all were read");
    }
  }

  private static void readRow(
      Lines lines, Fields fields, TableLayout layout, int[] wanted, PointSink sink) {
    Axes axes = layout.axes;
    if (fields.isEmpty(axes.x())
        && fields.count() > 1
        && axes.columns().allMatch(fields::isEmpty)) {
      sink.drop();
      return;
    }
    try {
      if (layout.guessed
          && axes.isFlat()
          && !fields.isEmpty(axes.y() + 1)
          && fields.isNumber(axes.y() + 1)) {
        throw lines.error("this point has a z, but those before it have none");
      } else if (layout.header != null && !layout.guessed) {
        requireWidth(lines, fields, layout);
      }
      Records.add(fields, axes, wanted, sink);
    } catch (BadInputException e) {
      TableHeader header = layout.header;
      boolean headerAgain = header != null && fields.texts().equals(header.row().cells());
      if (!headerAgain && !lines.text().matches("[\\s;|,\"]*")) {
        throw e;
      }
    }
  }

  /** A stray comma, such as a decimal one, would shift the cells after it. */
  private static void requireWidth(Lines lines, Fields fields, TableLayout layout) {
    int names = layout.names.size();
    char separator = layout.sample.separator();
    if (separator == ',' && fields.count() > Math.max(names, layout.width)) {
      throw lines.error("there are " + fields.count() + " cells, but the header names " + names);
    }
  }
}
