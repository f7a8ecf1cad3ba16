package dev.whittle.core.curve.scout;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Lease;
import dev.whittle.core.Points;
import dev.whittle.core.Workers;
import dev.whittle.core.curve.graph.SearchState;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.IndexedPoints;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.KdOrder;
import dev.whittle.core.curve.screen.Descent;
import dev.whittle.core.curve.screen.Remains;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Looks for good curves by solving small subsets of a cloud: a sample of the whole or of a node of
 * its k-d tree, and then ever denser tubes round the best curve in that sample. What it finds only
 * speeds the proof up, or stands in for it.
 */
public final class Scout {
  /** Tuning: the points in a subset, at first. */
  private static final int SUBSET = 1000;

  /** Tuning: there is one start for each this many points, up to a most. */
  private static final int POINTS_PER_START = 12_000;

  private static final int MOST_STARTS = 16;

  /** Tuning: a thin cloud of more points than this is slow to prove, and worth more scouting. */
  private static final int LARGE_THIN_CLOUD = 50 * SUBSET;

  private final KdLeaves leaves;
  private final SearchState search;
  private final Budget budget;
  private final int size;
  private final Found nothing;
  private Found best;

  /** A curve as points of the cloud, with its largest chord, and whether its subset was thin. */
  private record Found(int[] points, double chord, boolean thin) {}

  /** Offers what it finds to the search. */
  public Scout(KdLeaves leaves, SearchState search, Budget budget) {
    this.leaves = leaves;
    this.search = search;
    this.budget = budget;
    size = leaves.cloud.size();
    nothing = new Found(new int[0], Chords.STRAIGHT_BACK, false);
    best = nothing;
  }

  /** Scouts as much as a cloud of this size is worth. */
  public void run() {
    if (size <= 6 * SUBSET) {
      best = climb(0, size, Math.min(SUBSET, Math.max(16, size / 3)), new SplittableRandom(0));
      return;
    }
    starts(Math.min(MOST_STARTS, 2 + size / POINTS_PER_START), SUBSET, 0);
    if (best.thin && size > LARGE_THIN_CLOUD) {
      runOnWindows();
    }

    widenTubes();
  }

  /**
   * Solves whole nodes of the k-d tree, each eight times the one before, up to a sixth of the
   * cloud. This suits short segments, of which a sample would hold none, and thin clouds, whose
   * curves {@link #refine} leaves as they are.
   */
  public void runOnWindows() {
    int depth = 3;
    while (size >> depth + 3 > SUBSET / 4) {
      depth += 3;
    }
    for (; depth > 0 && size > SUBSET; depth -= 3) {
      int[] node = node(depth, new SplittableRandom(0));
      best = improve(best, IntStream.range(node[0], node[1]).toArray());
    }
  }

  /**
   * Solves the whole cloud on its shortest segments, unless those are most of the segments that a
   * proof looks at.
   */
  public void runOnShortestSegments() {

    if (size < 1.3 * SUBSET
        || search.maxEdge.limits()
            && !Remains.startsWithCones(leaves, search.maxEdge, search.bestChord())) {
      return;
    }
    try (Lease lease = new Lease(budget)) {
      Remains shortest = Remains.shortest(leaves, search.maxEdge, lease.budget());
      if (shortest.size() < (long) size * size / 6) {
        Descent.estimate(shortest, search, lease.budget());
      }
    } catch (BudgetExceededException e) {
      // Too little memory ends only this search.
      budget.check();
    }
    if (search.bestChord() < best.chord - Chords.BAND) {
      // Longer segments may better that curve.
      best =
          new Found(
              leaves.cloud.pointsAt(search.best().positions()), search.bestChord(), best.thin);
      widenTubes();
    }
  }

  /** Goes on with ever larger subsets, until the budget ends or they are half of the cloud. */
  public void keepSearching() {
    for (int subset = SUBSET; subset < size / 2; subset += subset / 2) {
      starts(4, subset, subset);
      best = refine(best, 9, 2 * subset, new SplittableRandom(subset));
    }
  }

