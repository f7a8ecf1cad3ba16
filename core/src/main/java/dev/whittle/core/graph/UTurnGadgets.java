package dev.whittle.core.graph;

import dev.whittle.core.BudgetExceededException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Turns a mixed graph into a directed one whose closed walks are those without a u-turn (Lemma 13).
 * With {@link DirectedCycles}, this gives Theorem 14.
 *
 * <p>A vertex with d undirected edges, numbered x = 1/2, ..., d - 1/2, becomes an increasing path
 * 0, ..., d, a decreasing path d - 1, ..., 1, and two terminals for each of those edges. The
 * incoming terminal feeds x + 1/2 on the increasing path and x - 1/2 on the decreasing one. The
 * outgoing terminal is fed from x - 1/2 on the increasing path and from x + 1/2 on the decreasing
 * one; the paper prints x - 1/2 there too, which would let a u-turn through.
 */
final class UTurnGadgets {
  private static final int MAX_SIZE = 1 << 29;

  // The kinds of edge at a vertex. A cycle can pass only a vertex with two of these bits.
  private static final int IN = 1;
  private static final int OUT = 2;
  private static final int EITHER = 4;

  private final int[] degree;
  private final int[] first;
  private final int[] tails;
  private final int[] heads;
  private final double[] weights;
  private final int[] origins;
  private final int vertexCount;
  private int size;

  private UTurnGadgets(Graph graph, Edges edges, ReservedArrays arrays) {
    degree = arrays.ints(edges.vertexCount);
    long arcs = edges.size;
    for (int edge = 0; edge < edges.size; edge++) {
      if (isTwoWay(graph, edges, edge)) {
        degree[edges.tail(edge) >> 1]++;
        degree[edges.head(edge) >> 1]++;
        arcs++;
      }
    }
    first = arrays.ints(edges.vertexCount);
    long vertices = 0;
    for (int vertex = 0; vertex < edges.vertexCount; vertex++) {
      long d = degree[vertex];
      first[vertex] = (int) vertices;
      vertices += Math.max(1, 4 * d);
      arcs += 3 * d + 2 * Math.max(0, d - 1) + Math.max(0, d - 2);
    }
    if (Math.max(arcs, vertices) > MAX_SIZE) {
      throw new BudgetExceededException(
          "the mixed graph would become " + arcs + " directed edges; the limit is " + MAX_SIZE);
    }
    vertexCount = (int) vertices;
    tails = arrays.ints(arcs);
    heads = arrays.ints(arcs);
    weights = arrays.doubles(arcs);
    origins = arrays.ints(arcs);
  }

  /** The directed graph for some edges of a mixed graph. */
  static Edges expand(Graph graph, Edges given, ReservedArrays arrays) {
    Edges edges = withoutDeadEnds(graph, given, arrays);
    UTurnGadgets gadgets = new UTurnGadgets(graph, edges, arrays);
    int[] numbered = arrays.ints(edges.vertexCount);
    for (int edge = 0; edge < edges.size; edge++) {
      arrays.tick();
      int u = edges.tail(edge) >> 1;
      int v = edges.head(edge) >> 1;
      double weight = edges.weight(edge);
      int origin = edges.origin(2 * edge);
      if (isTwoWay(graph, edges, edge)) {
        int atU = numbered[u]++;
        int atV = numbered[v]++;
        gadgets.arc(gadgets.outgoing(u, atU), gadgets.incoming(v, atV), weight, origin);
        gadgets.arc(gadgets.outgoing(v, atV), gadgets.incoming(u, atU), weight, origin ^ 1);
      } else {
        int end = gadgets.increasing(u, gadgets.degree[u]);
        gadgets.arc(end, gadgets.increasing(v, 0), weight, origin);
      }
    }
    for (int vertex = 0; vertex < edges.vertexCount; vertex++) {
      arrays.tick();
      gadgets.wire(vertex);
    }
    return gadgets.toEdges();
  }

  /**
   * Drops the edges at vertices that no cycle can pass, for as long as that shrinks the graph by a
   * good share. Each undirected edge that goes saves a dozen directed ones.
   */
  private static Edges withoutDeadEnds(Graph graph, Edges given, ReservedArrays arrays) {
    Edges kept = given;
    for (long before = Long.MAX_VALUE; kept.size < before - before / 4; ) {
      Edges edges = kept;
      byte[] ways = arrays.bytes(edges.vertexCount);
      for (int edge = 0; edge < edges.size; edge++) {
        arrays.tick();
        int u = edges.tail(edge) >> 1;
        int v = edges.head(edge) >> 1;
        boolean twoWay = isTwoWay(graph, edges, edge);
        ways[u] = (byte) (ways[u] | (twoWay && ways[u] == 0 ? EITHER : twoWay ? IN | OUT : OUT));
        ways[v] = (byte) (ways[v] | (twoWay && ways[v] == 0 ? EITHER : twoWay ? IN | OUT : IN));
      }
      before = edges.size;
      kept =
          edges.where(
              edge ->
                  Integer.bitCount(ways[edges.tail(edge) >> 1]) > 1
                      && Integer.bitCount(ways[edges.head(edge) >> 1]) > 1,
              arrays);
    }
    return kept;
  }

  /**
   * The part of a closed walk between the first two visits to one vertex. With no u-turn in the
   * walk, that part is a simple cycle (Lemma 12).
   */
  static int[] cutCycle(Graph graph, int[] walk) {
    BitSet visited = new BitSet();
    for (int end = 0; end < walk.length; end++) {
      int vertex = graph.leaves(walk[end]);
      if (visited.get(vertex)) {
        int begin = end - 1;
        while (graph.leaves(walk[begin]) != vertex) {
          begin--;
        }
        return Arrays.copyOfRange(walk, begin, end);
      }
      visited.set(vertex);
    }
    return walk;
  }

  /** A loop is a cycle whichever way it is taken, so it counts as directed. */
  private static boolean isTwoWay(Graph graph, Edges edges, int edge) {
    int given = edges.origin(2 * edge) >> 1;
    return !graph.isDirected(given) && graph.from(given) != graph.to(given);
  }

  /** Adds the edges inside one gadget. The undirected edge at a slot has x = slot + 1/2. */
  private void wire(int v) {
    for (int slot = 0; slot < degree[v]; slot++) {
      link(increasing(v, slot), increasing(v, slot + 1));
      link(incoming(v, slot), increasing(v, slot + 1));
      link(increasing(v, slot), outgoing(v, slot));
      if (slot >= 1) {
        link(incoming(v, slot), decreasing(v, slot));
        link(decreasing(v, slot), outgoing(v, slot - 1));
      }
      if (slot >= 2) {
        link(decreasing(v, slot), decreasing(v, slot - 1));
      }
    }
  }

  private int increasing(int v, int number) {
    return first[v] + number;
  }

  private int decreasing(int v, int number) {
    return first[v] + degree[v] + number;
  }

  private int incoming(int v, int slot) {
    return first[v] + 2 * degree[v] + slot;
  }

  private int outgoing(int v, int slot) {
    return first[v] + 3 * degree[v] + slot;
  }

  private void link(int from, int to) {
    arc(from, to, Double.POSITIVE_INFINITY, Edges.ADDED);
  }

  private void arc(int from, int to, double weight, int origin) {
    tails[size] = 2 * from + 1;
    heads[size] = 2 * to;
    weights[size] = weight;
    origins[size++] = origin;
  }

  private Edges toEdges() {
    return new Edges(vertexCount, size, tails, heads, weights, origins);
  }
}
