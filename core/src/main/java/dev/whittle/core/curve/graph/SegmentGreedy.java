package dev.whittle.core.curve.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.curve.points.Chords;
import java.util.Arrays;

/**
 * The decremental greedy algorithm (Theorem 1) on segments, with G(S) implicit. A segment's quality
 * is the larger of the least turns with which it can go on at its two ends, so the last core holds
 * every optimal walk. Turns are compared as computed chords: the result is within {@link
 * Chords#ERROR} of the true optimum.
 *
 * <p>Each arc watches one partner at its tail, and looks for another only when that one goes or its
 * turn becomes the worst. With degrees d the time is about the sum of d^2, and less for small
 * turns.
 */
public final class SegmentGreedy {
  /** Tuning: a partner whose squared chord is below this share of the level ends the search. */
  private static final double GOOD_ENOUGH = 0.8;

  /** Tuning: a partner above this share of the level is replaced at the next visit to its point. */
  private static final double NEARLY_WORST = 0.9;

  private final Segments segments;
  private final ArcDirections directions;
  private final BudgetTicker ticker;

  /** For each fan, a bit for each arc that remains. */
  private final int[] live;

  private final boolean[] removed;
  private final int[] partners;

  /** The squared chord to each partner; negated once no better partner is known to exist. */
  private final double[] turns;

  /** For each segment, the least squared chord whose core holds it. */
  private final double[] levels;

  /** A tournament tree of each point's worst turn. */
  private final double[] worst;

  private final int[] queue;
  private final boolean[] queued;
  private int queueStart;
  private int queueSize;
  private double level;
  private double removedAt = Double.POSITIVE_INFINITY;

  private SegmentGreedy(Segments segments, Budget budget) {
    this.segments = segments;
    directions = new ArcDirections(segments, budget);
    ticker = new BudgetTicker(budget);
    live = directions.fullMasks();
    removed = new boolean[segments.arcs()];
    partners = new int[removed.length];
    turns = new double[removed.length];
    levels = new double[removed.length];
    queue = new int[segments.cloud.size()];
    queued = new boolean[queue.length];
    worst = new double[4 * Integer.highestOneBit(queue.length + 1)];
    Arrays.fill(worst, -1);
    Arrays.fill(turns, Double.POSITIVE_INFINITY);
  }

  /** Runs to the end, on the turns whose chords are below a limit. */
  public static SegmentCores run(Segments segments, double limit, Budget budget) {
    return new SegmentGreedy(segments, budget).run(limit);
  }

  private SegmentCores run(double limit) {
    for (int point = 0; point < queue.length; point++) {
      enqueue(point);
    }
    level = limit * limit;
    drain();
    while (worst[1] >= 0) {
      level = worst[1];
      removedAt = level;
      enqueue(worstPoint());
      drain();
    }
    return new SegmentCores(segments, levels, Math.sqrt(removedAt));
  }

  private void enqueue(int point) {
    if (!queued[point]) {
      queued[point] = true;
      queue[(queueStart + queueSize++) % queue.length] = point;
    }
  }

  private void drain() {
    while (queueSize > 0) {
      int point = queue[queueStart];
      queueStart = (queueStart + 1) % queue.length;
      queueSize--;
      queued[point] = false;
      setWorst(point, refresh(point));
    }
  }

  /** Gives each arc at a point a partner below the level, or removes it. Returns the worst turn. */
  private double refresh(int point) {
    double largest = -1;
    int hint = segments.first[point];
    for (int fan = directions.first[point]; fan < directions.first[point + 1]; fan++) {
      int base = directions.firstArc(point, fan);
      for (int rest = live[fan]; rest != 0; rest &= rest - 1) {
        int arc = base + Integer.numberOfTrailingZeros(rest);
        boolean stale =
            turns[arc] > NEARLY_WORST * level || -turns[arc] >= level || removed[partners[arc]];
        if (stale && !findPartner(point, arc, hint)) {
          remove(point, arc);
        } else {
          hint = partners[arc];
          largest = Math.abs(turns[arc]) > largest ? Math.abs(turns[arc]) : largest;
        }
      }
    }
    ticker.tick(segments.degree(point) + 8);
    return largest;
  }

  private void remove(int point, int arc) {
    int head = segments.heads[arc];
    int twin = segments.twins[arc];
    removed[arc] = true;
    removed[twin] = true;
    live[directions.fanOf(point, arc)] &= ~directions.bitOf(point, arc);
    live[directions.fanOf(head, twin)] &= ~directions.bitOf(head, twin);
    levels[segments.segment(arc)] = removedAt;
    enqueue(head);
  }

  /** Scans the fans round from the hint's, which is the partner of a similar arc. */
  private boolean findPartner(int point, int arc, int hint) {
    double enough = GOOD_ENOUGH * level;
    double best = level;
    double reach = Math.sqrt(best);
    int partner = -1;
    int from = directions.first[point];
    int to = directions.first[point + 1];
    for (int left = to - from, fan = directions.fanOf(point, hint);
        left > 0 && best >= enough;
        left--) {
      if (live[fan] != 0 && !directions.allAbove(arc, fan, reach)) {
        int base = directions.firstArc(point, fan);
        for (int rest = live[fan]; rest != 0; rest &= rest - 1) {
          int other = base + Integer.numberOfTrailingZeros(rest);
          double turn = directions.squaredChord(arc, other);
          if (turn < best && other != arc) {
            best = turn;
            partner = other;
          }
        }
        reach = Math.sqrt(best);
      }
      fan = fan + 1 < to ? fan + 1 : from;
    }
    ticker.tick(to - from + ArcDirections.SIZE);
    partners[arc] = partner;
    turns[arc] = best < enough ? best : -best;
    return partner >= 0;
  }

  private void setWorst(int point, double turn) {
    int node = worst.length / 2 + point;
    for (double value = turn; node > 0 && worst[node] != value; node /= 2) {
      worst[node] = value;
      value = worst[node ^ 1] > value ? worst[node ^ 1] : value;
    }
  }

  private int worstPoint() {
    int node = 1;
    while (node < worst.length / 2) {
      node = worst[2 * node] == worst[node] ? 2 * node : 2 * node + 1;
    }
    return node - worst.length / 2;
  }
}
