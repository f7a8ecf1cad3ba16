package dev.whittle.connectors.read;

import dev.whittle.connectors.file.FileSet;
import dev.whittle.connectors.format.Names;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.io.ZipArchive;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The items of each member of a zip archive in turn. A bad member costs only itself. */
final class ZipMembers implements Items {
  private final ZipArchive archive;
  private final Function<String, FileItems> reader;
  private final Iterator<String> members;
  private final boolean merges;
  private final Set<String> extensionsTaken = new HashSet<>();
  private final Deque<FileItems> skipped = new ArrayDeque<>();
  private @Nullable FileItems current;
  private boolean anyKnown;

  /**
   * Takes the archive, which is closed with this, and what reads the member of a name.
   *
   * @param merges whether the members are one survey. Then, as in a folder, one of no known format
   *     is rejected if it has the extension of one that is taken.
   */
  ZipMembers(ZipArchive archive, Function<String, FileItems> reader, boolean merges) {
    this.merges = merges;
    this.archive = archive;
    this.reader = reader;
    this.members = archive.members().iterator();
  }

  /** The reader of the item that was last given. */
  @Nullable FileItems current() {
    return current;
  }

  @Override
  public @Nullable Item next() {
    while (true) {
      if (current != null) {
        Item item = current.next();
        anyKnown |= item != null || !current.format().isEmpty();
        if (item != null) {
          return item;
        } else if (merges && current.isSkipped()) {
          skipped.add(current);
        } else if (merges) {
          extensionsTaken.add(current.doubtfulExtension());
        }
        current = null;
      }
      if (!members.hasNext()) {
        break;
      }
      current = reader.apply(members.next());
    }
    while (!skipped.isEmpty()) {
      FileItems member = skipped.remove();
      String extension = member.doubtfulExtension();
      if (!extension.isEmpty() && extensionsTaken.contains(extension)) {
        return member.rejection(FileSet.lookalike(extension));
      }
    }
    if (!anyKnown) {
      throw new BadInputException(
          "the archive has no file of a known format; its files are: "
              + Names.list(archive.members()));
    }
    return null;
  }

  @Override
  public void close() {
    if (current != null) {
      current.close();
    }
    try {
      archive.close();
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }
}
