package dev.whittle.core.measure;

/** A number that describes a shape. Lengths are in the unit of the coordinates. */
public enum Measure {
  /** Of a polygon, the area enclosed. Of a polyhedron, that of its surface. */
  AREA("area"),
  /** Of a polyhedron. */
  VOLUME("volume"),
  /** A polygon's area, or a polyhedron's volume, over that of the convex hull of all the points. */
  HULL_SHARE("hullShare"),
  /** The length of a polygon or a curve. */
  PERIMETER("perimeter"),
  /** The perimeter over pi, as a girth tape reads it. */
  DIAMETER("diameter"),
  /** Of any shape. The diagonals of a polyhedron's faces are no edges. */
  LONGEST_EDGE("longestEdge"),
  /** The greatest distance of a curve's corner from the plane of {@link Measures#normal}. */
  OFF_PLANE("offPlane");

  private final String label;

  Measure(String label) {
    this.label = label;
  }

  /** Its name in results and tables. */
  public String label() {
    return label;
  }
}
