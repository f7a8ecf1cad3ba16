package dev.whittle.core.polyhedron;

/**
 * The exterior angle of an edge: the angle between the normals of its two faces. By Girard's
 * theorem, a vertex's solid angle is 2 pi minus the exterior angles of its edges. The angles are
 * fixed-point numbers, so a sum that edges join and leave does not drift, and a vertex of any
 * degree is updated in constant time.
 *
 * <p><b>The error of a solid angle</b> at a vertex of degree d is below 3.8e-13 + d 2^-60. Each
 * normal is within e = 2^-44, yet these errors do not add up to d e. To first order, an error in a
 * normal changes an exterior angle by its component across the edge, in the plane of the face. A
 * face has two edges at the vertex, and its error raises one angle as it lowers the other, but for
 * e times the face's angle between them. The faces' angles sum to less than 2 pi, which leaves 2 pi
 * e = 3.6e-13. The second order and rounding add 2e-14, and each conversion to fixed point 2^-60. A
 * mesh has fewer than 2^28 vertices, so the error is below 2.4e-10 at any degree.
 *
 * <p>The errors cancel only if an angle may come out negative, so small angles are signed. Angles
 * within 2^-18 of pi are not, and add 4e each; a vertex has at most two.
 */
final class ExteriorAngles {
  /**
   * A margin of the proof: normals that are closer get a signed angle. Above it, the second order
   * adds (2e)^2 / (2 * 2^-18) to each of at most 2 pi 2^18 angles, which is 3e-15 in all.
   */
  private static final double NEARLY_FLAT = 0x1p-18;

  private static final double ONE_RADIAN = 0x1p60;
  private static final long FULL_TURN = (long) (2 * Math.PI * ONE_RADIAN);

  /** The series of asin(x) / x in x^2. For x^2 up to 1/16, what is left out is below 2^-54. */
  private static final double[] ARC_SINE = arcSineSeries(12);

  private ExteriorAngles() {}

  static long at(Mesh mesh, int edge) {
    int face = Mesh.face(edge);
    int other = Mesh.face(mesh.twin(edge));
    double apart = squaredLength(mesh, face, other, -1);
    double angle;
    if (apart < NEARLY_FLAT * NEARLY_FLAT) {
      double sine = apart == 0 ? 0 : signedSine(mesh, edge, face, other);
      angle = sine + sine * sine * sine / 6;
    } else if (apart <= 0.25) { // most edges; the series is several times as fast as atan2
      double sum = 0;
      for (int k = ARC_SINE.length - 1; k >= 0; k--) {
        sum = sum * (apart / 4) + ARC_SINE[k];
      }
      angle = Math.sqrt(apart) * sum;
    } else {
      double together = squaredLength(mesh, face, other, 1);
      angle = 2 * StrictMath.atan2(Math.sqrt(apart), Math.sqrt(together));
    }
    return (long) (angle * ONE_RADIAN);
  }

  /** The solid angle of a vertex with that sum of exterior angles. It is never zero or less. */
  static double solidAngle(long exteriorSum) {
    return Math.max(1, FULL_TURN - exteriorSum) / ONE_RADIAN;
  }

  /** The squared length of the sum or the difference of two normals. */
  private static double squaredLength(Mesh mesh, int face, int other, int sign) {
    double x = mesh.normal(face, 0) + sign * mesh.normal(other, 0);
    double y = mesh.normal(face, 1) + sign * mesh.normal(other, 1);
    double z = mesh.normal(face, 2) + sign * mesh.normal(other, 2);
    return x * x + y * y + z * z;
  }

  /** n x (m - n) along the edge, for normals n and m. Its rounding is a share of |m - n|. */
  private static double signedSine(Mesh mesh, int edge, int face, int other) {
    double[] along = mesh.direction(edge);
    double sine = 0;
    for (int axis = 0, s = 1, t = 2; axis < 3; s = t, t = axis, axis++) {
      double ds = mesh.normal(other, s) - mesh.normal(face, s);
      double dt = mesh.normal(other, t) - mesh.normal(face, t);
      sine += along[axis] * (mesh.normal(face, s) * dt - mesh.normal(face, t) * ds);
    }
    return sine;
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
