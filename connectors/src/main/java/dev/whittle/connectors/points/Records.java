package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointSink;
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
    HeaderCounts.requireRoom(input, bytes.position(), count, size, "points");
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
