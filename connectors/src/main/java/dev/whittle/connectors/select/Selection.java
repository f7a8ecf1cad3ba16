package dev.whittle.connectors.select;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Units;
import dev.whittle.core.Points;
import dev.whittle.core.exact.Distances;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which points of a cloud are solved, and in which groups. The {@code with} methods take an
 * option's value as typed, and throw {@link IllegalArgumentException} with a message for the user.
 *
 * @param classes the classes to keep, or empty for all
 * @param minRange the least distance from the scanner, or 0
 * @param voxel the side of the cells that keep one point each, or 0
 * @param groupings the levels of groups, outermost first
 * @param flatten whether z is dropped, once the points are chosen and grouped
 * @param metric whether points are solved in metres, which lengths here are then too
 */
public record Selection(
    List<Integer> classes,
    @Nullable Bounds bounds,
    double minRange,
    double voxel,
    List<Grouping> groupings,
    List<Condition> conditions,
    boolean flatten,
    boolean metric)
    implements Serializable {

  /** Every point, as one instance. */
  public static final Selection ALL =
      new Selection(List.of(), null, 0, 0, List.of(), List.of(), false, false);

  /** Takes the value of {@code --class}, such as {@code 2,6}. */
  public Selection withClasses(String text) {
    TreeSet<Integer> wanted = new TreeSet<>();
    for (String word : text.split(",", -1)) {
      if (!word.strip().matches("[0-9]{1,9}")) {
        throw new IllegalArgumentException(
            "--class takes whole numbers with commas between them, such as 2,6, not "
                + quote(text));
      }
      wanted.add(Integer.parseInt(word.strip()));
    }
    return new Selection(
        List.copyOf(wanted), bounds, minRange, voxel, groupings, conditions, flatten, metric);
  }

  /** Takes the value of {@code --bounds}. */
  public Selection withBounds(String text) {
    return new Selection(
        classes, Bounds.parse(text), minRange, voxel, groupings, conditions, flatten, metric);
  }

  /** Takes the value of {@code --min-range}. */
  public Selection withMinRange(String text) {
    double range = Decimals.decimal(text);
    if (!(range >= 0)) {
      throw new IllegalArgumentException(
          "--min-range takes a distance of 0 or more, with no unit, not " + quote(text));
    }
    return new Selection(classes, bounds, range, voxel, groupings, conditions, flatten, metric);
  }

  /** Takes the value of {@code --voxel}. */
  public Selection withVoxel(String text) {
    return new Selection(
        classes,
        bounds,
        minRange,
        Decimals.length("--voxel", text),
        groupings,
        conditions,
        flatten,
        metric);
  }

  /** Takes the values of {@code --group-by}, with commas between them. */
  public Selection withGroupBy(String text) {
    return new Selection(
        classes, bounds, minRange, voxel, Grouping.parse(text), conditions, flatten, metric);
  }

  /** Takes the value of {@code --where}. */
  public Selection withWhere(String text) {
    return new Selection(
        classes, bounds, minRange, voxel, groupings, Condition.parse(text), flatten, metric);
  }

  /** Takes {@code --flatten}. */
  public Selection withFlatten(boolean on) {
    return new Selection(classes, bounds, minRange, voxel, groupings, conditions, on, metric);
  }

  /** Takes {@code --metric}. */
  public Selection withMetric(boolean on) {
    return new Selection(classes, bounds, minRange, voxel, groupings, conditions, flatten, on);
  }

  /** Whether a point lies within the bounds. */
  public boolean isInBounds(double x, double y, double z) {
    return bounds == null || bounds.contains(x, y, z);
  }

  /**
   * Whether a point is at least the least range from the scanner. Both are in the input's units.
   */
  public boolean isInRange(double x, double y, double z, double[] scanner, Units units) {
    if (units.angular()) {
      throw new BadInputException(
          "--min-range is a distance from the scanner, which a file in degrees does not give");
    }
    double h = units.horizontal();
    double v = units.vertical();
    return Distances.compare(
            h * x, h * y, v * z, h * scanner[0], h * scanner[1], v * scanner[2], minRange)
        >= 0;
  }

  /** Whether a point may be left out on its own account, whatever the other points are. */
  public boolean sifts() {
    return !classes.isEmpty() || bounds != null || minRange > 0 || !conditions.isEmpty();
  }

  /**
   * How many of the outermost levels name a point's group whatever the other points are. That is
   * every level before the first of clusters. These levels can be applied while a file is read.
   */
  public int pointwiseLevels() {
    return (int) groupings.stream().takeWhile(level -> level.by() != Grouping.By.CLUSTER).count();
  }

  /** Whether any of these points is in a group. Only thin slices leave points out. */
  public boolean groupsAny(Points points, @Nullable Units units) {
    List<Slices> levels =
        groupings.stream()
            .filter(level -> level.by() == Grouping.By.SLICE)
            .map(level -> new Slices(level, units))
            .toList();
    return IntStream.range(0, points.size())
        .anyMatch(i -> levels.stream().allMatch(slices -> slices.count(points.z(i)) > 0));
  }

  /** Whether release 1.0.0 could make this selection, whose fingerprints must then stay its own. */
  public boolean isOfFirstRelease() {
    return conditions.isEmpty()
        && !flatten
        && !metric
        && groupings.size() <= 1
        && groupings.stream().noneMatch(level -> level.by() == Grouping.By.SLICE);
  }

  /** The options that make this selection, each in one fixed spelling. */
  public List<String> describe() {
    List<String> options = new ArrayList<>();
    if (!classes.isEmpty()) {
      options.add(
          classes.stream().map(String::valueOf).collect(Collectors.joining(",", "--class ", "")));
    }
    if (bounds != null) {
      options.add("--bounds " + bounds.describe());
    }
    if (minRange > 0) {
      options.add("--min-range " + Decimals.plain(minRange));
    }
    if (!conditions.isEmpty()) {
      options.add(
          conditions.stream()
              .map(Condition::describe)
              .collect(Collectors.joining(",", "--where ", "")));
    }
    if (voxel > 0) {
      options.add("--voxel " + Decimals.plain(voxel));
    }
    groupings.forEach(level -> options.add("--group-by " + level.describe()));
    if (flatten) {
      options.add("--flatten");
    }
    if (metric) {
      options.add("--metric");
    }
    return List.copyOf(options);
  }
}
