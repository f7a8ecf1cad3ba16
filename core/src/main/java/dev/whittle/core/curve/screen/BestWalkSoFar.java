package dev.whittle.core.curve.screen;

import dev.whittle.core.Budget;
import dev.whittle.core.Lease;
import dev.whittle.core.curve.graph.OptimalWalk;
import dev.whittle.core.curve.graph.SearchState;
import dev.whittle.core.curve.graph.SegmentCores;
import dev.whittle.core.curve.graph.SegmentGreedy;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.TurnLimit;
import org.jspecify.annotations.Nullable;

/**
 * The best walk that a descent has found. A walk may repeat segments, so it may be better than the
 * best curve of the search's kind.
 */
final class BestWalkSoFar {
  /** An estimate passes over walks above this, whose corners floating point cannot order. */
  private static final double NEARLY_STRAIGHT_BACK = Chords.STRAIGHT_BACK - 1e-9;

  private final SearchState search;
  private final boolean estimates;
  private final Budget budget;
  private @Nullable OptimalWalk walk;

  /** At first that of the search's best curve, which need not be among the segments. */
  private double chord;

  private TurnLimit safeLimit;

  BestWalkSoFar(SearchState search, boolean estimates, Budget budget) {
    this.search = search;
    this.estimates = estimates;
    this.budget = budget;
    chord = search.bestChord();
    safeLimit = TurnLimit.atMost(chord + Chords.SCREENING_MARGIN);
  }

  @Nullable OptimalWalk walk() {
    return walk;
  }

  double chord() {
    return chord;
  }

  /** The sharpest angle of the walk, or zero if there is none. */
  double angle() {
    return walk == null ? 0 : walk.corners().sharpestAngle();
  }

  /** Admits every walk that is as good as the best, with the margin that {@link #take} needs. */
  TurnLimit safeLimit() {
    return safeLimit;
  }

  /** Admits exactly the better walks; while there is no walk, the same as {@link #safeLimit}. */
  TurnLimit strictLimit() {
    return walk == null ? safeLimit() : walk.limit(false);
  }

  /** Whether screening at a limit has kept all that the {@link #safeLimit} admits. */
  boolean isWellWithin(TurnLimit limit) {
    return chord + Chords.SCREENING_MARGIN <= limit.chord() - Chords.BAND;
  }

  /**
   * Lists the near segments, and takes their optimal walk if it keeps within the limit. The search
   * is offered a curve of its kind that is about as good.
   */
  boolean take(Remains segments, TurnLimit limit) {
    return take(segments, limit, false);
  }

  /**
   * The same for segments that are known to hold a walk within the limit, which rounding must not
   * then refuse.
   */
  boolean takeKnown(Remains segments, TurnLimit limit) {
    return take(segments, limit, true);
  }

  private boolean take(Remains segments, TurnLimit limit, boolean known) {
    try (Lease lease = new Lease(budget)) {
      double reach = limit.chord() + Chords.SCREENING_MARGIN;
      SegmentCores cores = SegmentGreedy.run(segments.list(lease.budget()), reach, lease.budget());
      if (!cores.reaches(reach) || estimates && cores.optimum() > NEARLY_STRAIGHT_BACK) {
        return false;
      }
      OptimalWalk found = cores.optimalWalk(search.kind, lease.budget());
      if (!known && !found.keepsWithin(limit)) {
        return false;
      } else if (walk != null && !found.keepsWithin(walk.limit(true))) {
        // The best walk has far segments, and is better by less than the limit's margin.
        return true;
      }
      walk = found;
      chord = found.corners().largestChord();
      safeLimit = TurnLimit.atMost(chord + Chords.SCREENING_MARGIN);
      OptimalWalk curve = cores.someCurve(found, reach, search.kind, lease.budget());
      if (curve != null) {
        search.offer(curve.corners());
      }
      return true;
    }
  }
}
