package dev.whittle.core.curve;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;

/**
 * The unit directions of some {@link Segments}' arcs, in fans of 16 consecutive arcs from one
 * point. Arcs are in k-d order, so a fan is narrow, and one test of the ball round it often stands
 * for 16.
 */
final class Fans {
  static final int SIZE = 16;

  /** Covers the rounding in a ball and in a distance to its centre. */
  private static final double SLACK = 4 * Cloud.CHORD_ERROR;

  /** The fans of a point run from its entry here to the next point's. */
  final int[] first;

  /** Likewise, the arcs of each point. */
  private final int[] firstArcs;

  private final double[] directions;

  /** For each fan, the centre and the radius of a ball that holds its directions. */
  private final double[] balls;

  Fans(Segments segments, Budget budget) {
    this(segments.first, segments.directions(budget));
  }

  /** Takes the directions as x, y, z triples. */
  Fans(int[] firstArcs, double[] directions) {
    this.firstArcs = firstArcs;
    this.directions = directions;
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
    return Cloud.squaredChord(directions, one, other);
  }

  /** Another arc from the same point within a chord of this one, or -1. It tries the hint first. */
  int partner(int point, int arc, int hint, double chord) {
    if (hint != arc && squaredChord(arc, hint) <= chord * chord) {
      return hint;
    }
    int fan = fanOf(point, hint);
    for (int left = first[point + 1] - first[point]; left > 0; left--) {
      if (!allAbove(arc, fan, chord)) {
        // The straightest of the fan is the likeliest to serve the next arc too.
        int partner = -1;
        double best = chord * chord;
        for (int other = firstArc(point, fan); other < endArc(point, fan); other++) {
          double squared = squaredChord(arc, other);
          if (squared <= best && other != arc) {
            best = squared;
            partner = other;
          }
        }
        if (partner >= 0) {
          return partner;
        }
      }
      fan = fan + 1 < first[point + 1] ? fan + 1 : first[point];
    }
    return -1;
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

  /** Takes one edge of G(S). The first arc is the lower. */
  interface TripleVisitor {
    void visit(int one, int other, double chord);
  }

  /**
   * Lists the edges of G(S) at a range of middle points whose computed chords lie in a closed
   * range, in the order of their arcs. With degrees d, the time is at most the sum of d^2.
   */
  void triples(
      int fromPoint, int toPoint, double least, double most, Budget budget, TripleVisitor visitor) {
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
              visitor.visit(one, other, Math.sqrt(squared));
            }
          }
        }
        ticker.tick(firstArcs[point + 1] - one);
      }
    }
  }
}
