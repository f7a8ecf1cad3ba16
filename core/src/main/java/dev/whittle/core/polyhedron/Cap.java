package dev.whittle.core.polyhedron;

import dev.whittle.core.IntList;

/**
 * The part that a removal cuts off the hull: the space between the removed vertex, its <i>apex</i>,
 * and the patch that closes the hole. The cap is the union of the tetrahedra from the apex to the
 * faces of the patch, and holds every point above the patch. It is kept as planes to test boxes and
 * points against.
 *
 * <p>Planes are numbered: first the faces, then the base and the floor, then three side planes for
 * each face. Heights are computed from the apex, so their errors do not grow with the distance from
 * the origin.
 */
final class Cap {
  private final double[] xyz;
  private final Mesh mesh;
  private final IntList faces = new IntList();
  private final IntList hasSidePlanes = new IntList();

  /** For each plane, a direction of length 1 or less, and the plane's height above the apex. */
  private double[] planes = new double[256];

  private int apex;
  private double x;
  private double y;
  private double z;
  private double radius;

  Cap(double[] xyz, Mesh mesh) {
    this.xyz = xyz;
    this.mesh = mesh;
  }

  void reset(IntList patch, int apex) {
    this.apex = apex;
    x = xyz[3 * apex];
    y = xyz[3 * apex + 1];
    z = xyz[3 * apex + 2];
    if (planes.length < 16 * patch.size() + 8) {
      planes = new double[24 * patch.size()];
    }
    faces.clear();
    hasSidePlanes.clear();
    radius = 0;
    double sumX = 0;
    double sumY = 0;
    double sumZ = 0;
    for (int i = 0; i < patch.size(); i++) {
      int face = patch.get(i);
      // A face that the apex is not above lies in a face of the old hull.
      if (mesh.side(face, apex) > 0) {
        int plane = faces.size();
        faces.add(face);
        hasSidePlanes.add(0);
        setDirection(plane, mesh.normal(face, 0), mesh.normal(face, 1), mesh.normal(face, 2));
        planes[4 * plane + 3] = height(plane, xyz, 3 * mesh.origin(face));
        sumX += mesh.normal(face, 0);
        sumY += mesh.normal(face, 1);
        sumZ += mesh.normal(face, 2);
        for (int edge = face; edge < face + 3; edge++) {
          radius = Math.max(radius, distance(xyz, 3 * mesh.origin(edge)));
        }
      }
    }
    bound(base(), sumX, sumY, sumZ, 0, faces());
  }

  int apex() {
    return apex;
  }

  int faces() {
    return faces.size();
  }

  /** The mesh's face for a plane below {@link #faces}. */
  int face(int plane) {
    return faces.get(plane);
  }

  /** A plane with the whole cap above it. Under a blunt apex, one test does for all the faces. */
  int base() {
    return faces.size();
  }

  /** A plane parallel to the base, which {@link #setFloor} puts lower down. */
  int floor() {
    return base() + 1;
  }

  /** Puts the floor that far beneath the apex. */
  void setFloor(double depth) {
    System.arraycopy(planes, 4 * base(), planes, 4 * floor(), 3);
    planes[4 * floor() + 3] = -depth;
  }

  /** A coordinate of a plane's upward direction. */
  double direction(int plane, int axis) {
    return planes[4 * plane + axis];
  }

  /** A plane's height above the apex, which is negative. */
  double offset(int plane) {
    return planes[4 * plane + 3];
  }

  /** The first of three planes, one along each edge of a face, with its tetrahedron above them. */
  int sidePlanes(int plane) {
    int first = floor() + 1 + 3 * plane;
    if (hasSidePlanes.get(plane) == 0) {
      hasSidePlanes.set(plane, 1);
      int face = face(plane);
      for (int i = 0; i < 3; i++) {
        int from = 3 * mesh.origin(face + i);
        int to = 3 * mesh.target(face + i);
        double ex = xyz[to] - xyz[from];
        double ey = xyz[to + 1] - xyz[from + 1];
        double ez = xyz[to + 2] - xyz[from + 2];
        double nx = mesh.normal(face, 0);
        double ny = mesh.normal(face, 1);
        double nz = mesh.normal(face, 2);
        bound(first + i, ny * ez - nz * ey, nz * ex - nx * ez, nx * ey - ny * ex, plane, plane + 1);
      }
    }
    return first;
  }

