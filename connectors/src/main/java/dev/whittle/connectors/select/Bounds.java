package dev.whittle.connectors.select;

import static dev.whittle.connectors.instance.BadInputException.quote;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A box with its faces. A box that is given in x and y alone has no limit in z. */
public record Bounds(double minX, double minY, double minZ, double maxX, double maxY, double maxZ)
    implements Serializable {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  /** Reads two corners, or PDAL's spelling, which has a range in brackets for each axis. */
  static Bounds parse(String text) {
    boolean ranges = text.contains("[");
    String bare = ranges ? text.replaceAll("[()\\[\\]]", "") : text;
    double[] v = Arrays.stream(bare.split(",", -1)).mapToDouble(Decimals::decimal).toArray();
    if ((v.length != 4 && v.length != 6) || Arrays.stream(v).anyMatch(Double::isNaN)) {
      throw new IllegalArgumentException(
          "--bounds takes MINX,MINY,MAXX,MAXY or MINX,MINY,MINZ,MAXX,MAXY,MAXZ, not "
              + quote(text));
    }
    int axes = v.length / 2;
    double[] min = {0, 0, -ENDLESS};
    double[] max = {0, 0, ENDLESS};
    for (int axis = 0; axis < axes; axis++) {
      min[axis] = v[ranges ? 2 * axis : axis];
      max[axis] = v[ranges ? 2 * axis + 1 : axes + axis];
      if (min[axis] > max[axis]) {
        throw new IllegalArgumentException(
            "--bounds takes the least corner and then the greatest, but "
                + "xyz".charAt(axis)
                + " runs from "
                + Decimals.plain(min[axis])
                + " down to "
                + Decimals.plain(max[axis]));
      }
    }
    return new Bounds(min[0], min[1], min[2], max[0], max[1], max[2]);
  }

  boolean contains(double x, double y, double z) {
    return x >= minX && x <= maxX && y >= minY && y <= maxY && z >= minZ && z <= maxZ;
  }

  String describe() {
    return DoubleStream.of(minX, minY, minZ, maxX, maxY, maxZ)
        .filter(Double::isFinite)
        .mapToObj(Decimals::plain)
        .collect(Collectors.joining(","));
  }
}
