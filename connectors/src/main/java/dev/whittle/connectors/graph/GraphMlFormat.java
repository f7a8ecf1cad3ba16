package dev.whittle.connectors.graph;

import dev.whittle.connectors.format.GraphFormat;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.FileContent;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** GraphML. Graphs nested in nodes are flattened; hyperedges are refused. */
public final class GraphMlFormat implements GraphFormat {
  private static final Pattern ROOT = Pattern.compile("<(\\w+:)?graphml[\\s>]");

  @Override
  public String name() {
    return "graphml";
  }

  @Override
  public List<String> extensions() {
    return List.of("graphml", "xml");
  }

  @Override
  public boolean recognises(FileContent input) throws IOException {
    return ROOT.matcher(input.head()).find();
  }

  @Override
  public NamedGraph read(FileContent input) throws IOException {
    return new GraphMlReader(input).read();
  }
}
