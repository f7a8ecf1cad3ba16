package dev.whittle.core.graph;

import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.greedy.Greedy;
import dev.whittle.core.greedy.Peeling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.ObjDoubleConsumer;

/**
 * The bottleneck cycle of a directed graph or a double cover, in O(m log* m) expected time (Theorem
 * 11).
 *
 * <p>Each round cuts the range of weights that holds the answer into blocks, and runs the linear
 * greedy on block numbers to learn which block holds it. With m/α weights left in the range, there
 * is time for 2<sup>α</sup> blocks. They are cut at a random sample where the paper uses medians,
 * and each round starts from the subset that the last one found.
 */
final class DirectedCycles {
  /** The first round has 2^8 blocks, so that the second is nearly always the last. */
  private static final int FIRST_ALPHA = 8;

  private DirectedCycles() {}

  static void solve(Edges edges, ReservedArrays arrays, BestWalk best) {
    bottleneckSubset(
        edges,
        arrays,
        (subset, bound) -> {
          best.bound(bound);
          best.found(subset, anyCycle(subset, arrays));
        });
  }

  /**
   * The maximal bottleneck subset, which is empty if there is no cycle.
   *
   * @param rounds is given each better subset, and a weight that the answer does not exceed
   */
  static Edges bottleneckSubset(
      Edges edges, ReservedArrays arrays, ObjDoubleConsumer<Edges> rounds) {
    Edges subset = edges;
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    int undecided = countBetween(subset, low, high);
    int all = undecided;
    do {
      double alpha = (double) FIRST_ALPHA * all / Math.max(1, undecided);
      int cuts = (int) Math.min(undecided, Math.pow(2, alpha));
      double[] floors = floors(subset, low, high, undecided, cuts, arrays);
      BitSet kept;
      try (ReservedArrays round = arrays.scratch()) {
        Peeling peeling =
            Greedy.decremental(new DirectedProblem(subset, floors, round), round.budget());
        if (peeling.stoppedBy().isPresent()) {
          throw new BudgetExceededException(peeling.stoppedBy().get());
        }
        if (!peeling.found()) {
          return subset.where(edge -> false, arrays);
        }
        low = floors[(int) peeling.quality()];
        high = floors[(int) peeling.quality() + 1];
        kept = peeling.subset();
      }
      subset = subset.where(kept::get, arrays);
      undecided = countBetween(subset, low, high);
      rounds.accept(subset, undecided == 0 ? low : high);
    } while (undecided > 0);
    return subset;
  }

  /**
   * The known-beta algorithm: the largest set of edges of at least that weight in which each vertex
   * has a way in and a way out.
   */
  static Edges knownBeta(Edges edges, double beta, ReservedArrays arrays) {
    BitSet kept;
    try (ReservedArrays run = arrays.scratch()) {
      double[] floors = {Double.NEGATIVE_INFINITY, beta};
      DirectedProblem problem = new DirectedProblem(edges, floors, run);
      kept = Greedy.knownBeta(problem, 1, run.budget()).subset();
    }
    return edges.where(kept::get, arrays);
  }

  private static int countBetween(Edges edges, double low, double high) {
    int count = 0;
    for (int edge = 0; edge < edges.size; edge++) {
      double weight = edges.weight(edge);
      count += weight > low && weight < high ? 1 : 0;
    }
    return count;
  }

  /** Low, a sorted sample of the weights between, and high. */
  private static double[] floors(
      Edges edges, double low, double high, int undecided, int cuts, ReservedArrays arrays) {
    double[] floors = arrays.doubles(cuts + 2L);
    SplittableRandom random = new SplittableRandom(undecided);
    int seen = 0;
    for (int edge = 0, cut = 0; cut < cuts; cut++) {
      // One weight from each of equal runs of the undecided edges.
      long run = (long) cut * undecided;
      int chosen = (int) random.nextLong(run / cuts, (run + undecided) / cuts);
      for (; seen <= chosen; edge++) {
        double weight = edges.weight(edge);
        floors[cut + 1] = weight;
        seen += weight > low && weight < high ? 1 : 0;
      }
    }
    floors[0] = low;
    floors[cuts + 1] = high;
    Arrays.sort(floors);
    return floors;
  }

  /**
   * Starts along the first edge and leaves each pole by its first edge, until a dart repeats. Each
   * vertex of the subset has a way out, so the walk can always go on.
   */
  private static int[] anyCycle(Edges subset, ReservedArrays arrays) {
    try (ReservedArrays scratch = arrays.scratch()) {
      int[] first = scratch.ints(2L * subset.vertexCount);
      for (int dart = 2 * subset.size - 1; dart >= 0; dart--) {
        arrays.tick();
        first[subset.pole(dart)] = dart;
      }
      int[] walk = scratch.ints(first.length);
      int[] leftAt = scratch.ints(first.length);
      int length = 0;
      int pole = subset.tail(0);
      while (leftAt[pole] == 0) {
        walk[length++] = first[pole];
        leftAt[pole] = length;
        pole = subset.pole(first[pole] ^ 1) ^ 1;
      }
      return Arrays.copyOfRange(walk, leftAt[pole] - 1, length);
    }
  }
}
