package dev.whittle.job.flow.source;

import dev.whittle.connectors.file.FileSet;
import dev.whittle.connectors.file.InputFile;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.group.GroupJoiner;
import dev.whittle.connectors.group.GroupSplitter;
import dev.whittle.connectors.group.PieceReceiver;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.read.Formats;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import dev.whittle.job.options.Keys;
import dev.whittle.job.options.UsageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Finds and reads files, in the same way for the job and for {@code solve}. */
public final class InputFiles {
  private InputFiles() {}

  /** The files that these arguments stand for. */
  public static FileSet of(List<String> typed, ReadOptions options) throws IOException {
    if (typed.contains("")) {
      throw new UsageException("an input is the empty string; for this folder, write .");
    } else if (typed.contains(StandardInput.NAME)) {
      throw new UsageException("a job cannot read standard input; whittle solve can");
    }
    typed.forEach(Keys::requireNoPassword);
    try {
      return new FileSet(
          typed,
          path -> Formats.isKnown(path, options),
          options.merge() == null ? null : path -> Formats.doubtfulExtension(path, options));
    } catch (PatternSyntaxException e) {
      throw new UsageException(
          "there is no such file, and it is no glob either: " + e.getDescription());
    }
  }

  /**
   * Reads all that these arguments stand for, standard input first, in this thread.
   *
   * @return how many files there were
   */
  public static int readAll(List<String> typed, ReadOptions options, Consumer<Item> out)
      throws IOException {
    StandardInput.requireReadable(typed, options);
    boolean piped = typed.contains(StandardInput.NAME);
    List<String> named = typed.stream().filter(input -> !input.equals(StandardInput.NAME)).toList();
    List<InputFile> files = of(named, options).list().files();
    Budget budget = Budget.unlimited();
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    try (GroupJoiner joiner =
        new GroupJoiner(options, temporary, true, budget, (item, input) -> out.accept(item))) {
      if (piped) {
        try (StandardInput input = new StandardInput()) {
          new GroupSplitter(input.file(), options, budget, joiner)
              .read(StandardInput.NAME, rejectingRepeats(out));
        }
      }
      files.forEach(file -> read(file, options, budget, joiner, out));
      joiner.finish();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return files.size() + (piped ? 1 : 0);
  }

  /**
   * Reads a file or one split of it. The pieces of groups that are formed out of core go to the
   * receiver, if there is one, and every other instance and rejection to {@code out}.
   */
  static void read(
      InputFile file,
      ReadOptions options,
      Budget budget,
      @Nullable PieceReceiver receiver,
      Consumer<Item> out) {

    String source = file.fault().isEmpty() ? Storage.describe(file.path()) : file.id();
    new GroupSplitter(file, options, budget, receiver).read(source, rejectingRepeats(out));
  }

  /** Reads a whole file into memory. */
  static void read(InputFile file, ReadOptions options, Budget budget, Consumer<Item> out) {
    read(file, options, budget, null, out);
  }

  /** Results are kept by id, so an id that a file repeats is rejected. */
  private static Consumer<Item> rejectingRepeats(Consumer<Item> out) {
    Set<String> ids = new HashSet<>();
    return item -> out.accept(ids.add(item.id()) ? item : repeated(item));
  }

  /** A repeat is rejected under its place in the file, so the first item's outcomes stand. */
  private static Rejection repeated(Item item) {
    if (item instanceof Rejection bad && bad.temporary()) {
      return bad;
    }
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
