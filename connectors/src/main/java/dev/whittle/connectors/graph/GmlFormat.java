package dev.whittle.connectors.graph;

import dev.whittle.connectors.format.GraphFormat;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.FileContent;
import java.io.IOException;
import java.util.List;

/** The Graph Modelling Language, as NetworkX, igraph, Gephi and yEd write it. */
public final class GmlFormat implements GraphFormat {
  @Override
  public String name() {
    return "gml";
  }

  @Override
  public List<String> extensions() {
    return List.of("gml");
  }

  /** The Geography Markup Language has the same extension, and is XML. */
  @Override
  public boolean recognises(FileContent input) throws IOException {
    return !input.head().stripLeading().startsWith("<");
  }

  @Override
  public NamedGraph read(FileContent input) throws IOException {
    if (!recognises(input)) {
      throw new BadInputException(
          "the file is XML, such as the Geography Markup Language, and no graph in GML");
    }
    return new GmlReader(input).read();
  }
}
