package dev.whittle.connectors.graph;

import dev.whittle.connectors.format.GraphFormat;
import dev.whittle.connectors.format.Names;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.FileContent;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** One edge to a line: the lists of SNAP, KONECT and NetworkX, and tables with a header. */
public final class EdgeListFormat implements GraphFormat {
  private static final List<String> OWN = List.of("edges", "edgelist", "el", "konect", "snap");
  private static final List<String> SHARED = List.of("txt", "csv", "tsv");

  private static final String OR_AS_EDGES = "; --columns 1,2 or 1,2,3 reads one edge from a row";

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
    MatrixHead matrix = new MatrixHead(head.rows);
    return head.comments.saySomething()
        || (asked
            ? matrix.isLikelyMatrix()
            : input.options().columns() == null && matrix.isSurelyMatrix())
        || EdgeListHead.namesBothEnds(names)
        || (!head.hasCoordinates()
            && (asked || (names.size() == 3 && Weights.isUsual(names.get(2)))));
  }

  /** Other tables of a graph are saved under the same names, so those are ruled out first. */
  @Override
  public NamedGraph read(FileContent input) throws IOException {
    EdgeListHead head = new EdgeListHead(input);
    String weight = input.options().weight();
    boolean open =
        input.options().columns() == null
            && (weight == null || input.options().ignoresWeights())
            && !head.comments.konect;
    if (open && MetisFormat.describes(input)) {
      input.warn("the file is read as METIS" + OR_AS_EDGES);
      return new MetisFormat().read(input);
    } else if (open && new MatrixHead(head.rows).isLikelyMatrix()) {
      input.warn("the file is read as an adjacency matrix" + OR_AS_EDGES);
      return new AdjacencyMatrixFormat().read(input);
    } else if (open && head.looksLikeAdjacencyList()) {
      throw new BadInputException(
          "the rows differ in length, as in an adjacency list, which needs --format adjlist"
              + OR_AS_EDGES);
    }
    return EdgeListReader.read(input, head);
  }
}
