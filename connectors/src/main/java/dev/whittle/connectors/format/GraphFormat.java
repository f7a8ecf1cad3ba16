package dev.whittle.connectors.format;

import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.FileContent;
import java.io.IOException;

/** A format that holds one graph. */
public interface GraphFormat extends Format {
  /** Reads the whole file. The graph takes its id, source and warnings from the input. */
  NamedGraph read(FileContent input) throws IOException;
}
