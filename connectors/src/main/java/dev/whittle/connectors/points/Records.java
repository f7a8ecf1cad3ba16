package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads points from records that are all alike, in binary or as lines of text. */
final class Records {
  /** The most bytes in one record. */
  static final int LONGEST = 1 << 20;

  private Records() {}

  /** The fault of a file that holds fewer of something than its header says. */
  static BadInputException cutShort(String place, long promised, long held, String what) {
    return new BadInputException(
        place
            + ": the file is cut short: the header promises "
            + Long.toUnsignedString(promised)
            + " "
            + what
            + ", but there are only "
            + held);
  }

  /**
   * Deals with data after all that a header declares. A count of 0 before data is the mark of a
   * writer that never finished, and must not pass for a file with no points.
   *
   * @param rest what is left, such as "further lines"
   */
  static void surplus(FileContent input, long points, String rest) {
    if (points == 0) {
      throw new BadInputException(
          "the header gives a count of 0 points, but the file has "
              + rest
              + "; it was probably not finished");
    }
    input.warn(
        "the file holds more than its header declares: "
            + rest
            + " after the "
            + points
            + " points were ignored");
  }

  /** Refuses a count of records of that size that the rest of the file cannot hold. */
  static void requireRoom(FileContent input, long start, long count, long size, String what)
      throws IOException {
    long room = Math.max(0, input.length() - start) / Math.max(1, size);
    if (size > 0 && (count < 0 || count > room)) {
      throw cutShort("byte " + input.length(), count, room, what);
    }
  }

  /** Reads that many binary records from where the stream stands. */
  static void read(
      FileContent input,
      Bytes bytes,
      long count,
      int size,
      List<Column> columns,
      Axes axes,
      PointSink sink)
      throws IOException {
    requireRoom(input, bytes.position(), count, size, "points");
    int[] wanted = sink.wanted(Column.names(columns));
    sink.expect(count);
    for (long i = 0; i < count; i++) {
      int at = bytes.take(size);
      add(bytes.view(), at, columns, axes, wanted, sink);
    }
  }

  /** Gives the sink the point in a binary record, with the fields that it wants. */
  static void add(
      ByteBuffer buffer, int at, List<Column> columns, Axes axes, int[] wanted, PointSink sink) {
    for (int k = 0; k < wanted.length; k++) {
      Column column = columns.get(wanted[k]);
      column.type().attribute(buffer, at + column.offset(), sink, k);
    }
    sink.add(
        columns.get(axes.x()).read(buffer, at),
        columns.get(axes.y()).read(buffer, at),
        axes.isFlat() ? 0 : columns.get(axes.z()).read(buffer, at));
  }

  /** Gives the sink the point on a line, with the fields that it wants. */
  static void add(Fields fields, Axes axes, int[] wanted, PointSink sink) {
    double x = fields.number(axes.x());
    double y = fields.number(axes.y());
    double z = axes.isFlat() ? 0 : fields.number(axes.z());
    attributes(fields, wanted, sink);
    sink.add(x, y, z);
  }

  /** Gives the sink the fields of a line that it wants. */
  static void attributes(Fields fields, int[] wanted, PointSink sink) {
    for (int k = 0; k < wanted.length; k++) {
      int field = wanted[k];
      if (fields.isInteger(field) && Math.abs(fields.integer(field)) >= 1L << 53) {
        sink.attribute(k, Long.toString(fields.integer(field)));
      } else if (fields.isNumber(field) && !(Math.abs(fields.number(field)) >= 1e18)) {
        sink.attribute(k, fields.number(field));
      } else {
        sink.attribute(k, fields.isEmpty(field) ? "" : fields.text(field));
      }
    }
  }

  /** The fields of the next line that has any, after cutting a # comment; null at the end. */
  static @Nullable Fields nextLine(Lines lines) throws IOException {
    while (lines.next()) {
      lines.cutAt('#');
      Fields fields = lines.split(Fields.BLANKS);
      if (fields.count() > 0) {
        return fields;
      }
    }
    return null;
  }

  /** A field that counts something. */
  static long count(Lines lines, Fields fields, int field) {
    long count = fields.integer(field);
    if (count < 0) {
      throw lines.error("the count " + count + " is negative");
    }
    return count;
  }
}
