package dev.whittle.core.polyhedron;

import static dev.whittle.core.polyhedron.Mesh.NONE;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The convex hull of a set of points and its solid angles, as its vertices are removed.
 *
 * <p>Removing a vertex opens one hole. {@link HoleFiller} closes the hole with a <i>patch</i> of
 * triangles, {@link InteriorPoints} finds the few points above the patch, and {@link HullInserter}
 * adds them. A repair may take a number of steps that is linear in the points left. A repair that
 * would take more, because a long rim surrounds many points, is given up, and the hull is built
 * afresh.
 */
final class ShrinkingHull {
  /** Tuning: a fresh hull takes about this many steps for each point. */
  static final int STEPS_PER_POINT = 64;

  private static final int BYTES_PER_POINT = HullInserter.BYTES_PER_POINT + 24;

  private final int stepsPerPoint;
  private final BudgetTicker ticker;
  private final Mesh mesh;
  private final HoleFiller filler;
  private final HullInserter inserter;
  private final InteriorPoints interior;
  private final BitSet removed;

  /** A half-edge out of each vertex; NONE for a point that has never been one. */
  private final int[] edgeFrom;

  private final long[] exteriorSum;
  private final IntList everVertices = new IntList();
  private final IntList changed = new IntList();
  private final IntList rim = new IntList();
  private final IntList pending = new IntList();
  private int removals;
  private boolean solid;

  /** Takes distinct points in the order of a {@link ImplicitKdTree}. */
  ShrinkingHull(double[] xyz, int stepsPerPoint, Budget budget) {
    int n = xyz.length / 3;
    budget.reserve(bytes(n), "the hull of " + n + " points");
    this.stepsPerPoint = stepsPerPoint;
    ticker = new BudgetTicker(budget);
    mesh = new Mesh(xyz, budget);
    filler = new HoleFiller(xyz, mesh);
    inserter = new HullInserter(xyz, mesh, ticker);
    interior = new InteriorPoints(xyz, mesh, inserter, ticker);
    removed = new BitSet(n);
    edgeFrom = new int[n];
    exteriorSum = new long[n];
    Arrays.fill(edgeFrom, NONE);
    rebuild();
  }

  private static long bytes(int points) {
    return (long) BYTES_PER_POINT * points + InteriorPoints.bytes(points);
  }

  long reservedBytes() {
    return bytes(edgeFrom.length) + mesh.reservedBytes();
  }

  /** Whether the hull has a volume. The other methods need one that has. */
  boolean isSolid() {
    return solid;
  }

  double solidAngle(int vertex) {
    return ExteriorAngles.solidAngle(exteriorSum[vertex]);
  }

  /** The vertices that the last change added or gave new edges, each once. */
  IntList changed() {
    return changed;
  }

  /** The points that are or were vertices, in the order in which they became vertices. */
  IntList everVertices() {
    return everVertices;
  }

  boolean isRemoved(int point) {
    return removed.get(point);
  }

  /**
   * Of the vertices that may go next, the one with the highest priority is likely to be cheapest:
   * it is farthest above the floor of the {@link OuterPoints}. NaN if there is no preference.
   */
  double priority(int vertex) {
    return interior.outerHeight(vertex);
  }

  void remove(int vertex) {
    removed.set(vertex);
    removals++;
    long stepLimit =
        ticker.steps() + (long) stepsPerPoint * (edgeFrom.length - removals + STEPS_PER_POINT);
    openHole(vertex);
    IntList patch = filler.fill(rim);
    interior.offerPointsAbove(patch, changed, vertex, stepLimit);
    int openFace = inserter.insertAll(patch.get(0), stepLimit);
    if (ticker.steps() > stepLimit) {
      rebuild();
      return;
    }
    settle(openFace);
    if (everVertices.size() - removals == rim.size()) {
      solid = false;
      for (int i = 0; i < rim.size(); i++) {
        solid |= mesh.side(openFace, mesh.origin(rim.get(i))) != 0;
      }
    }
  }

  private void openHole(int vertex) {
    rim.clear();
    changed.clear();
    pending.clear();
    int spoke = edgeFrom[vertex];
    do {
      int edge = Mesh.next(spoke);
      exteriorSum[mesh.origin(edge)] -= mesh.exteriorAngle(spoke) + mesh.exteriorAngle(edge);
      exteriorSum[mesh.target(edge)] -= mesh.exteriorAngle(edge);
      rim.add(mesh.twin(edge));
      changed.add(mesh.origin(edge));
      pending.add(Mesh.face(spoke));
      spoke = mesh.twin(Mesh.previous(spoke));
    } while (spoke != edgeFrom[vertex]);
    while (pending.size() > 0) {
      mesh.free(pending.pop());
    }
    ticker.tick(8 * rim.size());
  }

  private void rebuild() {
    changed.clear();
    for (int i = 0; i < everVertices.size(); i++) {
      int point = everVertices.get(i);
      exteriorSum[point] = 0;
      if (!removed.get(point)) {
        changed.add(point);
      }
    }
    int face =
        inserter.build(IntStream.range(0, edgeFrom.length).filter(p -> !removed.get(p)).toArray());
    solid = face != NONE;
    if (solid) {
      settle(face);
    }
  }

  /**
   * Settles the open faces, which are connected, and adds the exterior angle of each new edge once.
   */
  private void settle(int start) {
    long queued = mesh.newMark();
    mesh.setMark(start, queued);
    pending.add(start);
    while (pending.size() > 0) {
      int face = pending.pop();
      mesh.settle(face);
      ticker.tick(8);
      for (int edge = face; edge < face + 3; edge++) {
        int vertex = mesh.origin(edge);
        if (edgeFrom[vertex] == NONE) {
          interior.remove(vertex);
          everVertices.add(vertex);
          changed.add(vertex);
        }
        edgeFrom[vertex] = edge;
        int beyond = Mesh.face(mesh.twin(edge));
        if (!mesh.isOpen(beyond)) {
          long exteriorAngle = ExteriorAngles.at(mesh, edge);
          mesh.setExteriorAngle(edge, exteriorAngle);
          exteriorSum[vertex] += exteriorAngle;
          exteriorSum[mesh.target(edge)] += exteriorAngle;
        } else if (mesh.mark(beyond) != queued) {
          mesh.setMark(beyond, queued);
          pending.add(beyond);
        }
      }
    }
  }
}
