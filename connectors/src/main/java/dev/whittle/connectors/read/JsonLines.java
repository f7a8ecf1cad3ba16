package dev.whittle.connectors.read;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Message;
import dev.whittle.connectors.instance.Part;
import dev.whittle.connectors.instance.Reference;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Lease;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The instances of a JSON Lines file. A message is parsed as it streams by, so it may be of any
 * length. Parts wait until their set is complete, or until the file ends.
 */
final class JsonLines implements Items {
  private static final int BYTES_PER_PART = 600;

  private record Waiting(List<Part> parts, Set<Integer> numbers, Lease lease) {}

  private final FileContent input;
  private final Path path;
  private final Budget budget;
  private final JsonText text;
  private final Map<String, Waiting> waiting = new LinkedHashMap<>();

  /** The fingerprints of the parts of each set that is done, by which a late repeat is known. */
  private final Map<String, Set<Long>> joined = new HashMap<>();

  private final Lease lease;
  private final Set<String> warningsOfLine = new LinkedHashSet<>();
  private @Nullable Items current;
  private boolean any;

  JsonLines(FileContent input, Path path, Budget budget) throws IOException {
    this.input = input;
    this.path = path;
    this.budget = budget;
    this.text = new JsonText(input.utf8(warningsOfLine::add), input.head());
    this.lease = new Lease(budget);
  }

  @Override
  public @Nullable Item next() {
    try {
      while (true) {
        Item item = current == null ? null : current.next();
        if (item != null) {
          return item;
        }
        dropCurrent();
        if (text.advance()) {
          any = true;
          current = readMessage();
        } else if (!any) {
          throw new BadInputException("the file is empty: it holds no instance");
        } else if (waiting.isEmpty()) {
          return null;
        } else {
          current = join(waiting.keySet().iterator().next());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    dropCurrent();
    waiting.values().forEach(set -> set.lease().close());
    waiting.clear();
  }

  private void dropCurrent() {
    if (current != null) {
      current.close();
      current = null;
    }
    lease.close();
  }

  private @Nullable Items readMessage() throws IOException {
    String number = text.place();
    String place = input.source() + ": line " + number;
    warningsOfLine.clear();
    InputStream rest = text.message();
    Message message =
        new MessageParser(
                input.id() + ":" + number,
                input.source() + ":" + number,
                place,
                input.options(),
                lease.budget())
            .parse(rest, warningsOfLine);
    rest.transferTo(OutputStream.nullOutputStream());
    if (message instanceof Reference reference) {
      Path folder = path.getParent();
      // Standard input is in no folder, so its references start from the working directory.
      boolean bare = folder == null || folder.getPath().isEmpty() || input.source().equals("-");
      return FileItems.referred(
          reference, bare ? new Path(".") : folder, place, input.options(), budget);
    }
    return message instanceof Part part ? collect(part, place) : select((Item) message);
  }

  private @Nullable Items collect(Part part, String place) {
    Set<Long> done = joined.get(part.id());
    if (done != null && done.contains(Parts.fingerprint(part))) {
      return null;
    }
    try {
      input.budget().reserve(BYTES_PER_PART + 2L * part.id().length(), "the parts of instances");
    } catch (BudgetExceededException e) {
      return select(new Rejection(part.id(), part.source(), place + ": " + e.reason()));
    }
    Waiting set =
        waiting.computeIfAbsent(
            part.id(), id -> new Waiting(new ArrayList<>(), new HashSet<>(), new Lease(budget)));
    set.lease().takeOver(lease);
    set.parts().add(part);
    set.numbers().add(part.part());
    return set.numbers().size() >= set.parts().get(0).parts() ? join(part.id()) : null;
  }

  private Items join(String id) {
    Waiting set = Objects.requireNonNull(waiting.remove(id));
    try (Lease unused = set.lease()) {
      Set<Long> fingerprints = joined.computeIfAbsent(id, key -> new HashSet<>());
      set.parts().forEach(part -> fingerprints.add(Parts.fingerprint(part)));
      return select(Parts.join(set.parts(), lease.budget()));
    }
  }

  private Items select(Item item) {
    return SelectedItems.of(item, input.options().selection(), budget);
  }
}
