package dev.whittle.connectors.points;

import dev.whittle.connectors.format.CoordinateUnits;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.io.FileContent;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The coordinate reference system and the units of a LAS file, from its WKT and its GeoTIFF keys.
 * Records that make no sense are passed over.
 */
final class LasProjection {
  private static final int MODEL_TYPE = 1024;
  private static final int GEODETIC_TYPE = 2048;
  private static final int PROJECTED_TYPE = 3072;
  private static final int LINEAR_UNITS = 3076;
  private static final int VERTICAL_TYPE = 4096;
  private static final int VERTICAL_UNITS = 4099;
  private static final int PROJECTED_MODEL = 1;
  private static final int GEOGRAPHIC_MODEL = 2;
  private static final int GEOCENTRIC_MODEL = 3;
  private static final int USER_DEFINED = 32767;

  /** The metres in EPSG's units of length. */
  private static final Map<Integer, Double> METRES =
      Map.of(
          9001, 1.0,
          9002, CoordinateUnits.FOOT,
          9003, CoordinateUnits.US_FOOT,
          9036, 1000.0,
          1033, 0.01,
          1025, 0.001);

  private final Map<Integer, Integer> keys = new HashMap<>();

  /** Keeps the keys whose values are single numbers. An entry is a key, place, count and value. */
  private LasProjection(@Nullable ByteBuffer record) {
    for (int at = 8; record != null && at + 8 <= record.limit(); at += 8) {
      if (record.getChar(at + 2) == 0) {
        keys.putIfAbsent((int) record.getChar(at), (int) record.getChar(at + 6));
      }
    }
  }

  /** Tells the sink. Where the WKT and the keys disagree, the header's WKT bit decides. */
  static void announce(LasHeader header, FileContent input, PointSink sink) {
    LasProjection keys = new LasProjection(header.record("LASF_Projection/34735"));
    Crs coded = keys.crs();
    CoordinateUnits units = keys.units();
    Crs stated = wkt(header.record("LASF_Projection/2112"));
    stated = stated == null ? wkt(header.record("liblas/2112")) : stated;
    if (stated == null) {
      sink.crs(coded);
      sink.units(units);
      return;
    }
    CoordinateUnits statedUnits = CoordinateUnits.of(stated);
    int code = coded == null ? 0 : coded.epsg();
    if (!statedUnits.contradicts(units)
        && (code == 0 || stated.epsg() == 0 || code == stated.epsg())) {
      // The keys may know the code of an Esri WKT, and the unit of z.
      boolean completes = stated.epsg() == 0 && !header.usesWkt && !units.degrees();
      sink.crs(completes ? new Crs(code, stated.wkt()) : stated);
      sink.units(statedUnits.or(units));
    } else if (header.usesWkt) {
      sink.crs(stated);
    } else {
      input.warn(
          "the file's GeoTIFF keys and its WKT give different coordinate systems;"
              + " the keys were used, as its header says");
      sink.crs(coded);
      sink.units(units);
    }
  }

  /** The system that the keys name, unless their model or their unit is not that of the code. */
  private @Nullable Crs crs() {
    Crs crs = new Crs(code(), null);
    return crs.epsg() == 0 || CoordinateUnits.of(crs).contradicts(units()) ? null : crs;
  }

  private int code() {
    int projected = key(PROJECTED_TYPE);
    int model = key(MODEL_TYPE);
    int code =
        model != GEOCENTRIC_MODEL && (projected != 0 || model == PROJECTED_MODEL)
            ? projected
            : key(GEODETIC_TYPE);
    return code < USER_DEFINED ? code : 0;
  }

  /** A unit that a key gives wins over that which a code implies. */
  private CoordinateUnits units() {
    CoordinateUnits implied = CoordinateUnits.of(new Crs(code(), null));
    double vertical = CoordinateUnits.of(new Crs(key(VERTICAL_TYPE), null)).vertical();
    CoordinateUnits up = CoordinateUnits.lengths(Double.NaN, metres(VERTICAL_UNITS, vertical));
    if (key(MODEL_TYPE) == GEOCENTRIC_MODEL) {
      return CoordinateUnits.lengths(1, 1);
    } else if (key(PROJECTED_TYPE) == 0 && key(MODEL_TYPE) == GEOGRAPHIC_MODEL) {
      return up.or(implied).or(CoordinateUnits.LONGITUDE_LATITUDE);
    }
    return CoordinateUnits.lengths(metres(LINEAR_UNITS, Double.NaN), up.vertical()).or(implied);
  }

  private double metres(int key, double otherwise) {
    return METRES.getOrDefault(key(key), otherwise);
  }

  private int key(int key) {
    return keys.getOrDefault(key, 0);
  }

  private static @Nullable Crs wkt(@Nullable ByteBuffer record) {
    return record == null ? null : Projections.parse(LasHeader.text(record, 0, record.limit()));
  }
}
