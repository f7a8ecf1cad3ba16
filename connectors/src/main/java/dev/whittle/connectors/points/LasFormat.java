package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.format.SplittableFormat;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** ASPRS LAS 1.0 to 1.4, plain or as LAZ or COPC. The header says which, whatever the name. */
public final class LasFormat implements SplittableFormat {
  /** Takes a point record that begins at that offset. */
  @FunctionalInterface
  interface RecordConsumer {
    void accept(ByteBuffer buffer, int at);
  }

  /** The records from {@code first} up to {@code end}. */
  record Share(long first, long end) {}

  private static final String WITHHELD =
      "the points that the file flags as withheld were dropped; --group-by field:withheld keeps them";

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
  public int bytesPerPoint() {
    return name.equals("laz") ? 5 : 30;
  }

  /** A split of a LAZ file is the chunks that begin in its share of the records. */
  @Override
  public void read(FileContent input, PointSink sink, int split, int splits) throws IOException {
    Bytes bytes = input.bytes();
    LasHeader header = new LasHeader(input, bytes);
    PointSink.requireCount(header.count);
    LasProjection.announce(header, input, sink);
    List<LasField> all = LasField.of(header);
    int[] places = sink.wanted(all.stream().map(field -> field.column().name()).toList());
    List<LasField> wanted = Arrays.stream(places).mapToObj(all::get).toList();
    RecordConsumer consumer = consumer(input, header, wanted, sink);
    Share share = new Share(header.count * split / splits, header.count * (split + 1) / splits);
    if (header.compressed) {
      new LazDecoder(input, bytes, header, wanted).decode(share, sink, consumer);
      return;
    }
    long spare = (header.pointsEnd - header.pointsStart) / header.recordSize - header.count;
    if (spare > 0) {
      HeaderCounts.surplus(input, header.count, spare + " further records");
    }
    sink.expect(share.end - share.first);
    sink.skip(share.first);
    bytes.seek(header.pointsStart + share.first * header.recordSize);
    for (long i = share.first; i < share.end; i++) {
      int at = bytes.take(header.recordSize);
      consumer.accept(bytes.view(), at);
    }
    sink.skip(header.count - share.end);
  }

  /** A withheld point counts as deleted, unless the user chooses or groups points by that flag. */
  private static RecordConsumer consumer(
      FileContent input, LasHeader header, List<LasField> fields, PointSink sink) {
    LasField withheld = LasField.withheld(header);
    int flags = withheld.column().offset();
    int deleted = header.hasFlags && !fields.contains(withheld) ? withheld.mask() : 0;
    LasField[] wanted = fields.toArray(LasField[]::new);
    return (buffer, at) -> {
      if ((buffer.get(at + flags) & deleted) != 0) {
        input.warn(WITHHELD);
        sink.drop();
        return;
      }
      for (int k = 0; k < wanted.length; k++) {
        wanted[k].attribute(buffer, at, sink, k);
      }
      sink.add(
          header.coordinate(buffer, at, 0),
          header.coordinate(buffer, at, 1),
          header.coordinate(buffer, at, 2));
    };
  }
}
