package dev.whittle.connectors.graph;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.EdgeBuffer;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Limits;
import dev.whittle.core.Lease;
import dev.whittle.core.graph.Graph.Kind;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Takes the edges of a file, applies the rules that all formats share, and makes the graph. */
final class GraphSink {
  private final FileContent input;
  private final LongSupplier line;
  private final Lease memory;
  private final EdgeBuffer edges;
  private final Symmetry symmetry = new Symmetry();
  private int numbered;
  private int directed;
  private int withPoles;
  private int unweighted;
  private long firstUnweighted;

  /** Takes the number of the line that is being read, for messages. */
  GraphSink(FileContent input, LongSupplier line) {
    this.input = input;
    this.line = line;
    memory = new Lease(input.budget());
    edges = new EdgeBuffer(memory.budget());
  }

  int size() {
    return edges.size();
  }

  int vertices() {
    return edges.vertices();
  }

  List<String> names() {
    return edges.names();
  }

  /** Gives back the memory of a graph that will not be finished. */
  void discard() {
    memory.close();
  }

  /** Takes a header's counts. Nothing is allocated for them. The vertices are named from 1. */
  void declare(long vertices, long promisedEdges) {
    if (vertices < 0 || vertices > Limits.VERTICES) {
      throw error("the count of " + vertices + " vertices is outside 0 to " + Limits.VERTICES);
    } else if (promisedEdges < 0 || promisedEdges > Limits.EDGES) {
      throw error("the count of " + promisedEdges + " edges is outside 0 to " + Limits.EDGES);
    }
    numbered = (int) vertices;
    edges.numberFromOne(numbered);
  }

  /** A vertex of those that were declared. */
  int vertex(long number) {
    if (number < 1 || number > numbered) {
      throw error("vertex " + number + " is outside the header's 1 to " + numbered);
    }
    return (int) number - 1;
  }

  int vertex(String name) {
    if (name.isEmpty()) {
      throw error("the name of a vertex is empty");
    } else if (name.indexOf(0) >= 0) {
      throw error("the name of a vertex holds a zero byte: the file is damaged or is not text");
    }
    return edges.vertex(name);
  }

  void edge(int from, int to, double weight, boolean isDirected) {
    edges.add(from, 0, to, 0, finite(weight), isDirected);
    symmetry.add(from, to, weight);
    directed += isDirected ? 1 : 0;
  }

  void polarEdge(int from, String fromPole, int to, String toPole, double weight) {
    edges.add(from, pole(fromPole), to, pole(toPole), finite(weight), false);
    withPoles++;
  }

  /** Reads a word that says whether an edge is directed. */
  boolean isDirected(String word) {
    return switch (word.strip().toLowerCase(Locale.ROOT)) {
      case "directed", "true", "yes", "1" -> true;
      case "undirected", "false", "no", "0" -> false;
      default -> throw error(quote(word) + " does not say whether an edge is directed");
    };
  }

  /** The next edge's weight, from the text of an attribute, which is empty if the edge lacks it. */
  double weight(String text) {
    double weight = text.isEmpty() ? missingWeight() : Weights.valueOf(text);
    if (Double.isNaN(weight)) {
      throw error("edge " + size() + " has the weight " + quote(text) + ", not a number");
    }
    return weight;
  }

  /** The weight of an edge that lacks one where others have it. It earns a warning. */
  double missingWeight() {
    if (unweighted++ == 0) {
      firstUnweighted = line.getAsLong();
    }
    return 1;
  }

  /** Fewer edges than promised is an error, and more a warning. */
  void expect(long promised) {
    String counts = "the header promises " + promised + " edges, but the file holds " + size();
    if (size() < promised) {
      throw error(counts);
    } else if (size() > promised) {
      input.warn(counts);
    }
  }

  /**
   * The graph, of the kind that the user gives, or else that its edges show.
   *
   * @param stated the kind that the file gives, if it does
   */
  NamedGraph finish(@Nullable Kind stated) {
    Kind kind = input.options().graph();
    if (kind == Kind.POLAR && withPoles < size()) {
      throw new BadInputException("--graph polar needs poles, and the file's edges have none");
    } else if (kind == null && stated == null && size() > 0) {
      input.warn("the file does not say whether edges are directed, so they are not; see --graph");
    }
    if (kind == null && withPoles > 0) {
      kind = Kind.POLAR;
    } else if (kind == null && size() == 0) {
      kind = stated == null ? Kind.UNDIRECTED : stated;
    } else if (kind == null) {
      kind = directed == 0 ? Kind.UNDIRECTED : directed == size() ? Kind.DIRECTED : Kind.MIXED;
    }
    // One such pair alone is taken for what it says: a cycle of two edges.
    if (kind == Kind.UNDIRECTED && withPoles == 0 && symmetry.holds() && symmetry.pairs() > 1) {
      edges.dropDescending();
      input.warn(
          "every edge is there twice, listed both ways, and is read once;"
              + " --graph directed keeps both");
    } else if (kind == Kind.UNDIRECTED && withPoles == 0 && symmetry.mostlyHolds()) {
      input.warn(
          "most edges are there twice, listed both ways, and each such pair is a cycle of two edges; list each once, or give --graph directed");
    }
    if (unweighted > 0) {
      input.warn(
          "edges with no weight count as 1: " + unweighted + ", from line " + firstUnweighted);
    }
    return edges.build(input.id(), input.source(), List.of(), input.warnings(), kind);
  }

  /** {@link #finish} for the entries of an adjacency matrix, which is undirected if symmetric. */
  NamedGraph finishMatrix() {
    Kind kind = input.options().graph();
    if (!symmetry.holds() || (kind != null && kind != Kind.UNDIRECTED)) {
      return finish(Kind.DIRECTED);
    }
    edges.dropDescending();
    return edges.build(input.id(), input.source(), List.of(), input.warnings(), Kind.UNDIRECTED);
  }

  private BadInputException error(String cause) {
    return new BadInputException("line " + line.getAsLong() + ": " + cause);
  }

  private double finite(double weight) {
    if (!Double.isFinite(weight)) {
      throw error("edge " + size() + " has the weight " + weight);
    }
    return weight;
  }

  private int pole(String word) {
    if (!word.equals("0") && !word.equals("1")) {
      throw error("the pole " + quote(word) + " is neither 0 nor 1");
    }
    return word.charAt(0) - '0';
  }
}
