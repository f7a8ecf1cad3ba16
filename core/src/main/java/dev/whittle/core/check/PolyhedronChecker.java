package dev.whittle.core.check;

import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.polyhedron.Polyhedron;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;

/**
 * Checks a polyhedron against its input, in close to linear time and 6 bytes a point. A closed,
 * connected surface that is strictly convex at each face, edge and vertex bounds a convex solid, so
 * local tests are enough.
 */
public final class PolyhedronChecker {
  private final Surface surface;
  private final CheckerGeometry geometry;

  private PolyhedronChecker(Surface surface, CheckerGeometry geometry) {
    this.surface = surface;
    this.geometry = geometry;
  }

  /**
   * Checks that the faces are flat, face outwards and close a strictly convex solid, that its
   * sharpest solid angle is the value to within 1e-9, and that it holds as many points as it says.
   * That no better polyhedron exists is not checked, and a solution with no witness passes.
   *
   * @throws InvalidWitnessException if anything is wrong
   */
  public static void check(Points points, Solution<Polyhedron> solution) {
    if (solution.status() == Status.NONE) {
      return;
    }
    Polyhedron polyhedron = solution.witness();
    BitSet vertices = HullClaims.vertices(points, polyhedron.indices(), 4);
    Surface surface = new Surface(polyhedron.indices(), polyhedron.faces());
    CheckerGeometry geometry = new CheckerGeometry(points, polyhedron.indices());
    PolyhedronChecker checker = new PolyhedronChecker(surface, geometry);
    double[][] normals = new double[surface.faces()][];
    for (int face = 0; face < normals.length; face++) {
      normals[face] = checker.checkFace(face);
    }
    double sharpest = checker.checkVertices(polyhedron.indices().length, normals);
    HullClaims.value(solution.value(), sharpest);
    ConvexSolid solid = new ConvexSolid(points, surface, geometry);
    HullClaims.kept(points, 3, vertices, solid::holds, polyhedron.kept());
  }

  /** Checks that a face is flat and strictly convex, and returns its normal. */
  private double[] checkFace(int face) {
    int first = surface.firstSide(face);
    int a = surface.point(first);
    int b = surface.point(first + 1);
    int c = surface.point(first + 2);
    int axis = 0;
    while (axis < 2 && geometry.turn(axis, a, b, c) == 0) {
      axis++;
    }
    int sense = geometry.turn(axis, a, b, c);
    int last = surface.firstSide(face + 1) - 1;
    for (int side = first; side <= last; side++) {
      int point = surface.point(side);
      int next = surface.end(side);
      if (side > first + 2 && geometry.side(a, b, c, point) != 0) {
        throw new InvalidWitnessException("face " + face + " is not flat at point " + point);
      }
      boolean convex =
          sense * geometry.turn(axis, surface.point(surface.previous(side)), point, next) > 0
              && (side == first
                  || side == last
                  || (sense * geometry.turn(axis, a, point, next) > 0
                      && sense * geometry.turn(axis, a, b, next) > 0));
      if (!convex) {
        throw new InvalidWitnessException("face " + face + " is not convex at point " + point);
      }
    }
    return geometry.normal(a, b, c);
  }

  /** Checks the cone at each vertex, and returns the least solid angle. */
  private double checkVertices(int vertices, double[][] normals) {
    BitSet seenSides = new BitSet();
    BitSet seenPoints = new BitSet();
    double sharpest = 2 * Math.PI;
    for (int first = 0; first < surface.sides(); first = seenSides.nextClearBit(first)) {
      int point = surface.point(first);
      if (seenPoints.get(point)) {
        throw new InvalidWitnessException("the surface touches itself at point " + point);
      }
      seenPoints.set(point);
      var exterior = new DoubleSummaryStatistics(); // a compensated sum, for any degree
      for (int side = first; !seenSides.get(side); side = surface.rotate(side)) {
        seenSides.set(side);
        checkCone(first, side);
        exterior.accept(
            CheckerGeometry.angle(
                geometry.direction(point, surface.end(side), 3),
                normals[surface.face(side)],
                normals[surface.face(surface.twin(side))]));
      }
      sharpest = Math.min(sharpest, 2 * Math.PI - exterior.getSum());
    }
    // Each convex piece adds 2 to Euler's sum.
    if (seenPoints.cardinality() != vertices
        || vertices - surface.sides() / 2 + surface.faces() != 2) {
      throw new InvalidWitnessException("the faces are not one surface through all the vertices");
    }
    return sharpest;
  }

  /** Checks that the cone is convex at a side, and has not wound past its first side by then. */
  private void checkCone(int first, int side) {
    int apex = surface.point(side);
    int start = surface.end(first);
    int end = surface.end(side);
    int next = surface.end(surface.rotate(side));
    int afterNext = surface.end(surface.rotate(surface.rotate(side)));
    boolean convex =
        afterNext != end
            && geometry.side(apex, end, next, afterNext) < 0
            && (side == first
                || next == start
                || (geometry.side(apex, start, end, next) < 0
                    && geometry.side(apex, start, surface.end(surface.rotate(first)), next) < 0));
    if (!convex) {
      throw new InvalidWitnessException("the surface is not strictly convex at point " + apex);
    }
  }
}
