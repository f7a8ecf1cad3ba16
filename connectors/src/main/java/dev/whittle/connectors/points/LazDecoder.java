package dev.whittle.connectors.points;

import com.github.mreutegg.laszip4j.laszip.ByteStreamInArray;
import com.github.mreutegg.laszip4j.laszip.LASitem;
import com.github.mreutegg.laszip4j.laszip.LASpoint;
import com.github.mreutegg.laszip4j.laszip.LASreadPoint;
import com.github.mreutegg.laszip4j.laszip.LASzip;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.points.LasFormat.RecordConsumer;
import dev.whittle.connectors.points.LasFormat.Share;
import dev.whittle.connectors.points.LazChunkTable.Chunk;
import dev.whittle.connectors.select.Bounds;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks LAZ points. Only this class, {@link LazChunkTable} and {@link LazWindow} use laszip4j,
 * which is under the LGPL and may be replaced by another build.
 *
 * <p>The library's file reader prints faults instead of throwing them, and allocates whatever a
 * file asks for. So only its decoders are used, on one chunk at a time, after each count and size
 * has been checked here. Of a layered file, only the layers in use are decoded; that is faster, and
 * avoids a fault in its decoder for the colours of point format 8.
 */
final class LazDecoder {
  private static final int ITEMS_START = 34;
  private static final Set<String> COLOURS = Set.of("red", "green", "blue");
  private static final long MODEL_BYTES = 8 << 20;
  private static final long MODEL_BYTES_PER_EXTRA_BYTE = 16 << 10;
  private static final Map<LASitem.Type, Integer> SIZES =
      Map.of(
          LASitem.Type.POINT10,
          20,
          LASitem.Type.GPSTIME11,
          8,
          LASitem.Type.RGB12,
          6,
          LASitem.Type.WAVEPACKET13,
          29,
          LASitem.Type.POINT14,
          30,
          LASitem.Type.RGB14,
          6,
          LASitem.Type.RGBNIR14,
          8,
          LASitem.Type.WAVEPACKET14,
          29);

  private final FileContent input;
  private final Bytes bytes;
  private final LasHeader header;
  private final int layersInUse;
  private final LASzip zip = new LASzip();
  private final ByteBuffer record;
  private final long chunkSize;
  private final int[] extraBytes;

  /** The wanted standard fields that {@link #fill} does not always set. */
  private final Column[] rareFields;

  private final byte[] firstOfChunk;
  private boolean forgetful;
  private int layers;

  LazDecoder(FileContent input, Bytes bytes, LasHeader header, List<LasField> wanted) {
    this.input = input;
    this.bytes = bytes;
    this.header = header;
    this.record = ByteBuffer.allocate(header.recordSize).order(ByteOrder.LITTLE_ENDIAN);
    this.firstOfChunk = new byte[header.recordSize];
    this.extraBytes =
        wanted.stream()
            .flatMapToInt(field -> field.column().offsets())
            .filter(at -> at >= header.standardSize())
            .distinct()
            .toArray();
    this.rareFields =
        wanted.stream()
            .map(LasField::column)
            .filter(column -> column.offset() < header.standardSize())
            .filter(
                column ->
                    COLOURS.contains(column.name()) || column.name().matches("gps_time|scan_angle"))
            .toArray(Column[]::new);
    if ((header.format == 8 || header.format == 10)
        && Arrays.stream(rareFields).anyMatch(column -> COLOURS.contains(column.name()))) {
      throw new BadInputException(
          "the colours of LAZ in point formats 8 and 10 cannot be read; unpack the file to LAS");
    }
    this.layersInUse = layersInUse(wanted, extraBytes.length > 0);
    ByteBuffer vlr = header.record("laszip encoded/22204");
    if (vlr == null
        || vlr.limit() < ITEMS_START
        || vlr.limit() < ITEMS_START + 6 * vlr.getChar(32)) {
      throw new BadInputException("the points are compressed, but there is no whole LASzip record");
    }
    zip.compressor = vlr.getChar(0);
    zip.coder = vlr.getChar(2);
    zip.num_items = vlr.getChar(32);
    zip.items = new LASitem[zip.num_items];
    zip.chunk_size = Integer.MAX_VALUE;
    chunkSize = vlr.getInt(12) == -1 ? 0 : Integer.toUnsignedLong(vlr.getInt(12));
    readItems(vlr);
  }

