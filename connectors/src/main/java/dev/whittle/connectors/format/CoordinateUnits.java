package dev.whittle.connectors.format;

import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Units;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The units of a file's coordinates, as far as the file states them. NaN stands for not stated.
 *
 * @param degrees whether x and y are longitude and latitude
 * @param horizontal metres in a unit of x and y; or, if they are angles, degrees in that unit
 * @param vertical metres in a unit of z
 */
public record CoordinateUnits(boolean degrees, double horizontal, double vertical)
    implements Serializable {
  /** Nothing is stated. */
  public static final CoordinateUnits UNKNOWN = lengths(Double.NaN, Double.NaN);

  /** Longitude and latitude in degrees. */
  public static final CoordinateUnits LONGITUDE_LATITUDE = new CoordinateUnits(true, 1, Double.NaN);

  /** Metres in a foot. */
  public static final double FOOT = 0.3048;

  /** Metres in a US survey foot. */
  public static final double US_FOOT = 1200 / 3937.0;

  /** Takes the metres in a unit of x and y, and in a unit of z. */
  public static CoordinateUnits lengths(double horizontal, double vertical) {
    return new CoordinateUnits(false, horizontal, vertical);
  }

  /** The units that a system's WKT states, or else those that its EPSG code implies. */
  public static CoordinateUnits of(@Nullable Crs crs) {
    if (crs == null) {
      return UNKNOWN;
    }
    String wkt = crs.wkt();
    return (wkt == null ? UNKNOWN : CrsDefinition.parse(wkt).units()).or(Epsg.units(crs.epsg()));
  }

  /** These units, with those of the fallback where these state none. */
  public CoordinateUnits or(CoordinateUnits fallback) {
    CoordinateUnits across = degrees || !Double.isNaN(horizontal) ? this : fallback;
    return new CoordinateUnits(
        across.degrees, across.horizontal, Double.isNaN(vertical) ? fallback.vertical : vertical);
  }

  /** Whether both state the unit of x and y, and differ in it. */
  public boolean contradicts(CoordinateUnits other) {
    return !Double.isNaN(horizontal + other.horizontal)
        && (degrees != other.degrees || (!degrees && differ(horizontal, other.horizontal)));
  }

  /**
   * What {@code --metric} converts from; null if the unit of x and y is not stated. A height with
   * no unit of its own is in that of x and y, or in metres beside degrees.
   */
  @Nullable Units toConvert() {
    double across = degrees && Double.isNaN(horizontal) ? 1 : horizontal;
    double up = vertical > 0 ? vertical : degrees ? 1 : across;
    return across > 0 && Double.isFinite(across + up) ? new Units(degrees, across, up) : null;
  }

  /** The warning, if angles between such coordinates are not the angles on the ground. */
  public List<String> warnings() {
    if (degrees) {
      return List.of(Projections.DEGREES);
    }
    return differ(horizontal, vertical) ? List.of(Projections.MIXED_UNITS) : List.of();
  }

  /** The two kinds of foot differ by two parts in a million, which changes no angle to speak of. */
  private static boolean differ(double metres, double others) {
    return Math.abs(metres / others - 1) > 1e-4;
  }
}
