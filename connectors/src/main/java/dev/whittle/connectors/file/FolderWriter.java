package dev.whittle.connectors.file;

import dev.whittle.connectors.result.Line;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.core.fs.Path;
import org.apache.flink.util.IOUtils;

/** Adds the outcomes of one run to a folder. Any thread may write or commit. */
public final class FolderWriter implements AutoCloseable {
  private final Path results;
  private final Path rejected;
  private final Map<Path, Storage.Draft> drafts = new HashMap<>();

  FolderWriter(Path results, Path rejected) {
    this.results = results;
    this.rejected = rejected;
  }

  /** Writes a line, which nobody sees before the next commit. */
  public synchronized void write(Line line) throws IOException {
    Path folder = line.head().isRejection() ? rejected : results;
    Storage.Draft draft = drafts.get(folder);
    if (draft == null) {
      draft = new Storage.Draft(PartFile.newPath(folder));
      drafts.put(folder, draft);
    }
    try {
      draft.writeLine(line.json());
    } catch (IOException e) {
      // A part of the line may have been written.
      close();
      throw e;
    }
  }

  /** Makes all that was written visible, for good. */
  public synchronized void commit() throws IOException {
    try {
      for (Storage.Draft draft : drafts.values()) {
        draft.publish();
      }
    } finally {
      close();
    }
  }

  /** Drops what was not committed. */
  @Override
  public synchronized void close() {
    IOUtils.closeAllQuietly(drafts.values());
    drafts.clear();
  }
}
