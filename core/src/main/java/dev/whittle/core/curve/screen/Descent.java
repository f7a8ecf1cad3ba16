package dev.whittle.core.curve.screen;

import dev.whittle.core.Budget;
import dev.whittle.core.Lease;
import dev.whittle.core.curve.graph.OptimalWalk;
import dev.whittle.core.curve.graph.SearchState;
import dev.whittle.core.curve.graph.SegmentCores;
import dev.whittle.core.curve.graph.SegmentGreedy;
import dev.whittle.core.curve.graph.Segments;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.TurnLimit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the optimal walk of a cloud by screening at ever lower turns.
 *
 * <p>The remains are always screened at the turn of the best walk so far. While they are too many
 * to list, a <em>trial</em> screens a copy at a lower turn. A trial ends with no segment, which
 * proves a bound, or with a better walk. Most clouds leave few segments near the optimum, and
 * {@link SegmentGreedy} takes those. A thin cloud keeps millions right up to the optimum, so its
 * last trial admits only corners that are blunter than the best walk's, and ends with no segment.
 */
public final class Descent implements AutoCloseable {
  /** Tuning: until a trial has failed, each has this share of the best walk's chord. */
  private static final double STEP = 0.88;

  /** Tuning: with four for each point, this many segments are listed at once. */
  private static final int FEW = 2000;

  /**
   * Tuning. A trial halves the gap between the bounds, and the segments to list shrink with that
   * gap. So a trial pays while the segments times the gap, as a share of the chord, exceed this.
   */
  private static final double WORTH_A_TRIAL = 3000;

  /** Tuning: bounds this close are not halved again, and the best walk is put to the proof. */
  private static final double CLOSE = 0.03;

  /** An estimate passes over walks above this, whose corners floating point cannot order. */
  private static final double NEARLY_STRAIGHT_BACK = Chords.STRAIGHT_BACK - 1e-9;

  private final KdLeaves leaves;
  private final SearchState search;
  private final Budget budget;

  /** Whether the segments hold every curve of the search, so that a failed trial proves a bound. */
  private final boolean proves;

  private Remains remains;

  /** At first the search's best curve, which need not be among the segments; then the best walk. */
  private double bestChord;

  private @Nullable OptimalWalk best;
  private double floor;

  private Descent(Remains remains, SearchState search, boolean proves, Budget budget) {
    this.remains = remains;
    this.search = search;
    this.proves = proves;
    this.budget = budget;
    leaves = remains.leaves;
    bestChord = search.bestChord();
    floor = proves ? search.floor() : 0;
  }

  /**
   * Offers the search a nearly optimal curve among some segments, if they hold one that is better
   * than its own. It closes the segments.
   */
  public static void estimate(Remains segments, SearchState search, Budget budget) {
    try (Descent descent = new Descent(segments, search, false, budget)) {
      descent.descend();
    }
  }

  /** Screens all the segments of a cloud at the turn of the search's best curve. */
  public static Descent screen(KdLeaves leaves, SearchState search, Budget budget) {
    Descent descent =
        new Descent(
            Remains.of(leaves, search.maxEdge, search.safeChord(), budget), search, true, budget);
    descent.remains.screen(descent.safeLimit(), descent.few());
    return descent;
  }

  /** Makes one trial on all the segments of a cloud. It proves a bound, or finds a better walk. */
  public static boolean rulesOut(KdLeaves leaves, double chord, SearchState search, Budget budget) {
    try (Descent descent =
        new Descent(Remains.of(leaves, search.maxEdge, chord, budget), search, true, budget)) {
      return !descent.decide(descent.remains, TurnLimit.atMost(chord));
    }
  }

