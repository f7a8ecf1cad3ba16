package dev.whittle.core.curve;

import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.check.CurveChecker;
import dev.whittle.core.check.InvalidWitnessException;
import dev.whittle.core.exact.Angles;
import dev.whittle.core.exact.Orientation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tries every closed curve on a few points, for one whose every angle beats a given corner. */
final class ExhaustiveCurves {
  private final Points points;
  private final CurveKind kind;
  private final int[] distinct;
  private final boolean[][][] blunter;
  private final boolean[][] used;
  private final int[] path;

  /** With no corner, any positive angle will do. */
  private ExhaustiveCurves(Points points, CurveKind kind, double maxEdge, int[] corner) {
    this.points = points;
    this.kind = kind;
    distinct =
        IntStream.range(0, points.size())
            .filter(i -> IntStream.range(0, i).noneMatch(j -> equal(i, j)))
            .toArray();
    int size = points.size();
    blunter = new boolean[size][size][size];
    used = new boolean[size][size];
    path = new int[size * size + 2];
    boolean[][] isShort = new boolean[size][size];
    for (int pair = 0; pair < size * size; pair++) {
      isShort[pair / size][pair % size] = isShort(points, pair / size, pair % size, maxEdge);
    }
    for (int a : distinct) {
      for (int b : distinct) {
        for (int c : distinct) {
          blunter[a][b][c] =
              a != b
                  && b != c
                  && isShort[a][b]
                  && isShort[b][c]
                  && (corner == null
                      ? !Orientation.collinear(points.xyz(), a, b, c)
                          || Angles.radians(points.xyz(), a, b, c) > 1
                      : Angles.compare(points.xyz(), a, b, c, corner[0], corner[1], corner[2]) > 0);
        }
      }
    }
  }

  /**
   * Whether some curve of the kind is strictly better than this one, or than none, by exact
   * comparisons.
   */
  static boolean beats(Points points, CurveKind kind, double maxEdge, int[] curve) {
    int[] sharpest = null;
    for (int i = 0; i < curve.length; i++) {
      int[] c = {curve[i], curve[(i + 1) % curve.length], curve[(i + 2) % curve.length]};
      if (sharpest == null
          || Angles.compare(points.xyz(), c[0], c[1], c[2], sharpest[0], sharpest[1], sharpest[2])
              < 0) {
        sharpest = c;
      }
    }
    return new ExhaustiveCurves(points, kind, maxEdge, sharpest).any();
  }

  /** Compares in exact decimals. */
  static boolean isShort(Points points, int a, int b, double maxEdge) {
    BigDecimal squared = BigDecimal.ZERO;
    for (int axis = 0; axis < 3 && Double.isFinite(maxEdge); axis++) {
      squared =
          squared.add(
              new BigDecimal(points.xyz()[3 * a + axis])
                  .subtract(new BigDecimal(points.xyz()[3 * b + axis]))
                  .pow(2));
    }
    return Double.isInfinite(maxEdge) || squared.compareTo(new BigDecimal(maxEdge).pow(2)) <= 0;
  }

  private boolean any() {
    for (int a : distinct) {
      for (int b : distinct) {
        path[0] = a;
        if (a != b && extend(1, b)) {
          return true;
        }
      }
    }
    return false;
  }

  /** No curve needs one segment twice in the same direction, so the search is finite. */
  private boolean extend(int length, int next) {
    int last = path[length - 1];
    if (used[last][next] || kind != CurveKind.WALK && used[next][last]) {
      return false;
    }
    path[length] = next;
    if (next == path[0] && blunter[last][next][path[1]] && allowed(length)) {
      return true;
    }
    used[last][next] = true;
    boolean found =
        Arrays.stream(distinct).anyMatch(on -> blunter[last][next][on] && extend(length + 1, on));
    used[last][next] = false;
    return found;
  }

  private boolean allowed(int length) {
    int[] curve = Arrays.copyOf(path, length);
    double value =
        IntStream.range(0, length)
            .mapToDouble(
                i ->
                    Angles.radians(
                        points.xyz(), curve[i], curve[(i + 1) % length], curve[(i + 2) % length]))
            .min()
            .orElseThrow();
    try {
      CurveChecker.check(points, kind, Solution.optimal(value, new Curve(curve)));
      return true;
    } catch (InvalidWitnessException e) {
      return false;
    }
  }

  private boolean equal(int i, int j) {
    return points.x(i) == points.x(j) && points.y(i) == points.y(j) && points.z(i) == points.z(j);
  }
}
