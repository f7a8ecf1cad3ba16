package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointSink;

/**
 * The map from a scanner's frame to the file's.
 *
 * @param rows the images of the x, y and z axes, and then the translation
 */
record Pose(double[][] rows) {
  /**
   * Turns by a quaternion (w, x, y, z) and then translates. A quaternion of zeros does not turn.
   */
  static Pose of(double[] quaternion, double[] translation) {
    double w = quaternion[0];
    double x = quaternion[1];
    double y = quaternion[2];
    double z = quaternion[3];
    double norm = w * w + x * x + y * y + z * z;
    double s = norm == 0 ? 0 : 2 / norm;
    return new Pose(
        new double[][] {
          {1 - s * (y * y + z * z), s * (x * y + w * z), s * (x * z - w * y)},
          {s * (x * y - w * z), 1 - s * (x * x + z * z), s * (y * z + w * x)},
          {s * (x * z + w * y), s * (y * z - w * x), 1 - s * (x * x + y * y)},
          translation
        });
  }

  /** Tells the sink where the scanner stood. */
  void announce(PointSink sink) {
    sink.scanner(rows[3][0], rows[3][1], rows[3][2]);
  }

  /** Gives the sink the image of a point. */
  void add(double x, double y, double z, PointSink sink) {
    sink.add(image(x, y, z, 0), image(x, y, z, 1), image(x, y, z, 2));
  }

  private double image(double x, double y, double z, int axis) {
    return x * rows[0][axis] + y * rows[1][axis] + z * rows[2][axis] + rows[3][axis];
  }
}
