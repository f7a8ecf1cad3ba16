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
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The Point Cloud Library's PCD: ascii, binary and binary_compressed. */
public final class PcdFormat implements PointFormat {
  private static final Set<String> KEYS =
      Set.of(
          "version",
          "fields",
          "columns",
          "size",
          "type",
          "count",
          "width",
          "height",
          "viewpoint",
          "points",
          "data");
  private static final int MOST_FIELDS = 10_000;

  /** Three bytes of LZF give at most 264. */
  private static final int LZF_RATIO = 88;

  /** A field of {@code count} values. Only the first is ever read. */
  private record Field(String name, Scalar type, int count) {
    int size() {
      return type.size * count;
    }
  }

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
    Map<String, List<String>> header = header(lines);
    List<Field> fields = fields(header);
    List<String> names = fields.stream().map(Field::name).toList();
    Axes axes = Axes.of(names, input, sink);
    if (axes.isFlat() && Axes.picked(names, input.options().columns()) == null) {
      throw new BadInputException("no field is named z; there are: " + Names.list(names));
    }
    long count = pointCount(header, input);
    List<String> viewpoint = header.getOrDefault("viewpoint", List.of());
    if (viewpoint.size() >= 3) {
      double[] at = viewpoint.stream().mapToDouble(Numbers::localValueOf).toArray();
      sink.scanner(at[0], at[1], at[2]);
    }
    String data = String.join(" ", header.getOrDefault("data", List.of())).toLowerCase(Locale.ROOT);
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
        Records.surplus(input, count, input.length() - end + " extra bytes");
        return;
      }
    }
  }

  private static Map<String, List<String>> header(Lines lines) throws IOException {
    Map<String, List<String>> header = new HashMap<>();
    while (!header.containsKey("data")) {
      Fields fields = Records.nextLine(lines);
      if (fields == null || (lines.ending().isEmpty() && !fields.is(0, "data"))) {
        throw lines.error("the file is cut short within its header: there is no DATA line");
      }
      String key = fields.text(0).toLowerCase(Locale.ROOT);
      if (!KEYS.contains(key) || fields.count() > MOST_FIELDS) {
        throw lines.error(quote(lines.text()) + " does not belong in a PCD header");
      }
      header.put(key.equals("columns") ? "fields" : key, fields.texts().subList(1, fields.count()));
    }
    return header;
  }

  private static List<Field> fields(Map<String, List<String>> header) {
    List<String> names = header.getOrDefault("fields", List.of());
    List<String> sizes = header.getOrDefault("size", Collections.nCopies(names.size(), "4"));
    List<String> types = header.getOrDefault("type", Collections.nCopies(names.size(), "F"));
    List<String> counts = header.getOrDefault("count", Collections.nCopies(names.size(), "1"));
    if (Stream.of(sizes, types, counts).anyMatch(list -> list.size() != names.size())) {
      throw new BadInputException("the header's FIELDS, SIZE, TYPE and COUNT differ in length");
    }
    // A field of COUNT 0 has no bytes, as in PCL, except in old files that give x that count too.
    int x = Names.find(names, "x");
    boolean zeroMeansOne = x >= 0 && counts.get(x).equals("0");
    List<Field> fields = new ArrayList<>();
    long total = 0;
    for (int i = 0; i < names.size(); i++) {
      String kind = types.get(i);
      Scalar type =
          kind.length() == 1 ? Scalar.of(kind.charAt(0), number("SIZE", sizes.get(i))) : null;
      if (type == null) {
        throw new BadInputException(
            "the header gives the field "
                + quote(names.get(i))
                + " the unknown type "
                + quote(kind + sizes.get(i)));
      }
      long count = Math.max(zeroMeansOne ? 1 : 0, number("COUNT", counts.get(i)));
      total += count * type.size;
      if (total > Records.LONGEST) {
        throw new BadInputException("the header's records are longer than the limit of 1 MiB");
      }
      if (count > 0) {
        fields.add(new Field(names.get(i), type, (int) count));
      }
    }
    return fields;
  }

  private static long pointCount(Map<String, List<String>> header, FileContent input) {
    long points = single(header, "points", -1);
    long width = single(header, "width", -1);
    long height = single(header, "height", 1);
    long cells = (double) width * (double) height > 1e18 ? Long.MAX_VALUE : width * height;
    if (points < 0 && width < 0) {
      throw new BadInputException("the header has neither POINTS nor WIDTH");
    } else if (points >= 0 && cells > 0 && points != cells) {
      input.warn("the header's POINTS is " + points + ", but its WIDTH times HEIGHT is " + cells);
    }
    return points >= 0 ? points : cells;
  }

  private static long single(Map<String, List<String>> header, String key, long absent) {
    List<String> words = header.get(key);
    return words == null ? absent : number(key.toUpperCase(Locale.ROOT), String.join(" ", words));
  }

  private static long number(String key, String word) {
    if (!word.matches("[0-9]{1,15}")) {
      throw new BadInputException("the header's " + key + " has " + quote(word) + ", not a count");
    }
    return Long.parseLong(word);
  }

  private static int size(List<Field> fields) {
    return fields.stream().mapToInt(Field::size).sum();
  }

  /** Where each field begins, if each is stored for that many points before the next. */
  private static List<Column> columns(List<Field> fields, int points) {
    List<Column> columns = new ArrayList<>();
    int offset = 0;
    for (Field field : fields) {
      columns.add(new Column(field.name, field.type, offset));
      offset += field.size() * points;
    }
    return columns;
  }

  private static void readText(
      FileContent input, Lines lines, List<Field> fields, long count, Axes axes, PointSink sink)
      throws IOException {
    int[] places = new int[fields.size() + 1];
    for (int i = 0; i < fields.size(); i++) {
      places[i + 1] = places[i] + fields.get(i).count;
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
        throw Records.cutShort("line " + lines.number(), count, i, "points");
      } else if (line.count() != width) {
        throw lines.error("there are " + line.count() + " values, but the header gives " + width);
      }
      Records.add(line, at, wanted, sink);
    }
    if (Records.nextLine(lines) != null) {
      Records.surplus(input, count, "further lines");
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
    Records.requireRoom(input, bytes.position(), packed, 1, "compressed bytes");
    PointSink.requireCount(count);
    // Padding may be declared and yet left out of the block.
    List<Field> fields =
        unpacked == count * size(declared)
            ? declared
            : declared.stream()
                .map(f -> f.name.equals("_") ? new Field("_", f.type, 0) : f)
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
        field.type.attribute(block, columns.get(wanted[k]).offset() + i * field.size(), sink, k);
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
