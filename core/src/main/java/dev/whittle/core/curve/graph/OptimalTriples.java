package dev.whittle.core.curve.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.TurnLimit;
import dev.whittle.core.exact.Angles;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The exact optimum, found among the triples that floating point cannot tell from a computed one.
 *
 * <p>The triples are not sorted. As in quickselect, a random one is tried as the limit and the rest
 * are split by it, which takes an expected 2 ln k trials and 4 k comparisons for k triples.
 *
 * @param limit admits exactly the corners that are at least as blunt as the optimum
 * @param tied the triples that attain the optimum, in the order of their arcs
 */
record OptimalTriples(TurnLimit limit, long[] tied) {
  /**
   * Takes a chord that is within {@link Chords#ERROR} of the true optimum.
   *
   * @param hasCycle whether a cycle of the kind in question keeps within a limit
   */
  static OptimalTriples find(
      Segments segments,
      ArcDirections directions,
      double optimum,
      Predicate<TurnLimit> hasCycle,
      Budget budget) {
    long[] open =
        directions.triples(
            0, segments.cloud.size(), optimum - Chords.BAND, optimum + Chords.BAND, budget);
    budget.reserve(9L * open.length, open.length + " triples with nearly equal angles");
    SplittableRandom random = new SplittableRandom(0);
    BudgetTicker ticker = new BudgetTicker(budget);
    OptimalTriples best = null;
    while (open.length > 0) {
      int[] pivot = corner(segments, open[random.nextInt(open.length)]);
      byte[] signs = new byte[open.length];
      boolean sharpest = true;
      for (int i = 0; i < open.length; i++) {
        int[] own = corner(segments, open[i]);
        signs[i] =
            (byte)
                Angles.compare(
                    segments.cloud.xyz(), own[0], own[1], own[2], pivot[0], pivot[1], pivot[2]);
        sharpest &= signs[i] >= 0;
        ticker.tick(64);
      }
      TurnLimit limit = TurnLimit.blunterThan(segments.cloud, pivot[0], pivot[1], pivot[2], true);
      // Some triple attains the optimum, so the last hope needs no trial.
      boolean attained = best == null && sharpest || hasCycle.test(limit);
      best = attained ? new OptimalTriples(limit, withSign(open, signs, 0)) : best;
      open = withSign(open, signs, attained ? 1 : -1);
    }
    if (best == null) {
      throw new IllegalStateException("no triple has the chord " + optimum);
    }
    return best;
  }

  private static int[] corner(Segments segments, long triple) {
    int one = ArcDirections.one(triple);
    return new int[] {
      segments.heads[one], segments.tail(one), segments.heads[ArcDirections.other(triple)]
    };
  }

  private static long[] withSign(long[] triples, byte[] signs, int sign) {
    return IntStream.range(0, triples.length)
        .filter(i -> signs[i] == sign)
        .mapToLong(i -> triples[i])
        .toArray();
  }
}
