package dev.whittle.core.curve;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The double cover of G(S), implicit, on the triples up to an exact rank of a {@link Band}. Each
 * search takes time linear in the number of pairs of segments that meet.
 */
final class DoubleCover {
  private final Segments segments;
  private final Fans fans;
  private final Band band;
  private final BudgetTicker ticker;

  DoubleCover(Segments segments, Fans fans, Band band, Budget budget) {
    this.segments = segments;
    this.fans = fans;
    this.band = band;
    ticker = new BudgetTicker(budget);
  }

  /** Whether a walk that came against one arc may go on along another from the same point. */
  private boolean leads(int back, int next, int rank) {
    return next != back && band.rank(back, next, fans.squaredChord(back, next)) <= rank;
  }

  /** Of the shortest paths from one arc to another, the first in the order of arcs, if any. */
  int @Nullable [] path(int start, int end, int rank, BitSet banned) {
    int[] previous = new int[segments.arcs()];
    Arrays.fill(previous, -1);
    int[] unseen = allBut(banned);
    clear(unseen, start);
    IntList queue = new IntList();
    queue.add(start);
    double top = band.top();
    for (int i = 0; i < queue.size() && previous[end] < 0; i++) {
      int arc = queue.get(i);
      int point = segments.heads[arc];
      int back = segments.twins[arc];
      for (int fan = fans.first[point]; fan < fans.first[point + 1]; fan++) {
        if (unseen[fan] == 0 || fans.allAbove(back, fan, top)) {
          continue;
        }
        for (int rest = unseen[fan]; rest != 0; rest &= rest - 1) {
          int next = fans.firstArc(point, fan) + Integer.numberOfTrailingZeros(rest);
          if (leads(back, next, rank)) {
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

  /** A label for each arc's strong component (Tarjan), and 0 for a banned arc. */
  int[] components(int rank, BitSet banned) {
    int[] labels = new int[segments.arcs()];
    int[] order = new int[labels.length];
    int[] lowest = new int[labels.length];
    int[] resume = new int[labels.length];
    IntList calls = new IntList();
    IntList open = new IntList();
    double top = band.top();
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
          if ((next - segments.first[point]) % Fans.SIZE == 0
              && fans.allAbove(segments.twins[arc], fans.fanOf(point, next), top)) {
            next += Fans.SIZE - 1;
          } else if (labels[next] == 0
              && leads(segments.twins[arc], next, rank)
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
    int[] masks = fans.fullMasks();
    arcs.stream().forEach(arc -> clear(masks, arc));
    return masks;
  }

  private void clear(int[] masks, int arc) {
    int point = segments.tail(arc);
    masks[fans.fanOf(point, arc)] &= ~fans.bitOf(point, arc);
  }
}
