package dev.whittle.connectors.select;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Units;
import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The groups that one level of {@code --group-by} makes of some points. Their names, their order
 * and their sets of points are the same for any order of the input. Only slices may overlap, or
 * leave points out.
 */
public final class Groups {
  /** Shorter names first, which puts 9 before 10. */
  static final Comparator<String> NAME_ORDER =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

  private final LabelledPoints whole;
  private final SortedRuns runs;
  private final IntFunction<String> nameOfRun;

  private Groups(LabelledPoints whole, SortedRuns runs, IntFunction<String> nameOfRun) {
    this.whole = whole;
    this.runs = runs;
    this.nameOfRun = nameOfRun;
  }

  /** Divides the points. Those of a group are copied only when the group is asked for. */
  public static Groups of(LabelledPoints points, Grouping grouping, Budget budget) {
    return switch (grouping.by()) {
      case CLASS, FIELD -> byField(points, budget);
      case TILE -> byTile(points, grouping.size(), budget);
      case CLUSTER -> byCluster(points, grouping.size(), budget);
      case SLICE -> bySlice(points, grouping, budget);
    };
  }

  /** The number of groups. */
  public int count() {
    return runs.count();
  }

  /** The id of a group. */
  public String id(int group) {
    return whole.id() + "#" + nameOfRun.apply(group);
  }

  /** Copies a group's points, in the input's order, with memory from that budget. */
  public LabelledPoints get(int group, Budget budget) {
    int[] members =
        Arrays.copyOfRange(runs.order(), runs.starts()[group], runs.starts()[group + 1]);
    LabelledPoints chosen = whole.subset(members, budget);
    List<String> path =
        Stream.concat(whole.path().stream(), Stream.of(nameOfRun.apply(group))).toList();
    return new LabelledPoints(chosen.cloud(), path, chosen.fields(), chosen.units());
  }

  private static Groups byField(LabelledPoints points, Budget budget) {
    int[] codes = points.fields().get(0).codes();
    List<String> names = points.fields().get(0).names();
    String[] sorted = names.stream().sorted(NAME_ORDER).toArray(String[]::new);
    int[] ranks =
        names.stream().mapToInt(name -> Arrays.binarySearch(sorted, name, NAME_ORDER)).toArray();
    SortedRuns runs = SortedRuns.of(codes.length, List.of(point -> ranks[codes[point]]), budget);
    List<FieldValues> later = points.fields().subList(1, points.fields().size());
    return new Groups(
        new LabelledPoints(points.cloud(), points.path(), later, points.units()),
        runs,
        run -> names.get(codes[runs.first(run)]));
  }

  private static Groups byTile(LabelledPoints points, double side, Budget budget) {
    Units units = points.units();
    Points plane;
    if (units != null && units.angular()) {
      budget.reserve(24L * points.cloud().points().size(), "the points in metres");
      plane = GeographicTiles.unroll(points.cloud().points(), units, side);
    } else {
      plane = points.measured(budget);
    }
    Grid grid = new Grid(plane, side, 2, "--group-by tile");
    SortedRuns runs = grid.cells(budget);
    return new Groups(
        points,
        runs,
        run ->
            multiple(grid.cell(runs.first(run), 0), side)
                + "_"
                + multiple(grid.cell(runs.first(run), 1), side));
  }

  private static Groups byCluster(LabelledPoints points, double distance, Budget budget) {
    int[] clusters = Clusters.of(points.measured(budget), distance, budget);
    SortedRuns runs = SortedRuns.of(clusters.length, List.of(point -> clusters[point]), budget);
    return new Groups(points, runs, Integer::toString);
  }

  /** Sorts the pairs of a point and a slice that holds it. */
  private static Groups bySlice(LabelledPoints labelled, Grouping grouping, Budget budget) {
    Slices slices = new Slices(grouping, labelled.units());
    Points points = labelled.cloud().points();
    long pairs = 0;
    for (int point = 0; point < points.size(); point++) {
      pairs += slices.count(points.z(point));
    }
    if (pairs > LONGEST_ARRAY) {
      throw new BadInputException("the overlapping slices hold too many points: " + pairs);
    }
    budget.reserve(16 * pairs, "the " + pairs + " points of the slices");
    int[] pointOfPair = new int[(int) pairs];
    long[] sliceOfPair = new long[(int) pairs];
    int pair = 0;
    for (int point = 0; point < points.size(); point++) {
      for (int below = slices.count(points.z(point)) - 1; below >= 0; below--) {
        pointOfPair[pair] = point;
        sliceOfPair[pair++] = slices.last(points.z(point)) - below;
      }
    }
    SortedRuns ofPairs = SortedRuns.of(pair, List.of(i -> sliceOfPair[i]), budget);
    int[] order = Arrays.stream(ofPairs.order()).map(i -> pointOfPair[i]).toArray();
    return new Groups(
        labelled,
        new SortedRuns(order, ofPairs.starts()),
        run -> multiple(sliceOfPair[ofPairs.first(run)], grouping.size()));
  }

  /** In decimals, so that three steps of 0.1 are 0.3. */
  private static String multiple(long count, double length) {
    BigDecimal product = BigDecimal.valueOf(length).multiply(BigDecimal.valueOf(count));
    return product.stripTrailingZeros().toPlainString();
  }
}
