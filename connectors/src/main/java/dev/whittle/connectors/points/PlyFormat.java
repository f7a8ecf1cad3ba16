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
    ByteOrder order = header.order();
    PackedSplats splats =
        order != null && PackedSplats.arePacked(vertex) ? new PackedSplats() : null;
    Axes axes = splats != null ? Axes.XYZ : Axes.of(Column.names(vertex.columns()), input, sink);
    sink.crs(header.crs());
    Bytes bytes = lines.bytes();
    bytes.order(order == null ? ByteOrder.LITTLE_ENDIAN : order);
    lines.acceptLocalNumbers();
    boolean sharedLines = false;
    for (Element element : header.elements()) {
      Axes own = element.name().equals(vertex.name()) ? axes : null;
      if (element.properties().isEmpty()) {
        continue;
      }
      if (order == null) {
        sharedLines |= readText(input, lines, element, own, sink);
      } else if (splats != null && own != null) {
        splats.readSplats(input, bytes, element, sink);
      } else if (splats != null && element.name().equals("chunk")) {
        splats.readBoxes(input, bytes, element);
      } else {
        readBinary(input, bytes, element, own, sink);
      }
    }
    if (order == null && Records.nextLine(lines) != null) {
      if (sharedLines) {
        throw lines.error("the lines of points have more values than the header declares");
      }
      HeaderCounts.surplus(input, vertex.count(), "further lines");
    } else if (order != null && bytes.has(3)) {
      HeaderCounts.surplus(
          input, vertex.count(), input.length() - bytes.position() + " extra bytes");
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
    HeaderCounts.requireRoom(input, bytes.position(), element.count(), size, what(element, axes));
    if (!element.hasLists()) {
      bytes.seek(bytes.position() + element.count() * size);
      return;
    }
    int[] wanted = axes == null ? new int[0] : sink.wanted(Column.names(columns));
    ByteBuffer record = ByteBuffer.allocate(size).order(bytes.view().order());
    for (long i = 0; i < element.count(); i++) {
      if (!gather(input, bytes, element, record)) {
        throw HeaderCounts.cutShort(
            "byte " + input.length(), element.count(), i, what(element, axes));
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

  /**
   * Reads an element's lines, and returns whether any held several points. Such a line may also be
   * one point with undeclared values, which shows only in lines that are left over at the end.
   */
  private static boolean readText(
      FileContent input, Lines lines, Element element, @Nullable Axes axes, PointSink sink)
      throws IOException {
    int[] wanted = axes == null ? new int[0] : sink.wanted(Column.names(element.columns()));
    if (axes != null && element.count() <= input.length() / (2L * element.properties().size())) {
      sink.expect(element.count());
    }
    int[] places = new int[element.properties().size()];
    int[] wantedPlaces = new int[wanted.length];
    boolean sharedLines = false;
    for (long i = 0; i < element.count(); ) {
      Fields fields = Records.nextLine(lines);
      long needed = fields == null ? 0 : locate(lines, fields, element, places);
      if (fields == null || (needed > fields.count() && lines.ending().isEmpty())) {
        throw HeaderCounts.cutShort(
            "line " + lines.number(), element.count(), i, what(element, axes));
      }
      long onLine = axes == null || element.hasLists() ? 1 : fields.count() / needed;
      if (needed > fields.count()
          || (axes != null
              && (onLine * needed != fields.count() || i + onLine > element.count()))) {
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
      }
      for (int first = 0; axes != null && first < fields.count(); first += (int) needed) {
        for (int k = 0; k < wanted.length; k++) {
          wantedPlaces[k] = first + places[wanted[k]];
        }
        int z = axes.isFlat() ? -1 : first + places[axes.z()];
        Axes here = new Axes(first + places[axes.x()], first + places[axes.y()], z);
        Records.add(fields, here, wantedPlaces, sink);
      }
      sharedLines |= onLine > 1;
      i += onLine;
    }
    return sharedLines;
  }

  /**
   * Notes the field of each property that is no list, and returns how many the line needs. Some
   * writers leave out an empty list at the end of a line.
   */
  private static long locate(Lines lines, Fields fields, Element element, int[] places) {
    long field = 0;
    int column = 0;
    for (Property property : element.properties()) {
      if (property.countType() == null) {
        places[column++] = (int) field++;
      } else if (field < fields.count()) {
        field += 1 + Records.count(lines, fields, (int) field);
      }
    }
    return field;
  }

  private static String what(Element element, @Nullable Axes axes) {
    return axes != null ? "points" : quote(element.name()) + " elements";
  }
}
