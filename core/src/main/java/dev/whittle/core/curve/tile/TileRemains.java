package dev.whittle.core.curve.tile;

import dev.whittle.core.Budget;
import dev.whittle.core.Lease;
import dev.whittle.core.Points;
import dev.whittle.core.curve.graph.ArcDirections;
import dev.whittle.core.curve.graph.SearchState;
import dev.whittle.core.curve.graph.Segments;
import dev.whittle.core.curve.graph.TripleGraph;
import dev.whittle.core.curve.points.IndexedPoints;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.LengthLimit;
import dev.whittle.core.curve.points.TurnLimit;
import dev.whittle.core.curve.scout.Scout;
import dev.whittle.core.curve.screen.Descent;
import dev.whittle.core.curve.screen.Remains;
import dev.whittle.core.curve.screen.WitnessSegments;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What screening leaves of one tile.
 *
 * <p>A tile assumes that any segment can be continued at a point of its margin, which errs towards
 * keeping. It screens at the turn of the best curve that it knows, its own or another tile's: any
 * real curve's turn is safe for the whole cloud. Near the optimum, few chains of segments cross a
 * whole tile.
 *
 * @param points the positions in the input of the tile's own points that still have a segment
 * @param edges the edges of G(S) at those points; null if they are too many to list, or not wanted
 */
public record TileRemains(int[] points, TripleGraph.@Nullable Edges edges) {
  /** Tuning: a tile that keeps more segments, or pairs of them, leaves them to the last step. */
  private static final long MOST_SEGMENTS = WitnessSegments.MOST_SEGMENTS / 4;

  private static final long MOST_PAIRS = 1 << 24;

  /**
   * Screens a tile for the search's optimal curve, offers the tile's own, and lists the triples.
   */
  public static TileRemains forCurve(Tiling.Tile tile, SearchState search, Budget budget) {
    try (Lease lease = new Lease(budget)) {
      if (tile.points().size() == 0) {
        return new TileRemains(new int[0], new TripleGraph.Edges(Segments.NONE, new long[0]));
      }
      KdLeaves leaves = KdLeaves.of(tile.points(), lease.budget());
      if (search.best().size() == 0) {
        new Scout(leaves, search, lease.budget()).runOnWindows();
      }
      Remains remains = segments(tile, leaves, search.maxEdge, lease.budget());
      remains.screen(TurnLimit.atMost(search.safeChord()));
      Descent.estimate(remains.copyOfInside(), search, lease.budget());
      double chord = search.safeChord();
      remains.screen(TurnLimit.atMost(chord));
      Segments segments = remains.size() > MOST_SEGMENTS ? null : remains.list(lease.budget());
      budget.count("segments", remains.size());
      return new TileRemains(
          ownPoints(tile, leaves, remains),
          segments == null || segments.pairs() > MOST_PAIRS
              ? null
              : kept(edges(tile, segments, chord, lease.budget()), budget));
    }
  }

  /** Screens a tile at a fixed limit, and lists no triples. */
  public static TileRemains atLimit(
      Tiling.Tile tile, LengthLimit maxEdge, TurnLimit limit, Budget budget) {
    try (Lease lease = new Lease(budget)) {
      if (tile.points().size() == 0) {
        return new TileRemains(new int[0], null);
      }
      KdLeaves leaves = KdLeaves.of(tile.points(), lease.budget());
      Remains remains = segments(tile, leaves, maxEdge, lease.budget());
      remains.screen(limit);
      budget.count("segments", remains.size());
      return new TileRemains(ownPoints(tile, leaves, remains), null);
    }
  }

  /** The points that some tiles have left, in the input's order. */
  public static IndexedPoints points(Points input, List<TileRemains> tiles) {
    return IndexedPoints.of(
        input, tiles.stream().flatMapToInt(tile -> Arrays.stream(tile.points)).sorted().toArray());
  }

  /** The edges of all the tiles are held at once, and then copied into their union. */
  private static TripleGraph.Edges kept(TripleGraph.Edges edges, Budget owner) {
    owner.reserve(
        32L * edges.triples().length + 64L * edges.segments().size(), "the triples of a tile");
    return edges;
  }

  private static Remains segments(
      Tiling.Tile tile, KdLeaves leaves, LengthLimit maxEdge, Budget budget) {
    long[] margin = new long[leaves.count()];
    for (int point = 0; point < leaves.cloud.size(); point++) {
      margin[point / KdLeaves.SIZE] |= tile.owns(leaves.cloud.xyz(), point) ? 0 : 1L << point;
    }
    Remains remains = Remains.single(leaves, maxEdge, budget);
    remains.assumeAlive(margin);
    return remains;
  }

  private static int[] ownPoints(Tiling.Tile tile, KdLeaves leaves, Remains remains) {
    return remains.pieces().stream()
        .flatMapToInt(Arrays::stream)
        .filter(point -> tile.owns(leaves.cloud.xyz(), point))
        .map(point -> leaves.cloud.positions()[point])
        .toArray();
  }

  private static TripleGraph.Edges edges(
      Tiling.Tile tile, Segments segments, double chord, Budget budget) {
    long[] triples =
        Arrays.stream(
                new ArcDirections(segments, budget)
                    .triples(0, segments.cloud.size(), 0, chord, budget))
            .filter(
                triple -> tile.owns(segments.cloud.xyz(), segments.tail(ArcDirections.one(triple))))
            .toArray();
    budget.count("triples", triples.length);
    return new TripleGraph.Edges(segments, triples);
  }
}
