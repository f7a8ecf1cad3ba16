package dev.whittle.connectors.graph;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.GraphFormat;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import dev.whittle.core.graph.Graph.Kind;
import java.io.IOException;
import java.util.List;

/**
 * DIMACS graphs: {@code a} lines are arcs and {@code e} lines undirected edges, as are the bare
 * pairs of PACE's files. With no {@code p} line, the vertices are the numbers that occur.
 */
public final class DimacsFormat implements GraphFormat {
  @Override
  public String name() {
    return "dimacs";
  }

  @Override
  public List<String> extensions() {
    return List.of("gr", "dimacs", "col", "clq");
  }

  @Override
  public NamedGraph read(FileContent input) throws IOException {
    Weights.warnIfNamed(input);
    return new Reader(input).read();
  }

  private static final class Reader {
    private final FileContent input;
    private final Lines lines;
    private final GraphSink sink;
    private final boolean weightsIgnored;
    private long promised = -1;
    private boolean arcs;
    private boolean weighted;

    Reader(FileContent input) throws IOException {
      this.input = input;
      lines = input.lines();
      sink = new GraphSink(input, lines::number);
      weightsIgnored = input.options().ignoresWeights();
    }

    NamedGraph read() throws IOException {
      while (lines.next()) {
        int first = lines.first();
        if (first < 0 || first == 'c' || first == 'C' || first == '#' || first == '%') {
          continue;
        }
        Fields fields = lines.split(Fields.BLANKS);
        if (fields.is(0, "a") || fields.is(0, "e")) {
          edge(fields, 1, fields.is(0, "a"));
        } else if (fields.is(0, "p")) {
          problem(fields);
        } else if (promised >= 0 && fields.isInteger(0)) {
          edge(fields, 0, arcs);
        } else if (fields.count() > 0 && !fields.is(0, "n")) {
          throw lines.error(
              quote(fields.text(0))
                  + " begins no line of a DIMACS graph; for a plain list, give --format edges");
        }
      }
      if (promised >= 0) {
        sink.expect(promised);
      } else if (sink.size() == 0) {
        throw new BadInputException("there is no p line and no edge");
      }
      return sink.finish(arcs ? Kind.DIRECTED : Kind.UNDIRECTED);
    }

    private void problem(Fields fields) {
      if (promised >= 0 || sink.size() > 0) {
        throw lines.error("a p line must come once, before the edges");
      } else if (fields.is(1, "min")) {
        throw lines.error("arcs of a minimum-cost flow have three numbers, and no one weight");
      } else if (fields.is(1, "aux") || fields.is(1, "cnf") || fields.is(1, "wcnf")) {
        throw lines.error("a problem of type " + quote(fields.text(1)) + " is no graph");
      }
      int counts = fields.isInteger(1) ? 1 : 2;
      promised = fields.integer(counts + 1);
      sink.declare(fields.integer(counts), promised);
      arcs = fields.is(1, "sp") || fields.is(1, "max");
    }

    private void edge(Fields fields, int first, boolean directed) {
      int from = vertex(fields.integer(first));
      int to = vertex(fields.integer(first + 1));
      // Once one edge has a weight, a line without one has been cut short.
      weighted |= fields.count() > first + 2;
      if (fields.count() > first + 3) {
        input.warn("what follows the weight on the line of an edge is ignored");
      }
      sink.edge(from, to, weighted && !weightsIgnored ? fields.number(first + 2) : 1, directed);
    }

    private int vertex(long number) {
      return promised >= 0 ? sink.vertex(number) : sink.vertex(Long.toString(number));
    }
  }
}
