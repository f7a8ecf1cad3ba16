package dev.whittle.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/** A format in which the benchmarks write large scans. */
record ScanFile(String extension, IntFunction<byte[]> header, Encoder encoder) {
  private static final int LAS_HEADER = 227;
  private static final int LAS_RECORD = 34;

  /** Puts one point, given in whole centimetres, into a record. */
  interface Encoder {
    void put(ByteBuffer record, int x, int y, int z);
  }

  static final ScanFile LAS =
      new ScanFile(
          "las",
          ScanFile::lasHeader,
          (record, x, y, z) -> record.putInt(x).putInt(y).putInt(z).position(LAS_RECORD));
  static final ScanFile PLY =
      new ScanFile(
          "ply",
          ScanFile::plyHeader,
          (record, x, y, z) ->
              record.putDouble(x * 0.01).putDouble(y * 0.01).putDouble(z * 0.01).putInt(0));
  static final ScanFile CSV =
      new ScanFile(
          "csv",
          count -> "x,y,z\n".getBytes(UTF_8),
          (record, x, y, z) ->
              record.put((x / 100.0 + "," + y / 100.0 + "," + z / 100.0 + "\n").getBytes(UTF_8)));

  /** Writes a strip of rough ground, a kilometre wide and that many long, in no order. */
  void write(Path file, int count, int kilometres) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    ByteBuffer record = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      out.write(header.apply(count));
      for (int i = 0; i < count; i++) {
        int x = 50_000_000 + random.nextInt(kilometres * 100_000);
        int y = 490_000_000 + random.nextInt(100_000);
        encoder.put(record.clear(), x, y, 30_000 + random.nextInt(100));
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
