package dev.whittle.connectors.points;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The public header block of a LAS or LAZ file, with the variable-length records that matter. */
final class LasHeader {
  /** The bytes of each point data record format, without extra bytes. */
  private static final int[] RECORD_SIZES = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};

  private static final int SIZE_1_0 = 227;
  private static final int SIZE_1_3 = 235;
  private static final int SIZE_1_4 = 375;
  private static final int VLR_HEADER = 54;
  private static final int EVLR_HEADER = 60;
  private static final int LONGEST_KEPT = 1 << 20;
  private static final Set<String> KEPT =
      Set.of(
          "laszip encoded/22204",
          "copc/1",
          "LASF_Spec/4",
          "LASF_Projection/2112",
          "liblas/2112",
          "LASF_Projection/34735");

  /** LAS 1.0 has no flags beside the class. */
  final boolean hasFlags;

  /** Whether the WKT, and not the GeoTIFF keys, is the file's coordinate system. */
  final boolean usesWkt;

  final int format;
  final boolean compressed;
  final int recordSize;
  final long count;
  final long pointsStart;
  final double[] scale = new double[3];
  final double[] offset = new double[3];

  /** Where the records after the points begin, or else the end of the file. */
  long pointsEnd;

  private final Map<String, ByteBuffer> records = new HashMap<>();

  LasHeader(FileContent input, Bytes bytes) throws IOException {
    if (!"LASF".startsWith(new String(bytes.peek(4), ISO_8859_1))) {
      throw new BadInputException("byte 0: a LAS file begins with 'LASF', and this one does not");
    }
    ByteBuffer head = bytes.copy(SIZE_1_0);
    int minor = head.get(25) & 0xff;
    int size = head.getChar(94);
    if (head.get(24) != 1 || minor > 5) {
      throw new BadInputException(
          "byte 24: LAS version " + head.get(24) + "." + minor + " is not known");
    }
    pointsStart = Integer.toUnsignedLong(head.getInt(96));
    if (size < SIZE_1_0 || pointsStart < size) {
      throw new BadInputException(
          "byte 94: a header of "
              + size
              + " bytes and points from byte "
              + pointsStart
              + " do not fit");
    }
    bytes.seek(0);
    head = bytes.copy(size);
    format = head.get(104) & 0x3f;
    compressed = (head.get(104) & 0xc0) != 0;
    recordSize = head.getChar(105);
    hasFlags = minor > 0;
    usesWkt = format >= 6 || (minor >= 4 && (head.get(6) & 16) != 0);
    if (format >= RECORD_SIZES.length) {
      throw new BadInputException("byte 104: point format " + format + " is not one of 0 to 10");
    } else if (recordSize < standardSize()) {
      throw new BadInputException(
          "byte 105: " + recordSize + " bytes are too few for a point of format " + format);
    }
    boolean extended = minor >= 4 && size >= SIZE_1_4;
    long legacy = Integer.toUnsignedLong(head.getInt(107));
    count = extended && head.getLong(247) != 0 ? head.getLong(247) : legacy;
    if (legacy != 0 && legacy != count) {
      input.warn(
          "the header gives both " + count + " and " + legacy + " points; the first was used");
    }
    readScales(head);
    pointsEnd = input.length();
    if (pointsStart > pointsEnd) {
      throw HeaderCounts.cutShort("byte " + pointsEnd, count, 0, "points");
    } else if (!compressed) {
      HeaderCounts.requireRoom(input, pointsStart, count, recordSize, "points");
    }
    readRecords(bytes, Integer.toUnsignedLong(head.getInt(100)));
    if (extended && head.getInt(243) != 0) {
      readExtendedRecords(
          input, bytes, head.getLong(235), Integer.toUnsignedLong(head.getInt(243)));
    } else if (minor >= 3 && size >= SIZE_1_3 && !compressed && (head.get(6) & 2) != 0) {
      readExtendedRecords(input, bytes, head.getLong(227), 1);
    }
  }

  /** A coordinate of the point whose record begins there. */
  double coordinate(ByteBuffer buffer, int record, int axis) {
    return buffer.getInt(record + 4 * axis) * scale[axis] + offset[axis];
  }

  /** The bytes of a point before its extra bytes. */
  int standardSize() {
    return RECORD_SIZES[format];
  }

  /** The content of a record, by its user id and number, as in {@code LASF_Spec/4}. */
  @Nullable ByteBuffer record(String key) {
    return records.get(key);
  }

  /** A string that is padded with zeros. */
  static String text(ByteBuffer buffer, int at, int length) {
    String text = UTF_8.decode(buffer.slice(at, length)).toString();
    return (text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0))).strip();
  }

  private void readScales(ByteBuffer head) {
    for (int axis = 0; axis < 3; axis++) {
      scale[axis] = head.getDouble(131 + 8 * axis);
      offset[axis] = head.getDouble(155 + 8 * axis);
      boolean usable = Double.isFinite(scale[axis]) && Double.isFinite(offset[axis]);
      if (count != 0 && (!usable || scale[axis] == 0)) {
        throw new BadInputException(
            "byte "
                + (131 + 8 * axis)
                + ": "
                + "xyz".charAt(axis)
                + " has the scale "
                + scale[axis]
                + " and the offset "
                + offset[axis]);
      }
    }
  }

  /** Records that run into the points are passed over: the points do not depend on them. */
  private void readRecords(Bytes bytes, long number) throws IOException {
    for (long i = 0; i < number && bytes.position() + VLR_HEADER <= pointsStart; i++) {
      ByteBuffer head = bytes.copy(VLR_HEADER);
      if (bytes.position() + head.getChar(20) > pointsStart) {
        return;
      }
      keep(bytes, head, head.getChar(20));
    }
  }

  private void readExtendedRecords(FileContent input, Bytes bytes, long start, long number)
      throws IOException {
    if (start < pointsStart + (compressed ? 0 : count * recordSize)) {
      return;
    }
    long at = start;
    for (long i = 0; i < number; i++) {
      long room = input.length() - at - EVLR_HEADER;
      if (room >= 0) {
        bytes.seek(at);
        ByteBuffer head = bytes.copy(EVLR_HEADER);
        long length = head.getLong(20);
        if (length >= 0 && length <= room) {
          keep(bytes, head, length);
          at += EVLR_HEADER + length;
          continue;
        }
      }
      throw HeaderCounts.cutShort(
          "byte " + input.length(), number, i, "records after its " + count + " points");
    }
    pointsEnd = start;
  }

  private void keep(Bytes bytes, ByteBuffer head, long length) throws IOException {
    String key = text(head, 2, 16) + "/" + (int) head.getChar(18);
    if (KEPT.contains(key) && length <= LONGEST_KEPT) {
      records.put(key, bytes.copy((int) length));
    } else {
      bytes.seek(bytes.position() + length);
    }
  }
}
