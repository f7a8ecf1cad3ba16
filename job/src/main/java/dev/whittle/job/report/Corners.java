package dev.whittle.job.report;

import static dev.whittle.core.measure.Vectors.cross;
import static dev.whittle.core.measure.Vectors.dot;
import static dev.whittle.core.measure.Vectors.length;

import dev.whittle.connectors.shape.Figure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the corner to mark in a picture. Plain doubles do: of near ties, any will serve. */
final class Corners {
  private Corners() {}

  /** The vertex with the least angle, or in a polyhedron the least solid angle. */
  static int sharpest(Figure figure) {
    int[][] faces = figure.shape().faces();
    double[] turns = faces == null ? turns(figure) : turns(figure, faces);
    int sharpest = 0;
    for (int vertex = 1; vertex < turns.length; vertex++) {
      if (turns[vertex] > turns[sharpest]) {
        sharpest = vertex;
      }
    }
    return sharpest;
  }

  /** Pi minus each angle. */
  private static double[] turns(Figure figure) {
    int size = figure.size();
    double[] turns = new double[size];
    Arrays.setAll(
        turns, v -> angle(direction(figure, v + size - 1, v), direction(figure, v, v + 1)));
    return turns;
  }

  /** Two pi minus each solid angle, which is the sum of the bends of the edges that meet there. */
  private static double[] turns(Figure figure, int[][] faces) {
    double[] turns = new double[figure.size()];
    Map<Long, double[]> firstNormal = new HashMap<>();
    for (int[] face : faces) {
      double[] normal =
          cross(direction(figure, face[0], face[1]), direction(figure, face[1], face[2]));
      for (int i = 0; i < face.length; i++) {
        int a = face[i];
        int b = face[(i + 1) % face.length];
        long edge = (long) Math.min(a, b) * figure.size() + Math.max(a, b);
        double[] other = firstNormal.putIfAbsent(edge, normal);
        if (other != null) {
          turns[a] += angle(normal, other);
          turns[b] += angle(normal, other);
        }
      }
    }
    return turns;
  }

  /** Scaled so that no product of two overflows or vanishes. */
  private static double[] direction(Figure figure, int from, int to) {
    double[] p = figure.inSpace(from);
    double[] q = figure.inSpace(to);
    double[] d = {q[0] / 2 - p[0] / 2, q[1] / 2 - p[1] / 2, q[2] / 2 - p[2] / 2};
    List<Double> metres = figure.result().origin().metresPerUnit();
    for (int axis = 0; axis < Math.min(3, metres.size()); axis++) {
      d[axis] *= metres.get(axis);
    }
    double size = Math.max(Math.abs(d[0]), Math.max(Math.abs(d[1]), Math.abs(d[2])));
    return new double[] {d[0] / size, d[1] / size, d[2] / size};
  }

  private static double angle(double[] u, double[] v) {
    return Math.atan2(length(cross(u, v)), dot(u, v));
  }
}
