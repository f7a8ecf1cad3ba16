package dev.whittle.connectors.file;

import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.OutcomeReader;
import dev.whittle.connectors.result.UnknownVersionException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A committed file of results or of rejections, one to a line. It never changes.
 *
 * @param size in bytes
 */
record PartFile(Path path, long size) {
  /** Takes a line, without its line break. */
  interface Visitor {
    void visit(byte[] line) throws IOException;
  }

  static boolean isName(String name) {
    return name.startsWith("part-") && name.endsWith(".jsonl");
  }

  /** A name for a new file in that folder. */
  static Path newPath(Path folder) {
    return Storage.child(folder, "part-" + UUID.randomUUID() + ".jsonl");
  }

  /** The run that wrote its lines. */
  String run() {
    return path.getParent().getName();
  }

  /** Its path within the output folder. */
  String name() {
    return path.getParent().getParent().getName() + "/" + run() + "/" + path.getName();
  }

  /** The head of each line; null for one that is damaged, or cut short. */
  List<@Nullable Head> heads(UnaryOperator<Head> compact) throws IOException {
    List<@Nullable Head> heads = new ArrayList<>();
    boolean whole =
        read(
            () -> true,
            line -> {
              Head head = head(line);
              heads.add(head == null ? null : compact.apply(head));
            });
    if (!whole) {
      heads.set(heads.size() - 1, null);
    }
    return heads;
  }

  /** Visits the chosen lines, which are numbered from 0, for as long as more are wanted. */
  void forEachLine(BooleanSupplier wanted, IntPredicate chosen, Visitor visitor)
      throws IOException {
    if (!wanted.getAsBoolean()) {
      return;
    }
    int[] number = {0};
    read(
        wanted,
        line -> {
          if (chosen.test(number[0]++)) {
            visitor.visit(line);
          }
        });
  }

  /** Makes a new file of the chosen lines in that folder, unless there are none. */
  Optional<PartFile> copy(IntPredicate chosen, Path folder) throws IOException {
    Path copy = newPath(folder);
    long[] written = {0};
    try (Storage.Draft draft = new Storage.Draft(copy)) {
      forEachLine(
          () -> true,
          chosen,
          line -> {
            draft.writeLine(line);
            written[0] += line.length + 1;
          });
      if (written[0] == 0) {
        return Optional.empty();
      }
      draft.publish();
    }
    return Optional.of(new PartFile(copy, written[0]));
  }

  /** Says whether the last line that was read has its line break. */
  private boolean read(BooleanSupplier wanted, Visitor visitor) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = new StoredFile(path).open(0)) {
      for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
        int start = 0;
        for (int end = lineEnd(buffer, 0, length);
            end < length;
            end = lineEnd(buffer, start, length)) {
          line.write(buffer, start, end - start);
          visitor.visit(line.toByteArray());
          if (!wanted.getAsBoolean()) {
            return true;
          }
          line.reset();
          start = end + 1;
        }
        line.write(buffer, start, length - start);
      }
    }
    if (line.size() > 0) {
      visitor.visit(line.toByteArray());
    }
    return line.size() == 0;
  }

  private static int lineEnd(byte[] buffer, int from, int to) {
    int end = from;
    while (end < to && buffer[end] != '\n') {
      end++;
    }
    return end;
  }

  private @Nullable Head head(byte[] line) throws IOException {
    try {
      Head head = OutcomeReader.parseHead(line);
      return line[line.length - 1] == '}' ? head : null;
    } catch (UnknownVersionException e) {
      throw new IOException(path + ": " + e.getMessage(), e);
    } catch (IOException e) {
      // What a damaged line answered is solved again.
      return null;
    }
  }
}
