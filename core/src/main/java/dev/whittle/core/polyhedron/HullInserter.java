package dev.whittle.core.polyhedron;

import static dev.whittle.core.polyhedron.Mesh.NONE;

import dev.whittle.core.BudgetTicker;
import dev.whittle.core.IntList;
import dev.whittle.core.exact.Orientation;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Adds points to a convex mesh, of which only the open faces may change, by Clarkson and Shor's
 * randomised insertion. Each point waits at one face that it is above, its conflict. The seed is
 * fixed, so a run can be repeated.
 *
 * <p>A point replaces the faces that it is above, and those round any vertex that it would leave
 * inside an edge or a face. So every vertex is a true corner, and no triangle is degenerate.
 */
final class HullInserter {
  static final int BYTES_PER_POINT = 18;

  private final double[] xyz;
  private final Mesh mesh;
  private final BudgetTicker ticker;
  private final SplittableRandom random = new SplittableRandom(1);
  private final int[] conflict;
  private final int[] nextConflict;

  /** For each vertex of the horizon, the new face whose first edge starts there. */
  private final int[] faceFrom;

  private final IntList waiting = new IntList();
  private final IntList visible = new IntList();
  private final IntList horizon = new IntList();
  private final IntList search = new IntList();
  private int newestFace;

  HullInserter(double[] xyz, Mesh mesh, BudgetTicker ticker) {
    this.xyz = xyz;
    this.mesh = mesh;
    this.ticker = ticker;
    conflict = new int[xyz.length / 3];
    nextConflict = new int[conflict.length];
    faceFrom = new int[conflict.length];
    Arrays.fill(conflict, NONE);
  }

  /**
   * Replaces the mesh by the hull of some points, in expected O(n log n) time.
   *
   * @return one of its faces, which are all open; or NONE if the points are coplanar
   */
  int build(int[] points) {
    mesh.clear();
    while (waiting.size() > 0) {
      conflict[waiting.pop()] = NONE;
    }
    int[] faces = tetrahedron(points);
    for (int point : points) {
      for (int i = 0; i < faces.length && !isWaiting(point); i++) {
        if (mesh.side(faces[i], point) > 0) {
          offer(point, faces[i]);
        }
      }
      ticker.tick(faces.length);
    }
    return faces.length == 0 ? NONE : insertAll(faces[0], Long.MAX_VALUE);
  }

  boolean isWaiting(int point) {
    return conflict[point] != NONE;
  }

  /** Queues a point that is above an open face, and above no settled one. */
  void offer(int point, int face) {
    waiting.addShuffled(point, random);
    setConflict(point, face);
  }

  /**
   * Inserts the queued points, unless the ticker passes the limit first.
   *
   * @param openFace a face that is open now
   * @return a face that is open afterwards
   */
  int insertAll(int openFace, long stepLimit) {
    newestFace = openFace;
    while (waiting.size() > 0 && ticker.steps() <= stepLimit) {
      int point = waiting.pop();
      if (isWaiting(point)) {
        insert(point);
      }
    }
    return newestFace;
  }

  private void insert(int point) {
    findHorizon(point);
    for (int i = 0; i < horizon.size(); i++) {
      int edge = horizon.get(i);
      newestFace = mesh.add(mesh.origin(edge), mesh.target(edge), point);
      faceFrom[mesh.origin(edge)] = newestFace;
      mesh.glue(newestFace, mesh.twin(edge));
    }
    for (int i = 0; i < horizon.size(); i++) {
      int edge = horizon.get(i);
      mesh.glue(faceFrom[mesh.origin(edge)] + 1, faceFrom[mesh.target(edge)] + 2);
    }
    ticker.tick(8 * horizon.size());
    for (int i = 0; i < visible.size(); i++) {
      int face = visible.get(i);
      for (int other = mesh.firstConflict(face); other != NONE; ) {
        int next = nextConflict[other];
        conflict[other] = NONE;
        if (other != point) {
          findNewConflict(other, face);
        }
        other = next;
      }
    }
    for (int i = 0; i < visible.size(); i++) {
      mesh.free(visible.get(i));
    }
  }

