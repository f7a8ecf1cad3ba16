package dev.whittle.core;

/** The eigenvectors of a symmetric 3 by 3 matrix, by Jacobi's rotations. */
@Internal
public final class Eigenvectors {
  private Eigenvectors() {}

  /**
   * Orthonormal eigenvectors, that of the largest eigenvalue first. It changes the matrix.
   *
   * @param sweeps how often to rotate in each of the three planes; each about doubles the digits
   */
  public static double[][] of(double[][] matrix, int sweeps) {
    double[][] vectors = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int step = 0; step < 3 * sweeps; step++) {
      int p = step % 3 == 2 ? 1 : 0;
      int q = step % 3 == 0 ? 1 : 2;
      // Of the angles that clear the entry p, q, this one puts the larger eigenvalue first.
      double angle = Math.atan2(2 * matrix[p][q], matrix[p][p] - matrix[q][q]) / 2;
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      rotate(vectors[p], vectors[q], cos, sin);
      rotate(matrix[p], matrix[q], cos, sin);
      for (double[] row : matrix) {
        double first = cos * row[p] + sin * row[q];
        row[q] = cos * row[q] - sin * row[p];
        row[p] = first;
      }
    }
    return vectors;
  }

  private static void rotate(double[] p, double[] q, double cos, double sin) {
    for (int i = 0; i < 3; i++) {
      double first = cos * p[i] + sin * q[i];
      q[i] = cos * q[i] - sin * p[i];
      p[i] = first;
    }
  }
}
