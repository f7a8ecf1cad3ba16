package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** STL, binary or text. Each corner of each triangle is a point. */
public final class StlFormat implements PointFormat {
  private static final int HEADER = 84;
  private static final int TRIANGLE = 50;
  private static final Set<String> WORDS = Set.of("facet", "outer", "endloop", "endfacet", "color");

  @Override
  public String name() {
    return "stl";
  }

  @Override
  public List<String> extensions() {
    return List.of("stl");
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Bytes bytes = input.bytes();
    byte[] head = bytes.peek(HEADER);
    long count =
        head.length < HEADER
            ? -1
            : Integer.toUnsignedLong(
                ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt(80));
    // Binary files may begin with "solid" too, so the length decides first.
    if (HEADER + TRIANGLE * count != input.length() && isText(input.head())) {
      readText(input.lines(), sink);
      return;
    }
    bytes.take(HEADER);
    HeaderCounts.requireRoom(input, HEADER, count, TRIANGLE, "triangles");
    if (input.length() >= HEADER + TRIANGLE * (count + 1)) {
      HeaderCounts.surplus(
          input, 3 * count, input.length() - HEADER - TRIANGLE * count + " extra bytes");
    }
    sink.expect(3 * count);
    for (long i = 0; i < count; i++) {
      int at = bytes.take(TRIANGLE);
      ByteBuffer buffer = bytes.view();
      for (int corner = at + 12; corner < at + 48; corner += 12) {
        sink.add(buffer.getFloat(corner), buffer.getFloat(corner + 4), buffer.getFloat(corner + 8));
      }
    }
  }

  private static boolean isText(String head) {
    return head.stripLeading().regionMatches(true, 0, "solid", 0, 5)
        && head.chars().limit(1024).noneMatch(c -> c < '\t');
  }

  private static void readText(Lines lines, PointSink sink) throws IOException {
    lines.acceptLocalNumbers();
    boolean open = false;
    while (lines.next()) {
      Fields fields = lines.split(Fields.BLANKS);
      if (fields.count() == 0) {
        continue;
      }
      String word = fields.is(0, "vertex") ? "vertex" : fields.text(0).toLowerCase(Locale.ROOT);
      boolean begins = word.startsWith("solid");
      if (!begins && !word.startsWith("end") && !word.equals("vertex") && !WORDS.contains(word)) {
        throw lines.error(quote(word) + " is no STL statement");
      }
      // A solid's name may be any words, unless the whole solid stands on one line.
      boolean named = begins && !lines.text().toLowerCase(Locale.ROOT).contains("outer loop");
      open = !word.startsWith("endsolid") && !(word.equals("end") && fields.is(1, "solid"));
      for (int i = 0; open && !named && i < fields.count(); i++) {
        if (fields.is(i, "vertex")) {
          sink.add(fields.number(i + 1), fields.number(i + 2), fields.number(i + 3));
        }
        open = !fields.is(i, "endsolid");
      }
    }
    if (open) {
      throw lines.error(
          "the file is cut short: there is no endsolid after " + sink.records() + " corners");
    }
  }
}
