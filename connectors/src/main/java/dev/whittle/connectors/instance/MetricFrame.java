package dev.whittle.connectors.instance;

import dev.whittle.core.Points;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * How one cloud's coordinates become metres. Linear units are rescaled. Longitudes and latitudes
 * are projected about the middle of the cloud, with x east, y north, and z still the height. The
 * frame follows from the units and the set of points alone, so it is never stored or sent.
 */
public final class MetricFrame {
  private final Units units;
  private final Points input;
  private final @Nullable Stereographic projection;
  private final double middleLatitude;

  /** The least longitude that the input's own range of them allows: -180 or 0. */
  private final double leastLongitude;

  /**
   * Takes the points in the input's own coordinates.
   *
   * @throws BadInputException if the units are angular and a coordinate is no such angle
   */
  public MetricFrame(Units units, Points input) {
    this.units = units;
    this.input = input;
    DoubleSummaryStatistics aboutGreenwich = new DoubleSummaryStatistics();
    DoubleSummaryStatistics aboutAntimeridian = new DoubleSummaryStatistics();
    DoubleSummaryStatistics latitudes = new DoubleSummaryStatistics();
    boolean past180 = false;
    for (int i = 0; units.angular() && i < input.size(); i++) {
      double longitude = Wgs84.longitude(input.x(i), units);
      aboutGreenwich.accept(longitude);
      aboutAntimeridian.accept(longitude < 0 ? longitude + 360 : longitude);
      latitudes.accept(Wgs84.latitude(input.y(i), units));
      past180 |= input.x(i) * units.horizontal() > 180;
    }
    boolean crosses = span(aboutAntimeridian) < span(aboutGreenwich) - 1e-9;
    this.leastLongitude = past180 && span(aboutAntimeridian) < 180 ? 0 : -180;
    this.middleLatitude = middle(latitudes);
    this.projection =
        units.angular()
            ? new Stereographic(
                middle(crosses ? aboutAntimeridian : aboutGreenwich), middleLatitude)
            : null;
  }

  /** The input's units. */
  public Units units() {
    return units;
  }

  Points input() {
    return input;
  }

  /** The points in metres. Each call converts them again. */
  public Points metres() {
    if (units.equals(Units.METRES)) {
      return input;
    }
    double[] xyz = new double[3 * input.size()];
    for (int i = 0; i < input.size(); i++) {
      xyz[3 * i] = input.x(i) * units.horizontal();
      xyz[3 * i + 1] = input.y(i) * units.horizontal();
      xyz[3 * i + 2] = input.z(i) * units.vertical();
      if (!Double.isFinite(xyz[3 * i] + xyz[3 * i + 1] + xyz[3 * i + 2])) {
        throw new BadInputException("--metric: a coordinate is too large to be given in metres");
      } else if (projection != null) {
        projection.project(xyz[3 * i], xyz[3 * i + 1], xyz, 3 * i);
      }
    }
    return Points.ofXyz(xyz);
  }

  double[] toInput(double[] metres) {
    double[] own = metres.clone();
    if (projection != null) {
      double[] angles = projection.invert(metres[0], metres[1]);
      own[0] = angles[0] - 360 * Math.floor((angles[0] - leastLongitude) / 360);
      own[1] = angles[1];
    }
    for (int axis = 0; axis < own.length; axis++) {
      own[axis] /= axis < 2 ? units.horizontal() : units.vertical();
    }
    return own;
  }

  double[] metresPerUnit() {
    if (!units.angular()) {
      return new double[] {units.horizontal(), units.horizontal(), units.vertical()};
    }
    double latitude = Math.toRadians(middleLatitude);
    double radians = Math.toRadians(units.horizontal());
    return new double[] {
      radians * Wgs84.parallelRadius(latitude),
      radians * Wgs84.meridianRadius(latitude),
      units.vertical()
    };
  }

  private static double span(DoubleSummaryStatistics values) {
    return values.getCount() == 0 ? 0 : values.getMax() - values.getMin();
  }

  private static double middle(DoubleSummaryStatistics values) {
    return values.getCount() == 0 ? 0 : (values.getMin() + values.getMax()) / 2;
  }
}
