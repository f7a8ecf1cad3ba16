package dev.whittle.core.curve.staged;

import dev.whittle.core.Budget;
import dev.whittle.core.Lease;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.bytes.Unpacker;
import dev.whittle.core.curve.Ring;
import dev.whittle.core.curve.RingSolver;
import dev.whittle.core.curve.points.LengthLimit;
import dev.whittle.core.curve.tile.TileRemains;
import dev.whittle.core.curve.tile.Tiling;
import java.util.List;

/**
 * The steps of {@link RingSolver} as stages: the parts screen tiles, and the last stage solves the
 * pieces.
 */
public final class RingStages implements Stages<List<Ring>> {
  private final LengthLimit maxEdge;
  private final double minAngle;
  private final ParcelFormat format;

  /** Takes the least angle in radians. */
  public RingStages(double maxEdge, double minAngle) {
    this.maxEdge = new LengthLimit(maxEdge);
    this.minAngle = minAngle;
    format =
        new ParcelFormat(
            "rings " + Double.toHexString(maxEdge) + " " + Double.toHexString(minAngle));
  }

  @Override
  public List<Parcel> plan(Points points, int mostParts, Budget budget) {
    int tiles = Tiling.tilesFor(points, maxEdge, mostParts);
    try (Lease lease = new Lease(budget)) {
      return tiles == 1
          ? List.of()
          : format.deal(
              new Tiling(points, maxEdge, tiles, lease.budget()),
              mostParts,
              out -> {},
              lease.budget());
    }
  }

  @Override
  public Parcel work(Parcel planned, Budget budget) {
    List<Unpacker> opened = format.open(List.of(planned));
    if (opened.isEmpty()) {
      return Parcel.EMPTY;
    }
    List<TileRemains> tiles =
        ParcelFormat.screenTiles(
            opened.get(0), new RingSolver(maxEdge, minAngle, budget)::screen, budget);
    return format.write(out -> ParcelFormat.writeRemains(tiles, out));
  }

  @Override
  public Solution<List<Ring>> solve(Points points, List<Parcel> worked, Budget budget) {
    RingSolver solver = new RingSolver(maxEdge, minAngle, budget);
    List<Unpacker> parts = format.open(worked);
    return parts.isEmpty()
        ? solver.solve(points)
        : solver.solve(points, TileRemains.points(points, ParcelFormat.readRemains(parts, budget)));
  }
}
