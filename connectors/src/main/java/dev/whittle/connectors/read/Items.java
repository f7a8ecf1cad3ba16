package dev.whittle.connectors.read;

import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Message;
import dev.whittle.connectors.instance.Part;
import dev.whittle.connectors.instance.Reference;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import java.util.List;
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

  /** Reads the copy of a stream, and gives the stream's name as the id and the source. */
  static Items readCopy(Path copy, String name, ReadOptions options, Budget budget) {
    return new FileItems(copy, name, name, options, budget);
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
    return Selected.of(item, options.selection(), budget);
  }
}
