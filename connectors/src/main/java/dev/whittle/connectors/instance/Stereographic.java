package dev.whittle.connectors.instance;

import static java.lang.StrictMath.atan2;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.tan;

/**
 * The oblique stereographic projection of the ellipsoid, by way of the conformal sphere. It keeps
 * angles everywhere, and lengths at its centre. Lengths are too long by about (d / 2R)^2 at a
 * distance d from the centre: a part in 10,000 at 100 km. Longitudes and latitudes are in degrees.
 */
final class Stereographic {
  private final double centreLongitude;
  private final double sinCentre;
  private final double cosCentre;
  private final double diameter;

  Stereographic(double longitude, double latitude) {
    double tan = tan(Math.toRadians(latitude));
    double conformal = Wgs84.conformal(tan);
    centreLongitude = longitude;
    cosCentre = 1 / Math.sqrt(1 + conformal * conformal);
    sinCentre = conformal * cosCentre;
    // On a sphere of this size, the parallel through the centre has its true length.
    diameter =
        2 * Wgs84.normalRadius(Math.toRadians(latitude)) / (Math.sqrt(1 + tan * tan) * cosCentre);
  }

  /**
   * Writes metres east and north of the centre.
   *
   * @throws BadInputException if the place is more than 60 degrees of arc from the centre
   */
  void project(double longitude, double latitude, double[] into, int at) {
    double conformal = Wgs84.conformal(tan(Math.toRadians(latitude)));
    double cos = 1 / Math.sqrt(1 + conformal * conformal);
    double sin = conformal * cos;
    double east = Math.toRadians(Math.IEEEremainder(longitude - centreLongitude, 360));
    double towardsCentre = cos * cos(east);
    double up = sinCentre * sin + cosCentre * towardsCentre;
    if (up < 0.5) {
      throw new BadInputException(
          "--metric needs a local frame, but the points are spread over much of the globe");
    }
    into[at] = diameter * cos * sin(east) / (1 + up);
    into[at + 1] = diameter * (cosCentre * sin - sinCentre * towardsCentre) / (1 + up);
  }

  /** The longitude, within 180 degrees of the centre's, and the latitude. */
  double[] invert(double x, double y) {
    double east = 2 * x / diameter;
    double north = 2 * y / diameter;
    double up = 1 - (east * east + north * north) / 4;
    double towardsCentre = cosCentre * up - sinCentre * north;
    double conformal =
        tan(atan2(sinCentre * up + cosCentre * north, StrictMath.hypot(east, towardsCentre)));
    return new double[] {
      centreLongitude + Math.toDegrees(atan2(east, towardsCentre)),
      Math.toDegrees(StrictMath.atan(Wgs84.geodetic(conformal)))
    };
  }
}
