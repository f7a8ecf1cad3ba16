package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.util.ChunkDecoderFactory;
import dev.whittle.connectors.format.Names;
import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import dev.whittle.connectors.io.Numbers;
import dev.whittle.connectors.points.PcdHeader.Field;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The Point Cloud Library's PCD: ascii, binary and binary_compressed. */
public final class PcdFormat implements PointFormat {
  /** Three bytes of LZF give at most 264. */
  private static final int LZF_RATIO = 88;

  @Override
  public String name() {
    return "pcd";
  }

  @Override
  public List<String> extensions() {
    return List.of("pcd");
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Lines lines = input.lines();
    PcdHeader header = PcdHeader.read(lines);
    List<Field> fields = header.fields();
    List<String> names = fields.stream().map(Field::name).toList();
    Axes axes = Axes.of(names, input, sink);
    if (axes.isFlat() && Axes.picked(names, input.options().columns()) == null) {
      throw new BadInputException("no field is named z; there are: " + Names.list(names));
    }
    long count = header.pointCount(input);
    List<String> viewpoint = header.words("viewpoint");
    if (viewpoint.size() >= 3) {
      double[] at = viewpoint.stream().mapToDouble(Numbers::localValueOf).toArray();
      sink.scanner(at[0], at[1], at[2]);
    }
    String data = String.join(" ", header.words("data")).toLowerCase(Locale.ROOT);
    switch (data) {
      case "ascii" -> readText(input, lines, fields, count, axes, sink);
      case "binary" ->
          Records.read(input, lines.bytes(), count, size(fields), columns(fields, 1), axes, sink);
      case "binary_compressed" -> readCompressed(input, lines.bytes(), fields, count, axes, sink);
      default ->
          throw lines.error("DATA is " + quote(data) + ", not ascii, binary or binary_compressed");
    }
    if (!data.equals("ascii")) {
      requirePadding(input, lines.bytes(), count);
    }
  }

  /** PCL may fill the last page with zeros. Anything else after the points is more points. */
  private static void requirePadding(FileContent input, Bytes bytes, long count)
      throws IOException {
    long end = bytes.position();
    for (int next = bytes.read(); next >= 0; next = bytes.read()) {
      boolean lineEnd = (next == '\n' || next == '\r') && !bytes.has(2);
      if (next != 0 && !lineEnd) {
        HeaderCounts.surplus(input, count, input.length() - end + " extra bytes");
        return;
      }
    }
  }

  private static int size(List<Field> fields) {
    return fields.stream().mapToInt(Field::size).sum();
  }

  /** Where each field begins, if each is stored for that many points before the next. */
  private static List<Column> columns(List<Field> fields, int points) {
    List<Column> columns = new ArrayList<>();
    int offset = 0;
    for (Field field : fields) {
      columns.add(new Column(field.name(), field.type(), offset));
      offset += field.size() * points;
    }
    return columns;
  }

  private static void readText(
      FileContent input, Lines lines, List<Field> fields, long count, Axes axes, PointSink sink)
      throws IOException {
    int[] places = new int[fields.size() + 1];
    for (int i = 0; i < fields.size(); i++) {
      places[i + 1] = places[i] + fields.get(i).count();
    }
    int width = places[fields.size()];
    Axes at = new Axes(places[axes.x()], places[axes.y()], axes.isFlat() ? -1 : places[axes.z()]);
    int[] wanted = sink.wanted(fields.stream().map(Field::name).toList());
    Arrays.setAll(wanted, k -> places[wanted[k]]);
    if (count <= input.length() / (2L * width)) {
      sink.expect(count);
    }
    lines.acceptLocalNumbers();
    char separator = Fields.BLANKS;
    for (long i = 0; i < count; i++) {
      Fields line = Records.nextLine(lines);
      if (line != null) {
        separator = i == 0 ? separator(lines, width) : separator;
        line = i == 0 || separator != Fields.BLANKS ? lines.split(separator) : line;
      }
      if (line == null || (line.count() < width && lines.ending().isEmpty())) {
        throw HeaderCounts.cutShort("line " + lines.number(), count, i, "points");
      } else if (line.count() != width) {
        throw lines.error("there are " + line.count() + " values, but the header gives " + width);
      }
      Records.add(line, at, wanted, sink);
    }
    if (Records.nextLine(lines) != null) {
      HeaderCounts.surplus(input, count, "further lines");
    }
  }

  /** The separator that gives this line that many values. PCL writes blanks. */
  private static char separator(Lines lines, int width) {
    for (char separator : new char[] {';', ','}) {
      Fields fields = lines.split(separator);
      if (fields.count() == width && Numbers.isLocalNumber(fields.text(width - 1))) {
        return separator;
      }
    }
    return Fields.BLANKS;
  }

  private static void readCompressed(
      FileContent input, Bytes bytes, List<Field> declared, long count, Axes axes, PointSink sink)
      throws IOException {
    if (count == 0) {
      return;
    }
    String place = "byte " + bytes.position();
    ByteBuffer sizes = bytes.copy(8);
    long packed = Integer.toUnsignedLong(sizes.getInt(0));
    long unpacked = Integer.toUnsignedLong(sizes.getInt(4));
    HeaderCounts.requireRoom(input, bytes.position(), packed, 1, "compressed bytes");
    PointSink.requireCount(count);
    // Padding may be declared and yet left out of the block.
    List<Field> fields =
        unpacked == count * size(declared)
            ? declared
            : declared.stream()
                .map(f -> f.name().equals("_") ? new Field("_", f.type(), 0) : f)
                .toList();
    if (unpacked != count * size(fields) || unpacked > packed * LZF_RATIO) {
      throw new BadInputException(
          place
              + ": a block of "
              + packed
              + " bytes that unpacks to "
              + unpacked
              + " cannot hold the header's "
              + count
              + " points of "
              + size(declared)
              + " bytes");
    } else if (Math.max(packed, unpacked) > Integer.MAX_VALUE - 8) {
      throw new BadInputException(place + ": the compressed block is past the limit of 2 GiB");
    }
    int[] wanted = sink.wanted(fields.stream().map(Field::name).toList());
    ByteBuffer block = unpack(input, bytes, (int) packed, (int) unpacked);
    List<Column> columns = columns(fields, (int) count);
    int[] xyz = axes.columns().toArray();
    double[] point = new double[3];
    sink.expect(count);
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < wanted.length; k++) {
        Field field = fields.get(wanted[k]);
        field.type().attribute(block, columns.get(wanted[k]).offset() + i * field.size(), sink, k);
      }
      for (int axis = 0; axis < xyz.length; axis++) {
        point[axis] = columns.get(xyz[axis]).read(block, i * fields.get(xyz[axis]).size());
      }
      sink.add(point[0], point[1], point[2]);
    }
    input.budget().release(unpacked);
  }

  private static ByteBuffer unpack(FileContent input, Bytes bytes, int packed, int unpacked)
      throws IOException {
    long start = bytes.position();
    input.budget().reserve((long) packed + unpacked, "the compressed block");
    byte[] source = bytes.copy(packed).array();
    byte[] block = new byte[unpacked];
    try {
      ChunkDecoderFactory.safeInstance().decodeChunk(source, 0, packed, block, 0, unpacked);
    } catch (LZFException | IndexOutOfBoundsException e) {
      throw new BadInputException("byte " + start + ": the compressed block is damaged");
    }
    input.budget().release(packed);
    return ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
  }
}
