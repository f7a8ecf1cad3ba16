package dev.whittle.core.curve.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.curve.points.Chords;
import java.util.Arrays;

/**
 * The unit directions of the arcs of some {@link Segments}. Up to 16 consecutive arcs from one
 * point form a <em>fan</em>. Arcs are in k-d order, or with a longest segment in that of the
 * coordinates, so a fan is narrow, and one test of the ball round its directions often stands for
 * 16 tests.
 */
public final class ArcDirections {
  static final int SIZE = 16;

  private static final int MOST_TRIPLES = 1 << 27;

  /**
   * A ball's radius and a distance to its centre are computed as chords are: one error each,
   * doubled.
   */
  private static final double SLACK = 4 * Chords.ERROR;

  /** The fans of a point run from its entry here to the next point's. */
  final int[] first;

  /** Likewise, the arcs of each point. */
  private final int[] firstArcs;

  private final double[] directions;

  /** For each fan, the centre and the radius of a ball that holds its directions. */
  private final double[] balls;

  public ArcDirections(Segments segments, Budget budget) {
    firstArcs = segments.first;
    directions = segments.directions(budget);
    int points = firstArcs.length - 1;
    first = new int[points + 1];
    for (int point = 0; point < points; point++) {
      first[point + 1] = first[point] + (firstArcs[point + 1] - firstArcs[point] + SIZE - 1) / SIZE;
    }
    balls = new double[4 * first[points]];
    for (int point = 0; point < points; point++) {
      for (int fan = first[point]; fan < first[point + 1]; fan++) {
        enclose(fan, firstArc(point, fan), endArc(point, fan));
      }
    }
  }

  private void enclose(int fan, int from, int to) {
    for (int at = 3 * from; at < 3 * to; at += 3) {
      for (int axis = 0; axis < 3; axis++) {
        balls[4 * fan + axis] += directions[at + axis] / (to - from);
      }
    }
    double largest = 0;
    for (int arc = from; arc < to; arc++) {
      double squared = squaredGap(arc, fan, -1);
      largest = squared > largest ? squared : largest;
    }
    balls[4 * fan + 3] = Math.sqrt(largest) + SLACK;
  }

  int firstArc(int point, int fan) {
    return firstArcs[point] + SIZE * (fan - first[point]);
  }

  int endArc(int point, int fan) {
    return Math.min(firstArcs[point + 1], firstArc(point, fan) + SIZE);
  }

  int fanOf(int point, int arc) {
    return first[point] + (arc - firstArcs[point]) / SIZE;
  }

  /** An arc's bit in the mask of its fan. */
  int bitOf(int point, int arc) {
    return 1 << (arc - firstArcs[point]) % SIZE;
  }

  /** For each fan, a bit for each of its arcs. */
  int[] fullMasks() {
    int[] masks = new int[balls.length / 4];
    for (int point = 0; point + 1 < first.length; point++) {
      for (int fan = first[point]; fan < first[point + 1]; fan++) {
        masks[fan] = (1 << endArc(point, fan) - firstArc(point, fan)) - 1;
      }
    }
    return masks;
  }

  /** The squared chord between two arcs from one point. */
  double squaredChord(int one, int other) {
    return Chords.squared(directions, one, other);
  }

  /** Whether the chord from an arc to each arc of a fan is surely above this. */
  boolean allAbove(int arc, int fan, double chord) {
    double reach = chord + balls[4 * fan + 3];
    return squaredGap(arc, fan, 1) > reach * reach;
  }

  /** Whether the chord from an arc to each arc of a fan is surely below this. */
  boolean allBelow(int arc, int fan, double chord) {
    double reach = chord - balls[4 * fan + 3];
    return reach > 0 && squaredGap(arc, fan, 1) < reach * reach;
  }

  private double squaredGap(int arc, int fan, int sign) {
    double x = balls[4 * fan] + sign * directions[3 * arc];
    double y = balls[4 * fan + 1] + sign * directions[3 * arc + 1];
    double z = balls[4 * fan + 2] + sign * directions[3 * arc + 2];
    return x * x + y * y + z * z;
  }

  /** The lower arc of a triple, which is packed as its two arcs from the middle point. */
  public static int one(long triple) {
    return (int) (triple >>> 32);
  }

  /** The higher arc of a triple. */
  public static int other(long triple) {
    return (int) triple;
  }

  static long triple(int arc, int otherArc) {
    return (long) Math.min(arc, otherArc) << 32 | Math.max(arc, otherArc);
  }

  /**
   * Lists the edges of G(S) at a range of middle points whose computed chords lie in a closed
   * range, in the order of their arcs. With degrees d, the time is at most the sum of d^2.
   */
  public long[] triples(int fromPoint, int toPoint, double least, double most, Budget budget) {
    long[] found = new long[16];
    int count = 0;
    double low = least > 0 ? least * least : 0;
    double high = most * most;
    BudgetTicker ticker = new BudgetTicker(budget);
    for (int point = fromPoint; point < toPoint; point++) {
      for (int one = firstArcs[point]; one < firstArcs[point + 1]; one++) {
        for (int fan = fanOf(point, one); fan < first[point + 1]; fan++) {
          if (allAbove(one, fan, most) || allBelow(one, fan, least)) {
            continue;
          }
          for (int other = Math.max(one + 1, firstArc(point, fan));
              other < endArc(point, fan);
              other++) {
            double squared = squaredChord(one, other);
            if (squared >= low && squared <= high) {
              found = count < found.length ? found : grown(found, budget);
              found[count++] = triple(one, other);
            }
          }
        }
        ticker.tick(firstArcs[point + 1] - one);
      }
    }
    return Arrays.copyOf(found, count);
  }

  private static long[] grown(long[] triples, Budget budget) {
    long bytes = triples.length < MOST_TRIPLES ? 24L * triples.length : Long.MAX_VALUE / 2;
    budget.reserve(bytes, "more than " + triples.length + " triples of G(S)");
    return Arrays.copyOf(triples, 2 * triples.length);
  }
}
