package dev.whittle.connectors.format;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Counts the heights that by custom stand for "no data", such as -9999. */
final class NoDataHeights implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The heights from {@code least} to {@code most} in size.
   *
   * @param bound a round size between these heights and any real one
   * @param eitherSign whether the positive value is in use too
   */
  private record Marker(String name, double least, double most, String bound, boolean eitherSign) {}

  /** In rising order. The last two are the largest float32, and every other absurd size. */
  private static final List<Marker> MARKERS =
      List.of(
          new Marker("999", 998.999, 999.9999, "900", false),
          new Marker("8888", 8887.999, 8888.8889, "8000", false),
          new Marker("9999", 9998.999, 9999.9999, "9000", true),
          new Marker("32768", 32766.999, 32768.001, "30000", true),
          new Marker("65535", 65534.999, 65535.001, "60000", true),
          new Marker("99999", 99998.999, 99999.9999, "90000", true),
          new Marker("999999", 999998.999, 999999.9999, "900000", true),
          new Marker("2147483648", 2147483647, 2147483648.0, "2e9", true),
          new Marker("3.4e38", 3.39e38, 3.41e38, "1e38", true),
          new Marker("1e20 or beyond", 1e20, Double.MAX_VALUE, "1e19", true));

  private static final double ABSURD = MARKERS.get(MARKERS.size() - 1).least();
  private static final double LEAST = MARKERS.get(0).least();

  /** For each marker, how many heights are its negative, and how many the marker itself. */
  private final long[] counts = new long[2 * MARKERS.size()];

  private double lowestOther;
  private double highestOther;

  /** Whether a number has the size of a marker. */
  static boolean isMarker(double value) {
    return slot(value) >= 0;
  }

  /** Takes a height, and returns whether it is a marker. */
  boolean count(double z) {
    int slot = Math.abs(z) < LEAST ? -1 : slot(z);
    if (slot >= 0) {
      counts[slot]++;
    } else if (z < lowestOther) {
      lowestOther = z;
    } else if (z > highestOther) {
      highestOther = z;
    }
    return slot >= 0;
  }

  NoDataHeights plus(NoDataHeights other) {
    NoDataHeights sum = new NoDataHeights();
    Arrays.setAll(sum.counts, i -> counts[i] + other.counts[i]);
    sum.lowestOther = Math.min(lowestOther, other.lowestOther);
    sum.highestOther = Math.max(highestOther, other.highestOther);
    return sum;
  }

  /**
   * A marker is a height like any other where other heights come near it.
   *
   * @param ofUsualSize whether other points show that the cloud is not absurdly large as a whole
   */
  List<String> warnings(boolean ofUsualSize) {
    List<String> warnings = new ArrayList<>();
    for (int slot = 0; slot < counts.length - (ofUsualSize ? 0 : 2); slot++) {
      Marker marker = MARKERS.get(slot / 2);
      boolean negative = slot % 2 == 0;
      if (counts[slot] > 0
          && (negative ? -lowestOther : highestOther) < Double.parseDouble(marker.bound())) {
        warnings.add(
            SuspectPoints.warning(
                counts[slot],
                "at a height of " + (negative ? "-" : "") + marker.name() + ", which means no data",
                "--where 'z" + (negative ? ">-" : "<") + marker.bound() + "'"));
      }
    }
    return warnings;
  }

  private static int slot(double value) {
    double size = Math.abs(value);
    for (int i = 0; i < MARKERS.size(); i++) {
      Marker marker = MARKERS.get(i);
      if (size < marker.least() && size < ABSURD) {
        break;
      } else if (size >= marker.least()
          && size <= marker.most()
          && (value < 0 || marker.eitherSign())) {
        return 2 * i + (value < 0 ? 0 : 1);
      }
    }
    return -1;
  }
}
