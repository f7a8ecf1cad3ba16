package dev.whittle.connectors.select;

import dev.whittle.connectors.instance.Units;
import org.jspecify.annotations.Nullable;

/**
 * Level slices, numbered by the multiples of the step. Slice k holds the heights from k steps less
 * half the thickness, up to but not including k steps plus half the thickness.
 */
final class Slices {
  /**
   * In steps. Scans store heights in whole centimetres or millimetres, so many lie on a border.
   * This is far above their rounding and far below their spacing, so they fall as decimals would.
   */
  private static final double BORDER = 1e-9;

  private final double step;
  private final double thicknessInSteps;
  private final double unit;

  Slices(Grouping grouping, @Nullable Units units) {
    this.step = grouping.size();
    this.thicknessInSteps = grouping.thickness() / step;
    this.unit = units == null ? 1 : units.vertical();
  }

  /** The highest slice that begins at or below a height. */
  long last(double z) {
    return (long) Math.floor(top(z));
  }

  /** How many slices hold a height: the last, and those just below it. */
  int count(double z) {
    double top = top(z);
    return (int) Math.ceil(thicknessInSteps - (top - Math.floor(top)));
  }

  private double top(double z) {
    Grid.requireCell(z * unit, step, "--group-by slice");
    return z * unit / step + thicknessInSteps / 2 + BORDER;
  }
}
