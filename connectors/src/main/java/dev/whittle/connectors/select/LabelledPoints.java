package dev.whittle.connectors.select;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.MetricFrame;
import dev.whittle.connectors.instance.Units;
import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Points that have passed the filters, on their way through the levels of {@code --group-by}.
 *
 * @param cloud the points in the input's own coordinates, under the id of the whole input
 * @param path their group's name at each level so far
 * @param fields the values for each remaining level that groups by a field
 * @param units what {@code --metric} converts from; null if lengths are in the input's own unit
 */
public record LabelledPoints(
    Cloud cloud, List<String> path, List<FieldValues> fields, @Nullable Units units) {

  /** The id of these points' group. */
  public String id() {
    return path.isEmpty() ? cloud.id() : cloud.id() + "#" + String.join("#", path);
  }

  /** About how much memory the points and their fields take. */
  public long bytes() {
    long names = fields.stream().mapToLong(field -> field.names().size()).sum();
    return (28L + 4L * fields.size()) * cloud.points().size() + 240 * names;
  }

  /** The chosen points, in that order. */
  public LabelledPoints subset(int[] chosen, Budget budget) {
    budget.reserve((32L + 4L * fields.size()) * chosen.length, chosen.length + " chosen points");
    List<FieldValues> values = fields.stream().map(field -> field.subset(chosen)).toList();
    return new LabelledPoints(cloud.subset(chosen), path, values, units);
  }

  /**
   * The instance, once every level has been applied: thinned, flattened and in metres, as asked.
   */
  public Cloud finish(Selection selection, Budget budget) {
    Cloud done = cloud;
    if (selection.voxel() > 0) {
      Grid voxels = new Grid(measured(budget), selection.voxel(), cloud.dimension(), "--voxel");
      done = subset(voxels.representatives(budget), budget).cloud();
    }
    if (selection.flatten() && done.dimension() == 3) {
      budget.reserve(24L * done.points().size(), "the flattened points");
      done = done.flattened();
    }
    if (units != null) {
      budget.reserve(24L * done.points().size(), "the points in metres");
    }
    done = done.toMetres(units);
    String outer = cloud.group() == null ? "" : cloud.group() + "#";
    return path.isEmpty()
        ? done
        : done.named(id(), outer + String.join("#", path), warnings(selection));
  }

  /** The points in the unit that the options' lengths have. */
  Points measured(Budget budget) {
    if (units == null) {
      return cloud.points();
    }
    budget.reserve(24L * cloud.points().size(), "the points in metres");
    return new MetricFrame(units, cloud.points()).metres();
  }

  private List<String> warnings(Selection selection) {
    List<String> warnings = new ArrayList<>(cloud.warnings());
    for (int level = 0; level < path.size(); level++) {
      Grouping grouping = selection.groupings().get(level);
      if (grouping.isByField() && path.get(level).equals(FieldValues.NONE)) {
        warnings.add(
            "the group none is no object, but all the points with no %1$s; --where '%1$s!=none' drops them"
                .formatted(grouping.by() == Grouping.By.CLASS ? "class" : grouping.field()));
      }
    }
    return List.copyOf(warnings);
  }
}
