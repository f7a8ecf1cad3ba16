package dev.whittle.core.graph;

/** The darts that leave each pole, in the order of their edges. */
final class Incidence {
  /** Pole p has the darts from position {@code start[p]} up to {@code start[p + 1]}. */
  final int[] start;

  /** Each dart lies beside the pole that it reaches, which saves a search two cache misses. */
  private final long[] entries;

  /** Lists the edges of at least the given weight. */
  Incidence(Edges edges, double threshold, ReservedArrays arrays) {
    start = arrays.ints(2L * edges.vertexCount + 1);
    for (int edge = 0; edge < edges.size; edge++) {
      arrays.tick();
      if (edges.weight(edge) >= threshold) {
        start[edges.tail(edge)]++;
        start[edges.head(edge)]++;
      }
    }
    for (int pole = 1; pole < start.length; pole++) {
      start[pole] += start[pole - 1];
    }
    entries = arrays.longs(start[start.length - 1]);
    for (int edge = edges.size - 1; edge >= 0; edge--) {
      arrays.tick();
      if (edges.weight(edge) >= threshold) {
        entries[--start[edges.head(edge)]] = (long) edges.tail(edge) << 32 | 2L * edge + 1;
        entries[--start[edges.tail(edge)]] = (long) edges.head(edge) << 32 | 2L * edge;
      }
    }
  }

  int dart(int position) {
    return (int) entries[position];
  }

  int farPole(int position) {
    return (int) (entries[position] >> 32);
  }
}