  /**
   * Hands over each point of the chunks that begin in a share, as a plain record in which only x,
   * y, z, the flags and the wanted fields are set. The sink skips the other chunks, and those that
   * a COPC's index places outside the sink's bounds.
   */
  void decode(Share share, PointSink sink, RecordConsumer consumer) throws IOException {
    if (header.count == 0) {
      requireNoPoints();
      return;
    }
    int extra = header.recordSize - header.standardSize();
    input.budget().reserve(MODEL_BYTES + MODEL_BYTES_PER_EXTRA_BYTE * extra, "the LAZ decoder");
    boolean chunked = zip.compressor != LASzip.LASZIP_COMPRESSOR_POINTWISE;
    List<Chunk> chunks =
        chunked
            ? new LazChunkTable(input, bytes, header, chunkSize, layers).read()
            : List.of(new Chunk(0, header.count, header.pointsStart, header.pointsEnd));
    Predicate<Chunk> inShare =
        chunk -> chunk.first() >= share.first() && chunk.first() < share.end();
    Predicate<Chunk> needed = inShare.and(mayBeWithin(sink.bounds(), chunks));
    // Real points take more than a byte each. A count beyond that must prove itself by decoding.
    if (chunked && header.count <= header.pointsEnd - header.pointsStart) {
      sink.expect(chunks.stream().filter(needed).mapToLong(Chunk::count).sum());
    }
    for (Chunk chunk : chunks) {
      if (needed.test(chunk)) {
        decodeChunk(chunk, consumer);
      } else {
        sink.skip(chunk.count());
      }
    }
  }

  /** An empty file has at most the table's offset, an empty chunk and an empty table. */
  private void requireNoPoints() throws IOException {
    long room = header.pointsEnd - header.pointsStart;
    if (room >= 8 + header.recordSize + 4) {
      // A layered chunk has its count after its first point.
      bytes.seek(header.pointsStart + 8 + header.recordSize);
      if (header.format < 6 || bytes.copy(4).getInt() != 0) {
        HeaderCounts.surplus(input, 0, room + " bytes of compressed points");
      }
    }
  }

  /**
   * Whether a chunk may have points within the bounds. An octree that is shifted or scaled wrongly
   * misses by most at its finest level, so it is believed only if the fullest chunk there fits.
   */
  private Predicate<Chunk> mayBeWithin(@Nullable Bounds bounds, List<Chunk> chunks)
      throws IOException {
    if (bounds == null || input.isPacked()) {
      return chunk -> true;
    }
    CopcIndex index = new CopcIndex(input, bytes, header);
    Function<Chunk, Bounds> cube = chunk -> index.cube(chunk.start(), chunk.count());
    Predicate<Chunk> meets = chunk -> CopcIndex.meet(cube.apply(chunk), bounds);
    if (chunks.stream().allMatch(meets)) {
      return meets;
    }
    Chunk finest =
        Collections.min(
            chunks,
            Comparator.comparingInt((Chunk chunk) -> CopcIndex.scale(cube.apply(chunk)))
                .thenComparingLong(chunk -> -chunk.count()));
    Bounds own = cube.apply(finest);
    boolean[] fits = {true};
    decodeChunk(
        finest,
        (buffer, at) -> {
          double x = header.coordinate(buffer, at, 0);
          double y = header.coordinate(buffer, at, 1);
          double z = header.coordinate(buffer, at, 2);
          fits[0] &= CopcIndex.meet(own, new Bounds(x, y, z, x, y, z));
        });
    return fits[0] ? meets : chunk -> true;
  }

