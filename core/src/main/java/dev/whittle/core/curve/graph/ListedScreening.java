package dev.whittle.core.curve.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.IntList;
import dev.whittle.core.curve.points.Chords;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The known-beta algorithm on the edges of G(S) that one tile has listed, in linear time. The tile
 * screened at the best turn that it knew, and the best of all the tiles leaves far less.
 */
public final class ListedScreening {
  private ListedScreening() {}

  /**
   * The edges and segments that remain at a chord. A point with no edge at all belongs to another
   * tile, so any segment is taken to go on there.
   */
  public static TripleGraph.Edges within(TripleGraph.Edges edges, double chord, Budget budget) {
    Segments segments = edges.segments();
    double[] directions = segments.directions(budget);
    long[] triples =
        Arrays.stream(edges.triples())
            .filter(
                triple ->
                    Chords.squared(
                            directions, ArcDirections.one(triple), ArcDirections.other(triple))
                        <= chord * chord)
            .toArray();
    boolean[] own = new boolean[segments.cloud.size()];
    for (long triple : edges.triples()) {
      own[segments.tail(ArcDirections.one(triple))] = true;
    }
    boolean[] removed = deadEnds(segments, triples, own);
    int[] renumbered = new int[segments.arcs()];
    for (int arc = 1; arc < renumbered.length; arc++) {
      renumbered[arc] = renumbered[arc - 1] + (removed[arc - 1] ? 0 : 1);
    }
    return new TripleGraph.Edges(
        segments.filter(segment -> !removed[segment]).withoutUnusedPoints(),
        Arrays.stream(triples)
            .filter(
                triple ->
                    !removed[ArcDirections.one(triple)] && !removed[ArcDirections.other(triple)])
            .map(
                triple ->
                    ArcDirections.triple(
                        renumbered[ArcDirections.one(triple)],
                        renumbered[ArcDirections.other(triple)]))
            .toArray());
  }

  /** Marks both arcs of each segment that runs out of partners at one of the tile's own points. */
  private static boolean[] deadEnds(Segments segments, long[] triples, boolean[] own) {
    int[] partnersLeft = new int[segments.arcs()];
    // For each arc, a linked list of its partners. Entries 2 i and 2 i + 1 are of the i-th triple.
    int[] last = new int[segments.arcs()];
    int[] previous = new int[2 * triples.length];
    Arrays.fill(last, -1);
    for (int entry = 0; entry < previous.length; entry++) {
      int arc = arc(triples, entry);
      previous[entry] = last[arc];
      last[arc] = entry;
      partnersLeft[arc]++;
    }
    IntList ready = new IntList();
    IntStream.range(0, last.length)
        .filter(arc -> partnersLeft[arc] == 0 && own[segments.tail(arc)])
        .forEach(ready::add);
    boolean[] removed = new boolean[segments.arcs()];
    while (ready.size() > 0) {
      int arc = ready.pop();
      if (!removed[arc]) {
        removed[arc] = true;
        ready.add(segments.twins[arc]);
        for (int entry = last[arc]; entry >= 0; entry = previous[entry]) {
          if (--partnersLeft[arc(triples, entry ^ 1)] == 0) {
            ready.add(arc(triples, entry ^ 1));
          }
        }
      }
    }
    return removed;
  }

  private static int arc(long[] triples, int entry) {
    return entry % 2 == 0
        ? ArcDirections.one(triples[entry / 2])
        : ArcDirections.other(triples[entry / 2]);
  }
}
