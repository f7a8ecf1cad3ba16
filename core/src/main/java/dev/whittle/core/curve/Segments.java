package dev.whittle.core.curve;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A listed set of segments: the vertices of G(S). Each has two <em>arcs</em>, one from each end. An
 * arc is both a pole of G(S) and a vertex of its double cover. Arcs are numbered by tail and then
 * by head, so every subset keeps them in the same order.
 */
final class Segments {
  /** For the arcs, and for the largest working set of the algorithms that run on them. */
  private static final int BYTES_PER_SEGMENT = 130;

  private static final int MOST = Integer.MAX_VALUE / 8;

  final Cloud cloud;

  /** The arcs from a point run from its entry here to the next point's. */
  final int[] first;

  final int[] heads;

  /** For each arc, the arc that runs back along its segment. */
  final int[] twins;

  Segments(Cloud cloud, int[] first, int[] heads) {
    this.cloud = cloud;
    this.first = first;
    this.heads = heads;
    twins = new int[heads.length];
    int[] next = first.clone();
    for (int arc = 0; arc < heads.length; arc++) {
      twins[arc] = next[heads[arc]]++;
    }
  }

  static void reserve(long segments, Budget budget) {
    long bytes = segments > MOST ? Long.MAX_VALUE / 2 : BYTES_PER_SEGMENT * segments;
    budget.reserve(bytes, segments + " segments");
  }

  /** Every segment of the cloud. */
  static Segments complete(Cloud cloud, Budget budget) {
    int size = cloud.size();
    reserve((long) size * (size - 1) / 2, budget);
    int[] first = new int[size + 1];
    int[] heads = new int[size * (size - 1)];
    for (int tail = 0, arc = 0; tail < size; first[++tail] = arc) {
      for (int head = 0; head < size; head++) {
        if (head != tail) {
          heads[arc++] = head;
        }
      }
    }
    return new Segments(cloud, first, heads);
  }

  int arcs() {
    return heads.length;
  }

  int degree(int point) {
    return first[point + 1] - first[point];
  }

  int tail(int arc) {
    return heads[twins[arc]];
  }

  /** The arc between two points, or a negative number. */
  int arc(int tail, int head) {
    return Arrays.binarySearch(heads, first[tail], first[tail + 1], head);
  }

  /** The lower of a segment's two arcs, which stands for the segment. */
  int segment(int arc) {
    return Math.min(arc, twins[arc]);
  }

  /** The segments that pass a test, which is asked of each one's {@link #segment} arc. */
  Segments filter(IntPredicate keep) {
    int[] keptFirst = new int[first.length];
    IntList keptHeads = new IntList();
    for (int point = 0; point < cloud.size(); point++) {
      for (int arc = first[point]; arc < first[point + 1]; arc++) {
        if (keep.test(segment(arc))) {
          keptHeads.add(heads[arc]);
        }
      }
      keptFirst[point + 1] = keptHeads.size();
    }
    return new Segments(cloud, keptFirst, keptHeads.toArray());
  }

  /** The unit direction of each arc, as x, y, z triples. */
  double[] directions(Budget budget) {
    double[] directions = new double[3 * arcs()];
    BudgetTicker ticker = new BudgetTicker(budget);
    for (int point = 0; point < cloud.size(); point++) {
      for (int arc = first[point]; arc < first[point + 1]; arc++) {
        cloud.direction(point, heads[arc], directions, 3 * arc);
      }
      ticker.tick(8 * degree(point));
    }
    return directions;
  }

  /** The same segments, on a cloud of only their own ends. */
  Segments withoutUnusedPoints() {
    int[] used =
        IntStream.range(0, cloud.size()).filter(point -> first[point] < first[point + 1]).toArray();
    int[] usedFirst = new int[used.length + 1];
    Arrays.setAll(usedFirst, i -> i < used.length ? first[used[i]] : arcs());
    int[] usedHeads = Arrays.stream(heads).map(head -> Arrays.binarySearch(used, head)).toArray();
    return new Segments(cloud.subset(used), usedFirst, usedHeads);
  }

  /** The number of pairs of segments that share a point: the edges of G(S) at any turn. */
  long pairs() {
    return IntStream.range(0, cloud.size()).mapToLong(this::pairs).sum();
  }

  long pairs(int point) {
    return degree(point) * (degree(point) - 1L) / 2;
  }
}