  private void readItems(ByteBuffer vlr) {
    boolean layered = zip.compressor == LASzip.LASZIP_COMPRESSOR_LAYERED_CHUNKED;
    boolean valid =
        zip.compressor >= 1
            && zip.compressor <= 3
            && zip.coder == 0
            && layered == (header.format >= 6);
    int total = 0;
    for (int i = 0; valid && i < zip.num_items; i++) {
      int at = ITEMS_START + 6 * i;
      LASitem.Type type =
          LASitem.Type.fromOrdinal(Math.min(vlr.getChar(at), LASitem.Type.BYTE14.ordinal()));
      int size = vlr.getChar(at + 2);
      // Wave packets of formats 4 and 5 have one coding, which laz-rs numbers 2.
      int version =
          type == LASitem.Type.WAVEPACKET13 && vlr.getChar(at + 4) == 2 ? 1 : vlr.getChar(at + 4);
      zip.items[i] = new LASitem(type, size, version);
      boolean extra = type == (layered ? LASitem.Type.BYTE14 : LASitem.Type.BYTE);
      valid =
          (extra
                  ? size > 0 && total == header.standardSize()
                  : SIZES.getOrDefault(type, -1) == size)
              && (i == 0) == (type == (layered ? LASitem.Type.POINT14 : LASitem.Type.POINT10))
              && layered == (type.ordinal() >= LASitem.Type.POINT14.ordinal());
      forgetful |= valid && extra && !layered && forgetsExtraBytes(zip.items[i].version);
      total += size;
      layers +=
          extra ? size : type == LASitem.Type.POINT14 ? 9 : type == LASitem.Type.RGBNIR14 ? 2 : 1;
      if (extra && zip.items[i].version == 4 && extraBytes.length > 0) {
        throw new BadInputException(
            "extra bytes in version 4 of LAZ cannot be read; unpack the file to LAS");
      }
    }
    if (!valid || total != header.recordSize) {
      throw new BadInputException(
          "the LASzip record does not describe points of format "
              + header.format
              + " and "
              + header.recordSize
              + " bytes");
    }
  }

  private void decodeChunk(Chunk chunk, RecordConsumer consumer) throws IOException {
    long start = chunk.start();
    long end = chunk.end();
    boolean layered = header.format >= 6;
    boolean chunked = zip.compressor != LASzip.LASZIP_COMPRESSOR_POINTWISE;
    if (layered) {
      requireLayers(chunk);
      input.budget().reserve(end - start, "a chunk of points");
    }
    bytes.seek(start);
    LazWindow window = new LazWindow(bytes, end, chunked);
    LASreadPoint reader = new LASreadPoint(layersInUse);
    LASpoint point = new LASpoint();
    if (!reader.setup(zip.num_items, zip.items, zip)
        || !point.init(null, zip.num_items, zip.items, null)) {
      throw new BadInputException(
          "the LASzip record names a version of its coding that is not known");
    }
    reader.init(window);
    for (long i = 0; i < chunk.count(); i++) {
      if (!next(reader, point)) {
        throw Objects.requireNonNullElse(window.fault(), badChunk(chunk, i));
      }
      fill(point, i);
      consumer.accept(record, 0);
    }
    // A sound chunk is used up exactly. There is no checksum, so this is what reveals damage.
    if (chunked && bytes.position() != end) {
      throw badChunk(chunk, chunk.count());
    }
    input.budget().release(layered ? end - start : 0);
  }

  /** The library allocates each layer at the size that the chunk states. */
  private void requireLayers(Chunk chunk) throws IOException {
    int head = header.recordSize + 4 + 4 * layers;
    long rest = chunk.end() - chunk.start() - head;
    if (rest < 0) {
      throw badChunk(chunk, 0);
    }
    bytes.seek(chunk.start());
    int at = bytes.take(head) + header.recordSize;
    ByteBuffer sizes = bytes.view();
    for (int layer = 1; layer <= layers; layer++) {
      rest -= Integer.toUnsignedLong(sizes.getInt(at + 4 * layer));
    }
    if (rest != 0 || sizes.getInt(at) != chunk.count()) {
      throw badChunk(chunk, 0);
    }
  }

  private static boolean next(LASreadPoint reader, LASpoint point) {
    try {
      return reader.read(point.PointRecords);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      // On damaged data the decoder of times calls itself without end.
      return false;
    }
  }

