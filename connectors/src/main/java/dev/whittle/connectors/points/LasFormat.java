package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** ASPRS LAS 1.0 to 1.4, plain or as LAZ or COPC. The header says which, whatever the name. */
public final class LasFormat implements PointFormat {
  /** Takes a point record that begins at that offset. */
  @FunctionalInterface
  interface RecordConsumer {
    void accept(ByteBuffer buffer, int at);
  }

  private final String name;

  /** Takes the name and extension: las or laz. */
  public LasFormat(String name) {
    this.name = name;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> extensions() {
    return name.equals("laz") ? List.of(name, "copc") : List.of(name);
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Bytes bytes = input.bytes();
    LasHeader header = new LasHeader(input, bytes);
    sink.crs(LasProjection.read(header, input));
    List<LasField> all = LasField.of(header);
    int[] places = sink.wanted(all.stream().map(field -> field.column().name()).toList());
    LasField[] wanted = Arrays.stream(places).mapToObj(all::get).toArray(LasField[]::new);
    double[] scale = header.scale;
    double[] offset = header.offset;
    RecordConsumer consumer =
        (buffer, at) -> {
          for (int k = 0; k < wanted.length; k++) {
            wanted[k].attribute(buffer, at, sink, k);
          }
          sink.add(
              buffer.getInt(at) * scale[0] + offset[0],
              buffer.getInt(at + 4) * scale[1] + offset[1],
              buffer.getInt(at + 8) * scale[2] + offset[2]);
        };
    if (header.compressed) {
      new LazDecoder(input, bytes, header, List.of(wanted)).decode(sink, consumer);
      return;
    }
    long spare = (header.pointsEnd - header.pointsStart) / header.recordSize - header.count;
    if (spare > 0) {
      input.warn(
          "the header gives "
              + header.count
              + " points, but the file has room for "
              + spare
              + " more");
    }
    sink.expect(header.count);
    bytes.seek(header.pointsStart);
    for (long i = 0; i < header.count; i++) {
      int at = bytes.take(header.recordSize);
      consumer.accept(bytes.view(), at);
    }
  }
}
