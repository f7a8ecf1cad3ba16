package dev.whittle.connectors.points;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.select.Columns;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Headerless little-endian float32 records: 4 numbers for KITTI, 5 for nuScenes, or as named. */
public final class KittiFormat implements PointFormat {
  private static final List<String> KITTI = List.of("x", "y", "z", "intensity");
  private static final List<String> NUSCENES = List.of("x", "y", "z", "intensity", "ring");
  private static final String ADVICE =
      "name each number of a point with --columns, such as x,y,z or x,y,z,intensity,ring";
  private static final int SAMPLED_BYTES = 1 << 16;

  @Override
  public String name() {
    return "kitti";
  }

  @Override
  public List<String> extensions() {
    return List.of("bin");
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Bytes bytes = input.bytes();
    Columns option = input.options().columns();
    List<String> names = input.name().endsWith(".pcd.bin") ? NUSCENES : KITTI;
    Axes axes = option == null ? Axes.XYZ : Axes.given(option, List.of());
    names = option == null || option.areNumbers() ? names : option.words();
    int size = 4 * names.size();
    long length = input.length();
    if (new String(bytes.peek(4), ISO_8859_1).matches("CCB[0-9]")) {
      throw new BadInputException("this is CloudCompare's own BIN format; export it as PLY or LAS");
    } else if (axes.last() >= names.size()) {
      throw new BadInputException("a point has " + names.size() + " numbers; " + ADVICE);
    } else if (length % size != 0) {
      throw new BadInputException(
          "byte "
              + length
              + ": the file ends within a point of "
              + names.size()
              + " float32 numbers; it is cut short, or else "
              + ADVICE);
    } else if (option == null && names.size() == 4) {
      requireIntensities(bytes, length);
    }
    axes.announce(names, input, sink);
    List<Column> columns = new ArrayList<>();
    for (String name : names) {
      columns.add(new Column(name, Scalar.F32, 4 * columns.size()));
    }
    Records.read(input, bytes, length / size, size, columns, axes, sink);
  }

  /** Read at a wrong width, coordinates stray into the intensity, and some are then negative. */
  private static void requireIntensities(Bytes bytes, long length) throws IOException {
    ByteBuffer head = ByteBuffer.wrap(bytes.peek(SAMPLED_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 12; at < head.limit() && (length % 12 == 0 || length % 20 == 0); at += 16) {
      if (head.getFloat(at) < 0) {
        throw new BadInputException(
            "byte "
                + at
                + ": with 4 numbers to a point this intensity is negative, and the length"
                + " fits other widths too; "
                + ADVICE);
      }
    }
  }
}
