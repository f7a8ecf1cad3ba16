package dev.whittle.core.polyhedron;

/**
 * The angle between the normals at an edge. By Girard's theorem, a vertex's solid angle is 2 pi
 * minus the bends of its edges. Bends are fixed-point numbers, so a sum that edges join and leave
 * does not drift, and a vertex of any degree is updated in constant time.
 */
final class ExteriorAngles {
  private static final double ONE_RADIAN = 0x1p60;
  private static final long FULL_TURN = (long) (2 * Math.PI * ONE_RADIAN);

  /** The series of asin(x) / x in x^2. For x^2 up to 1/16, what is left out is below 2^-54. */
  private static final double[] ARC_SINE = arcSineSeries(12);

  private ExteriorAngles() {}

  static long between(Mesh mesh, int face, int other) {
    double apart = 0;
    for (int axis = 0; axis < 3; axis++) {
      double difference = mesh.normal(face, axis) - mesh.normal(other, axis);
      apart += difference * difference;
    }
    if (apart <= 0.25) { // most edges; the series is several times as fast as atan2
      double square = apart / 4;
      double sum = 0;
      for (int k = ARC_SINE.length - 1; k >= 0; k--) {
        sum = sum * square + ARC_SINE[k];
      }
      return (long) (Math.sqrt(apart) * sum * ONE_RADIAN);
    }
    double together = 0;
    for (int axis = 0; axis < 3; axis++) {
      double sum = mesh.normal(face, axis) + mesh.normal(other, axis);
      together += sum * sum;
    }
    return (long) (2 * StrictMath.atan2(Math.sqrt(apart), Math.sqrt(together)) * ONE_RADIAN);
  }

  /** The solid angle of a vertex with that total exteriorAngle. Rounding never makes it zero or less. */
  static double solidAngle(long exteriorSum) {
    return Math.max(1, FULL_TURN - exteriorSum) / ONE_RADIAN;
  }

  private static double[] arcSineSeries(int terms) {
    double[] series = new double[terms];
    double binomial = 1;
    for (int k = 0; k < terms; k++) {
      series[k] = binomial / (2 * k + 1);
      binomial *= (2 * k + 1.0) / (2 * k + 2);
    }
    return series;
  }
}
