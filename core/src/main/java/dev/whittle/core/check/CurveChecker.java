package dev.whittle.core.check;

import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.curve.Curve;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.Ring;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Verifies a curve in exact decimal arithmetic, with none of the solver's code. It proves that the
 * curve is of its kind and has the stated value, not that no better one exists.
 */
public final class CurveChecker {
  private static final double TOLERANCE = 1e-12;

  private CurveChecker() {}

  /**
   * Checks the witness, or for {@code NONE} that the points lie on one line.
   *
   * @throws InvalidWitnessException if the solution is wrong
   */
  public static void check(Points points, CurveKind kind, Solution<Curve> solution) {
    check(points, kind, Double.POSITIVE_INFINITY, solution);
  }

  /**
   * The same for a curve with no segment longer than {@code maxEdge}. With a finite limit, {@code
   * NONE} has no short proof and is not checked.
   *
   * @throws InvalidWitnessException if the solution is wrong
   */
  public static void check(
      Points points, CurveKind kind, double maxEdge, Solution<Curve> solution) {
    if (solution.status() != Status.NONE) {
      checkCurve(points, kind, maxEdge, solution);
    } else if (Double.isInfinite(maxEdge)) {
      checkCollinear(points);
    }
  }

  /**
   * Checks that each ring is a curve of short segments that meets the angle, that no two rings
   * share a point, and that the bluntest comes first. It does not prove that no ring is missing.
   *
   * @throws InvalidWitnessException if the solution is wrong
   */
  public static void checkRings(
      Points points, double maxEdge, double minAngle, Solution<List<Ring>> solution) {
    if (solution.status() == Status.NONE) {
      return;
    }
    List<Ring> rings = solution.witness();
    require(
        !rings.isEmpty() && rings.get(0).value() == solution.value(),
        "the value is not the first ring's");
    Map<Vector, Integer> owners = new HashMap<>();
    for (int i = 0; i < rings.size(); i++) {
      Ring ring = rings.get(i);
      checkCurve(points, CurveKind.REGULAR, maxEdge, Solution.optimal(ring.value(), ring.curve()));
      require(ring.value() >= minAngle, "ring " + i + " is sharper than the least angle");
      require(i == 0 || ring.value() <= rings.get(i - 1).value(), "ring " + i + " is out of order");
      for (int index : ring.curve().indices()) {
        Integer owner = owners.put(Vector.of(points, index), i);
        require(owner == null || owner == i, "rings " + owner + " and " + i + " share a point");
      }
    }
  }

  private static void checkCurve(
      Points points, CurveKind kind, double maxEdge, Solution<Curve> solution) {
    int[] indices = solution.witness().indices();
    require(indices.length >= 3, "the curve has fewer than three corners");
    List<Vector> corners = new ArrayList<>();
    for (int index : indices) {
      require(index >= 0 && index < points.size(), "the curve uses the unknown point " + index);
      corners.add(Vector.of(points, index));
    }
    double sharpest = Math.PI;
    Set<Set<Vector>> segments = new HashSet<>();
    for (int i = 0; i < indices.length; i++) {
      Vector back = at(corners, i - 1).minus(corners.get(i));
      Vector on = at(corners, i + 1).minus(corners.get(i));
      require(
          !back.cross(on).isZero() || back.dot(on).signum() < 0,
          "the curve stands still or turns straight back at corner " + i);
      require(
          Double.isInfinite(maxEdge) || on.dot(on).compareTo(new BigDecimal(maxEdge).pow(2)) <= 0,
          "the curve's segment from corner " + i + " is longer than " + maxEdge);
      sharpest = Math.min(sharpest, back.angle(on));
      boolean fresh = segments.add(Set.of(corners.get(i), at(corners, i + 1)));
      require(fresh || kind == CurveKind.WALK, "the curve repeats its segment from corner " + i);
    }
    require(
        Math.abs(sharpest - solution.value()) <= TOLERANCE,
        "the curve's sharpest angle is " + sharpest + ", not " + solution.value());
    require(
        solution.upperBound().orElse(Math.PI) >= sharpest - TOLERANCE,
        "the curve is better than its upper bound");
    if (kind == CurveKind.SIMPLE) {
      checkSimple(points, indices, corners);
    }
  }