  /** Scouts a sample of an input that is too large to order first, since the budget may end. */
  public static void sample(Points points, SearchState search, Budget budget) {
    int[] positions = Neighbourhood.sample(0, points.size(), 5 * SUBSET, new SplittableRandom(0));
    try (Lease lease = new Lease(budget)) {
      new Scout(KdLeaves.of(IndexedPoints.of(points, positions), lease.budget()), search, budget)
          .run();
    }
  }

  /**
   * Tuning: a subset that keeps so many segments is not refined. A denser one would be slow, and no
   * better than the shortest segments.
   */
  private static boolean isThin(int points, long segments) {
    return segments > 5000 && segments > points * Math.min(200, 0.08 * points);
  }

  /** Ever wider tubes round the best curve, at the cloud's full density. */
  private void widenTubes() {
    for (int wider = 3 * SUBSET; wider < size / 10; wider *= 3) {
      best = refine(best, 1, wider, new SplittableRandom(wider));
    }
  }

  private void starts(int count, int subset, int seed) {
    List<Found> found =
        Workers.map(
            count,
            budget.threads(),
            start -> start(start, subset, new SplittableRandom(seed + start)));
    for (Found curve : found) {
      best = curve.chord < best.chord ? curve : best;
    }
  }

  /** The first start samples the whole cloud, and the second a node at its full density. */
  private Found start(int number, int subset, SplittableRandom random) {
    int depths = 32 - Integer.numberOfLeadingZeros(size / (4 * subset));
    // The lesser of two draws, since roomy nodes hold rounder curves than small ones.
    int depth =
        number == 0 || depths == 0
            ? 0
            : number == 1
                ? depths + 1
                : 1 + Math.min(random.nextInt(depths), random.nextInt(depths));
    int[] node = node(depth, random);
    return refine(
        climb(node[0], node[1], subset, random), (node[1] - node[0]) / subset, subset, random);
  }

  /** The first point and the end of a random node, that many levels down. */
  private int[] node(int depth, SplittableRandom random) {
    int[] range = {0, size};
    for (int level = 0; level < depth; level++) {
      range[random.nextInt(2)] = KdOrder.middle(range[0], range[1]);
    }
    return range;
  }

  /** Samples of growing size. Each one's curve bounds the screening of the next. */
  private Found climb(int from, int to, int sample, SplittableRandom random) {
    Found found = sample > 40 ? climb(from, to, sample / 4, random) : nothing;
    return found.thin && sample <= SUBSET
        ? found
        : improve(found, Neighbourhood.sample(from, to, sample, random));
  }

  /** Tubes of growing density round a curve that came from one in {@code sparseness} points. */
  private Found refine(Found start, int sparseness, int subset, SplittableRandom random) {
    Found found = start;
    for (int thinning = sparseness; found.points.length > 0 && !found.thin; ) {
      thinning = Math.max(1, thinning / 3);
      Found next =
          improve(
              found, Neighbourhood.tube(leaves, found.points, subset, thinning, random, budget));
      if (thinning == 1 && next.chord > 0.99 * found.chord) {
        return next;
      }
      found = next;
    }
    return found;
  }

  /** A nearly optimal curve on some points and those of a known curve. */
  private Found improve(Found known, int[] more) {
    int[] points = Neighbourhood.union(known.points, more);
    if (points.length < 3) {
      return known;
    }

    SearchState local = new SearchState(search.kind, search.maxEdge, known.chord);
    long left = 0;
    try (Lease lease = new Lease(budget)) {
      KdLeaves.reserve(points.length, lease.budget());
      // The subset's positions are points of the cloud, and so are those of its curves.
      KdLeaves subset = new KdLeaves(new IndexedPoints(leaves.cloud.subset(points).xyz(), points));
      left =
          Descent.estimate(
              Remains.of(subset, search.maxEdge, known.chord, lease.budget()),
              local,
              lease.budget());
    } catch (BudgetExceededException e) {
      // The end of the time ends the search. A subset that needs too much memory ends only itself.
      search.offer(leaves.cloud.subset(local.best().positions()));
      budget.check();
    }
    int[] curve = local.best().positions();
    search.offer(leaves.cloud.subset(curve));
    return curve.length == 0
        ? known
        : new Found(curve, local.bestChord(), isThin(points.length, left));
  }
}
