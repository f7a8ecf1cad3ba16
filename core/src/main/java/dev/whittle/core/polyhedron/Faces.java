package dev.whittle.core.polyhedron;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The faces of a convex polyhedron, in a form that depends on its vertices alone. */
final class Faces {
  private static final int BYTES_PER_VERTEX = HullInserter.BYTES_PER_POINT + 100;

  private Faces() {}

  /**
   * Takes x, y, z triples that are all vertices of their hull. Coplanar triangles are merged, each
   * face starts at its least vertex, and the faces are sorted.
   */
  static int[][] of(double[] xyz, Budget budget) {
    int n = xyz.length / 3;
    budget.reserve((long) BYTES_PER_VERTEX * n, "the faces between " + n + " vertices");
    Mesh mesh = new Mesh(xyz, budget);
    HullInserter inserter = new HullInserter(xyz, mesh, new BudgetTicker(budget));
    IntList pending = new IntList();
    pending.add(inserter.build(IntStream.range(0, n).toArray()));
    mesh.settle(pending.get(0));
    BitSet traced = new BitSet();
    List<int[]> faces = new ArrayList<>();
    while (pending.size() > 0) {
      int triangle = pending.pop();
      for (int edge = triangle; edge < triangle + 3; edge++) {
        if (!traced.get(edge) && !mesh.isFlat(edge)) {
          faces.add(trace(mesh, edge, traced));
        }
        int beyond = Mesh.face(mesh.twin(edge));
        if (mesh.isOpen(beyond)) {
          mesh.settle(beyond);
          pending.add(beyond);
        }
      }
    }
    faces.sort(Arrays::compare);
    return faces.toArray(int[][]::new);
  }

  private static int[] trace(Mesh mesh, int start, BitSet traced) {
    IntList corners = new IntList();
    int least = 0;
    for (int edge = start; !traced.get(edge); ) {
      traced.set(edge);
      corners.add(mesh.origin(edge));
      least = mesh.origin(edge) < corners.get(least) ? corners.size() - 1 : least;
      edge = Mesh.next(edge);
      while (mesh.isFlat(edge)) {
        edge = Mesh.next(mesh.twin(edge));
      }
    }
    int[] face = new int[corners.size()];
    for (int i = 0; i < face.length; i++) {
      face[i] = corners.get((least + i) % face.length);
    }
    return face;
  }
}
