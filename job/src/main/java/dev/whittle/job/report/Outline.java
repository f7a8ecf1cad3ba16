package dev.whittle.job.report;

import dev.whittle.connectors.shape.Figure;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.polygon.Polygon;
import dev.whittle.core.polygon.Polygons;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A shape as the report's map draws it: from above, with few corners, and two bytes to each. */
final class Outline {
  private static final int MOST_CORNERS = 48;

  private Outline() {}

  /**
   * The greatest distance from the shape's centre along x, the same along y, and then each corner's
   * x and y as signed bytes, where 127 stands for that distance.
   */
  static List<Object> of(Figure figure) {
    int[] corners = figure.kind() == Figure.ShapeType.POLYHEDRON ? silhouette(figure) : all(figure);
    int count = Math.min(corners.length, MOST_CORNERS);
    double[] centre = figure.shape().measures().centre();
    double[] offsets = new double[2 * count];
    float[] reach = new float[2];
    for (int i = 0; i < offsets.length; i++) {
      int corner = corners[(int) ((long) (i / 2) * corners.length / count)];
      offsets[i] = figure.asGiven(corner)[i % 2] - centre[i % 2];
      reach[i % 2] =
          Math.max(reach[i % 2], (float) Math.min(Math.abs(offsets[i]), Float.MAX_VALUE));
    }
    byte[] steps = new byte[offsets.length];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = (byte) Math.round(Byte.MAX_VALUE * offsets[i] / reach[i % 2]);
    }
    return List.of(reach[0], reach[1], steps);
  }

  private static int[] silhouette(Figure figure) {
    double[] xy = new double[2 * figure.size()];
    Arrays.setAll(xy, i -> figure.asGiven(i / 2)[i % 2]);
    Solution<Polygon> hull = Polygons.withMinAngle(Points.ofXy(xy), 0);
    return hull.status() == Status.NONE ? all(figure) : hull.witness().indices();
  }

  private static int[] all(Figure figure) {
    return IntStream.range(0, figure.size()).toArray();
  }
}
