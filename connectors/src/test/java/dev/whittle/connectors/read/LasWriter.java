package dev.whittle.connectors.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mreutegg.laszip4j.laszip.IntegerCompressor;
import com.github.mreutegg.laszip4j.laszip.StreamingMedian5;
import com.github.mreutegg.laszip4j.laszip.TestEncoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes LAS, and LAZ of single returns. Each point has its tree in two extra bytes. */
final class LasWriter {
  private static final int[] SIZES = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
  static final int CHUNK = 7;

  private final Scan scan;
  private final int format;
  private final boolean layered;
  private final ByteBuffer out;
  private final List<byte[]> records = new ArrayList<>();
  private IntPredicate withheld = point -> false;
  private @Nullable IntFunction<int[]> octreeKeys;
  private final ByteBuffer hierarchy = little(8192);

  /** Formats 6 to 10 are written as LAS 1.4, with a record after the points. */
  LasWriter(Scan scan, int format) {
    this.scan = scan;
    this.format = format;
    this.layered = format >= 6;
    this.out = scan.buffer();
    ByteBuffer tree = little(192).put(2, (byte) 3).put(4, "treeID".getBytes(UTF_8));
    record("LASF_Spec", 4, tree.array());
  }

  LasWriter record(String user, int id, byte[] content) {
    ByteBuffer record = little(54 + content.length).put(2, user.getBytes(UTF_8));
    records.add(
        record.putChar(18, (char) id).putChar(20, (char) content.length).put(54, content).array());
    return this;
  }

  LasWriter geoKeys(int... keysAndValues) {
    ByteBuffer keys = little(8 + 4 * keysAndValues.length).putLong(0x0001_0000_0001_0001L);
    for (int i = 0; i < keysAndValues.length; i += 2) {
      keys.putChar((char) keysAndValues[i]).putInt(1 << 16).putChar((char) keysAndValues[i + 1]);
    }
    return record("LASF_Projection", 34735, keys.array());
  }

  LasWriter withholding(IntPredicate points) {
    withheld = points;
    return this;
  }

  /** Makes a layered file a COPC, with a cube round the origin and each chunk's level, x, y, z. */
  LasWriter octree(double halfSize, IntFunction<int[]> keyOfChunk) {
    octreeKeys = keyOfChunk;
    return record("copc", 1, little(160).putDouble(24, halfSize).array());
  }

  byte[] las() {
    header(0);
    IntStream.range(0, scan.size()).forEach(this::point);
    return finish();
  }

  /** Only for format 0, and for format 6, whose table counts each chunk's points as in COPC. */
  byte[] laz() {
    ByteBuffer zip =
        little(46)
            .putChar(0, (char) (layered ? 3 : 2))
            .putInt(12, layered ? -1 : CHUNK)
            .position(32);
    int version = layered ? 3 : 2;
    for (int value :
        new int[] {2, layered ? 10 : 6, SIZES[format], version, layered ? 14 : 0, 2, version}) {
      zip.putChar((char) value);
    }
    record("laszip encoded", 22204, zip.array()).header(0x80);
    int pointer = out.position();
    out.putLong(0);
    TestEncoder table = new TestEncoder();
    IntegerCompressor sizes = table.integers(2);
    int last = 0;
    for (int first = 0; first < scan.size(); first += CHUNK) {
      int start = out.position();
      chunk(first, Math.min(scan.size(), first + CHUNK));
      if (octreeKeys != null) {
        Arrays.stream(octreeKeys.apply(first / CHUNK)).forEach(hierarchy::putInt);
        hierarchy.putLong(start).putInt(out.position() - start);
        hierarchy.putInt(Math.min(CHUNK, scan.size() - first));
      }
      if (layered) {
        TestEncoder.compress(
            sizes, first == 0 ? 0 : CHUNK, Math.min(CHUNK, scan.size() - first), 0);
      }
      TestEncoder.compress(sizes, last, out.position() - start, 1);
      last = out.position() - start;
    }
    out.putLong(pointer, out.position()).putInt(0).putInt((scan.size() + CHUNK - 1) / CHUNK);
    out.put(table.finish());
    return finish();
  }

