package dev.whittle.connectors.read;

import dev.whittle.connectors.format.Names;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.io.ZipArchive;
import java.io.IOException;
import java.util.Iterator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The items of each member of a zip archive in turn. A bad member costs only itself. */
final class ZipMembers implements Items {
  private final ZipArchive archive;
  private final Function<String, FileItems> reader;
  private final Iterator<String> members;
  private @Nullable FileItems current;
  private boolean anyKnown;

  /** Takes the archive, which is closed with this, and what reads the member of a name. */
  ZipMembers(ZipArchive archive, Function<String, FileItems> reader) {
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
        }
      }
      if (!members.hasNext()) {
        break;
      }
      current = reader.apply(members.next());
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
