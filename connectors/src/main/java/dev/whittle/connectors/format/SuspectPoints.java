package dev.whittle.connectors.format;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Counts the chosen points that are probably no points: noise, heights that stand for "no data",
 * and pulses with no return, which scanners store at their own position. No format rules these out,
 * so they are kept, and a warning names the option that drops them.
 */
public final class SuspectPoints implements Serializable {
  private static final long serialVersionUID = 1;

  /** Fewer points than this at the scanner may well be a repeated corner at the origin. */
  private static final int MANY_AT_SCANNER = 5;

  /**
   * The heights from {@code least} to {@code most} in size stand for no data.
   *
   * @param bound a round size between these heights and any real one
   */
  private record NoData(String name, double least, double most, String bound) {}

  private static final List<NoData> NO_DATA =
      List.of(
          new NoData("9999", 9998.999, 9999.9999, "9000"),
          new NoData("32768", 32766.999, 32768.001, "30000"),
          new NoData("65535", 65534.999, 65535.001, "60000"),
          new NoData("99999", 99998.999, 99999.9999, "90000"),
          new NoData("999999", 999998.999, 999999.9999, "900000"),
          new NoData("1.70141e38", 1.7014e38, 1.7015e38, "1e38"),
          new NoData("3.4e38", 3.39e38, 3.41e38, "1e38"));

  private static final double LEAST_NO_DATA = NO_DATA.get(0).least();

  /** For each no-data value, how many heights are its negative, and how many the value itself. */
  private final long[] noData = new long[2 * NO_DATA.size()];

  private double largestOtherHeight;
  private long noise;
  private long atScanner;

  void count(double z, boolean isNoise, boolean isAtScanner) {
    noise += isNoise ? 1 : 0;
    atScanner += isAtScanner ? 1 : 0;
    double size = Math.abs(z);
    for (int i = 0; size >= LEAST_NO_DATA && i < NO_DATA.size(); i++) {
      if (size >= NO_DATA.get(i).least() && size <= NO_DATA.get(i).most()) {
        noData[2 * i + (z < 0 ? 0 : 1)]++;
        return;
      }
    }
    if (size > largestOtherHeight) {
      largestOtherHeight = size;
    }
  }

  SuspectPoints plus(SuspectPoints other) {
    SuspectPoints sum = new SuspectPoints();
    Arrays.setAll(sum.noData, i -> noData[i] + other.noData[i]);
    sum.largestOtherHeight = Math.max(largestOtherHeight, other.largestOtherHeight);
    sum.noise = noise + other.noise;
    sum.atScanner = atScanner + other.atScanner;
    return sum;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (noise > 0) {
      warnings.add(
          warning(noise, "classed as noise", "--where 'classification!=7,classification!=18'"));
    }
    for (int i = 0; i < noData.length; i++) {
      NoData value = NO_DATA.get(i / 2);
      // Where other heights come near the value, it is a height like any other.
      if (noData[i] > 0 && largestOtherHeight < 0.9 * value.least()) {
        boolean negative = i % 2 == 0;
        warnings.add(
            warning(
                noData[i],
                "at a height of " + (negative ? "-" : "") + value.name() + ", which means no data",
                "--where 'z" + (negative ? ">-" : "<") + value.bound() + "'"));
      }
    }
    if (atScanner >= MANY_AT_SCANNER) {
      warnings.add(
          warning(
              atScanner,
              "at the scanner's own position, where pulses with no return are put",
              "--min-range 0.001"));
    }
    return warnings;
  }

  private static String warning(long count, String cause, String option) {
    return count == 1
        ? "1 point is " + cause + "; " + option + " drops it"
        : count + " points are " + cause + "; " + option + " drops them";
  }
}
