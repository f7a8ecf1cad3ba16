package dev.whittle.core.graph;

import dev.whittle.core.greedy.BottleneckProblem;

/**
 * The paper's bottleneck subset problem for directed cycles (Lemma 10), and for the double cover of
 * a polar graph. The elements are edges. An edge at a vertex with an empty pole (no way in, or no
 * way out) has quality minus infinity, and any other has the number of its block of weights. A
 * whole run takes linear time.
 */
final class DirectedProblem implements BottleneckProblem {
  private final Edges edges;
  private final Incidence incidence;
  private final int[] degree;
  private final long[] removed;

  // The edges in order of their blocks, and how far the scan for the lightest has come.
  private final int[] sorted;
  private final int[] blockEnd;
  private int scanned;
  private int block;

  // The ready list holds poles opposite an empty pole. The edges of one of them, from nextDart to
  // lastDart, are being removed.
  private final int[] ready;
  private int readyFrom;
  private int readyTo;
  private int nextDart;
  private int lastDart;
  private boolean selectedDeadEnd;

  /** Block b holds the weights from {@code floors[b]}, which rise from at most the least weight. */
  DirectedProblem(Edges edges, double[] floors, ReservedArrays arrays) {
    this.edges = edges;
    sorted = arrays.ints(edges.size);
    blockEnd = arrays.ints(floors.length);
    sortByBlock(floors, arrays);
    incidence = new Incidence(edges, Double.NEGATIVE_INFINITY, arrays);
    removed = arrays.longs(edges.size / Long.SIZE + 1);
    degree = arrays.ints(2L * edges.vertexCount);
    ready = arrays.ints(edges.vertexCount);
    for (int pole = 0; pole < degree.length; pole++) {
      degree[pole] = incidence.start[pole + 1] - incidence.start[pole];
    }
    for (int pole = 0; pole < degree.length; pole++) {
      if (degree[pole] == 0) {
        poleEmptied(pole);
      }
    }
  }

  private void sortByBlock(double[] floors, ReservedArrays arrays) {
    try (ReservedArrays scratch = arrays.scratch()) {
      int[] blocks = scratch.ints(edges.size);
      for (int edge = 0; edge < edges.size; edge++) {
        arrays.tick();
        blocks[edge] = blockOf(edges.weight(edge), floors);
        blockEnd[blocks[edge]]++;
      }
      for (int b = 0, begin = 0; b < floors.length; b++) {
        int count = blockEnd[b];
        blockEnd[b] = begin;
        begin += count;
      }
      for (int edge = 0; edge < edges.size; edge++) {
        arrays.tick();
        sorted[blockEnd[blocks[edge]]++] = edge;
      }
    }
  }

  /** A binary search whose steps compile to conditional moves, as no branch could be predicted. */
  private static int blockOf(double weight, double[] floors) {
    if (weight >= floors[floors.length - 1]) {
      return floors.length - 1;
    }
    int block = 0;
    for (int span = floors.length; span > 1; span -= span >> 1) {
      block += floors[block + (span >> 1)] <= weight ? span >> 1 : 0;
    }
    return block;
  }

  @Override
  public int size() {
    return edges.size;
  }

  @Override
  public int select(double bound) {
    selectedDeadEnd = true;
    while (nextDart < lastDart || readyFrom < readyTo) {
      if (nextDart == lastDart) {
        int pole = ready[readyFrom++];
        nextDart = incidence.start[pole];
        lastDart = incidence.start[pole + 1];
      }
      int edge = incidence.dart(nextDart++) >> 1;
      if (!isRemoved(edge)) {
        return edge;
      }
    }
    selectedDeadEnd = false;
    while (isRemoved(sorted[scanned])) {
      scanned++;
    }
    while (blockEnd[block] <= scanned) {
      block++;
    }
    return sorted[scanned];
  }

  @Override
  public double quality(int edge) {
    return selectedDeadEnd ? Double.NEGATIVE_INFINITY : block;
  }

  @Override
  public void remove(int edge) {
    removed[edge >> 6] |= 1L << edge;
    if (selectedDeadEnd) {
      detach(incidence.farPole(nextDart - 1)); // the near pole's degree no longer matters
    } else {
      detach(edges.tail(edge));
      detach(edges.head(edge));
    }
  }

  private boolean isRemoved(int edge) {
    return (removed[edge >> 6] & 1L << edge) != 0;
  }

  private void detach(int pole) {
    if (--degree[pole] == 0) {
      poleEmptied(pole);
    }
  }

  private void poleEmptied(int pole) {
    if (degree[pole ^ 1] > 0) {
      ready[readyTo++] = pole ^ 1;
    }
  }
}
