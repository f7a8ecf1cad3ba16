package dev.whittle.core.curve.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
import dev.whittle.core.curve.points.IndexedPoints;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A listed set of segments: the vertices of G(S). Each has two <em>arcs</em>, one from each end. An
 * arc is both a pole of G(S) and a vertex of its double cover. Arcs are numbered by tail and then
 * by head, so every subset keeps them in the same order.
 */
public final class Segments {
  /** No segments, on no points. */
  public static final Segments NONE = new Segments(IndexedPoints.NONE, new int[1], new int[0]);

  /** For the arcs, and for the largest working set of the algorithms that run on them. */
  private static final int BYTES_PER_SEGMENT = 130;

  private static final int MOST = Integer.MAX_VALUE / 8;

  public final IndexedPoints cloud;

  /** The arcs from a point run from its entry here to the next point's. */
  public final int[] first;

  /** The point that each arc leads to. */
  public final int[] heads;

  /** For each arc, the arc that runs back along its segment. */
  final int[] twins;

  public Segments(IndexedPoints cloud, int[] first, int[] heads) {
    this.cloud = cloud;
    this.first = first;
    this.heads = heads;
    twins = new int[heads.length];
    int[] next = first.clone();
    for (int arc = 0; arc < heads.length; arc++) {
      twins[arc] = next[heads[arc]]++;
    }
  }

  public static void reserve(long segments, Budget budget) {
    long bytes = segments > MOST ? Long.MAX_VALUE / 2 : BYTES_PER_SEGMENT * segments;
    budget.reserve(bytes, segments + " segments");
  }

  /**
   * The segments of several sets, on their points in the order of their coordinates. That order is
   * the same in every part of a cloud, however the cloud was cut.
   */
  public static Segments union(List<Segments> sets) {
    int[] positions =
        sets.stream().flatMapToInt(set -> Arrays.stream(set.cloud.positions())).toArray();
    double[] xyz = sets.stream().flatMapToDouble(set -> Arrays.stream(set.cloud.xyz())).toArray();
    IndexedPoints all = new IndexedPoints(xyz, positions);
    int[] renumbered = new int[all.size()];
    IntList distinct = new IntList();
    for (int point : IntStream.range(0, all.size()).boxed().sorted(all::compare).toList()) {
      if (distinct.size() == 0 || all.compare(distinct.get(distinct.size() - 1), point) != 0) {
        distinct.add(point);
      }
      renumbered[point] = distinct.size() - 1;
    }
    LongStream.Builder ends = LongStream.builder();
    int offset = 0;
    for (Segments set : sets) {
      for (int arc = 0; arc < set.arcs(); arc++) {
        ends.add(
            (long) renumbered[offset + set.tail(arc)] << 32 | renumbered[offset + set.heads[arc]]);
      }
      offset += set.cloud.size();
    }
    long[] arcs = ends.build().sorted().toArray();
    int[] first = new int[distinct.size() + 1];
    IntList heads = new IntList(arcs.length);
    for (int i = 0; i < arcs.length; i++) {
      if (i == 0 || arcs[i] != arcs[i - 1]) {
        heads.add((int) arcs[i]);
        first[(int) (arcs[i] >>> 32) + 1]++;
      }
    }
    for (int point = 0; point < distinct.size(); point++) {
      first[point + 1] += first[point];
    }
    return new Segments(all.subset(distinct.toArray()), first, heads.toArray());
  }

  int arcs() {
    return heads.length;
  }

  /** The number of segments. */
  public int size() {
    return heads.length / 2;
  }

  int degree(int point) {
    return first[point + 1] - first[point];
  }

  public int tail(int arc) {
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
  public Segments filter(IntPredicate keep) {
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
  public Segments withoutUnusedPoints() {
    int[] used =
        IntStream.range(0, cloud.size()).filter(point -> first[point] < first[point + 1]).toArray();
    int[] usedFirst = new int[used.length + 1];
    Arrays.setAll(usedFirst, i -> i < used.length ? first[used[i]] : arcs());
    int[] renumbered = new int[cloud.size()];
    for (int i = 0; i < used.length; i++) {
      renumbered[used[i]] = i;
    }
    int[] usedHeads = Arrays.stream(heads).map(head -> renumbered[head]).toArray();
    return new Segments(cloud.subset(used), usedFirst, usedHeads);
  }

  /** The number of pairs of segments that share a point: the edges of G(S) at any turn. */
  public long pairs() {
    return IntStream.range(0, cloud.size()).mapToLong(this::pairs).sum();
  }

  long pairs(int point) {
    return degree(point) * (degree(point) - 1L) / 2;
  }
}
