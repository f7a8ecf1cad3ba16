package dev.whittle.job.flow.source;

import dev.whittle.connectors.file.FileSet;
import dev.whittle.connectors.file.InputFile;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.read.Formats;
import dev.whittle.connectors.read.Items;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import dev.whittle.job.options.Keys;
import dev.whittle.job.options.UsageException;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.PatternSyntaxException;

/** Finds and reads files, in the same way for the job and for {@code solve}. */
public final class InputFiles {
  private InputFiles() {}

  /** The files that these arguments stand for. */
  public static FileSet of(List<String> typed, ReadOptions options) throws IOException {
    if (typed.contains("")) {
      throw new UsageException("an input is the empty string; for this folder, write .");
    }
    typed.forEach(Keys::requireNoPassword);
    try {
      return new FileSet(typed, path -> Formats.isKnown(path, options));
    } catch (PatternSyntaxException e) {
      throw new UsageException(
          "there is no such file, and it is no glob either: " + e.getDescription());
    }
  }

  /** Hands on each instance and rejection. Results are kept by id, so a repeated id is rejected. */
  public static void read(InputFile file, ReadOptions options, Budget budget, Consumer<Item> out) {
    if (!file.fault().isEmpty()) {
      out.accept(new Rejection(file.id(), file.id(), file.id() + ": " + file.fault()));
      return;
    }
    Set<String> ids = new HashSet<>();
    try (Items items = Items.read(file.path(), file.id(), options, budget)) {
      for (Item item = items.next(); item != null; item = items.next()) {
        out.accept(ids.add(item.id()) ? item : repeated(item));
      }
    }
  }

  /** It goes by its place in the file, so that it does not hide the first one's outcomes. */
  private static Rejection repeated(Item item) {
    String reason =
        item instanceof Instance
            ? item.source()
                + ": the id "
                + BadInputException.quote(item.id())
                + " is already used earlier in this file"
            : ((Rejection) item).reason();
    return new Rejection(item.source(), item.source(), reason);
  }
}
