package dev.whittle.core.polyhedron;

import dev.whittle.core.Budget;
import dev.whittle.core.IntList;
import dev.whittle.core.greedy.BottleneckProblem;
import dev.whittle.core.greedy.ReadyQueue;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The polyhedron as a bottleneck subset problem (Theorem 5): a point's quality is its solid angle
 * if it is a vertex of the convex hull of S, and 4 pi otherwise.
 */
final class SolidAngleProblem implements BottleneckProblem {
  /**
   * A margin of the proof: solid angles this close count as equal, as sums of arcs cannot be
   * compared exactly. Up to degree 100,000 an angle is within 5e-13 (see {@link ExteriorAngles}),
   * so equal angles do tie, and the subset is the maximal one.
   *
   * <p>At any degree an angle is within E = 2.4e-10. Let b be the value that a run returns. The
   * shape's true value is at least b - E. The first vertex to be removed from an optimal shape had
   * a computed angle of at most b + TIE, so the optimum is at most b + TIE + E. The gap of TIE + 2E
   * is below the 1e-9 sr that {@link Polyhedra} promises.
   */
  static final double TIE = 1e-12;

  private final int size;
  private final ShrinkingHull hull;
  private final ReadyQueue queue;

  /** How many points had been vertices when the last core was reached. */
  private int everVerticesAtCore;

  private boolean raised;

  /** Takes distinct points in the order of a {@link ImplicitKdTree}. */
  SolidAngleProblem(double[] xyz, int stepsPerPoint, Budget budget) {
    size = xyz.length / 3;
    queue = new ReadyQueue(size, 0, Integer::compare, budget);
    hull = new ShrinkingHull(xyz, stepsPerPoint, budget);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int select(double bound) {
    if (!hull.isSolid()) {
      return EXHAUSTED;
    }
    int chosen = Mesh.NONE;
    double highest = Double.NEGATIVE_INFINITY;
    IntList changed = hull.changed();
    while (changed.size() > 0) {
      int vertex = changed.pop();
      if (!queue.isReady(vertex)) {
        queue.withdraw(vertex);
        if (quality(vertex) <= bound) {
          queue.addReady(vertex);
        } else {
          queue.add(vertex, quality(vertex));
        }
      }
      double priority = hull.priority(vertex);
      if (priority > highest && queue.isReady(vertex)) {
        highest = priority;
        chosen = vertex;
      }
    }
    // A vertex that was chosen out of turn stays in the ready list, and is passed over here.
    while (chosen == Mesh.NONE || hull.isRemoved(chosen)) {
      chosen = queue.poll();
    }
    return chosen;
  }

  @Override
  public double quality(int vertex) {
    return queue.isReady(vertex) ? Double.NEGATIVE_INFINITY : hull.solidAngle(vertex);
  }

  @Override
  public boolean raises(int vertex, double bound) {
    if (quality(vertex) <= bound + TIE) {
      return false;
    }
    raised = true;
    everVerticesAtCore = hull.everVertices().size();
    return true;
  }

  @Override
  public void remove(int vertex) {
    hull.remove(vertex);
  }

  /** What can be released once this problem is no longer used. */
  long reservedBytes() {
    return hull.reservedBytes();
  }

  /** The vertices of the hull of the subset that a run of either algorithm found. */
  IntStream vertices(BitSet subset) {
    IntList everVertices = hull.everVertices();
    int count = raised ? everVerticesAtCore : everVertices.size();
    return IntStream.range(0, count).map(everVertices::get).filter(subset::get);
  }
}
