package dev.whittle.core.curve.screen;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.IndexedPoints;
import dev.whittle.core.curve.points.TurnLimit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Finds some closed walk among near segments that are too many to list, by a depth-first search
 * that always tries the straightest way on first. Once screening has stalled, nearly every way goes
 * on, and the search takes a few hundred steps.
 */
final class WalkFinder {
  private final SegmentMatrix segments;
  private final IndexedPoints cloud;
  private final TurnLimit limit;
  private final BudgetTicker ticker;
  private final IntList neighbours = new IntList();

  /** For each arc met, its tail's place on the path, or -1 once it is known to be a dead end. */
  private final Map<Long, Integer> places = new HashMap<>();

  private WalkFinder(SegmentMatrix segments, TurnLimit limit, Budget budget) {
    this.segments = segments;
    this.limit = limit;
    cloud = segments.leaves.cloud;
    ticker = new BudgetTicker(budget);
  }

  /**
   * The points of a walk within the limit, or none if a search of bounded length finds none.
   *
   * @param effort each step up doubles the length of the search
   */
  static int[] find(Remains segments, TurnLimit limit, int effort, int seed) {
    WalkFinder finder = new WalkFinder(segments.near, limit, segments.budget);
    // At first a fraction of one sweep's work.
    long mostSteps = (long) Math.scalb(20_000 + segments.size() / 4.0, effort);
    SplittableRandom random = new SplittableRandom(seed);
    while (finder.ticker.steps() < mostSteps) {
      int[] walk = finder.from(random.nextInt(finder.cloud.size()), random, mostSteps);
      if (walk.length > 0) {
        return walk;
      }
    }
    return new int[0];
  }

  private int[] from(int start, SplittableRandom random, long mostSteps) {
    segments.neighbours(start, neighbours);
    ticker.tick(4 + neighbours.size());
    IntList path = new IntList();
    path.add(start);
    int next = neighbours.size() == 0 ? -1 : neighbours.get(random.nextInt(neighbours.size()));
    while (ticker.steps() < mostSteps && (next >= 0 || path.size() > 1)) {
      if (next < 0) {
        int head = path.pop();
        places.put(arc(path.get(path.size() - 1), head), -1);
      } else {
        Integer place = places.putIfAbsent(arc(path.get(path.size() - 1), next), path.size() - 1);
        if (place != null) {
          return place < 0
              ? new int[0]
              : Arrays.copyOfRange(path.toArray(), place, path.size() - 1);
        }
        path.add(next);
      }
      next =
          path.size() < 2 ? -1 : straightest(path.get(path.size() - 2), path.get(path.size() - 1));
    }
    return new int[0];
  }

  /**
   * Where to go on from an arc's head: back onto the path if that can be, else most nearly ahead.
   */
  private int straightest(int tail, int head) {
    segments.neighbours(head, neighbours);
    ticker.tick(4 + neighbours.size());
    double[] directions = new double[6];
    cloud.direction(head, tail, directions, 0);
    double least = Double.POSITIVE_INFINITY;
    int best = -1;
    for (int i = 0; i < neighbours.size(); i++) {
      int next = neighbours.get(i);
      cloud.direction(head, next, directions, 3);
      double squared = Chords.squared(directions, 0, 1);
      if (next != tail && limit.admits(cloud, tail, head, next, squared)) {
        Integer place = places.get(arc(head, next));
        if (place != null && place >= 0) {
          return next;
        } else if (place == null && squared < least) {
          least = squared;
          best = next;
        }
      }
    }
    return best;
  }

  private long arc(int tail, int head) {
    return (long) tail * cloud.size() + head;
  }
}
