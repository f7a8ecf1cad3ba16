package dev.whittle.core.curve.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.exact.Angles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/**
 * The best simple curve, by branch and bound. A branch bans some segments, and its optimal walk is
 * its bound. Where that walk meets itself, each segment involved is banned in turn. The best bound
 * goes first, so the first simple walk taken is optimal. The problem is NP-hard (Theorem 7), and
 * the worst case is exponential.
 */
public final class SimpleCurveSearch {
  private final Segments segments;
  private final SearchState search;
  private final double limit;
  private final Budget budget;
  private final Set<List<Integer>> tried = new HashSet<>();
  private final Queue<Branch> open;

  /** The walk's arcs are those of all the segments; its first corner is a sharpest one. */
  private record Branch(int[] banned, int[] walk, boolean simple, double chord, int number) {}

  /** The segments must hold every curve as good as the search's best. */
  public SimpleCurveSearch(Segments segments, SearchState search, Budget budget) {
    this.segments = segments;
    this.search = search;
    this.budget = budget;
    limit = search.safeChord();
    Comparator<Branch> bluntest = (one, other) -> compareCorners(other.walk, one.walk);
    // Among equal bounds the newest branch is the deepest, and the likeliest to be simple.
    open = new PriorityQueue<>(bluntest.thenComparingInt(branch -> -branch.number));
  }

  /**
   * The points of the optimal curve, or none if there is no simple curve. On the way, the search
   * gets better curves and bounds.
   */
  public int[] run() {
    branch(new int[0]);
    while (!open.isEmpty()) {
      Branch branch = open.remove();
      if (branch.simple) {
        return points(branch.walk);
      }
      search.ruleOut(branch.chord - Chords.BAND);
      for (int arc : SelfIntersections.conflict(segments, branch.walk, budget)) {
        int[] banned = Arrays.copyOf(branch.banned, branch.banned.length + 1);
        banned[banned.length - 1] = segments.segment(arc);
        Arrays.sort(banned);
        branch(banned);
      }
    }
    return new int[0];
  }

  private void branch(int[] banned) {
    budget.check();
    if (!tried.add(Arrays.stream(banned).boxed().toList())) {
      return;
    }
    budget.reserve(512 + 32L * banned.length, "more branches");
    Segments allowed = segments.filter(segment -> Arrays.binarySearch(banned, segment) < 0);
    SegmentCores cores = SegmentGreedy.run(allowed, limit, budget);
    if (!cores.reaches(limit)) {
      return;
    }
    OptimalWalk walk = cores.optimalWalk(CurveKind.SIMPLE, budget);
    if (walk.corners().turnsStraightBack()) {
      return;
    }
    int[] points = walk.points();
    int[] arcs = new int[points.length];
    Arrays.setAll(arcs, i -> segments.arc(points[i], points[(i + 1) % points.length]));
    if (walk.valid()) {
      search.offer(segments.cloud.subset(points));
    }
    open.add(new Branch(banned, arcs, walk.valid(), cores.optimum(), tried.size()));
  }

  private int compareCorners(int[] one, int[] other) {
    return Angles.compare(
        segments.cloud.xyz(),
        segments.tail(one[one.length - 1]),
        segments.tail(one[0]),
        segments.heads[one[0]],
        segments.tail(other[other.length - 1]),
        segments.tail(other[0]),
        segments.heads[other[0]]);
  }

  private int[] points(int[] walk) {
    return Arrays.stream(walk).map(segments::tail).toArray();
  }
}
