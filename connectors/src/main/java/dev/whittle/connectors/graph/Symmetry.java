package dev.whittle.connectors.graph;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;

/**
 * Tells whether each edge of a stream also comes the other way round, with the same weight. It
 * keeps one sum of 64-bit hashes, in which an edge and its reverse cancel. A sample of the edges
 * tells whether most do.
 */
final class Symmetry {
  /** The sample is the edges at this many vertices, up to {@link #MOST_SAMPLED} of them. */
  private static final int SAMPLED_VERTICES = 200;

  private static final int MOST_SAMPLED = 10_000;

  /** The hashes of the sampled edges whose reverse has not come, negated if they descend. */
  private final LongSet unpaired = new LongOpenHashSet();

  private int sampledPairs;
  private long sum;
  private long ascending;

  void add(int from, int to, double weight) {
    long ends = (long) Math.min(from, to) << 32 | Math.max(from, to);
    long hash = Integer.compare(from, to) * mix(mix(ends) + Double.doubleToLongBits(weight + 0.0));
    sum += hash;
    if (from != to && Math.min(from, to) < SAMPLED_VERTICES) {
      if (unpaired.remove(-hash)) {
        sampledPairs++;
      } else if (unpaired.size() < MOST_SAMPLED) {
        unpaired.add(hash);
      }
    }
    ascending += from < to ? 1 : 0;
  }

  boolean holds() {
    return sum == 0;
  }

  /** Whether more of the sampled edges come both ways than one way, and more than a few. */
  boolean mostlyHolds() {
    return sampledPairs > Math.max(2, unpaired.size());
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
