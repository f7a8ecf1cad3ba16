package dev.whittle.connectors.read;

import dev.whittle.connectors.file.StorageException;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.select.Groups;
import dev.whittle.connectors.select.LabelledPoints;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Lease;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The instances that a selection makes of some points: their groups at the next level, each of
 * which is divided in turn, or one instance if no level is left. Points that cannot be divided, or
 * do not fit in memory, are one rejection under the id of their group.
 */
final class SelectedItems implements Items {
  private final String source;
  private final Selection selection;
  private final Budget budget;
  private final Lease lease;
  private @Nullable Item single;
  private @Nullable Groups groups;
  private @Nullable Items ofGroup;
  private int next;

  private SelectedItems(String source, Selection selection, Budget budget) {
    this.source = source;
    this.selection = selection;
    this.budget = budget;
    this.lease = new Lease(budget);
  }

  /** No item at all. */
  static Items none() {
    return new SelectedItems("", Selection.ALL, Budget.unlimited());
  }

  /** Filters, groups and thins an item, if it is a cloud. */
  static Items of(Item item, Selection selection, Budget budget) {
    if (item instanceof Cloud cloud && !selection.equals(Selection.ALL)) {
      return of(
          cloud.id(),
          cloud.source(),
          leased -> PointSink.sift(cloud, selection, leased),
          selection,
          budget);
    }
    SelectedItems selected = new SelectedItems(item.source(), selection, budget);
    selected.single = item;
    return selected;
  }

  /** Groups and thins points that have been through the filters. */
  static Items of(
      String id,
      String source,
      Function<Budget, LabelledPoints> maker,
      Selection selection,
      Budget budget) {
    SelectedItems selected = new SelectedItems(source, selection, budget);
    try {
      selected.divide(maker.apply(selected.lease.budget()));
    } catch (BadInputException | BudgetExceededException e) {
      selected.single = new Rejection(id, source, source + ": " + e.getMessage());
    } catch (CancellationException | UncheckedIOException | StorageException e) {
      // These say nothing about the points.
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      String cause =
          e instanceof OutOfMemoryError
              ? "the heap ran out while its points were gathered"
              : "gathering its points failed unexpectedly (" + e + ")";
      selected.single = new Rejection(id, source, source + ": " + cause);
    } finally {
      if (selected.groups == null && !(selected.single instanceof Cloud)) {
        selected.lease.close();
      }
    }
    return selected;
  }

  @Override
  public @Nullable Item next() {
    while (groups != null) {
      Item item = ofGroup == null ? null : ofGroup.next();
      if (item != null) {
        return item;
      } else if (next == groups.count()) {
        break;
      }
      Groups all = groups;
      int group = next++;
      ofGroup = of(all.id(group), source, leased -> all.get(group, leased), selection, budget);
    }
    Item item = single;
    single = null;
    if (item == null) {
      close();
    }
    return item;
  }

  @Override
  public void close() {
    if (ofGroup != null) {
      ofGroup.close();
    }
    ofGroup = null;
    single = null;
    groups = null;
    lease.close();
  }

  private void divide(LabelledPoints points) {
    int level = points.path().size();
    if (level < selection.groupings().size() && points.cloud().points().size() > 0) {
      groups = Groups.of(points, selection.groupings().get(level), lease.budget());
    } else {
      Cloud cloud = points.finish(selection, lease.budget());
      lease.keep((cloud.inMetres() ? 56L : 32L) * cloud.points().size());
      single = cloud;
    }
  }
}
