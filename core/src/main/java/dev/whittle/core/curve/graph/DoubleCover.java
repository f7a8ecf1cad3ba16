package dev.whittle.core.curve.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.TurnLimit;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The double cover of G(S), implicit, on the triples within a {@link TurnLimit}. Each search takes
 * time linear in the number of pairs of segments that meet.
 */
final class DoubleCover {
  private final Segments segments;
  private final ArcDirections directions;
  private final BudgetTicker ticker;

  DoubleCover(Segments segments, ArcDirections directions, Budget budget) {
    this.segments = segments;
    this.directions = directions;
    ticker = new BudgetTicker(budget);
  }

  /** Whether a walk that came against one arc may go on along another from the same point. */
  private boolean leads(int back, int next, TurnLimit limit) {
    return next != back
        && limit.admits(
            segments.cloud,
            segments.heads[back],
            segments.tail(back),
            segments.heads[next],
            directions.squaredChord(back, next));
  }

  /** Of the shortest paths from one arc to another, the first in the order of arcs, if any. */
  int @Nullable [] path(int start, int end, TurnLimit limit, BitSet banned) {
    int[] previous = new int[segments.arcs()];
    Arrays.fill(previous, -1);
    int[] unseen = allBut(banned);
    clear(unseen, start);
    IntList queue = new IntList();
    queue.add(start);
    double top = limit.chord() + Chords.BAND;
    for (int i = 0; i < queue.size() && previous[end] < 0; i++) {
      int arc = queue.get(i);
      int point = segments.heads[arc];
      int back = segments.twins[arc];
      for (int fan = directions.first[point]; fan < directions.first[point + 1]; fan++) {
        if (unseen[fan] == 0 || directions.allAbove(back, fan, top)) {
          continue;
        }
        for (int rest = unseen[fan]; rest != 0; rest &= rest - 1) {
          int next = directions.firstArc(point, fan) + Integer.numberOfTrailingZeros(rest);
          if (leads(back, next, limit)) {
            unseen[fan] &= ~(rest & -rest);
            previous[next] = arc;
            queue.add(next);
          }
        }
      }
      ticker.tick(segments.degree(point));
    }
    if (previous[end] < 0) {
      return null;
    }
    IntList backwards = new IntList();
    for (int arc = end; arc != start; arc = previous[arc]) {
      backwards.add(arc);
    }
    backwards.add(start);
    int[] path = new int[backwards.size()];
    Arrays.setAll(path, i -> backwards.get(path.length - 1 - i));
    return path;
  }

  /** Whether some closed walk keeps within the limit: then two arcs share a strong component. */
  boolean hasCycle(TurnLimit limit) {
    BitSet labels = new BitSet();
    Arrays.stream(components(limit, new BitSet())).forEach(labels::set);
    return labels.cardinality() < segments.arcs();
  }

  /** A label for each arc's strong component (Tarjan), and 0 for a banned arc. */
  int[] components(TurnLimit limit, BitSet banned) {
    int[] labels = new int[segments.arcs()];
    int[] order = new int[labels.length];
    int[] lowest = new int[labels.length];
    int[] resume = new int[labels.length];
    IntList calls = new IntList();
    IntList open = new IntList();
    double top = limit.chord() + Chords.BAND;
    int visited = 0;
    for (int root = banned.nextClearBit(0);
        root < labels.length;
        root = banned.nextClearBit(root + 1)) {
      if (order[root] == 0) {
        calls.add(root);
      }
      while (calls.size() > 0) {
        int arc = calls.pop();
        int point = segments.heads[arc];
        if (order[arc] == 0) {
          order[arc] = ++visited;
          lowest[arc] = visited;
          resume[arc] = segments.first[point];
          open.add(arc);
          ticker.tick(segments.degree(point));
        }
        int next = resume[arc];
        for (; next < segments.first[point + 1]; next++) {
          if ((next - segments.first[point]) % ArcDirections.SIZE == 0
              && directions.allAbove(segments.twins[arc], directions.fanOf(point, next), top)) {
            next += ArcDirections.SIZE - 1;
          } else if (labels[next] == 0
              && leads(segments.twins[arc], next, limit)
              && !banned.get(next)) {
            if (order[next] == 0) {
              break;
            }
            lowest[arc] = Math.min(lowest[arc], lowest[next]);
          }
        }
        resume[arc] = next;
        if (next < segments.first[point + 1]) {
          calls.add(arc);
          calls.add(next);
        } else if (lowest[arc] == order[arc]) {
          while (labels[arc] == 0) {
            labels[open.pop()] = order[arc];
          }
        }
      }
    }
    return labels;
  }

  private int[] allBut(BitSet arcs) {
    int[] masks = directions.fullMasks();
    arcs.stream().forEach(arc -> clear(masks, arc));
    return masks;
  }

  private void clear(int[] masks, int arc) {
    int point = segments.tail(arc);
    masks[directions.fanOf(point, arc)] &= ~directions.bitOf(point, arc);
  }
}
