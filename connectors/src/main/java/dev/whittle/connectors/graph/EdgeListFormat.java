package dev.whittle.connectors.graph;

import dev.whittle.connectors.format.GraphFormat;
import dev.whittle.connectors.format.Names;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.FileContent;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** One edge to a line: the lists of SNAP, KONECT and NetworkX, and tables with a header. */
public final class EdgeListFormat implements GraphFormat {
  private static final List<String> OWN = List.of("edges", "edgelist", "el", "konect", "snap");
  private static final List<String> SHARED = List.of("txt", "csv", "tsv");

  @Override
  public String name() {
    return "edges";
  }

  @Override
  public List<String> extensions() {
    return Stream.concat(OWN.stream(), SHARED.stream()).toList();
  }

  /** A bare table of numbers could be points, so the file or the user must speak of a graph. */
  @Override
  public boolean recognises(FileContent input) throws IOException {
    EdgeListHead head = new EdgeListHead(input);
    List<String> names = head.header;
    if (Stream.of("x", "easting").anyMatch(name -> Names.find(names, name) >= 0)
        && Stream.of("y", "northing").anyMatch(name -> Names.find(names, name) >= 0)) {
      return false;
    }
    boolean asked = input.options().graph() != null || input.options().weight() != null;
    return head.comments.saySomething()
        || EdgeListHead.namesBothEnds(names)
        || (!head.hasCoordinates()
            && (asked || (names.size() == 3 && Weights.isUsual(names.get(2)))));
  }

  @Override
  public NamedGraph read(FileContent input) throws IOException {
    return new EdgeListReader(input).read();
  }
}