  /**
   * Lowers the turn to the optimum.
   *
   * @return an exactly optimal walk, or null if no walk keeps within the search's chord. An
   *     estimate returns its best.
   */
  public @Nullable OptimalWalk descend() {
    if (!proves) {
      remains.screen(safeLimit(), few());
    }
    for (int failures = 0; !remains.isEmpty(); ) {
      double gap = 1 - floor / bestChord;
      long size = remains.size();
      if (size <= few() || size * gap <= WORTH_A_TRIAL && size <= Witness.MOST_SEGMENTS / 8) {
        if (!remains.hasFar()) {
          take(remains, safeLimit());
          break;
        }
        remains.widen();
        remains.screen(safeLimit(), few());
        continue;
      }
      if (!proves && gap < CLOSE) {
        break;
      }
      boolean last = failures > 0 && gap < CLOSE || failures > 1 && best != null;
      TurnLimit limit =
          !last
              ? TurnLimit.atMost(Math.max(STEP * bestChord, (floor + bestChord) / 2))
              : best == null ? safeLimit() : best.limit(false);
      if (trial(limit)) {
        failures = 0;
      } else if (last) {
        break;
      } else {
        failures++;
      }
    }
    return best;
  }

  /** Segments that hold the curve which the search must report, given the optimal walk. */
  public Segments witnessSegments(OptimalWalk optimal, Budget owner) {
    search.ruleOut(bestChord - Chords.BAND);
    return new Witness(remains, search, budget).segments(optimal, owner);
  }

  private TurnLimit safeLimit() {
    return TurnLimit.atMost(bestChord + Chords.SCREENING_MARGIN);
  }

  private long few() {
    return FEW + 4L * leaves.cloud.size();
  }

  /** Returns whether the trial found a walk; then its remains replace the old ones. */
  private boolean trial(TurnLimit limit) {
    // A strict trial drops the walks that tie with the best, and a new walk may be one of those.
    Remains trial = remains.copy();
    try {
      if (!decide(trial, limit)) {
        return false;
      }
      if (bestChord + Chords.SCREENING_MARGIN <= limit.chord() - Chords.BAND) {
        Remains old = remains;
        remains = trial;
        trial = old;
      }
    } finally {
      trial.close();
    }
    remains.screen(safeLimit(), few());
    return true;
  }

  /** Screens until no segment is left, or until a walk within the limit is found and taken. */
  private boolean decide(Remains segments, TurnLimit limit) {
    for (int stalls = 0; ; stalls++) {
      segments.screen(limit, few(), stalls > 0 && segments.size() < 400L * leaves.cloud.size());
      if (!segments.isEmpty() && findWalk(segments, limit)) {
        return true;
      }
      if (!segments.hasFar() && segments.size() <= few()) {
        floor = Math.max(floor, limit.chord());
        if (proves) {
          search.ruleOut(floor - Chords.BAND);
        }
        return false;
      }
      if (stalls > 0) {
        segments.widen();
      }
    }
  }

  private boolean findWalk(Remains segments, TurnLimit limit) {
    try (Remains near = segments.copyOfNear()) {
      int[] walk = near.size() <= few() ? new int[0] : WalkFinder.find(near.near, limit, budget);
      if (walk.length == 0 && segments.hasFar()) {
        near.screen(limit, few());
        walk = near.size() <= few() ? walk : WalkFinder.find(near.near, limit, budget);
      }
      if (walk.length > 0) {
        // Other segments between the walk's points may better it, or keep it from meeting itself.
        long[] points = new long[leaves.count()];
        Arrays.stream(walk).forEach(point -> points[point / KdLeaves.SIZE] |= 1L << point);
        near.near.keepBetween(points);
      }
      return (walk.length > 0 || near.size() <= few()) && take(near, limit);
    }
  }

  /** Lists the near segments, and takes their optimal walk if it keeps within the limit. */
  private boolean take(Remains segments, TurnLimit limit) {
    try (Lease lease = new Lease(budget)) {
      double chord = limit.chord() + Chords.SCREENING_MARGIN;
      SegmentCores cores = SegmentGreedy.run(segments.list(lease.budget()), chord, lease.budget());
      if (!cores.reaches(chord) || !proves && cores.optimum() > NEARLY_STRAIGHT_BACK) {
        return false;
      }
      OptimalWalk walk = cores.optimalWalk(search.kind, lease.budget());
      int[] points = walk.points();
      if (!limit.admits(walk.segments().cloud, points[points.length - 1], points[0], points[1])) {
        return false;
      }
      best = walk;
      bestChord = walk.corners().largestChord();
      OptimalWalk curve = cores.someCurve(walk, chord, search.kind, lease.budget());
      if (curve != null) {
        search.offer(curve.corners());
      }
      return true;
    }
  }

  @Override
  public void close() {
    remains.close();
  }
}
