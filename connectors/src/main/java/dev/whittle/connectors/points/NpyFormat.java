package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.points.ColumnReading.Choice;
import dev.whittle.connectors.select.Columns;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** NumPy's .npy: a plain array with a point in each row, or records with named fields. */
public final class NpyFormat implements PointFormat {
  /** Coordinates with colours, normals and a few more fields are no wider than this. */
  private static final int WIDEST_USUAL = 16;

  private static final int SAMPLED_ROWS = 200;

  @Override
  public String name() {
    return "npy";
  }

  @Override
  public List<String> extensions() {
    return List.of("npy");
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Bytes bytes = input.bytes();
    NpyHeader header = NpyHeader.read(bytes);
    long start = bytes.position();
    List<String> names = Column.names(header.columns());
    Axes axes;
    if (names.get(0).isEmpty()) {
      Columns option = input.options().columns();
      int width = names.size();
      Choice choice =
          option == null
              ? ColumnReading.choose(readings(input, start, header), List.of(), input)
              : new Choice(Axes.given(option, List.of()), Axes.BY_OPTION);
      axes = choice.axes();
      names = option == null || option.areNumbers() ? List.of() : option.words();
      if (Math.max(axes.last() + 1, names.size()) > width) {
        throw new BadInputException(
            "--columns asks for more than the array's " + width + " columns");
      }
      axes.announce(names, sink);
      axes.explain(names, choice.why(), input);
    } else {
      axes = Axes.of(names, input, sink);
    }
    HeaderCounts.requireRoom(input, start, header.rows(), header.size(), "points");
    long spare = input.length() - start - header.rows() * header.size();
    if (spare > 0) {
      HeaderCounts.surplus(input, header.rows(), spare + " extra bytes");
    }
    int[] wanted = sink.wanted(names);
    sink.expect(header.rows());
    if (header.rows() > 0) {
      readRows(input, bytes, header, axes, wanted, sink);
    }
  }

  /**
   * The coordinates are along the last axis by custom, but may be along a shorter one. Where the
   * shape leaves no doubt of that, the values are weighed like those of a table.
   */
  private static List<ColumnReading> readings(FileContent input, long start, NpyHeader header)
      throws IOException {
    long[] shape = header.shape();
    int width = header.columns().size();
    long shortest = Arrays.stream(shape).filter(n -> n > 1).min().orElse(width);
    boolean shorterAxis = shortest <= 4 && width > 4;
    ColumnReading byRow = ColumnReading.likely(Axes.from(0, width), "they are the first columns");
    if (shorterAxis || width > WIDEST_USUAL) {
      String doubt =
          NpyHeader.describe(shape)
              + ", so it may be transposed or an image; save it as (n, 3), or give --columns";
      return List.of(
          byRow,
          new ColumnReading(null, shorterAxis || shortest < width || shape.length > 2, doubt));
    }
    HeaderCounts.requireRoom(input, start, header.rows(), header.size(), "points");
    if (width <= 3 || header.rows() == 0) {
      return List.of(byRow);
    }
    List<List<String>> rows = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      Scalar type = header.columns().get(column).type();
      double[] values = column(input, start, header, column, SAMPLED_ROWS);
      for (int row = 0; row < values.length; row++) {
        if (column == 0) {
          rows.add(new ArrayList<>());
        }
        rows.get(row)
            .add(
                type == Scalar.F32
                    ? Float.toString((float) values[row])
                    : Double.toString(values[row]));
      }
    }
    TableValues.LaterRows later =
        column -> {
          double[] values = column(input, start, header, column, TableValues.MOST_ROWS_FOLLOWED);
          return IntStream.range(1, values.length).noneMatch(i -> values[i] < values[i - 1]);
        };
    return PositionalReadings.of(new TableValues(rows, width, later), List.of(), true);
  }

  /** The first values of a column. */
  private static double[] column(
      FileContent input, long start, NpyHeader header, int which, int most) throws IOException {
    Column column = header.columns().get(which);
    double[] values = new double[(int) Math.min(most, header.rows())];
    try (Bytes bytes = input.bytes()) {
      bytes.order(header.orders().get(which));
      bytes.seek(start + (header.byColumn() ? header.rows() * column.offset() : 0));
      for (int row = 0; row < values.length; row++) {
        int at =
            header.byColumn()
                ? bytes.take(column.type().size)
                : bytes.take(header.size()) + column.offset();
        values[row] = column.type().read(bytes.view(), at);
      }
    }
    return values;
  }

  /** An array that is stored by column is read through a stream for each column in use. */
  private static void readRows(
      FileContent input, Bytes rows, NpyHeader header, Axes axes, int[] wanted, PointSink sink)
      throws IOException {
    int[] used = IntStream.concat(Arrays.stream(wanted), axes.columns()).toArray();
    Bytes[] streams = new Bytes[used.length];
    for (int k = 0; k < used.length; k++) {
      streams[k] = header.byColumn() ? input.bytes() : rows;
      if (header.byColumn()) {
        streams[k].seek(rows.position() + header.rows() * header.columns().get(used[k]).offset());
      }
    }
    double[] point = new double[3];
    for (long i = 0; i < header.rows(); i++) {
      int row = header.byColumn() ? 0 : rows.take(header.size());
      for (int k = 0; k < used.length; k++) {
        Column column = header.columns().get(used[k]);
        int at = header.byColumn() ? streams[k].take(column.type().size) : row + column.offset();
        ByteBuffer buffer = streams[k].view().order(header.orders().get(used[k]));
        if (k < wanted.length) {
          column.type().attribute(buffer, at, sink, k);
        } else {
          point[k - wanted.length] = column.type().read(buffer, at);
        }
      }
      sink.add(point[0], point[1], point[2]);
    }
  }
}
