package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.select.Columns;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/**
 * A table with a point in each row, as scanners, spreadsheets and surveyors write it. {@link
 * TableLayout} works out its columns from the first lines, and {@link TableReader} reads the rows.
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
        sample.points().stream()
            .filter(row -> row.hasGeometry() || 2 * row.numbers() > row.cells().size())
            .count();
    return (header != null && TableHeader.axes(header.names(), option) != null)
        || (numeric > 0
            && 4 * numeric >= sample.rows().stream().filter(row -> !row.comment()).count());
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    String head = input.head();
    if (GridHeader.begins(head)) {
      throw new BadInputException("this is a grid of heights, not a table; give --format grid");
    } else if (head.startsWith("DSAA")) {
      throw new BadInputException("this is a Surfer grid, not a table; save it as an Esri grid");
    }
    new TableReader(input, new TableLayout(input, TableSample.of(input)), sink).read();
  }
}
