package dev.whittle.core.curve;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Internal;
import dev.whittle.core.Lease;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.Workers;
import dev.whittle.core.curve.graph.SearchState;
import dev.whittle.core.curve.points.Chords;
import dev.whittle.core.curve.points.IndexedPoints;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.LengthLimit;
import dev.whittle.core.curve.points.TurnLimit;
import dev.whittle.core.curve.screen.Remains;
import dev.whittle.core.curve.tile.TileRemains;
import dev.whittle.core.curve.tile.Tiling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds rings: the known-beta algorithm (Theorem 1) on the short segments, and then the optimal
 * curve of each connected piece that remains.
 *
 * <p>A curve that meets the angle lies within one piece, so a piece is solved as the cloud of its
 * points. The segments are never listed, however many remain.
 */
@Internal
public final class RingSolver {
  /** Tuning: a piece of more points gets all the threads, and smaller ones get one each. */
  private static final int LARGE_PIECE = 8000;

  private final LengthLimit maxEdge;
  private final double minAngle;
  private final Budget budget;

  /** Takes the least angle in radians. */
  public RingSolver(LengthLimit maxEdge, double minAngle, Budget budget) {
    if (Double.isNaN(minAngle) || !maxEdge.limits()) {
      throw new IllegalArgumentException("rings need a least angle and a finite longest segment");
    }
    this.maxEdge = maxEdge;
    this.minAngle = minAngle;
    this.budget = budget;
  }

  /** All the steps. */
  public Solution<List<Ring>> solve(Points points) {
    int count = Tiling.tilesFor(points, maxEdge, budget.threads());
    if (count == 1) {
      return solve(points, IndexedPoints.of(points, IntStream.range(0, points.size()).toArray()));
    }
    List<TileRemains> tiles;
    try (Lease lease = new Lease(budget)) {
      Tiling tiling = new Tiling(points, maxEdge, count, lease.budget());
      RingSolver shared = new RingSolver(maxEdge, minAngle, lease.budget());
      tiles =
          Workers.map(tiling.size(), budget.threads(), tile -> shared.screen(tiling.tile(tile)));
    }
    return solve(points, TileRemains.points(points, tiles));
  }

  /** Screens one tile, on one thread. */
  public TileRemains screen(Tiling.Tile tile) {
    return TileRemains.atLimit(
        tile, maxEdge, TurnLimit.minAngle(minAngle), budget.withThreads(() -> 1));
  }

  /** Finds the rings, given some of the points among which are all that have a segment left. */
  public Solution<List<Ring>> solve(Points points, IndexedPoints left) {
    // A caller's memory need not be safe for threads, and a lease makes them take turns.
    try (Lease lease = new Lease(budget)) {
      return new RingSolver(maxEdge, minAngle, lease.budget()).solvePieces(points, left);
    }
  }

  private Solution<List<Ring>> solvePieces(Points points, IndexedPoints left) {
    List<IndexedPoints> pieces = new ArrayList<>(pieces(left));
    // Small pieces first, so that a time limit costs as few rings as it can.
    pieces.sort(Comparator.comparingInt(IndexedPoints::size));
    int small = (int) pieces.stream().filter(piece -> piece.size() <= LARGE_PIECE).count();
    Budget alone = budget.withThreads(() -> 1);
    AtomicReference<@Nullable String> stopped = new AtomicReference<>();
    List<Optional<Ring>> found =
        new ArrayList<>(
            Workers.map(small, budget.threads(), i -> ring(pieces.get(i), alone, stopped)));
    pieces.subList(small, pieces.size()).forEach(piece -> found.add(ring(piece, budget, stopped)));

    Comparator<Ring> byFirstCorner =
        (one, other) ->
            IndexedPoints.of(
                    points, new int[] {one.curve().indices()[0], other.curve().indices()[0]})
                .compare(0, 1);
    List<Ring> rings =
        found.stream()
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingDouble(Ring::value).reversed().thenComparing(byFirstCorner))
            .toList();
    String reason = stopped.get();
    if (rings.isEmpty() && reason != null) {
      throw new BudgetExceededException(reason);
    } else if (rings.isEmpty()) {
      return Solution.none(CurveSolver.whyNone(points, maxEdge, "has only angles that blunt"));
    }
    return reason == null
        ? Solution.optimal(rings.get(0).value(), rings)
        : Solution.feasible(rings.get(0).value(), rings, reason, OptionalDouble.empty());
  }

  private List<IndexedPoints> pieces(IndexedPoints left) {
    if (left.size() == 0) {
      return List.of();
    }
    try (Lease lease = new Lease(budget)) {
      KdLeaves leaves = KdLeaves.of(left, lease.budget());
      Remains remains = Remains.single(leaves, maxEdge, lease.budget());
      remains.screenToTheEnd(TurnLimit.minAngle(minAngle));
      return remains.pieces().stream().map(leaves.cloud::subset).toList();
    }
  }

  /** A piece's optimal curve, if it meets the angle. Notes why, if the piece is left unproved. */
  private Optional<Ring> ring(
      IndexedPoints piece, Budget share, AtomicReference<@Nullable String> stopped) {
    SearchState search = new SearchState(CurveKind.REGULAR, maxEdge, Chords.ofAngle(minAngle));
    try {
      Solution<Curve> solution = CurveSolver.solve(Points.ofXyz(piece.xyz()), search, true, share);
      if (solution.status() == Status.FEASIBLE) {
        stopped.set(solution.reason().orElseThrow());
      }
      if (solution.status() == Status.NONE || solution.value() < minAngle) {
        return Optional.empty();
      }
      return Optional.of(
          new Ring(
              solution.value(), new Curve(piece.subset(solution.witness().indices()).positions())));
    } catch (BudgetExceededException e) {
      stopped.set(e.reason());
      return Optional.empty();
    }
  }
}
