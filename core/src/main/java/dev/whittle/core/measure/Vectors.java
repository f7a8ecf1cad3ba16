package dev.whittle.core.measure;

import dev.whittle.core.Internal;

/** Arithmetic on x, y, z triples, in plain doubles. No decision of a solver may rest on it. */
@Internal
public final class Vectors {
  private Vectors() {}

  /** u - v. */
  public static double[] minus(double[] u, double[] v) {
    return new double[] {u[0] - v[0], u[1] - v[1], u[2] - v[2]};
  }

  /** u x v. */
  public static double[] cross(double[] u, double[] v) {
    return new double[] {
      u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]
    };
  }

  /** u . v. */
  public static double dot(double[] u, double[] v) {
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
  }

  /** |u|. */
  public static double length(double[] u) {
    return Math.sqrt(dot(u, u));
  }
}
