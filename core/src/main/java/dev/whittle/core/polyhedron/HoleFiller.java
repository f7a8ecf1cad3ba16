package dev.whittle.core.polyhedron;

import dev.whittle.core.IntList;
import dev.whittle.core.exact.Orientation;
import java.util.SplittableRandom;

/**
 * Closes the hole that a removed vertex leaves, with the convex hull of its rim. Seen from that
 * vertex the rim is a convex polygon, so Chew's method for the Delaunay triangulation of one
 * applies: unlink its corners in random order, insert them again in reverse order, and flip edges.
 * That takes expected linear time, with or without coplanar corners.
 */
final class HoleFiller {
  private final double[] xyz;
  private final Mesh mesh;
  private final SplittableRandom random = new SplittableRandom(2);

  // Corners are numbered along the rim.
  private final IntList vertex = new IntList();
  private final IntList order = new IntList();
  private final IntList before = new IntList();
  private final IntList after = new IntList();

  /** For each inserted corner, the half-edge of the patch from it to the next such corner. */
  private final IntList side = new IntList();

  // The triangles so far, numbered like those of a mesh. The mesh itself would compute a normal
  // for each, even for those that a flip soon replaces.
  private final IntList origin = new IntList();
  private final IntList twin = new IntList();
  private final IntList edgesToTest = new IntList();
  private final IntList faces = new IntList();

  HoleFiller(double[] xyz, Mesh mesh) {
    this.xyz = xyz;
    this.mesh = mesh;
  }

  /**
   * Adds the patch's faces to the mesh and returns them.
   *
   * @param rim the half-edges that face the hole, in counter-clockwise order round it
   */
  IntList fill(IntList rim) {
    unlinkCorners(rim);
    origin.clear();
    twin.clear();
    int first = order.get(0);
    addTriangle(first, after.get(first), before.get(first));
    for (int edge = 0; edge < 3; edge++) {
      side.set(origin.get(edge), edge);
    }
    for (int i = 3; i < order.size(); i++) {
      insertCorner(order.get(i));
    }
    faces.clear();
    for (int t = 0; t < origin.size(); t += 4) {
      faces.add(mesh.add(point(t), point(t + 1), point(t + 2)));
    }
    for (int edge = 0; edge < origin.size(); edge++) {
      if (twin.get(edge) > edge) {
        mesh.glue(inMesh(edge), inMesh(twin.get(edge)));
      }
    }
    for (int corner = 0; corner < rim.size(); corner++) {
      mesh.glue(inMesh(side.get(corner)), rim.get(corner));
    }
    return faces;
  }

  /** Unlinks all but three corners. An unlinked corner keeps its last two neighbours. */
  private void unlinkCorners(IntList rim) {
    int n = rim.size();
    vertex.clear();
    order.clear();
    before.clear();
    after.clear();
    side.clear();
    for (int corner = 0; corner < n; corner++) {
      vertex.add(mesh.target(rim.get(corner)));
      order.addShuffled(corner, random);
      before.add(corner == 0 ? n - 1 : corner - 1);
      after.add(corner == n - 1 ? 0 : corner + 1);
      side.add(Mesh.NONE);
    }
    for (int i = n - 1; i >= 3; i--) {
      int corner = order.get(i);
      after.set(before.get(corner), after.get(corner));
      before.set(after.get(corner), before.get(corner));
    }
  }

  private void insertCorner(int corner) {
    int base = addTriangle(after.get(corner), before.get(corner), corner);
    attach(base, side.get(before.get(corner)));
    attach(base + 1, Mesh.NONE);
    attach(base + 2, Mesh.NONE);
    edgesToTest.add(base);
    while (edgesToTest.size() > 0) {
      int edge = edgesToTest.pop();
      int other = twin.get(edge);
      if (other != Mesh.NONE
          && Orientation.inSpace(
                  xyz, point(other), point(edge), point(Mesh.previous(other)), vertex.get(corner))
              > 0) {
        flip(edge, other);
      }
    }
  }

  /** Turns triangles abp and baq, with the given half-edges ab and ba, into aqp and qbp. */
  private void flip(int ab, int ba) {
    int b = origin.get(ba);
    int p = origin.get(Mesh.previous(ab));
    int q = origin.get(Mesh.previous(ba));
    int beyondBp = twin.get(Mesh.next(ab));
    int beyondAq = twin.get(Mesh.next(ba));
    int beyondQb = twin.get(Mesh.previous(ba));
    origin.set(Mesh.next(ab), q);
    origin.set(ba, q);
    origin.set(Mesh.next(ba), b);
    origin.set(Mesh.previous(ba), p);
    attach(ab, beyondAq);
    attach(ba, beyondQb);
    attach(Mesh.next(ba), beyondBp);
    attach(Mesh.next(ab), Mesh.previous(ba));
    edgesToTest.add(ab);
    edgesToTest.add(ba);
  }

  /** Glues two half-edges, or makes the first a side of the patch if the second is NONE. */
  private void attach(int edge, int other) {
    twin.set(edge, other);
    if (other == Mesh.NONE) {
      side.set(origin.get(edge), edge);
    } else {
      twin.set(other, edge);
    }
  }

  private int addTriangle(int a, int b, int c) {
    origin.add(a);
    origin.add(b);
    origin.add(c);
    origin.add(Mesh.NONE);
    for (int slot = 0; slot < 4; slot++) {
      twin.add(Mesh.NONE);
    }
    return origin.size() - 4;
  }

  private int point(int edge) {
    return vertex.get(origin.get(edge));
  }

  private int inMesh(int edge) {
    return faces.get(edge / 4) + edge % 4;
  }
}