  private void header(int flags) {
    int size = layered ? 375 : 227;
    out.put("LASF".getBytes(UTF_8)).put(24, (byte) 1).put(25, (byte) (layered ? 4 : 2));
    out.putChar(94, (char) size).putInt(100, records.size()).put(104, (byte) (format | flags));
    out.putChar(105, (char) (SIZES[format] + 2)).putInt(layered ? 247 : 107, scan.size());
    for (int axis = 0; axis < 3; axis++) {
      out.putDouble(131 + 8 * axis, 0.25).putDouble(155 + 8 * axis, 1000);
    }
    out.position(size);
    records.forEach(out::put);
    out.putChar((char) 0xccdd).putInt(96, out.position());
  }

  private byte[] finish() {
    if (layered) {
      int length = octreeKeys == null ? 10 : hierarchy.position();
      out.putLong(235, out.position()).putInt(243, 1).put(little(60).putLong(20, length).array());
      if (octreeKeys != null) {
        int info = 375 + records.get(0).length + 54;
        out.putLong(info + 40, out.position()).putLong(info + 48, length);
      }
      out.put(hierarchy.array(), 0, length);
    }
    return Scan.written(out);
  }

  private int integer(int point, int axis) {
    return (int) ((scan.at(point, axis) - 1000) * 4);
  }

  private void point(int i) {
    int at = out.position();
    out.putInt(integer(i, 0)).putInt(integer(i, 1)).putInt(integer(i, 2));
    out.put(at + 14, (byte) (layered ? 0x11 : 0x09)).put(at + (layered ? 16 : 15), classByte(i));
    if (layered) {
      out.put(at + 15, (byte) flags(i));
    }
    out.position(at + SIZES[format]).putChar((char) Scan.treeOf(i));
  }

  /** In the old formats a flag shares the byte. */
  private byte classByte(int i) {
    return (byte) (Scan.classOf(i) | (layered ? 0 : 0x40 | flags(i) << 5));
  }

  private int flags(int i) {
    return withheld.test(i) ? 4 : 0;
  }

  private void chunk(int from, int to) {
    point(from);
    TestEncoder main = new TestEncoder();
    TestEncoder[] layers = new TestEncoder[11];
    Arrays.setAll(layers, i -> layered && i > 0 ? new TestEncoder() : main);
    IntegerCompressor[] axes = {main.integers(2), main.integers(22), layers[1].integers(20)};
    StreamingMedian5[] medians = StreamingMedian5.newStreamingMedian5(2);
    Arrays.stream(medians).forEach(StreamingMedian5::init);
    for (int i = from + 1; i < to; i++) {
      main.symbol("changes", layered ? 128 : 64, layered ? 0 : 8);
      layers[2].symbol("class " + classByte(i - 1), 256, classByte(i) & 0xff);
      if (layered) {
        layers[3].symbol("flags " + flags(i - 1), 64, flags(i));
      }
      for (int axis = 0; axis < 2; axis++) {
        int step = integer(i, axis) - integer(i - 1, axis);
        int context = axis == 0 ? 1 : 1 + Math.min(20, axes[0].getK() & ~1);
        TestEncoder.compress(axes[axis], medians[axis].get(), step, context);
        medians[axis].add(step);
      }
      int height = layered || i > from + 1 ? integer(i - 1, 2) : 0;
      int context = 1 + Math.min(18, (axes[0].getK() + axes[1].getK()) / 2 & ~1);
      TestEncoder.compress(axes[2], height, integer(i, 2), context);
      for (int b = 0; b < 2; b++) {
        int change = (Scan.treeOf(i) >> 8 * b) - (Scan.treeOf(i - 1) >> 8 * b);
        layers[9 + b].symbol("byte " + b, 256, change & 0xff);
      }
    }
    if (!layered) {
      out.put(main.finish());
      return;
    }
    List<byte[]> data =
        IntStream.range(0, 11)
            .mapToObj(i -> i < 4 || i > 8 ? layers[i].finish() : new byte[0])
            .toList();
    out.putInt(to - from);
    data.forEach(layer -> out.putInt(layer.length));
    data.forEach(out::put);
  }

  private static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
