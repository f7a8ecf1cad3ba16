package dev.whittle.core.curve.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.points.Chords;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The nested cores that {@link SegmentGreedy} found below its limit. The core of a chord is the
 * segments that can go on for ever with no larger one.
 *
 * @param levels for each segment, the least squared chord whose core holds it
 * @param optimum the largest chord of an optimal walk, or infinity if none is below the limit
 */
public record SegmentCores(Segments segments, double[] levels, double optimum) {
  private static final int MOST_BANS = 6;

  /** Whether the cores up to a chord hold every exactly optimal walk. */
  public boolean reaches(double chord) {
    return optimum + Chords.CORE_MARGIN <= chord;
  }

  /** The exact optimum, which must {@link #reaches reach} the limit. */
  public OptimalWalk optimalWalk(CurveKind kind, Budget budget) {
    return OptimalWalk.choose(at(optimum + Chords.CORE_MARGIN), optimum, kind, budget);
  }

  /** The core of a chord that is at most the limit. */
  public Segments at(double chord) {
    return segments.filter(segment -> levels[segment] <= chord * chord);
  }

  /**
   * A good curve of the kind below a chord, if one is easy to find: the optimal walk, after banning
   * the segments at which the walks before it met themselves.
   *
   * @param optimal this set's own {@link #optimalWalk}
   */
  public @Nullable OptimalWalk someCurve(
      OptimalWalk optimal, double chord, CurveKind kind, Budget budget) {
    SegmentCores cores = this;
    OptimalWalk walk = optimal;
    for (int bans = 0; !walk.valid(); bans++) {
      if (bans == MOST_BANS) {
        return null;
      }
      Segments at = walk.segments();
      Segments core = cores.at(chord);
      int[] banned =
          Arrays.stream(SelfIntersections.toAvoid(at, walk.arcs(), kind, budget))
              .map(arc -> core.segment(core.arc(at.tail(arc), at.heads[arc])))
              .sorted()
              .toArray();
      cores =
          SegmentGreedy.run(
              core.filter(segment -> Arrays.binarySearch(banned, segment) < 0), chord, budget);
      if (!cores.reaches(chord)) {
        return null;
      }
      walk = cores.optimalWalk(kind, budget);
    }
    return walk.corners().turnsStraightBack() ? null : walk;
  }
}
