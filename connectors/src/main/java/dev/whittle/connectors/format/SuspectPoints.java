package dev.whittle.connectors.format;

import dev.whittle.connectors.select.Decimals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Counts the chosen points that are probably no points: noise, heights and positions that stand for
 * "no data", and pulses with no return, which scanners store at their own position. No format rules
 * these out, so they are kept, and a warning names the option that drops them.
 */
public final class SuspectPoints implements Serializable {
  private static final long serialVersionUID = 1;

  /** Fewer points than this at the scanner may well be a repeated corner at the origin. */
  private static final int MANY_AT_SCANNER = 5;

  /** Fewer points than this do not show where a cloud lies. */
  private static final int ENOUGH_OTHERS = 5;

  /** A position is no part of a cloud if it lies this many times the cloud's width away. */
  private static final int FAR = 100;

  private static final int MOST_PLACEHOLDERS = 8;

  /** No real x or y is as large as this. */
  private static final double ABSURD = 1e15;

  private NoDataHeights heights = new NoDataHeights();

  /** The counts of the points whose x and y are both 0, or both one marker, by that number. */
  private final Map<Double, Long> placeholders = new TreeMap<>();

  /** The least x and y of the other points, and the least of their negatives. */
  private final double[] least = {
    Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE
  };

  private long others;
  private long noise;
  private long atScanner;

  void countNoise() {
    noise++;
  }

  void countAtScanner() {
    atScanner++;
  }

  /** Takes each chosen point. The common case is kept short, so that the JIT inlines it. */
  void count(double x, double y, double z) {
    if (heights.count(z) || (x == y && countPlaceholder(x))) {
      return;
    }
    others++;
    lower(0, x);
    lower(1, y);
    lower(2, -x);
    lower(3, -y);
  }

  SuspectPoints plus(SuspectPoints other) {
    SuspectPoints sum = new SuspectPoints();
    sum.heights = heights.plus(other.heights);
    for (SuspectPoints part : List.of(this, other)) {
      part.placeholders.forEach((at, count) -> sum.placeholders.merge(at, count, Long::sum));
      for (int side = 0; side < least.length; side++) {
        sum.lower(side, part.least[side]);
      }
      sum.others += part.others;
      sum.noise += part.noise;
      sum.atScanner += part.atScanner;
    }
    return sum;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (noise > 0) {
      warnings.add(
          warning(noise, "classed as noise", "--where 'classification!=7,classification!=18'"));
    }
    warnings.addAll(
        heights.warnings(others > 0 && Arrays.stream(least).allMatch(side -> side > -ABSURD)));
    boolean manyAtScanner = atScanner >= MANY_AT_SCANNER;
    if (manyAtScanner) {
      warnings.add(
          warning(
              atScanner,
              "at the scanner's own position, where pulses with no return are put",
              "--min-range 0.001"));
    }
    placeholders.forEach(
        (at, count) -> {
          if (isFarFromOthers(at) && !(at == 0 && manyAtScanner && count == atScanner)) {
            String number = Decimals.plain(at);
            warnings.add(
                warning(
                    count,
                    "at x = y = " + number + ", far from all the others, which means no position",
                    "--where 'x!=" + number + "'"));
          }
        });
    return warnings;
  }

  static String warning(long count, String cause, String option) {
    return count == 1
        ? "1 point is " + cause + "; " + option + " drops it"
        : count + " points are " + cause + "; " + option + " drops them";
  }

  private boolean countPlaceholder(double at) {
    if (at != 0 && !NoDataHeights.isMarker(at)) {
      return false;
    }
    boolean room = placeholders.size() < MOST_PLACEHOLDERS || placeholders.containsKey(at + 0.0);
    if (room) {
      placeholders.merge(at + 0.0, 1L, Long::sum); // Minus zero is zero.
    }
    return room;
  }

  private void lower(int side, double value) {
    if (value < least[side]) {
      least[side] = value;
    }
  }

  private boolean isFarFromOthers(double at) {
    double width = Math.max(-least[2] - least[0], -least[3] - least[1]);
    double distance = Math.max(Math.abs(least[0] - at), Math.abs(least[1] - at));
    return others >= ENOUGH_OTHERS && width > 0 && distance > FAR * width;
  }
}
