package dev.whittle.core.curve.screen;

import dev.whittle.core.curve.points.TurnLimit;
import java.util.function.DoubleConsumer;

/**
 * Lowers the turn on single segments. A <em>trial</em> screens a copy of them at a lower turn, and
 * ends with no segment or with a better walk. The trials step down until one fails, and then halve
 * the gap. As soon as the segments are few, the greedy algorithm takes them. If they never are, the
 * last trial admits only corners that are blunter than the best walk's, and fails.
 */
final class Trials implements AutoCloseable {
  /** Tuning: each success doubles the step, as a share of the chord, up to this. */
  private static final double LONGEST_STEP = 0.2;

  /** Tuning: bounds this close are not halved again. */
  private static final double CLOSE = 0.045;

  /** Tuning: between bounds this close, only a strict trial is worth making. */
  private static final double TIED = 1e-3;

  /** Tuning: below this angle, {@link #TIED} chords may still stand for very different angles. */
  private static final double TINY_ANGLE = 0.01;

  private final BestWalkSoFar best;
  private final DoubleConsumer ruledOut;
  private Remains remains;

  /** The least angle at which {@link #raiseTinyAngle} has failed. */
  private double tooBlunt = Math.PI;

  /**
   * Takes segments with no far ones among them, and closes them in the end.
   *
   * @param ruledOut hears of each chord that no walk of the segments keeps within
   */
  Trials(Remains remains, BestWalkSoFar best, DoubleConsumer ruledOut) {
    this.remains = remains;
    this.best = best;
    this.ruledOut = ruledOut;
  }

  /** Segments that hold every walk as good as the best. */
  Remains remains() {
    return remains;
  }

  /**
   * Finds the optimal walk exactly, or else one that is close.
   *
   * @param firstStep the share by which the first trial lowers the chord
   */
  void run(double firstStep, boolean exactly) {
    double step = firstStep;
    double floor = 0;
    for (int failures = 0; ; ) {
      if (failures == 0) {
        remains.screenWhileHalving(best.safeLimit());
      }
      boolean close = floor > (1 - CLOSE) * best.chord();
      if (remains.areFew()) {
        best.take(remains, best.safeLimit());
        return;
      } else if (close && !exactly) {
        return;
      }
      boolean last = close && failures > 0 || failures > 2 || floor > (1 - TIED) * best.chord();
      if (last) {
        raiseTinyAngle();
      }
      TurnLimit limit =
          last
              ? best.strictLimit()
              : TurnLimit.atMost(Math.max((1 - step) * best.chord(), (floor + best.chord()) / 2));
      if (trial(limit)) {
        failures = 0;
        step = Math.min(LONGEST_STEP, 2 * step);
      } else if (last) {
        return;
      } else {
        failures++;
        floor = limit.chord();
        ruledOut.accept(floor);
      }
    }
  }

  /**
   * On a nearly straight line all chords round to the same number, so these trials go by angles.
   */
  private void raiseTinyAngle() {
    for (double angle = best.angle();
        angle > 0 && angle < TINY_ANGLE && tooBlunt > angle * (1 + TIED);
        angle = best.angle()) {
      double tried = Math.min(4 * angle, Math.sqrt(angle) * Math.sqrt(tooBlunt));
      if (!(tried > angle) || !trial(TurnLimit.blunterThan(tried))) {
        tooBlunt = tried;
      }
    }
  }

  private boolean trial(TurnLimit limit) {
    boolean safe = limit == best.safeLimit();
    Remains trial = remains.copy();
    try {
      boolean found = findsWalk(trial, limit, best);
      if (found && (safe || best.isWellWithin(limit))) {
        Remains old = remains;
        remains = trial;
        trial = old;
      }
      return found;
    } finally {
      trial.close();
    }
  }

  /**
   * Screens single segments until none is left, or until a walk within the limit is found and
   * taken.
   */
  static boolean findsWalk(Remains segments, TurnLimit limit, BestWalkSoFar best) {
    for (int round = 0, effort = 0; ; round++) {
      long before = segments.size();
      segments.screenWhileHalving(limit);
      if (!segments.areFew() && segments.size() > (round == 0 ? 0.9 : 0.5) * before) {
        segments.screenFromEnds(limit);
      }
      effort += segments.size() == before ? 1 : 0;
      if (segments.areFew()) {
        return best.take(segments, limit);
      }
      int[] walk = WalkFinder.find(segments, limit, effort, round);
      if (walk.length > 0) {
        // Other segments between the walk's points may better it, or keep it from meeting itself.
        try (Remains between = segments.copyAround(walk)) {
          return best.takeKnown(between, limit);
        }
      }
    }
  }

  @Override
  public void close() {
    remains.close();
  }
}
