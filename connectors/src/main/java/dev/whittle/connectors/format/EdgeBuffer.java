package dev.whittle.connectors.format;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.Limits;
import dev.whittle.core.Budget;
import dev.whittle.core.graph.Graph;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Edges between named vertices, held until the kind of their graph is known. */
public final class EdgeBuffer {
  /** What a number takes once it is spelt out as a name, as it is on its way to a solver. */
  private static final int BYTES_PER_NUMBERED_VERTEX = 32;

  private final Budget budget;
  private final Map<String, Integer> numbers = new HashMap<>();
  private List<String> names = new ArrayList<>();

  // An end is twice its vertex plus its pole. The first end of a directed edge is complemented.
  private int[] ends = {};
  private double[] weights = {};
  private int size;

  public EdgeBuffer(Budget budget) {
    this.budget = budget;
  }

  public int size() {
    return size;
  }

  public int vertices() {
    return names.size();
  }

  /** The names of the vertices so far. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** The number of the vertex of that name, which is added if it is new. */
  public int vertex(String name) {
    Integer known = numbers.get(name);
    if (known != null) {
      return known;
    }
    requireRoom(names.size(), Limits.VERTICES, "vertices");
    budget.reserve(120 + 2L * name.length(), "more than " + names.size() + " vertices");
    numbers.put(name, names.size());
    names.add(name);
    return names.size() - 1;
  }

  /** Names that many vertices 1, 2 and so on. No others can be added. */
  public void numberFromOne(int count) {
    names =
        new AbstractList<>() {
          @Override
          public String get(int vertex) {
            return Integer.toString(Objects.checkIndex(vertex, count) + 1);
          }

          @Override
          public int size() {
            return count;
          }
        };
  }

  public void add(int from, int fromPole, int to, int toPole, double weight, boolean directed) {
    if (size == weights.length) {
      requireRoom(size, Limits.EDGES, "edges");
      int capacity = Math.min(Limits.EDGES, size + size / 2 + 16);
      budget.reserve(16L * capacity, "more than " + size + " edges");
      ends = Arrays.copyOf(ends, 2 * capacity);
      weights = Arrays.copyOf(weights, capacity);
      budget.release(16L * size);
    }
    if ((size & 0xfff) == 0) {
      budget.check();
    }
    ends[2 * size] = directed ? ~(2 * from + fromPole) : 2 * from + fromPole;
    ends[2 * size + 1] = 2 * to + toPole;
    weights[size++] = weight;
  }

  /** Drops each edge whose first vertex has the higher number: one of each two opposite edges. */
  public void dropDescending() {
    int kept = 0;
    for (int edge = 0; edge < size; edge++) {
      if (Math.max(ends[2 * edge], ~ends[2 * edge]) <= ends[2 * edge + 1]) {
        ends[2 * kept] = ends[2 * edge];
        ends[2 * kept + 1] = ends[2 * edge + 1];
        weights[kept++] = weights[edge];
      }
    }
    size = kept;
  }

  /** The graph. Poles count only if it is polar, and the directions of edges only if mixed. */
  public NamedGraph build(
      String id, String source, List<String> problems, List<String> warnings, Graph.Kind kind) {
    long numbered = (long) names.size() - numbers.size();
    budget.reserve(
        40L * size + BYTES_PER_NUMBERED_VERTEX * numbered,
        "a graph of " + names.size() + " vertices and " + size + " edges");
    Graph.Builder builder = Graph.builder(kind).vertices(names.size());
    for (int edge = 0; edge < size; edge++) {
      boolean directed = ends[2 * edge] < 0;
      int from = directed ? ~ends[2 * edge] : ends[2 * edge];
      int to = ends[2 * edge + 1];
      if (kind == Graph.Kind.POLAR) {
        builder.polarEdge(from >> 1, from & 1, to >> 1, to & 1, weights[edge]);
      } else if (kind == Graph.Kind.MIXED && directed) {
        builder.directedEdge(from >> 1, to >> 1, weights[edge]);
      } else {
        builder.edge(from >> 1, to >> 1, weights[edge]);
      }
    }
    return new NamedGraph(id, source, problems, warnings, builder.build(), names());
  }

  private static void requireRoom(int count, int limit, String what) {
    if (count >= limit) {
      throw new BadInputException("there are more " + what + " than the limit of " + limit);
    }
  }
}
