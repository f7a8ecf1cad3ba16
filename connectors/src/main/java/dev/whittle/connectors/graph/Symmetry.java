package dev.whittle.connectors.graph;

/**
 * Tells whether each edge of a stream also comes the other way round, with the same weight. It
 * keeps one sum of 64-bit hashes, in which an edge and its reverse cancel.
 */
final class Symmetry {
  private long sum;
  private long ascending;

  void add(int from, int to, double weight) {
    long ends = (long) Math.min(from, to) << 32 | Math.max(from, to);
    sum += Integer.compare(from, to) * mix(mix(ends) + Double.doubleToLongBits(weight + 0.0));
    ascending += from < to ? 1 : 0;
  }

  boolean holds() {
    return sum == 0;
  }

  /** If the symmetry holds, the number of pairs of an edge and its reverse. Loops form none. */
  long pairs() {
    return ascending;
  }

  private static long mix(long value) {
    long hash = (value ^ value >>> 32) * 0x9e3779b97f4a7c15L;
    hash = (hash ^ hash >>> 29) * 0xbf58476d1ce4e5b9L;
    return hash ^ hash >>> 32;
  }
}
