package dev.whittle.core.curve.screen;

import dev.whittle.core.Budget;
import dev.whittle.core.Lease;
import dev.whittle.core.curve.graph.OptimalWalk;
import dev.whittle.core.curve.graph.SearchState;
import dev.whittle.core.curve.graph.SegmentCores;
import dev.whittle.core.curve.graph.SegmentGreedy;
import dev.whittle.core.curve.graph.Segments;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.LengthLimit;
import dev.whittle.core.curve.points.TurnLimit;
import java.util.List;

/**
 * Finds, once the optimal turn is known, the segments among which {@link OptimalWalk} chooses the
 * curve. They depend on the set of points alone, and never on how the search went.
 *
 * <p>The <em>core</em> is what the known-beta algorithm leaves at the optimum. As a rule the curve
 * is chosen from the whole core. A core of more than {@link #MOST_SEGMENTS} is not listed whole:
 * the curve comes from the core of the segments up to a power of two in length, the least power
 * that gives an optimal curve of the kind. If that core still has more than {@link #MOST_SEGMENTS},
 * the rule is first tried on its segments between the points that {@link
 * WalkFinder#findFromExtremes} gives.
 */
public final class WitnessSegments {
  /** Part of the rule: changing this changes which curve is reported. */
  public static final long MOST_SEGMENTS = 1 << 21;

  /** Tuning: beyond this many pairs of segments, G(S) is kept to the walks that the rule saw. */
  private static final long MOST_PAIRS = 1 << 20;

  private final Remains remains;
  private final SearchState search;
  private final Budget budget;

  WitnessSegments(Remains remains, SearchState search, Budget budget) {
    this.remains = remains;
    this.search = search;
    this.budget = budget;
  }

  /** Takes any exactly optimal walk. The memory of the result is reserved from the owner. */
  Segments segments(OptimalWalk optimal, Budget owner) {
    TurnLimit limit = optimal.limit(true);
    OptimalWalk walk = hasLargeCore(limit) ? chooseShort(limit) : choose(remains, limit);
    if (!walk.valid()) {
      return holdingEveryCurve(limit.chord(), owner);
    }
    search.offer(walk.corners());
    Segments core = walk.segments();
    Segments kept = core.pairs() <= MOST_PAIRS ? core : core.filter(walk.seen()::get);
    Segments.reserve(kept.size(), owner);
    return kept.withoutUnusedPoints();
  }

  /** If the core is not large, this leaves it among remains that are few and all near. */
  private boolean hasLargeCore(TurnLimit limit) {
    while (true) {
      if (remains.size() > MOST_SEGMENTS) {
        try (Remains near = remains.hasFar() ? remains.copyOfNear() : null) {
          Remains real = near == null ? remains : near;
          real.screenToTheEnd(limit);
          if (real.size() > MOST_SEGMENTS) {
            return true;
          }
        }
      }
      if (!remains.hasFar()) {
        return false;
      }
      remains.widen();
      remains.screen(limit);
    }
  }

  private OptimalWalk chooseShort(TurnLimit limit) {
    // The start only decides how much work it is to reach the least power that has a core.
    double length = Math.scalb(1.0, Math.getExponent(remains.typicalLength()));
    while (length / 2 > 0 && hasCore(length / 2, limit)) {
      length /= 2;
    }
    for (; ; length *= 2) {
      try (Remains core = core(length, limit)) {
        OptimalWalk walk = core.isEmpty() ? null : chooseInCore(core, limit);
        if (walk != null && (walk.valid() || remains.leaves.axes.scaled(length) > 2)) {
          return walk;
        }
      }
    }
  }

  private OptimalWalk chooseInCore(Remains core, TurnLimit limit) {
    if (core.size() > MOST_SEGMENTS) {
      try (Remains few = core.copyBetween(WalkFinder.findFromExtremes(core, limit))) {
        OptimalWalk walk = choose(few, limit);
        if (walk.valid()) {
          return walk;
        }
      }
    }
    return choose(core, limit);
  }

  private boolean hasCore(double length, TurnLimit limit) {
    try (Remains core = core(length, limit)) {
      return !core.isEmpty();
    }
  }

  private Remains core(double length, TurnLimit limit) {
    while (!remains.isNearUpTo(length)) {
      remains.widen();
    }
    Remains core = remains.copyOfNear();
    if (Double.isFinite(length)) {
      core.near.keepWithin(new LengthLimit(length));
    }
    core.screenToTheEnd(limit);
    return core;
  }

  private OptimalWalk choose(Remains segments, TurnLimit limit) {
    try (Lease lease = new Lease(budget)) {
      segments.screenToTheEnd(limit);
      return OptimalWalk.choose(
          inOrder(segments.list(lease.budget())), limit.chord(), search.kind, lease.budget());
    }
  }

  /** Tiles do not know the k-d order of the whole, so short segments go by their coordinates. */
  private Segments inOrder(Segments segments) {
    return search.maxEdge.limits() ? Segments.union(List.of(segments)) : segments;
  }

  /** The optimal walk is not of the kind. Raises the turn until it admits a curve that is. */
  private Segments holdingEveryCurve(double optimum, Budget owner) {
    remains.close();
    for (double excess = 0.02; ; excess *= 2) {
      double chord = Math.min(search.safeChord(), optimum * (1 + excess) + Chords.SCREENING_MARGIN);
      try (Lease lease = new Lease(owner);
          Remains wider = Remains.of(remains.leaves, search.maxEdge, chord, budget)) {
        TurnLimit limit = TurnLimit.atMost(chord);
        for (wider.screen(limit); wider.hasFar(); wider.screen(limit)) {
          wider.widen();
        }
        SegmentCores cores =
            SegmentGreedy.run(inOrder(wider.list(lease.budget())), chord, lease.budget());
        OptimalWalk curve =
            cores.someCurve(cores.optimalWalk(search.kind, budget), chord, search.kind, budget);
        if (curve != null) {
          search.offer(curve.corners());
        }
        if (search.safeChord() <= chord) {
          lease.handOver();
          return cores.at(search.safeChord()).withoutUnusedPoints();
        }
      }
    }
  }
}