  /** Lists the faces that the point replaces, and the edges round them. */
  private void findHorizon(int point) {
    long seen = mesh.newMark();
    visible.clear();
    horizon.clear();
    search.clear();
    markVisible(conflict[point], seen);
    for (int i = 0; i < visible.size(); i++) {
      int face = visible.get(i);
      for (int edge = face; edge < face + 3; edge++) {
        int beyond = Mesh.face(mesh.twin(edge));
        if (mesh.mark(beyond) != seen && mesh.isOpen(beyond)) {
          int side = mesh.side(beyond, point);
          if (side > 0) {
            markVisible(beyond, seen);
          } else if (side == 0) {
            search.add(edge);
          }
        }
      }
    }
    while (search.size() > 0) {
      replaceFacesRoundOrigin(search.pop(), point, seen);
    }
    for (int i = 0; i < visible.size(); i++) {
      int face = visible.get(i);
      for (int edge = face; edge < face + 3; edge++) {
        if (mesh.mark(Mesh.face(mesh.twin(edge))) != seen) {
          horizon.add(edge);
        }
      }
    }
  }

  /**
   * Lists all faces round an edge's origin if the point is beneath none of them: the origin is then
   * a vertex no longer.
   */
  private void replaceFacesRoundOrigin(int start, int point, long seen) {
    int edge = start;
    do {
      edge = Mesh.next(mesh.twin(edge));
      ticker.tick(4);
      if (!mesh.isOpen(Mesh.face(edge)) || mesh.side(Mesh.face(edge), point) < 0) {
        return;
      }
    } while (edge != start);
    do {
      edge = Mesh.next(mesh.twin(edge));
      if (mesh.mark(Mesh.face(edge)) != seen) {
        markVisible(Mesh.face(edge), seen);
      }
    } while (edge != start);
  }

  private void markVisible(int face, long seen) {
    mesh.setMark(face, seen);
    visible.add(face);
  }

  /**
   * Finds a new conflict for a point whose face was replaced, unless it is now inside. The search
   * crosses only replaced faces that the point is above, which is what the expected cost counts.
   */
  private void findNewConflict(int point, int replaced) {
    long seen = mesh.newMark();
    mesh.setMark(replaced, seen);
    search.clear();
    search.add(replaced);
    while (search.size() > 0) {
      int face = search.pop();
      ticker.tick(3);
      for (int edge = face; edge < face + 3; edge++) {
        int back = mesh.twin(mesh.twin(edge));
        if (back != edge) { // on the horizon, where a new face took this edge's place
          if (mesh.side(back, point) > 0) {
            setConflict(point, back);
            return;
          }
          continue;
        }
        int beyond = Mesh.face(mesh.twin(edge));
        if (mesh.mark(beyond) != seen) {
          mesh.setMark(beyond, seen);
          if (mesh.side(beyond, point) > 0) {
            search.add(beyond);
          }
        }
      }
    }
  }

  private void setConflict(int point, int face) {
    conflict[point] = face;
    nextConflict[point] = mesh.firstConflict(face);
    mesh.setFirstConflict(face, point);
  }

  /** The four faces of a first tetrahedron, or none if the points are coplanar. */
  private int[] tetrahedron(int[] points) {
    int n = points.length;
    int third = 2;
    while (third < n && Orientation.collinear(xyz, points[0], points[1], points[third])) {
      third++;
      ticker.tick(8);
    }
    for (int fourth = third + 1; fourth < n; fourth++) {
      ticker.tick(8);
      int side = Orientation.inSpace(xyz, points[0], points[1], points[third], points[fourth]);
      if (side != 0) {
        int a = points[side < 0 ? 0 : 1];
        int b = points[side < 0 ? 1 : 0];
        int c = points[third];
        int d = points[fourth];
        int[] faces = {mesh.add(b, a, d), mesh.add(c, b, d), mesh.add(a, c, d), mesh.add(a, b, c)};
        for (int i = 0; i < 3; i++) {
          mesh.glue(faces[i], faces[3] + i);
          mesh.glue(faces[i] + 2, faces[(i + 1) % 3] + 1);
        }
        return faces;
      }
    }
    return new int[0];
  }
}
