package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import java.io.IOException;

/**
 * Reads the rows of a table whose layout is known. Every line must be a point, a comment, empty, a
 * count of the points that follow, or the header again.
 */
final class TableReader {
  private final FileContent input;
  private final TableLayout layout;
  private final Axes axes;
  private final PointSink sink;
  private final Lines lines;
  private final int[] wanted;
  private final SummaryRows summaries;
  private final WktParser geometries;

  /** The rows that lack a coordinate. */
  private long incomplete;

  TableReader(FileContent input, TableLayout layout, PointSink sink) throws IOException {
    this.input = input;
    this.layout = layout;
    this.axes = layout.axes;
    this.sink = sink;
    axes.announce(layout.names, sink);
    this.wanted = sink.wanted(layout.names);
    this.lines = input.lines();
    this.summaries = new SummaryRows(input, layout);
    this.geometries = new WktParser(sink, lines::error);
  }

  void read() throws IOException {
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
      if (isCount(fields) && sink.records() == Math.max(0, promised)) {
        promised = sink.records() + Records.count(lines, fields, 0);
      } else if (inQuotes && !hasCoordinate(fields)) {
        // A remark after the coordinates runs over several lines. It never swallows a point.
        inQuotes = lines.text().chars().filter(c -> c == '"').count() % 2 == 0;
      } else if (fields.count() > 0) {
        readRow(fields);
        inQuotes = fields.leavesQuoteOpen() && wanted.length == 0;
      }
    }
    finish(promised);
  }

  private void finish(long promised) {
    summaries.finish();
    if (incomplete > 0 && incomplete == sink.records()) {
      throw new BadInputException(
          "in each of the "
              + incomplete
              + " rows, one of the "
              + axes.describe(layout.names)
              + " is empty or has no value; --columns chooses others");
    } else if (sink.records() == 0 && promised < 0 && layout.guessed && !layout.sample.isBlank()) {
      throw new BadInputException("no line has the form of a point; --columns names the columns");
    } else if (sink.records() < promised) {
      throw HeaderCounts.cutShort("line " + lines.number(), promised, sink.records(), "points");
    } else if (promised >= 0 && sink.records() > promised) {
      input.warn(
          "the file gives a count of "
              + promised
              + " points, but holds "
              + sink.records()
              + "; all were read");
    }
  }

  /** A lone number is a count, unless it is the number of a point whose other cells are empty. */
  private boolean isCount(Fields fields) {
    return fields.count() == 1
        && fields.isInteger(0)
        && (layout.guessed || !fields.isPresent(1) || axes.columns().anyMatch(c -> c == 0));
  }

  private boolean hasCoordinate(Fields fields) {
    int x = axes.x();
    return fields.isNumber(x) || (!fields.isEmpty(x) && WktParser.isGeometry(fields.text(x)));
  }

  private void readRow(Fields fields) {
    try {
      if (fields.isEmpty(axes.x())
          && fields.count() > 1
          && axes.columns().allMatch(fields::isEmpty)) {
        dropIncomplete();
      } else if (axes.isGeometry()) {
        readGeometry(fields);
      } else {
        requireWidth(fields);
        readPoint(fields);
      }
    } catch (BadInputException e) {
      TableHeader header = layout.header;
      boolean headerAgain = header != null && fields.texts().equals(header.row().cells());
      if (!headerAgain && !lines.text().matches("[\\s;|,\"]*")) {
        throw e;
      }
    }
  }

  private void readPoint(Fields fields) {
    double x = fields.numberOrNaN(axes.x());
    double y = fields.numberOrNaN(axes.y());
    double z = axes.isFlat() ? 0 : fields.numberOrNaN(axes.z());
    if (summaries.isSummary(lines.number(), fields, x, y)) {
      sink.drop();
    } else if (Double.isNaN(x + y + z) && !axes.columns().allMatch(fields::isNumber)) {
      dropIncomplete();
    } else {
      Records.attributes(fields, wanted, sink);
      sink.add(x, y, z);
    }
  }

  /** Each vertex is a record. */
  private void readGeometry(Fields fields) {
    if (fields.hasNoValue(axes.x())) {
      dropIncomplete();
      return;
    }
    Records.attributes(fields, wanted, sink);
    if (!axes.isFlat() && axes.z() != axes.x()) {
      geometries.setHeight(fields.numberOrNaN(axes.z()));
    }
    fields.text(axes.x()).chars().forEach(geometries::accept);
    geometries.finish();
  }

  private void dropIncomplete() {
    incomplete++;
    sink.drop();
  }

  /** A stray comma, such as a decimal one, would shift the cells after it. */
  private void requireWidth(Fields fields) {
    int names = layout.names.size();
    if (layout.guessed) {
      if (axes.isFlat() && !fields.isEmpty(axes.y() + 1) && fields.isNumber(axes.y() + 1)) {
        throw lines.error("this point has a z, but those before it have none");
      }
    } else if (layout.header != null
        && layout.sample.separator() == ','
        && fields.count() > Math.max(names, layout.values.width)) {
      throw lines.error("there are " + fields.count() + " cells, but the header names " + names);
    }
  }
}
