package dev.whittle.core.graph;

import java.util.Arrays;

/** Union by size, with path halving. */
final class DisjointSets {
  /** An element's parent, or for a root minus the size of its set. */
  private final int[] parent;

  DisjointSets(int size, ReservedArrays arrays) {
    parent = arrays.ints(size);
    Arrays.fill(parent, -1);
  }

  int find(int element) {
    int at = element;
    while (parent[at] >= 0) {
      int up = parent[at];
      if (parent[up] < 0) {
        return up;
      }
      parent[at] = parent[up];
      at = parent[up];
    }
    return at;
  }

  /** Joins the sets of two elements, or returns false if they are one set already. */
  boolean union(int first, int second) {
    int a = find(first);
    int b = find(second);
    if (a == b) {
      return false;
    }
    int larger = parent[a] <= parent[b] ? a : b;
    int smaller = a + b - larger;
    parent[larger] += parent[smaller];
    parent[smaller] = larger;
    return true;
  }
}
