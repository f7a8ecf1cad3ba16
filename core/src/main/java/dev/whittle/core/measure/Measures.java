package dev.whittle.core.measure;

import dev.whittle.core.Budget;
import dev.whittle.core.Internal;
import dev.whittle.core.Points;
import dev.whittle.core.curve.Curve;
import dev.whittle.core.polygon.Polygon;
import dev.whittle.core.polyhedron.Polyhedron;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The size and place of a shape.
 *
 * <p>Sums are taken from one of the shape's corners, so a small shape far from the origin loses no
 * digits. They take time linear in the corners. {@link Measure#HULL_SHARE} also takes one pass over
 * all the points, and the convex hull of those that lie near the outside: O(n log n) at worst.
 */
public final class Measures {
  private final double[] centre;
  private final double @Nullable [] normal;
  private final Map<Measure, Double> values = new EnumMap<>(Measure.class);

  /** Measures that were stored. Values that are not finite are left out. */
  @Internal
  public Measures(double[] centre, double @Nullable [] normal, Map<Measure, Double> values) {
    this.centre = centre;
    this.normal = normal;
    this.values.putAll(values);
    this.values.values().removeIf(value -> !Double.isFinite(value));
  }

  /** The measures of a polygon on the x and y of those points. */
  public static Measures of(Points points, Polygon polygon) {
    return of(points, polygon, Budget.unlimited());
  }

  /** The same, without the hull share if the budget ends before the convex hull is known. */
  public static Measures of(Points points, Polygon polygon, Budget budget) {
    LocalShape shape = new LocalShape(points, polygon.indices(), null, 2);
    return shape.asConvex(ConvexHull.of(points, 2, budget));
  }

  /** The measures of a polyhedron on those points. */
  public static Measures of(Points points, Polyhedron polyhedron) {
    return of(points, polyhedron, Budget.unlimited());
  }

  /** The same, without the hull share if the budget ends before the convex hull is known. */
  public static Measures of(Points points, Polyhedron polyhedron, Budget budget) {
    LocalShape shape = new LocalShape(points, polyhedron.indices(), polyhedron.faces(), 3);
    return shape.asConvex(ConvexHull.of(points, 3, budget));
  }

  /** The measures of a curve on those points. A segment that is used twice counts twice. */
  public static Measures of(Points points, Curve curve) {
    return new LocalShape(points, curve.indices(), null, 3).asCurve();
  }

  /**
   * What the corners alone give, which is all but the hull share.
   *
   * @param corners two or three coordinates each
   * @param faces of a polyhedron
   * @param convex true for a polygon or a polyhedron, and false for a curve
   */
  @Internal
  public static Measures ofCorners(double[][] corners, int @Nullable [][] faces, boolean convex) {
    LocalShape shape = new LocalShape(corners, faces);
    return convex ? shape.asConvex(null) : shape.asCurve();
  }

  /**
   * The centroid: x and y of a polygon's area, or x, y and z of a polyhedron's volume or of a curve
   * as a wire.
   */
  public double[] centre() {
    return centre.clone();
  }

  /**
   * Of a curve: the unit normal of the plane through its centre that fits the wire best, by least
   * squares. Its largest component is positive.
   */
  public Optional<double[]> normal() {
    return Optional.ofNullable(normal).map(double[]::clone);
  }

  /** One number. It is empty if the shape has no such measure, or if no double can hold it. */
  public OptionalDouble get(Measure measure) {
    Double value = values.get(measure);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** These measures, with the centre given in other coordinates. */
  @Internal
  public Measures withCentre(double[] other) {
    return new Measures(other, normal, values);
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
