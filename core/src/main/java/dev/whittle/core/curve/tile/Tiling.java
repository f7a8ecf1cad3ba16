package dev.whittle.core.curve.tile;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
import dev.whittle.core.Points;
import dev.whittle.core.curve.points.IndexedPoints;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.LengthLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a cloud into boxes with about as many points each, in time O(n log tiles). The cuts come
 * from a sample. A tile holds the points of its box and a margin round it as wide as the longest
 * segment, so it has every segment that ends in its box.
 */
public final class Tiling {
  /** Tuning: a tile should have at most this many points, so that its work stays in the caches. */
  private static final int MOST_POINTS = 1 << 16;

  /** Tuning: a cloud is not cut into tiles of fewer points than this. */
  private static final int FEWEST_POINTS = 4000;

  /** Tuning: a box is not cut unless it is this many margins wide. */
  private static final int LEAST_MARGINS = 12;

  /** Tuning: with more neighbours to a point, the cones of the whole cloud beat single segments. */
  private static final int MOST_NEIGHBOURS = 600;

  private static final int SAMPLES_PER_TILE = 256;
  private static final int DENSITY_SAMPLE = 2048;

  private final Points points;
  private final double margin;
  private final List<double[]> boxes = new ArrayList<>();
  private final List<IntList> members = new ArrayList<>();

  /** A node of the tree of cuts: a tile's number, or a plane with a node on either side. */
  private record Cut(int tile, int axis, double at, @Nullable Cut below, @Nullable Cut above) {}

  /**
   * One tile.
   *
   * @param points in the input's order, repeats included
   * @param box the least x, y, z of its own points, and then the x, y, z that they stay below
   */
  public record Tile(IndexedPoints points, double[] box) {
    boolean owns(double[] xyz, int point) {
      for (int axis = 0; axis < 3; axis++) {
        if (xyz[3 * point + axis] < box[axis] || xyz[3 * point + axis] >= box[3 + axis]) {
          return false;
        }
      }
      return true;
    }
  }

  /** Cuts into that many tiles, or fewer where the margins would outweigh them. */
  public Tiling(Points points, LengthLimit maxEdge, int tiles, Budget budget) {
    this.points = points;
    margin = maxEdge.length();
    budget.reserve(8L * points.size(), "the tiles of " + points.size() + " points");
    double endless = Double.POSITIVE_INFINITY;
    int[] sample =
        new SplittableRandom(0).ints((long) SAMPLES_PER_TILE * tiles, 0, points.size()).toArray();
    Cut root =
        cut(sample, tiles, new double[] {-endless, -endless, -endless, endless, endless, endless});
    BudgetTicker ticker = new BudgetTicker(budget);
    for (int point = 0; point < points.size(); point++) {
      assign(point, root);
      ticker.tick(16);
    }
  }

  /**
   * Into how many tiles a cloud should be cut for that many parts; 1 if it is better left whole.
   */
  public static int tilesFor(Points points, LengthLimit maxEdge, int parts) {
    int size = points.size();
    if (!maxEdge.limits() || size < 2 * FEWEST_POINTS) {
      return 1;
    }
    int[] sample = new SplittableRandom(0).ints(DENSITY_SAMPLE, 0, size).distinct().toArray();
    double[] xyz = IndexedPoints.of(points, sample).xyz();
    long close = 0;
    for (int first = 0; first < sample.length; first += KdLeaves.SIZE) {
      for (int point = 0; point < first; point++) {
        close +=
            Long.bitCount(
                maxEdge.admitted(
                    xyz, point, first, Math.min(KdLeaves.SIZE, sample.length - first)));
      }
    }
    double neighbours = 2.0 * close / sample.length / sample.length * size;
    int rounds = (size - 1) / MOST_POINTS / parts + 1;
    return neighbours > MOST_NEIGHBOURS
        ? 1
        : (int) Math.min((long) rounds * parts, size / FEWEST_POINTS);
  }

  /** The number of tiles. */
  public int size() {
    return boxes.size();
  }

  public Tile tile(int number) {
    return new Tile(IndexedPoints.of(points, members.get(number).toArray()), boxes.get(number));
  }

  private Cut cut(int[] sample, int tiles, double[] box) {
    double[] xyz = points.xyz();
    int widest = -1;
    double width = LEAST_MARGINS * margin;
    double at = 0;
    for (int axis = 0; axis < 3 && tiles > 1 && sample.length > 1; axis++) {
      int along = axis;
      double[] values =
          Arrays.stream(sample).mapToDouble(point -> xyz[3 * point + along]).sorted().toArray();
      // Without the outer tenths, which may be strays.
      double own = (values[values.length * 9 / 10] - values[values.length / 10]) / 0.8;
      if (own > width) {
        width = own;
        widest = axis;
        at = values[(int) ((long) values.length * (tiles / 2) / tiles)];
      }
    }
    if (widest < 0) {
      boxes.add(box);
      members.add(new IntList());
      return new Cut(boxes.size() - 1, 0, 0, null, null);
    }
    int axis = widest;
    double plane = at;
    double[] lower = box.clone();
    double[] upper = box.clone();
    lower[3 + axis] = plane;
    upper[axis] = plane;
    int[] below = Arrays.stream(sample).filter(point -> xyz[3 * point + axis] < plane).toArray();
    int[] above = Arrays.stream(sample).filter(point -> xyz[3 * point + axis] >= plane).toArray();
    return new Cut(
        -1, axis, plane, cut(below, tiles / 2, lower), cut(above, tiles - tiles / 2, upper));
  }

  private void assign(int point, Cut start) {
    Cut cut = start;
    while (cut.below != null && cut.above != null) {
      // Rounding is monotone, so a point within the margin has a computed offset within it too.
      double offset = points.xyz()[3 * point + cut.axis] - cut.at;
      if (Math.abs(offset) <= margin) {
        assign(point, offset < 0 ? cut.above : cut.below);
      }
      cut = offset < 0 ? cut.below : cut.above;
    }
    members.get(cut.tile).add(point);
  }
}
