package dev.whittle.connectors.points;

import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.select.Bounds;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * The octree of a COPC file, which gives a cube for each chunk of points. The index is only ever a
 * short cut: a chunk that it does not describe, or describes with another count of points, may be
 * anywhere.
 */
final class CopcIndex {
  private static final int INFO_BYTES = 56;
  private static final int ENTRY_BYTES = 32;
  private static final int MEMORY_PER_ENTRY = 200;

  /** An entry with this count of points leads to a further page of entries. */
  private static final int PAGE = -1;

  private static final double ENDLESS = Double.POSITIVE_INFINITY;
  private static final Bounds ANYWHERE =
      new Bounds(-ENDLESS, -ENDLESS, -ENDLESS, ENDLESS, ENDLESS, ENDLESS);

  private record Page(long offset, long size) {}

  private record Node(long points, Bounds cube) {}

  private final Map<Long, Node> nodes = new HashMap<>();

  /** Reads the hierarchy; the index of a file that has none is empty. */
  CopcIndex(FileContent input, Bytes bytes, LasHeader header) throws IOException {
    ByteBuffer info = header.record("copc/1");
    if (info == null || info.limit() < INFO_BYTES) {
      return;
    }
    Deque<Page> pages = new ArrayDeque<>();
    pages.add(new Page(info.getLong(40), info.getLong(48)));
    // The pages lie after the points, and no honest hierarchy visits a page twice.
    long room = input.length() - header.pointsEnd;
    for (Page page = pages.poll(); page != null; page = pages.poll()) {
      if (page.size < 0
          || page.size > room
          || page.offset < 0
          || page.offset > input.length() - page.size) {
        return;
      }
      room -= page.size;
      input.budget().reserve(page.size / ENTRY_BYTES * MEMORY_PER_ENTRY, "the COPC index");
      bytes.seek(page.offset);
      for (long i = 0; i < page.size / ENTRY_BYTES; i++) {
        ByteBuffer entry = bytes.copy(ENTRY_BYTES);
        if (entry.getInt(28) == PAGE) {
          pages.add(new Page(entry.getLong(16), entry.getInt(24)));
        } else if (entry.getInt(28) > 0) {
          nodes.put(entry.getLong(16), new Node(entry.getInt(28), cube(info, entry, header)));
        }
      }
    }
  }

  /** The cube of the chunk that begins at that byte and has that many points. */
  Bounds cube(long start, long points) {
    Node node = nodes.get(start);
    return node == null || node.points != points ? ANYWHERE : node.cube;
  }

  /** Whether two boxes have a point in common. A box with a NaN meets every other. */
  static boolean meet(Bounds a, Bounds b) {
    return !(a.minX() > b.maxX()
        || a.maxX() < b.minX()
        || a.minY() > b.maxY()
        || a.maxY() < b.minY()
        || a.minZ() > b.maxZ()
        || a.maxZ() < b.minZ());
  }

  /** A number that is the same for the cubes of one level, and less for finer levels. */
  static int scale(Bounds cube) {
    return Math.getExponent(cube.maxX() - cube.minX());
  }

  /** A writer may place a point before rounding it, so the cube is wider by a step of the scale. */
  private static Bounds cube(ByteBuffer info, ByteBuffer key, LasHeader header) {
    double half = info.getDouble(24);
    double side = Math.scalb(2 * half, -key.getInt(0));
    double[] min = new double[3];
    double[] max = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double corner = info.getDouble(8 * axis) - half + side * key.getInt(4 + 4 * axis);
      min[axis] = corner - Math.abs(header.scale[axis]);
      max[axis] = corner + side + Math.abs(header.scale[axis]);
    }
    return new Bounds(min[0], min[1], min[2], max[0], max[1], max[2]);
  }
}
