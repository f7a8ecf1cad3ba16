package dev.whittle.connectors.graph;

import dev.whittle.connectors.format.GraphFormat;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.io.Lines;
import dev.whittle.core.graph.Graph.Kind;
import java.io.IOException;
import java.util.List;

/**
 * The graphs of METIS and the tenth DIMACS challenge: a line of counts, then a line of neighbours
 * for each vertex. An edge stands on the lines of both its ends, and is read once.
 */
public final class MetisFormat implements GraphFormat {
  private interface EdgeConsumer {
    void accept(int from, int to, double weight);
  }

  /** The line of counts. Each later line begins with {@code skipped} numbers about its vertex. */
  private record Counts(long vertices, long edges, int skipped, boolean weighted) {}

  @Override
  public String name() {
    return "metis";
  }

  @Override
  public List<String> extensions() {
    return List.of("graph", "metis");
  }

  @Override
  public NamedGraph read(FileContent input) throws IOException {
    Weights.warnIfNamed(input);
    Lines lines = input.lines();
    GraphSink sink = new GraphSink(input, lines::number);
    Counts counts = counts(lines);
    sink.declare(counts.vertices, counts.edges);
    boolean ignored = input.options().ignoresWeights();
    boolean bothWays = input.options().graph() == Kind.DIRECTED;
    neighbours(
        lines,
        counts,
        (from, to, weight) -> {
          if (bothWays || from <= to) {
            sink.edge(from, to, ignored ? 1 : weight, false);
          }
        });
    return sink.finish(Kind.UNDIRECTED);
  }

  /**
   * Whether a whole file is a valid graph with an edge. Other files soon show that they are not.
   */
  static boolean describes(FileContent input) throws IOException {
    Lines lines = input.lines();
    try {
      Counts counts = counts(lines);
      neighbours(lines, counts, (from, to, weight) -> {});
      return counts.edges > 0;
    } catch (BadInputException e) {
      return false;
    }
  }

  private static Counts counts(Lines lines) throws IOException {
    do {
      if (!lines.next()) {
        throw new BadInputException("the file ends before its counts of vertices and edges");
      }
    } while (lines.first() < 0 || lines.first() == '%');
    Fields fields = lines.split(Fields.BLANKS);
    // The three digits stand for sizes of vertices, weights of vertices, and weights of edges.
    long code = fields.count() > 2 ? fields.integer(2) : 0;
    long vertexWeights = fields.count() > 3 ? Math.max(1, fields.integer(3)) : 1;
    if (fields.count() > 4
        || vertexWeights > Limits.LINE_BYTES
        || !Long.toString(code).matches("[01]{1,3}")) {
      throw lines.error(
          "METIS begins with two counts and perhaps a code such as 011;"
              + " for a plain list, give --format edges");
    }
    int skipped = (int) (code / 100 + code / 10 % 10 * vertexWeights);
    return new Counts(fields.integer(0), fields.integer(1), skipped, code % 10 == 1);
  }

  /** Passes on each edge from both its ends, and checks the lines against the counts. */
  private static void neighbours(Lines lines, Counts counts, EdgeConsumer edges)
      throws IOException {
    Symmetry symmetry = new Symmetry();
    long vertex = 0;
    long loops = 0;
    while (lines.next()) {
      if (lines.first() == '%') {
        continue;
      }
      Fields fields = lines.split(Fields.BLANKS);
      if (++vertex > counts.vertices && fields.count() > 0) {
        throw lines.error("there are more lines than the " + counts.vertices + " vertices");
      }
      for (int at = counts.skipped; at < fields.count(); at += counts.weighted ? 2 : 1) {
        long other = fields.integer(at);
        if (other < 1 || other > counts.vertices) {
          throw lines.error("vertex " + other + " is outside the header's 1 to " + counts.vertices);
        }
        double weight = counts.weighted ? fields.number(at + 1) : 1;
        symmetry.add((int) vertex, (int) other, weight);
        edges.accept((int) vertex - 1, (int) other - 1, weight);
        loops += other == vertex ? 1 : 0;
      }
    }
    long found = symmetry.pairs() + loops;
    if (found != counts.edges) {
      throw lines.error(
          "the header promises " + counts.edges + " edges, but the file holds " + found);
    } else if (!symmetry.holds()) {
      throw new BadInputException(
          "an edge is not listed at both its ends with one weight, as METIS requires;"
              + " the file may be cut short");
    }
  }
}
