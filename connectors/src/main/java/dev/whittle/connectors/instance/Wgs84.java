package dev.whittle.connectors.instance;

import static java.lang.StrictMath.sin;

/**
 * The ellipsoid on which degrees become metres. The Earth's other ellipsoids give lengths within
 * two parts in 10,000 of it. Angles are in radians. {@link StrictMath} makes every JVM of a cluster
 * compute the same points.
 */
public final class Wgs84 {
  private static final double SEMI_MAJOR_AXIS = 6_378_137;
  private static final double FLATTENING = 1 / 298.257223563;
  private static final double E2 = FLATTENING * (2 - FLATTENING);
  private static final double ECCENTRICITY = Math.sqrt(E2);

  /** The third flattening, in which the series for the meridian are written. */
  private static final double N = FLATTENING / (2 - FLATTENING);

  private static final double RECTIFYING_RADIUS = SEMI_MAJOR_AXIS / (1 + N) * (1 + N * N / 4);

  private Wgs84() {}

  /** A longitude in the given angular units, as degrees from -180 up to 180. */
  public static double longitude(double x, Units units) {
    double degrees = x * units.horizontal();
    if (!(Math.abs(degrees) <= 360)) {
      throw notAnAngle("x", "longitude", x);
    }
    return degrees >= 180 ? degrees - 360 : degrees < -180 ? degrees + 360 : degrees;
  }

  /** A latitude in the given angular units, as degrees. */
  public static double latitude(double y, Units units) {
    double degrees = y * units.horizontal();
    if (!(Math.abs(degrees) <= 90)) {
      throw notAnAngle("y", "latitude", y);
    }
    return degrees;
  }

  /** Metres along the meridian from the equator, to within a few centimetres. */
  public static double meridianArc(double latitude) {
    return RECTIFYING_RADIUS
        * (latitude - 1.5 * N * sin(2 * latitude) + 15.0 / 16 * N * N * sin(4 * latitude));
  }

  /** The latitude that many metres along the meridian, to within a few decimetres. */
  public static double latitudeAt(double meridianArc) {
    double mu = meridianArc / RECTIFYING_RADIUS;
    return mu + 1.5 * N * sin(2 * mu) + 21.0 / 16 * N * N * sin(4 * mu);
  }

  /** Metres to a radian of longitude. */
  public static double parallelRadius(double latitude) {
    return normalRadius(latitude) * StrictMath.cos(latitude);
  }

  /** Metres to a radian of latitude. */
  static double meridianRadius(double latitude) {
    double sin = sin(latitude);
    return normalRadius(latitude) * (1 - E2) / (1 - E2 * sin * sin);
  }

  /** The radius of curvature at right angles to the meridian. */
  static double normalRadius(double latitude) {
    double sin = sin(latitude);
    return SEMI_MAJOR_AXIS / Math.sqrt(1 - E2 * sin * sin);
  }

  /** The tangent of the conformal latitude, from the tangent of the latitude. */
  static double conformal(double tan) {
    double secant = Math.sqrt(1 + tan * tan);
    double eSin = ECCENTRICITY * tan / secant;
    double sigma = StrictMath.sinh(ECCENTRICITY / 2 * StrictMath.log1p(2 * eSin / (1 - eSin)));
    return tan * Math.sqrt(1 + sigma * sigma) - sigma * secant;
  }

  /** The inverse of {@link #conformal}. Each round gains more than two digits. */
  static double geodetic(double conformalTan) {
    double tan = conformalTan;
    for (int round = 0; round < 8; round++) {
      tan += conformalTan - conformal(tan);
    }
    return tan;
  }

  private static BadInputException notAnAngle(String axis, String meaning, double value) {
    return new BadInputException(
        "--metric takes %s as a %s, as the file says, but one is %s"
            .formatted(axis, meaning, value));
  }
}
