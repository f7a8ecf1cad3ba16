package dev.whittle.core.graph;

import java.util.Arrays;

/**
 * Finds a regular cycle of a polar graph in O(m α(m)) time.
 *
 * <p>Match the two poles of each vertex: regular cycles are then the alternating cycles of that
 * perfect matching. As in Gabow, Kaplan and Tarjan's "Unique maximum matching algorithms", a
 * depth-first search enters each vertex at its <i>inner</i> pole and goes on from the other,
 * <i>outer</i> one. An edge back to an inner pole on the search path closes a cycle. An edge
 * between outer poles closes a blossom, whose vertices can be left by either pole. It is shrunk
 * only from the ancestor's side, once the descendant is finished, so that it hides no cycle.
 */
final class BlossomSearch {
  private static final byte UNSEEN = 0;
  private static final byte INNER = 1;
  private static final byte OUTER = 2;
  private static final byte SHRUNK = 3; // was inner, and is outer now that it lies in a blossom

  private final Edges edges;
  private final ReservedArrays arrays;
  private final Incidence incidence;

  // For each pole: its label, and the position of its next dart.
  private final byte[] label;
  private final int[] cursor;

  // For each vertex: whether it is on the search path, the dart that entered it, and the dart that
  // closed the blossom which first took it in.
  private final boolean[] onPath;
  private final int[] entry;
  private final int[] bridge;

  // Blossoms are sets of vertices. The base of one, its topmost vertex, is stored at its root.
  private final DisjointSets blossoms;
  private final int[] base;

  // The outer poles that have darts left to scan.
  private final int[] stack;
  private int depth;

  private BlossomSearch(Edges edges, double threshold, ReservedArrays arrays) {
    int vertices = edges.vertexCount;
    this.edges = edges;
    this.arrays = arrays;
    incidence = new Incidence(edges, threshold, arrays);
    label = arrays.bytes(2L * vertices);
    cursor = arrays.ints(2L * vertices);
    onPath = arrays.flags(vertices);
    entry = arrays.ints(vertices);
    bridge = arrays.ints(vertices);
    blossoms = new DisjointSets(vertices, arrays);
    base = arrays.ints(vertices);
    stack = arrays.ints(2L * vertices);
  }

  /**
   * The darts of a regular cycle with no edge lighter than the threshold, or no darts. Which cycle
   * depends on the order of the edges, and not on how the vertices are numbered.
   */
  static int[] find(Edges edges, double threshold, ReservedArrays arrays) {
    try (ReservedArrays scratch = arrays.scratch()) {
      BlossomSearch search = new BlossomSearch(edges, threshold, scratch);
      for (int edge = 0; edge < edges.size; edge++) {
        if (edges.weight(edge) >= threshold && search.label[edges.tail(edge)] == UNSEEN) {
          int closing = search.from(edges.tail(edge));
          if (closing >= 0) {
            return search.cycle(closing);
          }
        }
      }
      return new int[0];
    }
  }

  /** Searches from an outer pole. Returns a dart that closes a cycle, or -1. */
  private int from(int root) {
    grow(root ^ 1);
    while (depth > 0) {
      arrays.tick();
      int pole = stack[depth - 1];
      if (cursor[pole] == incidence.start[pole + 1]) {
        onPath[pole >> 1] = false;
        depth--;
        continue;
      }
      int dart = incidence.dart(cursor[pole]);
      int far = incidence.farPole(cursor[pole]++);
      if (label[far] == UNSEEN) {
        entry[far >> 1] = dart;
        grow(far);
      } else if (label[far] == INNER) {
        if (onPath[far >> 1]) {
          return dart;
        }
      } else if (!onPath[baseOf(far)]) {
        shrink(dart);
      }
    }
    return -1;
  }

  private void grow(int inner) {
    label[inner] = INNER;
    onPath[inner >> 1] = true;
    base[inner >> 1] = inner >> 1;
    push(inner ^ 1, OUTER);
  }

  /** Takes the tree path up from the dart's far end into the blossom at its near end. */
  private void shrink(int dart) {
    int top = baseOf(edges.pole(dart));
    int vertex = baseOf(edges.pole(dart ^ 1));
    while (vertex != top) {
      bridge[vertex] = dart;
      push(edges.pole(entry[vertex] ^ 1), SHRUNK);
      int parent = baseOf(edges.pole(entry[vertex]));
      blossoms.union(vertex, top);
      base[blossoms.find(top)] = top;
      vertex = parent;
    }
  }

  private void push(int pole, byte outer) {
    label[pole] = outer;
    cursor[pole] = incidence.start[pole];
    stack[depth++] = pole;
  }

  private int baseOf(int pole) {
    return base[blossoms.find(pole >> 1)];
  }

  /** Gathers the edges of the alternating path that a dart closes, and then puts them in order. */
  private int[] cycle(int closing) {
    int[] leaving = arrays.ints(label.length);
    link(leaving, closing);
    // The stack now holds pairs: an outer pole, and the outer pole above it where its path ends.
    depth = 0;
    stack[depth++] = edges.pole(closing);
    stack[depth++] = edges.pole(closing ^ 1) ^ 1;
    while (depth > 0) {
      int end = stack[--depth];
      int pole = stack[--depth];
      while (pole != end) {
        int dart = label[pole] == OUTER ? entry[pole >> 1] : bridge[pole >> 1];
        if (label[pole] == SHRUNK) {
          stack[depth++] = edges.pole(dart ^ 1);
          stack[depth++] = pole ^ 1;
        }
        link(leaving, dart);
        pole = edges.pole(dart);
      }
    }
    int length = 0;
    int dart = closing;
    do {
      dart = leaving[edges.pole(dart ^ 1) ^ 1];
      stack[length++] = dart;
    } while (dart != closing);
    return Arrays.copyOf(stack, length);
  }

  private void link(int[] leaving, int dart) {
    leaving[edges.pole(dart)] = dart;
    leaving[edges.pole(dart ^ 1)] = dart ^ 1;
  }
}
