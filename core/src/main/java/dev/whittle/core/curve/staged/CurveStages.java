package dev.whittle.core.curve.staged;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Lease;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.bytes.Packer;
import dev.whittle.core.bytes.Unpacker;
import dev.whittle.core.curve.Curve;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.CurveSolver;
import dev.whittle.core.curve.graph.SearchState;
import dev.whittle.core.curve.graph.Segments;
import dev.whittle.core.curve.graph.TripleGraph;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.LengthLimit;
import dev.whittle.core.curve.tile.TileRemains;
import dev.whittle.core.curve.tile.Tiling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The steps of {@link CurveSolver} as stages. Short segments are dealt out as tiles, which the
 * parts screen before they list the triples. Otherwise the plan screens the whole cloud, and the
 * parts list the triples at their shares of the middle points.
 *
 * <p>Each parcel carries the {@link SearchState}. A stage whose budget ends passes its best curve
 * on, and the later stages only relay that curve.
 */
public final class CurveStages implements Stages<Curve> {
  /** Tuning: up to this many points, a screened curve takes less time than its parcels would. */
  private static final int MOST_UNDIVIDED = 5000;

  /** Tuning: a part should have this many pairs of segments to look at. */
  private static final int PAIRS_PER_PART = 2000;

  private final CurveKind kind;
  private final LengthLimit maxEdge;
  private final boolean prune;
  private final ParcelFormat format;

  /** With {@code prune} false, every edge of G(S) is built, as the paper has it. */
  public CurveStages(CurveKind kind, double maxEdge, boolean prune) {
    this.kind = kind;
    this.maxEdge = new LengthLimit(maxEdge);
    this.prune = prune;
    // The kinds are public API, so their names stay.
    format = new ParcelFormat("curve " + kind + " " + Double.toHexString(maxEdge) + " " + prune);
  }

  @Override
  public List<Parcel> plan(Points points, int mostParts, Budget budget) {
    SearchState search = newSearch();
    try (Lease lease = new Lease(budget)) {
      CurveSolver solver = new CurveSolver(search, lease.budget());
      if (prune && points.size() <= MOST_UNDIVIDED || !solver.start(points)) {
        return List.of();
      }
      int tiles = prune ? Tiling.tilesFor(points, maxEdge, mostParts) : 1;
      if (tiles > 1) {
        Tiling tiling = new Tiling(points, maxEdge, tiles, lease.budget());
        return format.deal(tiling, mostParts, out -> begin(search, true, out), lease.budget());
      }
      return divide(
          solver.segments(solver.order(points), prune), mostParts, search, lease.budget());
    } catch (BudgetExceededException e) {
      search.stop(e.reason());
      return List.of(format.write(out -> begin(search, false, out)));
    }
  }

  private List<Parcel> divide(Segments segments, int mostParts, SearchState search, Budget budget) {
    int parts = (int) Math.min(mostParts, 1 + segments.pairs() / PAIRS_PER_PART);
    budget.reserve(
        (8L * segments.size() + 32L * segments.cloud.size()) * parts,
        "the segments of " + parts + " parts");
    return IntStream.range(0, parts)
        .mapToObj(
            part ->
                format.write(
                    out -> {
                      begin(search, false, out);
                      ParcelFormat.writeSegments(segments, out.integer(part).integer(parts));
                    }))
        .toList();
  }

  @Override
  public Parcel work(Parcel planned, Budget budget) {
    List<Unpacker> opened = format.open(List.of(planned));
    if (opened.isEmpty()) {
      return Parcel.EMPTY;
    }
    Unpacker in = opened.get(0);
    SearchState search = newSearch();
    boolean tiled = resume(in, search);
    try (Lease lease = new Lease(budget.withThreads(() -> 1))) {
      if (search.stopped() == null) {
        return tiled
            ? screenTiles(in, search, lease.budget())
            : listTriples(in, search, lease.budget());
      }
    } catch (BudgetExceededException e) {
      search.stop(e.reason());
    }
    return format.write(out -> begin(search, tiled, out));
  }

  private Parcel screenTiles(Unpacker in, SearchState search, Budget budget) {
    List<TileRemains> tiles =
        ParcelFormat.screenTiles(in, tile -> TileRemains.forCurve(tile, search, budget), budget);
    return format.write(
        out -> {
          begin(search, true, out);
          ParcelFormat.writeRemains(tiles, out);
        });
  }

  private Parcel listTriples(Unpacker in, SearchState search, Budget budget) {
    int part = in.integer();
    int parts = in.integer();
    Segments segments = ParcelFormat.readSegments(in, budget);
    long[] triples =
        new CurveSolver(search, budget).buildEdges(segments, prune, part, parts).triples();
    return format.write(
        out -> {
          begin(search, false, out);
          if (part == 0) {
            ParcelFormat.writeSegments(segments, out);
          }
          ParcelFormat.writeTriples(triples, out);
        });
  }

  @Override
  public Solution<Curve> solve(Points points, List<Parcel> worked, Budget budget) {
    SearchState search = newSearch();
    List<Unpacker> parts = format.open(worked);
    if (parts.isEmpty()) {
      return CurveSolver.solve(points, search, prune, budget);
    }
    boolean tiled = parts.stream().map(in -> resume(in, search)).toList().get(0);
    return CurveSolver.attempt(
        points,
        search,
        budget,
        solver ->
            tiled
                ? solver.solveRemains(points, ParcelFormat.readRemains(parts, solver.budget()))
                : solver.solveEdges(joinEdges(parts, solver.budget())));
  }

  private static TripleGraph.Edges joinEdges(List<Unpacker> parts, Budget budget) {
    Segments segments = ParcelFormat.readSegments(parts.get(0), budget);
    return new TripleGraph.Edges(
        segments,
        parts.stream().map(ParcelFormat::readTriples).flatMapToLong(Arrays::stream).toArray());
  }

  private SearchState newSearch() {
    return new SearchState(kind, maxEdge, Chords.STRAIGHT_BACK);
  }

  private static void begin(SearchState search, boolean tiled, Packer out) {
    ParcelFormat.writeSearch(search, out);
    out.truth(tiled);
  }

  /** Reads what {@link #begin} wrote into the search, and returns whether the work is in tiles. */
  private static boolean resume(Unpacker in, SearchState search) {
    ParcelFormat.readSearch(in, search);
    return in.truth();
  }
}
