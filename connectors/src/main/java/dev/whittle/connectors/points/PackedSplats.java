package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.points.PlyHeader.Element;
import java.io.IOException;
import java.util.List;

/**
 * The centres of Gaussian splats in PlayCanvas's compressed PLY. Each chunk of 256 splats has a
 * box, and a splat's place in that box is 11, 10 and 11 bits of one number.
 */
final class PackedSplats {
  private static final int CHUNK = 256;
  private static final String POSITION = "packed_position";
  private static final List<String> BOX =
      List.of("min_x", "min_y", "min_z", "max_x", "max_y", "max_z");

  private double[] boxes = {};

  static boolean arePacked(Element vertex) {
    return Column.names(vertex.columns()).contains(POSITION);
  }

  void readBoxes(FileContent input, Bytes bytes, Element chunks) throws IOException {
    List<Column> box = BOX.stream().map(name -> column(chunks, name)).toList();
    HeaderCounts.requireRoom(input, bytes.position(), chunks.count(), chunks.leastSize(), "chunks");
    PointSink.requireCount(CHUNK * chunks.count());
    input.budget().reserve(8L * BOX.size() * chunks.count(), "the boxes of the splats");
    boxes = new double[BOX.size() * (int) chunks.count()];
    for (int next = 0; next < boxes.length; ) {
      int at = bytes.take(chunks.leastSize());
      for (Column column : box) {
        boxes[next++] = column.read(bytes.view(), at);
      }
    }
  }

  void readSplats(FileContent input, Bytes bytes, Element splats, PointSink sink)
      throws IOException {
    Column position = column(splats, POSITION);
    HeaderCounts.requireRoom(input, bytes.position(), splats.count(), splats.leastSize(), "points");
    if (splats.count() > (long) CHUNK * (boxes.length / BOX.size())) {
      throw new BadInputException(
          "too few 'chunk' elements stand before the " + splats.count() + " packed splats");
    }
    sink.expect(splats.count());
    for (int i = 0; i < splats.count(); i++) {
      int at = bytes.take(splats.leastSize());
      int bits = (int) (long) position.read(bytes.view(), at);
      int box = BOX.size() * (i / CHUNK);
      sink.add(
          within(box, bits >>> 21, 11),
          within(box + 1, bits >>> 11, 10),
          within(box + 2, bits, 11));
    }
  }

  private double within(int min, int bits, int width) {
    int most = (1 << width) - 1;
    double share = (double) (bits & most) / most;
    return boxes[min] * (1 - share) + boxes[min + 3] * share;
  }

  private static Column column(Element element, String name) {
    int found = Column.names(element.columns()).indexOf(name);
    if (found < 0 || element.hasLists()) {
      throw new BadInputException("packed splats need the property " + name + ", and no lists");
    }
    return element.columns().get(found);
  }
}
