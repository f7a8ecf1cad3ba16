package dev.whittle.core.graph;

/**
 * The bottleneck regular cycle of a polar graph, by a search over thresholds: O(log m) blossom
 * searches, so O(m log m α(m)) expected time. This takes the place of the paper's Lemma 15 and
 * Theorem 16.
 */
final class PolarCycles {
  private PolarCycles() {}

  static void solve(Edges edges, ReservedArrays arrays, BestWalk best) {
    // The double cover's optimum is an upper bound, and a regular cycle usually attains it.
    double high;
    try (ReservedArrays scratch = arrays.scratch()) {
      Edges subset =
          DirectedCycles.bottleneckSubset(edges, scratch, (better, bound) -> best.bound(bound));
      if (subset.size == 0 || found(subset, Double.NEGATIVE_INFINITY, scratch, best)) {
        return;
      }
      high = best.bound();
    }
    if (!found(edges, Double.NEGATIVE_INFINITY, arrays, best)) {
      return;
    }
    // The answer is at least best.value() and below high.
    double[] undecided = arrays.doubles(edges.size);
    for (int edge = 0; edge < edges.size; edge++) {
      undecided[edge] = edges.weight(edge);
    }
    int count = keepBetween(undecided, edges.size, best.value(), high);
    while (count > 0) {
      double median = Medians.of(undecided, count, arrays);
      if (!found(edges, median, arrays, best)) {
        high = median;
        best.bound(median);
      }
      count = keepBetween(undecided, count, best.value(), high);
    }
    // Search again, so that the witness does not depend on edges outside the maximal subset.
    Edges subset = DirectedCycles.knownBeta(edges, best.value(), arrays);
    found(subset, Double.NEGATIVE_INFINITY, arrays, best);
  }

  private static boolean found(
      Edges edges, double threshold, ReservedArrays arrays, BestWalk best) {
    int[] cycle = BlossomSearch.find(edges, threshold, arrays);
    if (cycle.length > 0) {
      best.found(edges, cycle);
    }
    return cycle.length > 0;
  }

  private static int keepBetween(double[] weights, int count, double low, double high) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (weights[i] > low && weights[i] < high) {
        weights[kept++] = weights[i];
      }
    }
    return kept;
  }
}
