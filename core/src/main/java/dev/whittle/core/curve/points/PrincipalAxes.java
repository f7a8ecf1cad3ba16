package dev.whittle.core.curve.points;

import dev.whittle.core.Eigenvectors;

/**
 * A cloud's principal axes, longest first, and the shift and scale that put it in the unit ball.
 * Any orthonormal axes would give the same answers; these make flat and thin clouds cheap.
 */
public final class PrincipalAxes {
  private static final int SAMPLE = 4096;

  private final double[] xyz;
  private final double[] centre = new double[3];
  private final double scale;
  private final double[][] axes;

  PrincipalAxes(IndexedPoints cloud) {
    xyz = cloud.xyz();
    double radius = 0;
    for (int axis = 0; axis < 3; axis++) {
      double low = xyz[axis];
      double high = low;
      for (int i = axis; i < xyz.length; i += 3) {
        low = Math.min(low, xyz[i]);
        high = Math.max(high, xyz[i]);
      }
      centre[axis] = low / 2 + high / 2;
      radius = Math.max(radius, Math.max(high - centre[axis], centre[axis] - low));
    }
    scale = 0.57 / Math.max(radius, Double.MIN_NORMAL);
    axes = Eigenvectors.of(covariance(cloud.size()), 4);
  }

  /** A point's coordinate on an axis: less than 0.99 in size, and within 2^-49 of the true one. */
  double coordinate(int point, int axis) {
    return along(axis, centred(point, 0), centred(point, 1), centred(point, 2));
  }

  /** A vector's component on an axis. */
  public double along(int axis, double x, double y, double z) {
    return axes[axis][0] * x + axes[axis][1] * y + axes[axis][2] * z;
  }

  /** A length of the input, in these coordinates. */
  public double scaled(double length) {
    return length * scale;
  }

  /** Half the width of a uniform cloud that has this one's spread along its second axis. */
  public double halfWidth() {
    int size = xyz.length / 3;
    double sum = 0;
    double squares = 0;
    int count = 0;
    for (int point = 0; point < size; point += size / SAMPLE + 1, count++) {
      sum += coordinate(point, 1);
      squares += Math.pow(coordinate(point, 1), 2);
    }
    return Math.sqrt(3 * Math.max(0, squares / count - Math.pow(sum / count, 2)));
  }

  private double centred(int point, int axis) {
    return (xyz[3 * point + axis] - centre[axis]) * scale;
  }

  private double[][] covariance(int size) {
    double[][] moments = new double[3][3];
    double[] sums = new double[3];
    int count = 0;
    for (int point = 0; point < size; point += size / SAMPLE + 1) {
      count++;
      for (int i = 0; i < 3; i++) {
        sums[i] += centred(point, i);
        for (int j = 0; j < 3; j++) {
          moments[i][j] += centred(point, i) * centred(point, j);
        }
      }
    }
    for (int i = 0; i < 9; i++) {
      moments[i / 3][i % 3] -= sums[i / 3] * sums[i % 3] / count;
    }
    return moments;
  }
}
