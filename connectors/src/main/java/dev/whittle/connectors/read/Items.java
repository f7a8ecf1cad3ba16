package dev.whittle.connectors.read;

import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Message;
import dev.whittle.connectors.instance.Part;
import dev.whittle.connectors.instance.Reference;
import dev.whittle.connectors.select.LabelledPoints;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import java.util.List;
import java.util.function.Function;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The instances and rejections of one input, read one at a time and always in the same order.
 *
 * <pre>{@code
 * try (Items items = Items.read(path, id, options, budget)) {
 *   for (Item item = items.next(); item != null; item = items.next()) {
 *     ...
 *   }
 * }
 * }</pre>
 *
 * <p>Bad, missing or oversized input is a rejection, never an exception. Memory is reserved in the
 * budget before it is taken; an item's share is given back when the next is asked for, and all of
 * it on closing.
 */
public interface Items extends AutoCloseable {
  /**
   * The next item, or null at the end.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  @Nullable Item next();

  @Override
  void close();

  /**
   * Reads a file, which is opened when the first item is asked for.
   *
   * @param id the id of the file's instance
   */
  static Items read(Path path, String id, ReadOptions options, Budget budget) {
    return new FileItems(path, id, options, budget);
  }

  /**
   * Reads a file whose clouds may go to an overflow, and then give no item unless they are
   * rejected.
   *
   * @param source what results and reasons call the file
   */
  static Items read(
      Path path,
      String id,
      String source,
      ReadOptions options,
      Budget budget,
      @Nullable PointOverflow overflow) {
    return new FileItems(path, id, source, options, budget).withOverflow(overflow);
  }

  /** The instances that the remaining levels make of a group, which is made with that budget. */
  static Items ofGroup(
      String id,
      String source,
      Function<Budget, LabelledPoints> group,
      Selection selection,
      Budget budget) {
    return SelectedItems.of(id, source, group, selection, budget);
  }

  /**
   * What a message comes to: a reference is checked and read, and points are filtered and grouped.
   * A relative {@code uri} starts from the first root. A part counts as all that came of its set.
   */
  static Items of(Message message, ReadOptions options, Budget budget) {
    if (message instanceof Reference reference) {
      return FileItems.referred(reference, null, reference.source(), options, budget);
    }
    Item item = message instanceof Part part ? Parts.join(List.of(part), budget) : (Item) message;
    return SelectedItems.of(item, options.selection(), budget);
  }
}
