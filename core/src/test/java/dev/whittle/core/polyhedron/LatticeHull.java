package dev.whittle.core.polyhedron;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Solid angles of a few small integer points, by trying every plane. Sets are bits of a long. */
final class LatticeHull {
  private LatticeHull() {}

  /** Each point's solid angle, infinite unless it is a vertex; all infinite if the set is flat. */
  static double[] solidAngles(double[] xyz, long set) {
    List<Map.Entry<Long, double[]>> faces = new ArrayList<>(faces(xyz, set).entrySet());
    double[] angles = new double[xyz.length / 3];
    Arrays.fill(angles, Double.POSITIVE_INFINITY);
    for (int i = 0; i < faces.size(); i++) {
      for (int j = 0; j < i; j++) {
        long edge = faces.get(i).getKey() & faces.get(j).getKey();
        if (Long.bitCount(edge) > 1) {
          double[] m = faces.get(i).getValue();
          double[] n = faces.get(j).getValue();
          double exteriorAngle = Math.atan2(Math.sqrt(dot(cross(m, n), cross(m, n))), dot(m, n));
          // The points are sorted, so an edge runs from its first to its last.
          for (long end : new long[] {Long.lowestOneBit(edge), Long.highestOneBit(edge)}) {
            int vertex = Long.numberOfTrailingZeros(end);
            angles[vertex] = Math.min(angles[vertex], 2 * Math.PI) - exteriorAngle;
          }
        }
      }
    }
    return angles;
  }

  /** The points in each face, and its outward normal. */
  private static Map<Long, double[]> faces(double[] xyz, long set) {
    int[] points = BitSet.valueOf(new long[] {set}).stream().toArray();
    Map<Long, double[]> faces = new HashMap<>();
    for (int a : points) {
      for (int b : points) {
        for (int c : points) {
          if (a < b && a < c) {
            double[] normal = cross(step(xyz, a, b), step(xyz, a, c));
            long within = 0;
            for (int i = 0; i < points.length && within >= 0; i++) {
              double height = dot(normal, step(xyz, a, points[i]));
              within |= height > 0 ? -1 : height == 0 ? 1L << points[i] : 0;
            }
            if (within >= 0 && within != set) {
              faces.put(within, normal);
            }
          }
        }
      }
    }
    return faces;
  }

  private static double[] step(double[] p, int from, int to) {
    return new double[] {
      p[3 * to] - p[3 * from], p[3 * to + 1] - p[3 * from + 1], p[3 * to + 2] - p[3 * from + 2]
    };
  }

  private static double dot(double[] u, double[] v) {
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
  }

  private static double[] cross(double[] u, double[] v) {
    return new double[] {
      u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]
    };
  }
}
