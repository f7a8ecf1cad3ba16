package dev.whittle.core.curve.graph;

import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Solution;
import dev.whittle.core.curve.Curve;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.IndexedPoints;
import dev.whittle.core.curve.points.LengthLimit;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What is known so far of the optimal curve of one cloud. Any thread may add to it. */
public final class SearchState {
  public final CurveKind kind;
  public final LengthLimit maxEdge;

  /** The corners of the best curve of the kind so far, if there is one. */
  private IndexedPoints best = IndexedPoints.NONE;

  /** That curve's largest chord or, before there is a curve, the largest that is of interest. */
  private double bestChord;

  /** No curve of the kind has all its chords below this. */
  private double floor;

  /** Why the search has ended early, if it has. */
  private @Nullable String stopped;

  /** Starts a search for the best curve whose chords are at most the ceiling. */
  public SearchState(CurveKind kind, LengthLimit maxEdge, double ceiling) {
    this.kind = kind;
    this.maxEdge = maxEdge;
    bestChord = ceiling;
  }

  public synchronized IndexedPoints best() {
    return best;
  }

  public synchronized double bestChord() {
    return bestChord;
  }

  public synchronized double floor() {
    return floor;
  }

  public synchronized @Nullable String stopped() {
    return stopped;
  }

  /** A chord at which screening keeps every optimal curve. */
  public double safeChord() {
    return bestChord() + Chords.SCREENING_MARGIN;
  }

  /** Takes a curve of the kind, with no zero angle, if it is the first or is surely better. */
  public synchronized void offer(IndexedPoints curve) {
    double chord = curve.largestChord();
    if (curve.size() > 0 && chord < bestChord + (best.size() == 0 ? Chords.BAND : -Chords.BAND)) {
      best = curve;
      bestChord = chord;
    }
  }

  /** Notes that no curve of the kind stays below this chord. */
  public synchronized void ruleOut(double chord) {
    floor = Math.max(floor, chord);
  }

  /** Ends the search. The first reason is the one that is reported. */
  public synchronized void stop(String reason) {
    stopped = stopped == null ? reason : stopped;
  }

  /**
   * The answer of a search that was stopped.
   *
   * @throws BudgetExceededException if it has found no curve
   */
  public synchronized Solution<Curve> unfinished() {
    String reason = Objects.requireNonNull(stopped);
    if (best.size() == 0) {
      throw new BudgetExceededException(reason);
    }
    // The arc sine and the difference are each within an ulp of pi, which is 4.4e-16.
    double bound = Math.PI - Chords.turn(floor - Chords.BAND) + 1e-15;
    return Solution.feasible(
        best.sharpestAngle(),
        new Curve(best.positions()),
        reason,
        floor > Chords.BAND ? OptionalDouble.of(bound) : OptionalDouble.empty());
  }
}
