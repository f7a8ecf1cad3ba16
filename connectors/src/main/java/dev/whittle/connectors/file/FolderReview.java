package dev.whittle.connectors.file;

import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.SettledFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A run's say in the {@link OutputFolder#tidy tidying} of a folder. */
public interface FolderReview {
  /** Removes only what later outcomes have replaced. */
  FolderReview NONE = new FolderReview() {};

  /** Whether an outcome is to go, although no later one replaces it. */
  default boolean isObsolete(Head current) throws IOException {
    return false;
  }

  /** Is shown the outcomes of each id, before any of them is moved. */
  default void visit(List<Head> kept, List<Head> removed) throws IOException {}

  /** The input files that the run has settled, by their ids. */
  default Map<String, SettledFile> settledFiles() {
    return Map.of();
  }
}
