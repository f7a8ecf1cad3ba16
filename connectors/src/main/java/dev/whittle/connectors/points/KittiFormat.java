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
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Headerless little-endian float32 records: 4 numbers for KITTI, 5 for nuScenes, or as named. */
public final class KittiFormat implements PointFormat {
  private static final List<String> KITTI = List.of("x", "y", "z", "intensity");
  private static final List<String> NUSCENES = List.of("x", "y", "z", "intensity", "ring");
  private static final String ADVICE =
      "name each number of a point with --columns, such as x,y,z or x,y,z,intensity,ring";
  private static final int SAMPLED_BYTES = 1 << 16;
  private static final int[] OTHER_WIDTHS = {3, 5, 6, 7, 9};

  /** With fewer numbers than this, one width may seem smoother than another by chance. */
  private static final int ENOUGH_NUMBERS = 200;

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
    }
    byte[] head = bytes.peek(SAMPLED_BYTES);
    FloatBuffer sample = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    if (isText(head) || isAbsurd(sample, names.size(), axes)) {
      throw new BadInputException(
          "its bytes are not coordinates in the layout of "
              + names.size()
              + " little-endian float32 numbers to a point; if only the width differs, "
              + ADVICE);
    } else if (option == null && names.size() == 4) {
      requireIntensities(sample, length);
      requireNoBetterWidth(sample, length);
    }
    axes.announce(names, sink);
    axes.explain(
        names, option == null ? "the file's name implies this layout" : Axes.BY_OPTION, input);
    List<Column> columns = new ArrayList<>();
    for (String name : names) {
      columns.add(new Column(name, Scalar.F32, 4 * columns.size()));
    }
    Records.read(input, bytes, length / size, size, columns, axes, sink);
  }

  private static boolean isText(byte[] head) {
    return new String(head, ISO_8859_1).matches("[ -~\\t\\r\\n]{32,}+");
  }

  /**
   * Whether one coordinate in twenty has a size that no scan has. Integers, doubles and the other
   * byte order all give such numbers. The largest float is passed over: it stands for no return.
   */
  private static boolean isAbsurd(FloatBuffer sample, int width, Axes axes) {
    int count = 0;
    int absurd = 0;
    for (int at = 0; at + width <= sample.limit(); at += width) {
      for (int column : axes.columns().toArray()) {
        float size = Math.abs(sample.get(at + column));
        count += size > 0 ? 1 : 0;
        absurd += (size > 0 && size < 1e-25) || (size > 1e10 && size < 3e38) ? 1 : 0;
      }
    }
    return 20 * absurd > count;
  }

  /** Read at a wrong width, coordinates stray into the intensity, and some are then negative. */
  private static void requireIntensities(FloatBuffer sample, long length) {
    for (int at = 3; at < sample.limit() && (length % 12 == 0 || length % 20 == 0); at += 4) {
      if (sample.get(at) < 0) {
        throw new BadInputException(
            "byte "
                + 4 * at
                + ": with 4 numbers to a point this intensity is negative, and the length"
                + " fits other widths too; "
                + ADVICE);
      }
    }
  }

  /** At the true width, each number is more like that of the point before than at any other. */
  private static void requireNoBetterWidth(FloatBuffer sample, long length) {
    int best =
        IntStream.of(OTHER_WIDTHS)
            .filter(width -> length % (4L * width) == 0)
            .boxed()
            // A multiple of the true width is as smooth, so the narrower one is preferred.
            .reduce((a, b) -> roughness(sample, b) < 0.9 * roughness(sample, a) ? b : a)
            .orElse(4);
    if (sample.limit() >= ENOUGH_NUMBERS && roughness(sample, best) < 0.8 * roughness(sample, 4)) {
      throw new BadInputException(
          "its numbers seem to come " + best + " to a point, not 4; " + ADVICE);
    }
  }

  /** The mean difference between numbers that far apart. */
  private static double roughness(FloatBuffer sample, int lag) {
    return IntStream.range(lag, sample.limit())
        .mapToDouble(at -> Math.abs(sample.get(at) - sample.get(at - lag)))
        .filter(difference -> difference < 1e10)
        .average()
        .orElse(0);
  }
}