  private static void checkCollinear(Points points) {
    Vector direction = null;
    for (int i = 1; i < points.size(); i++) {
      Vector offset = Vector.of(points, i).minus(Vector.of(points, 0));
      direction = direction == null || direction.isZero() ? offset : direction;
      require(
          direction.cross(offset).isZero(), "point " + i + " is off the line, so a curve exists");
    }
  }

  private static void checkSimple(Points points, int[] indices, List<Vector> corners) {
    int size = indices.length;
    for (int i = 0; i < size; i++) {
      for (int j = i + 2; j < (i == 0 ? size - 1 : size); j++) {
        require(
            boxesApart(points, indices[i], indices[i + 1], indices[j], indices[(j + 1) % size])
                || !meet(corners.get(i), at(corners, i + 1), corners.get(j), at(corners, j + 1)),
            "the curve's segments from corners " + i + " and " + j + " meet");
      }
    }
  }

  private static boolean boxesApart(Points p, int a, int b, int c, int d) {
    return apart(p.x(a), p.x(b), p.x(c), p.x(d))
        || apart(p.y(a), p.y(b), p.y(c), p.y(d))
        || apart(p.z(a), p.z(b), p.z(c), p.z(d));
  }

  private static boolean apart(double a, double b, double c, double d) {
    return Math.max(a, b) < Math.min(c, d) || Math.max(c, d) < Math.min(a, b);
  }

  /** Solves a + s (b - a) = c + t (d - c), for two segments whose boxes overlap. */
  private static boolean meet(Vector a, Vector b, Vector c, Vector d) {
    Vector first = b.minus(a);
    Vector second = d.minus(c);
    Vector between = c.minus(a);
    Vector normal = first.cross(second);
    if (normal.isZero()) {
      return between.cross(first).isZero();
    }
    BigDecimal whole = normal.dot(normal);
    BigDecimal s = between.cross(second).dot(normal);
    BigDecimal t = between.cross(first).dot(normal);
    return between.dot(normal).signum() == 0
        && s.min(t).signum() >= 0
        && s.max(t).compareTo(whole) <= 0;
  }

  private static Vector at(List<Vector> corners, int i) {
    return corners.get(Math.floorMod(i, corners.size()));
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new InvalidWitnessException(fault);
    }
  }

  private record Vector(BigDecimal x, BigDecimal y, BigDecimal z) {
    static Vector of(Points points, int i) {
      return new Vector(
          new BigDecimal(points.x(i)), new BigDecimal(points.y(i)), new BigDecimal(points.z(i)));
    }

    Vector minus(Vector o) {
      return new Vector(x.subtract(o.x), y.subtract(o.y), z.subtract(o.z));
    }

    Vector cross(Vector o) {
      return new Vector(
          y.multiply(o.z).subtract(z.multiply(o.y)),
          z.multiply(o.x).subtract(x.multiply(o.z)),
          x.multiply(o.y).subtract(y.multiply(o.x)));
    }

    BigDecimal dot(Vector o) {
      return x.multiply(o.x).add(y.multiply(o.y)).add(z.multiply(o.z));
    }

    boolean isZero() {
      return x.signum() == 0 && y.signum() == 0 && z.signum() == 0;
    }

    /** From the squared sine and cosine, which are rational and at most 1 at any scale. */
    double angle(Vector o) {
      BigDecimal dot = dot(o);
      BigDecimal whole = dot(this).multiply(o.dot(o));
      BigDecimal cosPart = dot.multiply(dot);
      double cos = Math.sqrt(cosPart.divide(whole, MathContext.DECIMAL128).doubleValue());
      double sin =
          Math.sqrt(whole.subtract(cosPart).divide(whole, MathContext.DECIMAL128).doubleValue());
      return Math.atan2(sin, dot.signum() * cos);
    }
  }
}
