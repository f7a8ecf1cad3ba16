package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import dev.whittle.connectors.points.PlyHeader.Element;
import dev.whittle.connectors.points.PlyHeader.Property;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** PLY as text or in either byte order. Every element is walked, so any cut is noticed. */
public final class PlyFormat implements PointFormat {
  @Override
  public String name() {
    return "ply";
  }

  @Override
  public List<String> extensions() {
    return List.of("ply");
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Lines lines = input.lines();
    PlyHeader header = PlyHeader.read(lines);
    List<Element> vertices =
        header.elements().stream().filter(e -> e.name().matches("(?i)vertex|vertices")).toList();
    if (vertices.size() != 1) {
      throw lines.error("the header has " + vertices.size() + " vertex elements, not one");
    }
    Element vertex = vertices.get(0);
    Axes axes = Axes.of(Column.names(vertex.columns()), input, sink);
    sink.crs(header.crs());
    ByteOrder order = header.order();
    Bytes bytes = lines.bytes();
    lines.acceptLocalNumbers();
    for (Element element : header.elements()) {
      Axes own = element.name().equals(vertex.name()) ? axes : null;
      if (element.properties().isEmpty()) {
        continue;
      }
      if (order == null) {
        readText(input, lines, element, own, sink);
      } else {
        bytes.order(order);
        readBinary(input, bytes, element, own, sink);
      }
    }
    if (order == null ? Records.nextLine(lines) != null : bytes.has(3)) {
      input.warn("the file holds more than its header declares, and the rest was ignored");
    }
  }

  /** Reads an element, which gives points if it has axes. */
  private static void readBinary(
      FileContent input, Bytes bytes, Element element, @Nullable Axes axes, PointSink sink)
      throws IOException {
    List<Column> columns = element.columns();
    int size = element.leastSize();
    if (axes != null && !element.hasLists()) {
      Records.read(input, bytes, element.count(), size, columns, axes, sink);
      return;
    }
    Records.requireRoom(input, bytes.position(), element.count(), size, what(element, axes));
    if (!element.hasLists()) {
      bytes.seek(bytes.position() + element.count() * size);
      return;
    }
    int[] wanted = axes == null ? new int[0] : sink.wanted(Column.names(columns));
    ByteBuffer record = ByteBuffer.allocate(size).order(bytes.view().order());
    for (long i = 0; i < element.count(); i++) {
      if (!gather(input, bytes, element, record)) {
        throw Records.cutShort("byte " + input.length(), element.count(), i, what(element, axes));
      } else if (axes != null) {
        Records.add(record, 0, columns, axes, wanted, sink);
      }
    }
  }

  /** Copies one record without its lists. Returns false if the file ends within it. */
  private static boolean gather(FileContent input, Bytes bytes, Element element, ByteBuffer record)
      throws IOException {
    int filled = 0;
    for (Property property : element.properties()) {
      Scalar countType = property.countType();
      int size = (countType == null ? property.type() : countType).size;
      if (!bytes.has(size)) {
        return false;
      }
      int at = bytes.take(size);
      if (countType == null) {
        record.put(filled, bytes.view(), at, size);
        filled += size;
        continue;
      }
      double count = countType.read(bytes.view(), at);
      if (!(count >= 0) || count != Math.rint(count)) {
        throw new BadInputException(
            "byte " + (bytes.position() - size) + ": a list has the length " + count);
      } else if (count * property.type().size > (double) (input.length() - bytes.position())) {
        return false;
      }
      bytes.seek(bytes.position() + (long) (count * property.type().size));
    }
    return true;
  }

  private static void readText(
      FileContent input, Lines lines, Element element, @Nullable Axes axes, PointSink sink)
      throws IOException {
    int[] wanted = axes == null ? new int[0] : sink.wanted(Column.names(element.columns()));
    if (axes != null && element.count() <= input.length() / (2L * element.properties().size())) {
      sink.expect(element.count());
    }
    int[] places = new int[element.properties().size()];
    int[] wantedPlaces = new int[wanted.length];
    for (long i = 0; i < element.count(); i++) {
      Fields fields = Records.nextLine(lines);
      long needed = fields == null ? 0 : locate(lines, fields, element, places);
      if (fields == null || (needed > fields.count() && lines.ending().isEmpty())) {
        throw Records.cutShort("line " + lines.number(), element.count(), i, what(element, axes));
      } else if (needed > fields.count() || (axes != null && needed < fields.count())) {
        throw lines.error(
            "the header gives "
                + element.count()
                + " "
                + what(element, axes)
                + " of "
                + needed
                + " values, but number "
                + (i + 1)
                + " has "
                + fields.count());
      } else if (axes != null) {
        for (int k = 0; k < wanted.length; k++) {
          wantedPlaces[k] = places[wanted[k]];
        }
        int z = axes.isFlat() ? -1 : places[axes.z()];
        Records.add(fields, new Axes(places[axes.x()], places[axes.y()], z), wantedPlaces, sink);
      }
    }
  }

  /** Notes the field of each property that is no list, and returns how many the line needs. */
  private static long locate(Lines lines, Fields fields, Element element, int[] places) {
    long field = 0;
    int column = 0;
    for (Property property : element.properties()) {
      if (property.countType() == null) {
        places[column++] = (int) field;
      } else if (field < fields.count()) {
        field += Records.count(lines, fields, (int) field);
      }
      field++;
    }
    return field;
  }

  private static String what(Element element, @Nullable Axes axes) {
    return axes != null ? "points" : quote(element.name()) + " elements";
  }
}
