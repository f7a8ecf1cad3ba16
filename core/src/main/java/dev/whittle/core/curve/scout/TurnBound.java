package dev.whittle.core.curve.scout;

import dev.whittle.core.Budget;
import dev.whittle.core.IntList;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.KdLeaves;
import java.util.stream.IntStream;

/**
 * A turn that every closed curve must reach, found in about linear time. At its farthest corner
 * from the centre of the cloud, a curve has both neighbours within the ball that ends there. So it
 * turns at least as much as the straightest such corner at any point. The bound is proved but
 * loose, and serves where the time is too short for a trial. It is zero if some such corner is
 * straight.
 */
public final class TurnBound {
  /** Far above the error of a length in aligned coordinates, each of which is within 2^-49. */
  private static final double ROUNDING = 0x1p-40;

  /** Tuning: a bound below this says nothing. */
  private static final double LEAST_CHORD = 0x1p-21;

  /** Tuning: with more leaves near a leaf, or neighbours near a point, less is claimed. */
  private static final int MOST_LEAVES = 1000;

  private static final int MOST_NEIGHBOURS = 48;

  private final KdLeaves leaves;
  private final IntList near = new IntList();
  private final double[] directions = new double[3 * MOST_NEIGHBOURS];
  private double chord;

  private TurnBound(KdLeaves leaves, double chord) {
    this.leaves = leaves;
    this.chord = chord;
  }

  /** A chord, at most the given one, that no closed curve stays below. */
  public static double of(KdLeaves leaves, double chord, Budget budget) {
    TurnBound bound = new TurnBound(leaves, chord);
    for (int leaf = 0; leaf < leaves.count() && bound.chord >= LEAST_CHORD; leaf++) {
      budget.check();
      // Claiming less is always sound, and shrinks the neighbourhoods.
      while (bound.chord >= LEAST_CHORD && !bound.lowerToLeaf(leaf)) {
        bound.chord *= 0.8;
      }
    }
    return bound.chord < LEAST_CHORD ? 0 : bound.chord - Chords.BAND;
  }

  /** Lowers the chord to the corners of one leaf, unless they have too many neighbours. */
  private boolean lowerToLeaf(int leaf) {
    int first = leaf * KdLeaves.SIZE;
    int end = first + leaves.size(leaf);
    double reach = reach(IntStream.range(first, end).mapToDouble(this::radius).max().orElseThrow());
    near.clear();
    leaves.alignedBoxes.visit(
        (node, from, to) -> {
          boolean within =
              near.size() <= MOST_LEAVES
                  && leaves.alignedBoxes.squaredGap(KdLeaves.node(leaf), node) <= reach * reach;
          if (within && to - from == 1) {
            near.add(from);
          }
          return within;
        });
    return near.size() <= MOST_LEAVES && IntStream.range(first, end).allMatch(this::lowerToCorners);
  }

  /**
   * A segment of length d that stays in a ball of radius r dips by at least d / 2r below the
   * tangent plane, and the chord of a corner is at least the sum of its two dips.
   */
  private double reach(double radius) {
    return 2 * radius * chord + 4 * ROUNDING;
  }

  private boolean lowerToCorners(int point) {
    double radius = radius(point);
    double reach = reach(radius);
    int count = 0;
    for (int i = 0; i < near.size(); i++) {
      int leaf = near.get(i);
      if (leaves.alignedBoxes.squaredGap(KdLeaves.node(leaf), leaves.aligned, point)
          > reach * reach) {
        continue;
      }
      for (int row = 0; row < leaves.size(leaf); row++) {
        int other = leaf * KdLeaves.SIZE + row;
        if (squaredDistance(point, other) > reach * reach
            || other == point
            || radius(other) > radius + ROUNDING) {
          continue;
        } else if (count == MOST_NEIGHBOURS) {
          return false;
        }
        leaves.cloud.direction(point, other, directions, 3 * count);
        for (int earlier = 0; earlier < count; earlier++) {
          double squared = Chords.squared(directions, earlier, count);
          chord = squared < chord * chord ? Math.sqrt(squared) : chord;
        }
        count++;
      }
    }
    return true;
  }

  private double squaredDistance(int one, int other) {
    double x = leaves.aligned[3 * one] - leaves.aligned[3 * other];
    double y = leaves.aligned[3 * one + 1] - leaves.aligned[3 * other + 1];
    double z = leaves.aligned[3 * one + 2] - leaves.aligned[3 * other + 2];
    return x * x + y * y + z * z;
  }

  private double radius(int point) {
    double x = leaves.aligned[3 * point];
    double y = leaves.aligned[3 * point + 1];
    double z = leaves.aligned[3 * point + 2];
    return Math.sqrt(x * x + y * y + z * z);
  }
}
