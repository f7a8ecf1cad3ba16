package dev.whittle.core.curve.screen;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.IndexedPoints;
import dev.whittle.core.curve.points.TurnLimit;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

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
      int start = random.nextInt(finder.cloud.size());
      int[] ends = finder.neighbours(start);
      int[] walk =
          ends.length == 0
              ? ends
              : finder.from(start, ends[random.nextInt(ends.length)], mostSteps);
      if (walk.length > 0) {
        return walk;
      }
    }
    return new int[0];
  }

  /**
   * The points of the walks that the search finds from a core's extreme points in x, y and z. They
   * depend on the coordinates alone, and not on the order of the points.
   *
   * @param core has segments, each of which goes on at both ends within the limit
   */
  static int[] findFromExtremes(Remains core, TurnLimit limit) {
    IndexedPoints cloud = core.leaves.cloud;
    List<Integer> ends = core.ends();
    IntStream.Builder points = IntStream.builder();
    for (int side = 0; side < 6; side++) {
      int axis = side / 2;
      int sign = side % 2 == 0 ? 1 : -1;
      // Adding zero makes -0.0 and 0.0 tie, as the same coordinate.
      int start =
          Collections.min(
              ends,
              Comparator.<Integer>comparingDouble(
                      point -> sign * cloud.xyz()[3 * point + axis] + 0.0)
                  .thenComparing(cloud::compare));
      WalkFinder finder = new WalkFinder(core.near, limit, core.budget);
      int second =
          Arrays.stream(finder.neighbours(start)).boxed().min(cloud::compare).orElseThrow();
      Arrays.stream(finder.from(start, second, Long.MAX_VALUE)).forEach(points::add);
    }
    return points.build().toArray();
  }

  private int[] neighbours(int point) {
    segments.neighbours(point, neighbours);
    ticker.tick(4 + neighbours.size());
    return neighbours.toArray();
  }

  private int[] from(int start, int second, long mostSteps) {
    IntList path = new IntList();
    path.add(start);
    int next = second;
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
    double[] directions = new double[6];
    cloud.direction(head, tail, directions, 0);
    double least = Double.POSITIVE_INFINITY;
    int best = -1;
    for (int next : neighbours(head)) {
      cloud.direction(head, next, directions, 3);
      double squared = Chords.squared(directions, 0, 1);
      if (next != tail && limit.admits(cloud, tail, head, next, squared)) {
        Integer place = places.get(arc(head, next));
        // An arc back onto the path closes the walk, and goes before any new arc.
        double rank = place == null ? squared : -1;
        if ((place == null || place >= 0)
            && (rank < least || rank == least && cloud.compare(next, best) < 0)) {
          least = rank;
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
