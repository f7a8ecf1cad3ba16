package dev.whittle.connectors.format;

import dev.whittle.connectors.io.FileContent;
import java.io.IOException;

/** A format whose records can be read from midway, so that several tasks can share a file. */
public interface SplittableFormat extends PointFormat {
  /** About how many bytes a point takes. */
  int bytesPerPoint();

  /**
   * Reads one of several splits of the records, and has the sink skip the others, so that positions
   * are those in the whole file. The splits are in the file's order, and together hold each record
   * once. A split may be empty.
   */
  void read(FileContent input, PointSink sink, int split, int splits) throws IOException;

  @Override
  default void read(FileContent input, PointSink sink) throws IOException {
    read(input, sink, 0, 1);
  }
}
