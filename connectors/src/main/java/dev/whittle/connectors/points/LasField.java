package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointSink;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A field of a LAS point that can choose or group points.
 *
 * @param mask the bits of its byte that it has, or 0 for the whole number
 * @param noData the stored value that stands for none, or NaN
 */
record LasField(Column column, int mask, double scale, double offset, double noData) {
  private static final int DESCRIPTOR = 192;
  private static final int LAST_TYPE = 30;

  /** Where the red, green and blue of each point format begin; 0 if it has none. */
  private static final int[] COLOURS = {0, 0, 20, 28, 0, 28, 0, 30, 30, 0, 30};

  /** The degrees in a step of the scan angle of formats 6 to 10. */
  private static final double SCAN_ANGLE_STEP = 0.006;

  private static final List<Scalar> EXTRA_TYPES =
      List.of(
          Scalar.U8,
          Scalar.I8,
          Scalar.U16,
          Scalar.I16,
          Scalar.U32,
          Scalar.I32,
          Scalar.U64,
          Scalar.I64,
          Scalar.F32,
          Scalar.F64);

  /**
   * The standard fields of the file's point format, and those of its extra bytes, whose names win
   * over all but the first six.
   */
  static List<LasField> of(LasHeader header) {
    boolean old = header.format < 6;
    List<LasField> fields = new ArrayList<>();
    fields.add(standard("classification", Scalar.U8, old ? 15 : 16, old ? 0x1f : 0xff));
    fields.add(standard("intensity", Scalar.U16, 12, 0));
    fields.add(standard("return_number", Scalar.U8, 14, old ? 0x07 : 0x0f));
    fields.add(standard("number_of_returns", Scalar.U8, 14, old ? 0x38 : 0xf0));
    fields.add(standard("user_data", Scalar.U8, 17, 0));
    fields.add(standard("point_source_id", Scalar.U16, old ? 18 : 20, 0));
    ByteBuffer extra = header.record("LASF_Spec/4");
    int place = header.standardSize();
    for (int at = 0; extra != null && at + DESCRIPTOR <= extra.limit(); at += DESCRIPTOR) {
      int code = extra.get(at + 2) & 0xff;
      int options = extra.get(at + 3) & 0xff;
      if (code == 0) {
        place += options;
        continue;
      } else if (code > LAST_TYPE) {
        break; // Its size is not known, and so neither is the place of any later field.
      }
      // Codes above 10 are arrays of two or three values.
      Scalar type = EXTRA_TYPES.get((code - 1) % 10);
      if (code <= 10 && place + type.size <= header.recordSize) {
        Scalar wide = !type.isInteger() ? Scalar.F64 : code % 2 == 1 ? Scalar.U64 : Scalar.I64;
        fields.add(
            new LasField(
                new Column(LasHeader.text(extra, at + 4, 32), type, place),
                0,
                (options & 8) != 0 ? extra.getDouble(at + 112) : 1,
                (options & 16) != 0 ? extra.getDouble(at + 136) : 0,
                (options & 1) != 0 ? wide.read(extra, at + 40) : Double.NaN));
      }
      place += type.size * ((code - 1) / 10 + 1);
    }
    fields.add(standard("synthetic", Scalar.U8, 15, old ? 0x20 : 0x01));
    fields.add(standard("key_point", Scalar.U8, 15, old ? 0x40 : 0x02));
    fields.add(withheld(header));
    if (!old) {
      fields.add(standard("overlap", Scalar.U8, 15, 0x08));
    }
    fields.add(standard("scan_direction_flag", Scalar.U8, old ? 14 : 15, 0x40));
    fields.add(standard("edge_of_flight_line", Scalar.U8, old ? 14 : 15, 0x80));
    Column angle = new Column("scan_angle", old ? Scalar.I8 : Scalar.I16, old ? 16 : 18);
    fields.add(new LasField(angle, 0, old ? 1 : SCAN_ANGLE_STEP, 0, Double.NaN));
    if (header.format != 0 && header.format != 2) {
      fields.add(standard("gps_time", Scalar.F64, old ? 20 : 22, 0));
    }
    for (int i = 0; i < 3 && COLOURS[header.format] > 0; i++) {
      fields.add(
          standard(
              List.of("red", "green", "blue").get(i),
              Scalar.U16,
              COLOURS[header.format] + 2 * i,
              0));
    }
    return fields;
  }

  /** The flag that marks a point as deleted. */
  static LasField withheld(LasHeader header) {
    return standard("withheld", Scalar.U8, 15, header.format < 6 ? 0x80 : 0x04);
  }

  /** Gives the sink this field of the point that begins there. */
  void attribute(ByteBuffer buffer, int record, PointSink sink, int k) {
    if (mask != 0) {
      int bits = buffer.get(record + column.offset()) & mask;
      sink.attribute(k, bits >> Integer.numberOfTrailingZeros(mask));
    } else {
      numberAttribute(buffer, record, sink, k);
    }
  }

  private void numberAttribute(ByteBuffer buffer, int record, PointSink sink, int k) {
    double stored = column.read(buffer, record);
    if (stored == noData || (column.type() == Scalar.F32 && stored == (float) noData)) {
      sink.attribute(k, Double.NaN);
    } else if (scale == 1 && offset == 0) {
      column.type().attribute(buffer, record + column.offset(), sink, k);
    } else {
      sink.attribute(k, stored * scale + offset);
    }
  }

  private static LasField standard(String name, Scalar type, int offset, int mask) {
    return new LasField(new Column(name, type, offset), mask, 1, 0, Double.NaN);
  }
}
