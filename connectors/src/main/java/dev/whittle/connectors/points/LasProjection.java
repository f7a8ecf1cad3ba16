package dev.whittle.connectors.points;

import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.io.FileContent;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The coordinate reference system of a LAS file, from its WKT or its GeoTIFF keys. */
final class LasProjection {
  private static final int MODEL_TYPE = 1024;
  private static final int GEOGRAPHIC_TYPE = 2048;
  private static final int PROJECTED_TYPE = 3072;
  private static final int LINEAR_UNITS = 3076;
  private static final int VERTICAL_UNITS = 4099;
  private static final int GEOGRAPHIC_MODEL = 2;
  private static final int USER_DEFINED = 32767;
  private static final int METRE = 9001;
  private static final Set<Integer> FEET = Set.of(9002, 9003);

  private LasProjection() {}

  /** The system, or null. Records that make no sense are passed over. */
  static @Nullable Crs read(LasHeader header, FileContent input) {
    Map<Integer, Integer> keys = keys(header.record("LASF_Projection/34735"));
    int model = keys.getOrDefault(MODEL_TYPE, 0);
    int projected = keys.getOrDefault(PROJECTED_TYPE, 0);
    boolean geographic = projected == 0 && model == GEOGRAPHIC_MODEL;
    int code =
        geographic || (projected == 0 && model != 1)
            ? keys.getOrDefault(GEOGRAPHIC_TYPE, 0)
            : projected;
    code = code < USER_DEFINED ? code : 0;
    Crs stated = wkt(header.record("LASF_Projection/2112"));
    stated = stated == null ? wkt(header.record("liblas/2112")) : stated;
    int across = keys.getOrDefault(LINEAR_UNITS, isUtm(code) ? METRE : 0);
    int up = keys.getOrDefault(VERTICAL_UNITS, 0);
    if (geographic && stated == null) {
      input.warn(Projections.DEGREES);
    } else if ((across == METRE && FEET.contains(up)) || (FEET.contains(across) && up == METRE)) {
      input.warn(Projections.MIXED_UNITS);
    }
    if (stated != null) {
      return stated.epsg() > 0 || geographic
          ? stated
          : new Crs(projected == code ? code : 0, stated.wkt());
    }
    return code > 0 ? new Crs(code, null) : null;
  }

  private static @Nullable Crs wkt(@Nullable ByteBuffer record) {
    return record == null ? null : Projections.parse(LasHeader.text(record, 0, record.limit()));
  }

  /**
   * The keys whose values are single numbers. Each entry is a key, a place, a count and a value.
   */
  private static Map<Integer, Integer> keys(@Nullable ByteBuffer record) {
    Map<Integer, Integer> keys = new HashMap<>();
    for (int at = 8; record != null && at + 8 <= record.limit(); at += 8) {
      if (record.getChar(at + 2) == 0) {
        keys.putIfAbsent((int) record.getChar(at), (int) record.getChar(at + 6));
      }
    }
    return keys;
  }

  /** The UTM zones of WGS 84, NAD83 and ETRS89, all in metres. */
  private static boolean isUtm(int code) {
    return (code > 32600 && code <= 32760)
        || (code > 26900 && code <= 26923)
        || (code >= 25828 && code <= 25838);
  }
}
