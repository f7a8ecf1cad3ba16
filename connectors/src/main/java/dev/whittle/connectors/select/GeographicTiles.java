package dev.whittle.connectors.select;

import dev.whittle.connectors.instance.Units;
import dev.whittle.connectors.instance.Wgs84;
import dev.whittle.core.Points;

/**
 * Tiles of a side in metres, for longitudes and latitudes. Rows are counted along the meridian from
 * the equator, and a row's tiles along its middle parallel from Greenwich. So no point decides
 * where the tiles lie, and they are near square, but one row's tiles are offset from the next
 * row's.
 */
final class GeographicTiles {
  private GeographicTiles() {}

  /** Each point's metres east and north, such that a square grid of that side gives the tiles. */
  static Points unroll(Points points, Units units, double side) {
    double[] xyz = new double[3 * points.size()];
    double row = Double.NaN;
    double radius = 0;
    for (int i = 0; i < points.size(); i++) {
      double north = Wgs84.meridianArc(Math.toRadians(Wgs84.latitude(points.y(i), units)));
      if (Math.floor(north / side) != row) {
        row = Math.floor(north / side);
        radius = Math.max(0, Wgs84.parallelRadius(Wgs84.latitudeAt((row + 0.5) * side)));
      }
      xyz[3 * i] = radius * Math.toRadians(Wgs84.longitude(points.x(i), units));
      xyz[3 * i + 1] = north;
    }
    return Points.ofXyz(xyz);
  }
}
