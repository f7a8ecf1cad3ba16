package dev.whittle.connectors.select;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/** Cells of one side with a corner at the origin, so that no point decides where they lie. */
final class Grid {
  /** Up to this many cells from the origin, a quotient is off by under 1/500 of a cell. */
  private static final double FARTHEST = 0x1p44;

  private final double[] xyz;
  private final double side;
  private final int axes;

  /** Divides the first two or all three axes; names the option if the cells are too small. */
  Grid(Points points, double side, int axes, String option) {
    this.xyz = points.xyz();
    this.side = side;
    this.axes = axes;
    for (int i = 0; i < xyz.length; i++) {
      if (i % 3 < axes) {
        requireCell(xyz[i], side, option);
      }
    }
  }

  /** Refuses a coordinate whose cell cannot be told from its neighbours. */
  static void requireCell(double coordinate, double side, String option) {
    if (!(Math.abs(coordinate / side) < FARTHEST)) {
      throw new BadInputException(
          option + " is too fine for a coordinate as large as " + Decimals.plain(coordinate));
    }
  }

  long cell(int point, int axis) {
    return (long) Math.floor(xyz[3 * point + axis] / side);
  }

  /** The points cell by cell, in the order of x, then y, then z. */
  SortedRuns cells(Budget budget) {
    List<IntToLongFunction> keys = new ArrayList<>();
    for (int axis = 0; axis < axes; axis++) {
      int a = axis;
      keys.add(point -> cell(point, a));
    }
    return SortedRuns.of(xyz.length / 3, keys, budget);
  }

  /** From each cell the point nearest its centre, the least of them on a tie; in input order. */
  int[] representatives(Budget budget) {
    SortedRuns cells = cells(budget);
    budget.reserve(4L * cells.count(), cells.count() + " voxels");
    int[] kept = new int[cells.count()];
    for (int run = 0; run < kept.length; run++) {
      int best = cells.first(run);
      double nearest = offCentre(best);
      for (int i = cells.starts()[run] + 1; i < cells.starts()[run + 1]; i++) {
        int point = cells.order()[i];
        double distance = offCentre(point);
        if (distance < nearest
            || (distance == nearest && PointOrder.compare(xyz, point, best) < 0)) {
          best = point;
          nearest = distance;
        }
      }
      kept[run] = best;
    }
    Arrays.sort(kept);
    return kept;
  }

  private double offCentre(int point) {
    double sum = 0;
    for (int axis = 0; axis < axes; axis++) {
      double place = xyz[3 * point + axis] / side;
      double offset = place - Math.floor(place) - 0.5;
      sum += offset * offset;
    }
    return sum;
  }
}
