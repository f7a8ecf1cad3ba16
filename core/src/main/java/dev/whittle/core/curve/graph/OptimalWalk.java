package dev.whittle.core.curve.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.Lease;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.IndexedPoints;
import dev.whittle.core.curve.points.TurnLimit;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * An exactly optimal walk, chosen by a fixed rule: of the triples that attain the optimum, take the
 * first that lies on a closed walk, and through it the first of the shortest such walks. If that
 * repeats what the kind of curve forbids, ban an arc at fault and choose again, a few times.
 *
 * <p>The rule gives the same walk from any set of segments that holds the walks it looks at. So the
 * shape does not depend on how much was screened out, or on how the work was divided.
 *
 * @param arcs the walk, which starts just after one of its sharpest corners
 * @param valid whether it is a curve of the kind, and therefore an optimal one
 * @param seen the segments of all the walks that the rule looked at
 */
public record OptimalWalk(Segments segments, int[] arcs, boolean valid, BitSet seen) {
  private static final int REPAIRS = 24;

  /** Takes the optimal chord of a walk on these segments, to within {@link Chords#ERROR}. */
  public static OptimalWalk choose(
      Segments segments, double optimum, CurveKind kind, Budget budget) {
    try (Lease lease = new Lease(budget)) {
      ArcDirections directions = new ArcDirections(segments, budget);
      DoubleCover cover = new DoubleCover(segments, directions, budget);
      OptimalTriples optimal =
          OptimalTriples.find(segments, directions, optimum, cover::hasCycle, lease.budget());
      BitSet banned = new BitSet();
      BitSet seen = new BitSet();
      int[] first = firstCycle(segments, optimal, cover, banned);
      if (first == null) {
        throw new IllegalStateException("no walk attains the chord " + optimum);
      }
      int[] walk = first;
      for (int repairs = 0; walk != null; repairs++) {
        Arrays.stream(walk).forEach(arc -> seen.set(segments.segment(arc)));
        int[] faults = SelfIntersections.toAvoid(segments, walk, kind, budget);
        if (faults.length == 0) {
          return new OptimalWalk(segments, walk, true, seen);
        }
        Arrays.stream(faults).forEach(banned::set);
        walk = repairs < REPAIRS ? firstCycle(segments, optimal, cover, banned) : null;
      }
      return new OptimalWalk(segments, first, false, seen);
    }
  }

  /** The walk's points. The first is a sharpest corner. */
  public int[] points() {
    return Arrays.stream(arcs).map(segments::tail).toArray();
  }

  /** The same points, with their coordinates. */
  public IndexedPoints corners() {
    return segments.cloud.subset(points());
  }

  /**
   * Admits exactly the corners that are blunter than the walk's sharpest, or also those as blunt.
   */
  public TurnLimit limit(boolean orEqual) {
    int[] points = points();
    return TurnLimit.blunterThan(
        segments.cloud, points[points.length - 1], points[0], points[1], orEqual);
  }

  /** Whether a limit admits the walk's sharpest corner. */
  public boolean keepsWithin(TurnLimit limit) {
    int[] points = points();
    return limit.admits(segments.cloud, points[points.length - 1], points[0], points[1]);
  }

  private static int @Nullable [] firstCycle(
      Segments segments, OptimalTriples optimal, DoubleCover cover, BitSet banned) {
    int[] components = null;
    for (long triple : optimal.tied()) {
      int in = segments.twins[ArcDirections.one(triple)];
      int out = ArcDirections.other(triple);
      if (banned.get(in)
          || banned.get(out)
          || components != null && components[in] != components[out]) {
        continue;
      }
      int[] cycle = cover.path(out, in, optimal.limit(), banned);
      if (cycle != null) {
        return cycle;
      }
      // The first triple nearly always serves. After a miss, the components rule out more misses.
      components = cover.components(optimal.limit(), banned);
    }
    return null;
  }
}