  /** The greatest distance from the apex to a corner, in the 1-norm. */
  double radius() {
    return radius;
  }

  /** The distance from the apex to the point at an offset, in the 1-norm. */
  double distance(double[] points, int at) {
    return Math.abs(points[at] - x) + Math.abs(points[at + 1] - y) + Math.abs(points[at + 2] - z);
  }

  /** The height above a plane of the point at an offset. */
  double height(int plane, double[] points, int at) {
    return (planes[4 * plane] * (points[at] - x) + planes[4 * plane + 1] * (points[at + 1] - y))
        + (planes[4 * plane + 2] * (points[at + 2] - z) - planes[4 * plane + 3]);
  }

  /**
   * Those of some points that are at most an error beneath a plane.
   *
   * @param points a bit for each, counted from the point {@code start}
   */
  int notBeneath(int plane, int start, int points, double error) {
    double dx = planes[4 * plane];
    double dy = planes[4 * plane + 1];
    double dz = planes[4 * plane + 2];
    double offset = planes[4 * plane + 3];
    int kept = points;
    for (int bits = points; bits != 0; bits &= bits - 1) {
      int at = 3 * (start + Integer.numberOfTrailingZeros(bits));
      double height =
          (dx * (xyz[at] - x) + dy * (xyz[at + 1] - y)) + (dz * (xyz[at + 2] - z) - offset);
      kept ^= height < -error ? Integer.lowestOneBit(bits) : 0;
    }
    return kept;
  }

  /** Exactly: a face of the patch that a point of the old hull is above, or NONE. */
  int faceBeneath(int point) {
    double px = xyz[3 * point] - x;
    double py = xyz[3 * point + 1] - y;
    double pz = xyz[3 * point + 2] - z;
    // A point above a face is in the cap, so the point and the face are within the radius.
    double error = Mesh.HEIGHT_ERROR * (4 * radius) + Mesh.UNDERFLOW;
    for (int plane = 0, at = 0; plane < faces.size(); plane++, at += 4) {
      double height =
          (planes[at] * px + planes[at + 1] * py) + (planes[at + 2] * pz - planes[at + 3]);
      if (!(height < -error) && mesh.side(face(plane), point) > 0) {
        return face(plane);
      }
    }
    return Mesh.NONE;
  }

  /** How far the vector at an offset rises from a plane. */
  double along(int plane, double[] vectors, int at) {
    return planes[4 * plane] * vectors[at]
        + planes[4 * plane + 1] * vectors[at + 1]
        + planes[4 * plane + 2] * vectors[at + 2];
  }

  /** Puts a plane just beneath the apex and a range of faces. Any direction gives a valid plane. */
  private void bound(int plane, double dx, double dy, double dz, int from, int to) {
    double scale = 1 / (Math.abs(dx) + Math.abs(dy) + Math.abs(dz));
    setDirection(plane, dx * scale, dy * scale, dz * scale);
    double lowest = 0;
    for (int i = from; i < to; i++) {
      for (int edge = face(i); edge < face(i) + 3; edge++) {
        lowest = Math.min(lowest, height(plane, xyz, 3 * mesh.origin(edge)));
      }
    }
    planes[4 * plane + 3] = lowest;
  }

  private void setDirection(int plane, double dx, double dy, double dz) {
    planes[4 * plane] = dx;
    planes[4 * plane + 1] = dy;
    planes[4 * plane + 2] = dz;
    planes[4 * plane + 3] = 0;
  }
}
