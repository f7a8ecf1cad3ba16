package dev.whittle.core.graph;

import dev.whittle.core.greedy.BottleneckProblem;

/**
 * Degeneracy as a bottleneck subset problem: the elements are vertices, and the quality of one is
 * its number of neighbours in the subset.
 *
 * <p>A ready list holds the vertices whose degree is at most the current level. When it runs out,
 * one scan of the subset finds the next level. A vertex is scanned once for each core that holds
 * it, which is at most its degree plus one, so a whole run takes linear time with no bucket queue.
 */
final class DegreeProblem implements BottleneckProblem {
  private final int[] start;
  private final int[] neighbours;
  private final int[] degree;

  // The vertices that were above the level at the last scan.
  private final int[] waiting;
  private int waitingCount;
  private int level = -1;

  private final int[] ready;
  private int readyFrom;
  private int readyTo;

  DegreeProblem(Graph graph, ReservedArrays arrays) {
    int vertices = graph.vertexCount();
    start = arrays.ints(vertices + 1L);
    neighbours = arrays.ints(2L * graph.edgeCount());
    degree = arrays.ints(vertices);
    waiting = arrays.ints(vertices);
    ready = arrays.ints(vertices);
    listNeighbours(graph, arrays);
    dropLoopsAndRepeats(arrays);
    for (int vertex = 0; vertex < vertices; vertex++) {
      waiting[waitingCount++] = vertex;
    }
  }

  private void listNeighbours(Graph graph, ReservedArrays arrays) {
    int shift = graph.kind() == Graph.Kind.POLAR ? 1 : 0;
    int[] from = graph.fromEnd;
    int[] to = graph.toEnd;
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      arrays.tick();
      start[from[edge] >> shift]++;
      start[to[edge] >> shift]++;
    }
    for (int vertex = 1; vertex < start.length; vertex++) {
      start[vertex] += start[vertex - 1];
    }
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      arrays.tick();
      neighbours[--start[from[edge] >> shift]] = to[edge] >> shift;
      neighbours[--start[to[edge] >> shift]] = from[edge] >> shift;
    }
  }

  private void dropLoopsAndRepeats(ReservedArrays arrays) {
    try (ReservedArrays scratch = arrays.scratch()) {
      int[] seenBy = scratch.ints(degree.length);
      int kept = 0;
      for (int vertex = 0; vertex < degree.length; vertex++) {
        arrays.tick();
        int stamp = vertex + 1;
        int begin = start[vertex];
        start[vertex] = kept;
        seenBy[vertex] = stamp;
        for (int i = begin; i < start[vertex + 1]; i++) {
          int neighbour = neighbours[i];
          if (seenBy[neighbour] != stamp) {
            seenBy[neighbour] = stamp;
            neighbours[kept++] = neighbour;
          }
        }
        degree[vertex] = kept - start[vertex];
      }
      start[degree.length] = kept;
    }
  }

  @Override
  public int size() {
    return degree.length;
  }

  @Override
  public int select(double bound) {
    if (readyFrom == readyTo) {
      nextLevel();
    }
    return ready[readyFrom];
  }

  private void nextLevel() {
    int least = Integer.MAX_VALUE;
    int count = 0;
    for (int i = 0; i < waitingCount; i++) {
      int vertex = waiting[i];
      if (degree[vertex] > level) {
        waiting[count++] = vertex;
        least = Math.min(least, degree[vertex]);
      }
    }
    waitingCount = count;
    level = least;
    for (int i = 0; i < count; i++) {
      if (degree[waiting[i]] == least) {
        ready[readyTo++] = waiting[i];
      }
    }
  }

  @Override
  public double quality(int vertex) {
    return degree[vertex];
  }

  @Override
  public void remove(int vertex) {
    readyFrom++;
    for (int i = start[vertex]; i < start[vertex + 1]; i++) {
      // A degree passes the level once. Those of removed vertices go on falling, unread.
      if (--degree[neighbours[i]] == level) {
        ready[readyTo++] = neighbours[i];
      }
    }
  }
}
