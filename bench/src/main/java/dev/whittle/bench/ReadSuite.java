package dev.whittle.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.read.Items;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/** Reading large scans, and choosing their points, in a small heap. */
final class ReadSuite implements Suite {
  private static final int POINTS = 10_000_000;
  private static final double SECONDS = 3;
  private static final int LAS_HEADER = 227;
  private static final int LAS_RECORD = 34;

  /** Puts one point, given in whole centimetres, into a record. */
  private interface Encoder {
    void put(ByteBuffer record, int x, int y, int z);
  }

  private record Layout(String extension, IntFunction<byte[]> header, Encoder encoder) {}

  private static final Layout LAS =
      new Layout(
          "las",
          ReadSuite::lasHeader,
          (record, x, y, z) -> record.putInt(x).putInt(y).putInt(z).position(LAS_RECORD));
  private static final Layout PLY =
      new Layout(
          "ply",
          ReadSuite::plyHeader,
          (record, x, y, z) ->
              record.putDouble(x * 0.01).putDouble(y * 0.01).putDouble(z * 0.01).putInt(0));
  private static final Layout CSV =
      new Layout(
          "csv",
          count -> "x,y,z\n".getBytes(UTF_8),
          (record, x, y, z) ->
              record.put((x / 100.0 + "," + y / 100.0 + "," + z / 100.0 + "\n").getBytes(UTF_8)));

  @Override
  public String heap() {
    return "1g";
  }

  @Override
  public void run(Bench bench) {
    int count = bench.size(POINTS);
    row(bench, "LAS", LAS, count, Selection.ALL, true);
    row(bench, "binary PLY", PLY, count, Selection.ALL, true);
    row(bench, "CSV", CSV, count, Selection.ALL, false);
    row(bench, "LAS by tile", LAS, count, Selection.ALL.withGroupBy("tile:100"), false);
    row(bench, "LAS by cluster", LAS, count / 2, Selection.ALL.withGroupBy("cluster:1"), false);
  }

  /** Times the first reading, with nothing warmed up, as a run meets it. */
  private static void row(
      Bench bench, String name, Layout layout, int count, Selection selection, boolean hasTarget) {
    bench.row(
        "read " + name + ", " + count + " points",
        row -> {
          Path file = Files.createTempFile("whittle-bench", "." + layout.extension);
          try {
            write(file, layout, count);
            long[] read = new long[1];
            row.timeOnce(() -> read[0] = read(file, selection));
            if (read[0] != count) {
              row.fail(read[0] + " points were read");
            } else if (hasTarget) {
              row.within(SECONDS);
            }
            row.note((Files.size(file) >> 20) + " MiB");
          } finally {
            Files.delete(file);
          }
        });
  }

  private static long read(Path file, Selection selection) {
    ReadOptions options = ReadOptions.DEFAULT.withSelection(selection);
    org.apache.flink.core.fs.Path path = new org.apache.flink.core.fs.Path(file.toUri());
    long points = 0;
    try (Items items = Items.read(path, "scan", options, Budget.unlimited())) {
      for (Item item = items.next(); item != null; item = items.next()) {
        if (item instanceof Rejection rejection) {
          throw new IllegalStateException(rejection.reason());
        }
        points += ((Cloud) item).points().size();
      }
    }
    return points;
  }

  /** A square kilometre of rough ground, with its points in no order. */
  private static void write(Path file, Layout layout, int count) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    ByteBuffer record = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      out.write(layout.header.apply(count));
      for (int i = 0; i < count; i++) {
        int x = 50_000_000 + random.nextInt(100_000);
        int y = 490_000_000 + random.nextInt(100_000);
        layout.encoder.put(record.clear(), x, y, 30_000 + random.nextInt(100));
        out.write(record.array(), 0, record.position());
      }
    }
  }

  private static byte[] lasHeader(int count) {
    ByteBuffer header = ByteBuffer.allocate(LAS_HEADER).order(ByteOrder.LITTLE_ENDIAN);
    header.put("LASF".getBytes(UTF_8)).put(24, (byte) 1).put(25, (byte) 2);
    header.putChar(94, (char) LAS_HEADER).putInt(96, LAS_HEADER);
    header.put(104, (byte) 3).putChar(105, (char) LAS_RECORD).putInt(107, count);
    return header.putDouble(131, 0.01).putDouble(139, 0.01).putDouble(147, 0.01).array();
  }

  private static byte[] plyHeader(int count) {
    return ("ply\nformat binary_little_endian 1.0\nelement vertex "
            + count
            + "\nproperty double x\nproperty double y\nproperty double z\nproperty uint rgba\n"
            + "end_header\n")
        .getBytes(UTF_8);
  }
}
