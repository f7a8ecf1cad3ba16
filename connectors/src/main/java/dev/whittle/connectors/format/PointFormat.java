package dev.whittle.connectors.format;

import dev.whittle.connectors.io.FileContent;
import java.io.IOException;

/** A format that holds one cloud of points. */
public interface PointFormat extends Format {
  /** Gives the sink every record of the file, in order. */
  void read(FileContent input, PointSink sink) throws IOException;
}