  /** The layers of z and of the flags, and those of the wanted fields. */
  private static int layersInUse(List<LasField> wanted, boolean extraBytes) {
    int layers = LASzip.LASZIP_DECOMPRESS_SELECTIVE_Z | LASzip.LASZIP_DECOMPRESS_SELECTIVE_FLAGS;
    for (LasField field : wanted) {
      layers |=
          switch (field.column().name()) {
            case "classification" -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_CLASSIFICATION;
            case "intensity" -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_INTENSITY;
            case "user_data" -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_USER_DATA;
            case "point_source_id" -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_POINT_SOURCE;
            case "scan_angle" -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_SCAN_ANGLE;
            case "gps_time" -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_GPS_TIME;
            case "red", "green", "blue" -> LASzip.LASZIP_DECOMPRESS_SELECTIVE_RGB;
            default -> 0;
          };
    }
    return layers | (extraBytes ? LASzip.LASZIP_DECOMPRESS_SELECTIVE_EXTRA_BYTES : 0);
  }

  private void fill(LASpoint point, long inChunk) {
    record.putInt(0, point.getX()).putInt(4, point.getY()).putInt(8, point.getZ());
    record.putChar(12, point.getIntensity());
    boolean old = header.format < 6;
    int returns = point.getReturn_number() | point.getNumber_of_returns() << (old ? 3 : 4);
    int scan = point.getScan_direction_flag() << 6 | point.getEdge_of_flight_line() << 7;
    if (old) {
      // The library leaves the flags in the byte of the class.
      record.put(14, (byte) (returns | scan)).put(15, (byte) point.getClassification());
    } else {
      int flags =
          point.getSynthetic_flag()
              | point.getKeypoint_flag() << 1
              | point.getWithheld_flag() << 2
              | point.getOverlap_flag() << 3;
      record.put(14, (byte) returns).put(15, (byte) (flags | scan));
      record.put(16, (byte) point.getClassification());
    }
    record.put(17, (byte) point.getUser_data());
    record.putChar(old ? 18 : 20, point.getPoint_source_ID());
    for (Column column : rareFields) {
      fillRare(point, column);
    }
    for (int at : extraBytes) {
      byte value = point.get_attributeByte(at - header.standardSize());
      firstOfChunk[at] = inChunk == 0 ? value : firstOfChunk[at];
      boolean repair = forgetful && inChunk > 0;
      record.put(at, repair ? (byte) (record.get(at) + value - firstOfChunk[at]) : value);
    }
  }

  private void fillRare(LASpoint point, Column column) {
    int at = column.offset();
    switch (column.name()) {
      case "gps_time" -> record.putDouble(at, point.getGps_time());
      case "red" -> record.putChar(at, point.get_R());
      case "green" -> record.putChar(at, point.get_G());
      case "blue" -> record.putChar(at, point.get_B());
      default -> {
        if (header.format < 6) {
          record.put(at, point.getScan_angle_rank());
        } else {
          record.putShort(at, (short) point.getScan_angle()); // In stored steps, not degrees.
        }
      }
    }
  }

  /**
   * Whether this build of the library adds each change of an extra byte to the chunk's first point,
   * and not to the point before, as 0.20 does. It is tried on three points of one byte.
   */
  private static boolean forgetsExtraBytes(int version) {
    LASzip probe = new LASzip();
    probe.compressor = LASzip.LASZIP_COMPRESSOR_POINTWISE;
    probe.num_items = 1;
    probe.items = new LASitem[] {LASitem.ExtraBytes(1, version)};
    byte[] data = new byte[16];
    Arrays.fill(data, 1, data.length, (byte) 71);
    LASreadPoint reader = new LASreadPoint(0);
    LASpoint point = new LASpoint();
    return reader.setup(1, probe.items, probe)
        && point.init(null, 1, probe.items, null)
        && reader.init(new ByteStreamInArray(data, data.length))
        && IntStream.range(0, 3).allMatch(i -> next(reader, point))
        && point.get_attributeByte(0) != (version == 1 ? 3 : (byte) 142);
  }

  private BadInputException badChunk(Chunk chunk, long decoded) {
    return new BadInputException(
        "byte "
            + chunk.start()
            + ": the compressed points from here are damaged or cut short; "
            + (chunk.first() + decoded)
            + " of the header's "
            + header.count
            + " points could be decoded");
  }
}
