package dev.whittle.core.greedy;

import dev.whittle.core.Internal;

/**
 * The chain of nested cores that every run of the decremental greedy passes through. Core 0 is the
 * largest admissible set, each next core is the largest subset that is better, and the last is the
 * maximal bottleneck subset. The chain is that of Lemma 8, and does not depend on the order of
 * removals (Theorem 9). For degeneracy the cores are the k-cores.
 */
public final class Layers {
  private final double[] qualities;
  private final int[] sizes;
  private final int[] deepest;

  Layers(double[] qualities, int[] sizes, int[] deepest) {
    this.qualities = qualities;
    this.sizes = sizes;
    this.deepest = deepest;
  }

  /** The number of cores; zero if no subset is admissible. */
  public int cores() {
    return qualities.length;
  }

  /**
   * The quality of a core's worst element. It rises along the chain, though perhaps by less than a
   * double shows.
   */
  public double quality(int core) {
    return qualities[core];
  }

  /** The number of elements in a core. Equal points count once. */
  public int size(int core) {
    return sizes[core];
  }

  /** The number of elements that have a depth: all the points or vertices of the input. */
  public int elements() {
    return deepest.length;
  }

  /** Whether a core holds an element. */
  public boolean contains(int core, int element) {
    return core <= deepest[element];
  }

  /** The best quality of a core that holds the element; negative infinity if none does. */
  public double depth(int element) {
    int core = deepest[element];
    return core < 0 ? Double.NEGATIVE_INFINITY : qualities[core];
  }

  /** The same chain for an input whose position i held the element {@code elementAt[i]}. */
  @Internal
  public Layers forPositions(int[] elementAt) {
    int[] byPosition = new int[elementAt.length];
    for (int i = 0; i < elementAt.length; i++) {
      byPosition[i] = deepest[elementAt[i]];
    }
    return new Layers(qualities, sizes, byPosition);
  }
}
