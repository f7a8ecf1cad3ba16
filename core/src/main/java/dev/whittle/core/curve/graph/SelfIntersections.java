package dev.whittle.core.curve.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.IntList;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.exact.Orientation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Where a closed walk, given as arcs with positive angles between them, meets itself. Exact. */
final class SelfIntersections {
  private SelfIntersections() {}

  /** Arcs whose removal ends some of what the kind forbids. None if the walk is of that kind. */
  static int[] toAvoid(Segments segments, int[] walk, CurveKind kind, Budget budget) {
    IntList faults = new IntList();
    if (kind != CurveKind.WALK) {
      Set<Integer> used = new HashSet<>();
      for (int arc : walk) {
        if (!used.add(segments.segment(arc))) {
          faults.add(arc);
        }
      }
    }
    if (kind == CurveKind.SIMPLE && faults.size() == 0) {
      int[] conflict = conflict(segments, walk, budget);
      if (conflict.length > 0) {
        faults.add(conflict[conflict.length - 1]);
      }
    }
    return faults.toArray();
  }

  /**
   * Arcs of the walk whose segments no simple curve has all of: three at one point, or two that
   * touch. None if the walk is simple. The time is quadratic in the walk's length.
   */
  static int[] conflict(Segments segments, int[] walk, Budget budget) {
    Map<Integer, Integer> firstPass = new HashMap<>();
    for (int i = 0; i < walk.length; i++) {
      Integer earlier = firstPass.putIfAbsent(segments.heads[walk[i]], i);
      if (earlier == null) {
        continue;
      }
      int in = walk[earlier];
      int out = walk[earlier + 1];
      for (int third : new int[] {walk[i], walk[(i + 1) % walk.length]}) {
        int segment = segments.segment(third);
        if (segment != segments.segment(in) && segment != segments.segment(out)) {
          return new int[] {in, out, third};
        }
      }
    }
    // No point repeats here, so segments that share no end must not meet at all.
    for (int j = 2; j < walk.length; j++) {
      budget.check();
      for (int i = j == walk.length - 1 ? 1 : 0; i < j - 1; i++) {
        if (meet(segments, walk[i], walk[j])) {
          return new int[] {walk[i], walk[j]};
        }
      }
    }
    return new int[0];
  }

  private static boolean meet(Segments segments, int one, int other) {
    double[] xyz = segments.cloud.xyz();
    int a = segments.tail(one);
    int b = segments.heads[one];
    int c = segments.tail(other);
    int d = segments.heads[other];
    for (int axis = 0; axis < 3; axis++) {
      if (before(xyz, axis, a, b, c, d) || before(xyz, axis, c, d, a, b)) {
        return false;
      }
    }
    // One of the three projections keeps a plane whole. On one line, the boxes have decided.
    for (int axis = 0; axis < 3; axis++) {
      if (sameSide(xyz, axis, a, b, c, d) || sameSide(xyz, axis, c, d, a, b)) {
        return false;
      }
    }
    return Orientation.inSpace(xyz, a, b, c, d) == 0;
  }

  private static boolean before(double[] xyz, int axis, int a, int b, int c, int d) {
    return Math.max(xyz[3 * a + axis], xyz[3 * b + axis])
        < Math.min(xyz[3 * c + axis], xyz[3 * d + axis]);
  }

  private static boolean sameSide(double[] xyz, int axis, int a, int b, int c, int d) {
    return Orientation.projected(xyz, axis, a, b, c) * Orientation.projected(xyz, axis, a, b, d)
        > 0;
  }
}
