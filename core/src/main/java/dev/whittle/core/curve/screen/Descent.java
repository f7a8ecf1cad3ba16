package dev.whittle.core.curve.screen;

import dev.whittle.core.Budget;
import dev.whittle.core.curve.graph.OptimalWalk;
import dev.whittle.core.curve.graph.SearchState;
import dev.whittle.core.curve.graph.Segments;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.TurnLimit;
import org.jspecify.annotations.Nullable;

/**
 * Finds the optimal walk of a cloud, and proves that no walk is better.
 *
 * <p>The remains are screened at the turn of the best walk so far. When the screening stalls,
 * either that turn is too high or the cones err too much. So {@link Trials} on the near segments
 * alone lower the turn, and the shortest far segments become near ones, until no cone is left.
 *
 * <p>A thin cloud keeps millions of segments right up to the optimum, and would need nearly all of
 * them singly. Its proof admits only corners that are blunter than the best walk's, and ends with
 * no segment while most are still cones.
 */
public final class Descent implements AutoCloseable {
  /** Tuning: the first trial's step where there are cones. The scout has come close there. */
  private static final double SHORT_STEP = 0.04;

  /** Tuning: the same for a subset or a small cloud, whose first turn comes from a sample. */
  private static final double LONG_STEP = 0.15;

  private final SearchState search;
  private final Budget budget;
  private final BestWalkSoFar best;
  private Remains remains;

  private Descent(KdLeaves leaves, double chord, SearchState search, Budget budget) {
    this.search = search;
    this.budget = budget;
    remains = Remains.of(leaves, search.maxEdge, chord, budget);
    best = new BestWalkSoFar(search, false, budget);
  }

  /**
   * Offers the search a nearly optimal curve among the near segments of some remains, if they hold
   * one that is better than its own. It closes the remains, and returns how many segments were left
   * at the turn of that curve.
   */
  public static long estimate(Remains segments, SearchState search, Budget budget) {
    segments.dropFar();
    try (Trials trials =
        new Trials(segments, new BestWalkSoFar(search, true, budget), floor -> {})) {
      trials.run(LONG_STEP, false);
      return trials.remains().size();
    }
  }

  /** Screens all the segments of a cloud at the turn of the search's best curve. */
  public static Descent screen(KdLeaves leaves, SearchState search, Budget budget) {
    Descent descent = new Descent(leaves, search.safeChord(), search, budget);
    if (descent.remains.hasFar()) {
      descent.remains.screenWhileQuick(descent.best.safeLimit());
    }
    return descent;
  }

  /** Makes one trial on all the segments of a cloud. It proves a bound, or finds a better walk. */
  public static boolean rulesOut(KdLeaves leaves, double chord, SearchState search, Budget budget) {
    // Cones that begin as near as the trial's own turn allows would take dozens of sweeps to go,
    // so the near segments are chosen for up to twice that turn.
    double doubled = Math.min(2 * chord, search.bestChord());
    try (Descent descent = new Descent(leaves, Math.max(chord, doubled), search, budget)) {
      if (descent.findsWalk(descent.remains, TurnLimit.atMost(chord), false)) {
        return false;
      }
      search.ruleOut(chord - Chords.BAND);
      return true;
    }
  }

  /** Lowers the turn to the optimum. Returns null if no walk keeps within the search's chord. */
  public @Nullable OptimalWalk descend() {
    double step = remains.hasFar() ? SHORT_STEP : LONG_STEP;
    if (remains.hasFar()) {
      // The near segments alone screen quickly and usually hold the optimum. Its lower turn then
      // saves sweeps of all the remains.
      searchNear();
      remains.screen(best.safeLimit());
    }
    for (long before = remains.size(); remains.hasFar(); before = remains.size()) {
      remains.widen();
      remains.screen(best.safeLimit());
      if (remains.hasFar() && !remains.areFew() && remains.size() > before / 2) {
        searchNearAndScreen();
        // If widening and a lower turn have left more segments than before, the cloud is thin.
        while (remains.size() > before && best.walk() != null) {
          if (!findsBlunterWalk()) {
            return best.walk();
          }
          searchNearAndScreen();
        }
      }
    }
    Trials trials = new Trials(remains, best, floor -> search.ruleOut(floor - Chords.BAND));
    trials.run(step, true);
    remains = trials.remains();
    return best.walk();
  }

  /** Segments that hold the curve which the search must report, given the optimal walk. */
  public Segments witnessSegments(OptimalWalk optimal, Budget owner) {
    search.ruleOut(best.chord() - Chords.BAND);
    return new WitnessSegments(remains, search, budget).segments(optimal, owner);
  }

  /** Finds the optimal walk of the near segments. */
  private void searchNear() {
    try (Trials trials = new Trials(remains.copyOfNear(), best, floor -> {})) {
      trials.run(SHORT_STEP, true);
    }
  }

  /** The same, and screens all the remains at the turn of that walk if it is a better one. */
  private void searchNearAndScreen() {
    double before = best.chord();
    searchNear();
    if (best.chord() < before) {
      remains.screen(best.safeLimit());
    }
  }

  private boolean findsBlunterWalk() {
    TurnLimit limit = best.strictLimit();
    Remains trial = remains.copy();
    try {
      boolean found = findsWalk(trial, limit, true);
      if (found && best.isWellWithin(limit)) {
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
   * Screens and widens until no segment is left, or until a walk within the limit is found and
   * taken.
   *
   * @param searched whether the present near segments are known to hold no such walk
   */
  private boolean findsWalk(Remains segments, TurnLimit limit, boolean searched) {
    for (boolean known = searched; ; known = false) {
      segments.screen(limit);
      if (!known) {
        try (Remains near = segments.copyOfNear()) {
          if (Trials.findsWalk(near, limit, best)) {
            return true;
          }
        }
      }
      if (!segments.hasFar()) {
        return false;
      }
      segments.widen();
    }
  }

  @Override
  public void close() {
    remains.close();
  }
}
