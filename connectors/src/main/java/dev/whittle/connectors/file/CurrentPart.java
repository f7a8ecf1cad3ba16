package dev.whittle.connectors.file;

import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.OutcomeReader;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.BitSet;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.apache.flink.util.function.ThrowingConsumer;

/** The current outcomes in one file of an {@link OutputFolder}: all results, or all rejections. */
public final class CurrentPart {
  private final PartFile file;
  private final BitSet stale;
  private final String key;

  CurrentPart(PartFile file, BitSet stale) {
    this.file = file;
    this.stale = stale;
    String lines = stale.isEmpty() ? "" : " " + UUID.nameUUIDFromBytes(stale.toByteArray());
    key = file.run() + " " + file.name() + " " + file.size() + lines;
  }

  /** A name that stands for exactly these outcomes. Those of earlier runs sort first. */
  public String key() {
    return key;
  }

  String run() {
    return file.run();
  }

  /** Reads the outcomes in their order, for as long as more are wanted. */
  public void read(BooleanSupplier wanted, ThrowingConsumer<Outcome, IOException> action)
      throws IOException {
    file.forEachLine(
        wanted,
        line -> !stale.get(line),
        line -> {
          Optional<Outcome> outcome = parse(line);
          if (outcome.isPresent()) {
            action.accept(outcome.get());
          }
        });
  }

  /** One damaged line must not cost every later run its report. */
  private Optional<Outcome> parse(byte[] line) {
    try {
      return Optional.of(OutcomeReader.parse(line));
    } catch (IOException e) {
      System.getLogger("whittle").log(Level.WARNING, "{0} has a damaged line", file.path());
      return Optional.empty();
    }
  }
}
