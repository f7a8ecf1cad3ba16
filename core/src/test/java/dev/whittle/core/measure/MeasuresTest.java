package dev.whittle.core.measure;

import static dev.whittle.core.measure.Measure.AREA;
import static dev.whittle.core.measure.Measure.DIAMETER;
import static dev.whittle.core.measure.Measure.HULL_SHARE;
import static dev.whittle.core.measure.Measure.LONGEST_EDGE;
import static dev.whittle.core.measure.Measure.OFF_PLANE;
import static dev.whittle.core.measure.Measure.PERIMETER;
import static dev.whittle.core.measure.Measure.VOLUME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.curve.Curve;
import dev.whittle.core.polygon.Polygon;
import dev.whittle.core.polygon.Polygons;
import dev.whittle.core.polyhedron.Polyhedra;
import dev.whittle.core.polyhedron.Polyhedron;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class MeasuresTest {
  private static final GeometryFactory JTS = new GeometryFactory();
  private static final double[] SURVEY = {512_000, 6_640_000, 300};

  @Property(seed = "1", tries = 100)
  void aPolygonAtSurveyCoordinatesAgreesWithJts(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 900) int size) {
    Points local = cloud(seed, size);
    Polygon polygon = Polygons.maxMinAngle(local).witness();
    Measures measures = Measures.of(moved(local), polygon);

    Geometry shape = JTS.createPolygon(closed(local, polygon.indices()));
    Geometry hull =
        JTS.createLineString(closed(local, IntStream.range(0, size).toArray())).convexHull();
    assertClose(measures, AREA, shape.getArea());
    assertClose(measures, PERIMETER, shape.getLength());
    assertClose(measures, DIAMETER, shape.getLength() / Math.PI);
    assertClose(measures, HULL_SHARE, shape.getArea() / hull.getArea());
    assertCentre(measures, shape);
  }

  @Property(seed = "2", tries = 100)
  void aFlatCurveAgreesWithJts(@ForAll long seed, @ForAll @IntRange(min = 3, max = 40) int size) {
    double[] xyz = cloud(seed, size).xyz();
    Points local =
        Points.ofXyz(
            IntStream.range(0, xyz.length).mapToDouble(i -> i % 3 == 2 ? 0 : xyz[i]).toArray());
    int[] order = IntStream.range(0, size).toArray();
    Measures measures = Measures.of(moved(local), new Curve(order));

    Coordinate[] ring = closed(local, order);
    assertClose(measures, PERIMETER, JTS.createLineString(ring).getLength());
    assertClose(
        measures,
        LONGEST_EDGE,
        IntStream.range(0, size)
            .mapToDouble(i -> ring[i].distance(ring[i + 1]))
            .max()
            .orElseThrow());
    assertCentre(measures, JTS.createLineString(ring));
    assertThat(measures.normal().orElseThrow()).containsExactly(0, 0, 1);
    assertThat(measures.get(OFF_PLANE)).hasValue(0);
    assertThat(measures.get(AREA)).isEmpty();
  }

  /** A pyramid has a third of its prism's volume, and its centroid at a quarter of its height. */
  @Property(seed = "3", tries = 50)
  void aPyramidAgreesWithJtsOnItsBase(
      @ForAll long seed, @ForAll @IntRange(min = 4, max = 400) int size) {
    double[] xyz = cloud(seed, size).xyz();
    for (int i = 0; i < size; i++) {
      xyz[3 * i + 2] = i == 0 ? 2 : 0;
    }
    Points local = Points.ofXyz(xyz);
    Measures measures = Measures.of(moved(local), Polyhedra.withMinAngle(local, 0).witness());

    Geometry base =
        JTS.createLineString(closed(local, IntStream.range(1, size).toArray())).convexHull();
    assertClose(measures, VOLUME, base.getArea() * 2 / 3);
    assertClose(measures, HULL_SHARE, 1);
    double x = 0.75 * base.getCentroid().getX() + 0.25 * xyz[0];
    double y = 0.75 * base.getCentroid().getY() + 0.25 * xyz[1];
    assertThat(Vectors.minus(measures.centre(), SURVEY))
        .containsExactly(new double[] {x, y, 0.5}, within(1e-8));
  }

  @Property(seed = "4", tries = 20)
  void droppingInnerPointsLeavesTheHullsVolume(@ForAll long seed) {
    Points points = moved(cloud(seed, 1000));
    Measures shape = Measures.of(points, Polyhedra.withMinAngle(points, 3).witness());
    Measures hull = Measures.of(points, Polyhedra.withMinAngle(points, 0).witness());
    assertClose(
        shape, HULL_SHARE, shape.get(VOLUME).orElseThrow() / hull.get(VOLUME).orElseThrow());
  }

  /** The curve swings by 0.01 to either side of a plane, and is the same after a quarter turn. */
  @Property(seed = "5", tries = 200)
  void theNormalOfAWavyRingIsThatOfItsPlane(@ForAll long seed) {
    Random random = new Random(seed);
    double[] normal = unit(random.doubles(3, -1, 1).toArray());
    double[] u = unit(Vectors.cross(normal, random.doubles(3, -1, 1).toArray()));
    double[] v = Vectors.cross(normal, u);
    double[] xyz = new double[3 * 8];
    Arrays.setAll(
        xyz,
        i -> {
          int corner = i / 3;
          double angle = corner * Math.PI / 4;
          return Math.cos(angle) * u[i % 3]
              + Math.sin(angle) * v[i % 3]
              + (corner % 2 == 0 ? 0.01 : -0.01) * normal[i % 3];
        });
    Measures measures = Measures.of(Points.ofXyz(xyz), new Curve(IntStream.range(0, 8).toArray()));
    double[] found = measures.normal().orElseThrow();
    assertThat(Vectors.length(Vectors.cross(found, normal))).isLessThan(1e-12);
    assertThat(Arrays.stream(found).max().orElseThrow())
        .isEqualTo(Arrays.stream(found).map(Math::abs).max().orElseThrow());
    assertClose(measures, OFF_PLANE, 0.01);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-90, 1e90})
  void aBoxUnderASpikeHasItsOwnMeasures(double scale) {
    Points points = boxAndSpike(scale);
    Measures measures = Measures.of(points, Polyhedra.maxMinAngle(points).witness());
    assertClose(measures, VOLUME, 16 * scale * scale * scale);
    assertClose(measures, AREA, 40 * scale * scale);
    assertClose(measures, LONGEST_EDGE, 4 * scale);
    assertClose(measures, HULL_SHARE, 16 / 28.0);
  }

  @Test
  void whatNoDoubleHoldsIsLeftOut() {
    Points points = Points.ofXy(-1.5e308, -1.5e308, 1.5e308, -1.5e308, 1.5e308, 1.5e308);
    Measures measures = Measures.of(points, new Polygon(new int[] {0, 1, 2}, 3));
    assertThat(measures.get(AREA)).isEmpty();
    assertThat(measures.get(HULL_SHARE)).hasValue(1);
    assertThat(measures.centre()).containsExactly(new double[] {5e307, -5e307}, within(1e294));
  }

  @Test
  void aSpentBudgetCostsOnlyTheHullShare() {
    Points points = boxAndSpike(1);
    Polyhedron box = Polyhedra.maxMinAngle(points).witness();
    Measures measures = Measures.of(points, box, Budget.unlimited().withTimeLimit(Duration.ZERO));
    assertThat(measures.get(HULL_SHARE)).isEmpty();
    assertClose(measures, VOLUME, 16);
  }

  private static Points boxAndSpike(double scale) {
    double[] xyz = {
      0, 0, 0, 2, 0, 0, 0, 2, 0, 2, 2, 0, 0, 0, 4, 2, 0, 4, 0, 2, 4, 2, 2, 4, 1, 1, 13
    };
    return Points.ofXyz(Arrays.stream(xyz).map(x -> x * scale).toArray());
  }

  /** Multiples of 2^-24, so that moving them to survey coordinates is exact. */
  private static Points cloud(long seed, int size) {
    Random random = new Random(seed);
    return Points.ofXyz(
        IntStream.range(0, 3 * size)
            .mapToDouble(i -> Math.rint(random.nextGaussian() * 0x1p22) * 0x1p-24)
            .toArray());
  }

  private static Points moved(Points points) {
    double[] xyz = points.xyz();
    return Points.ofXyz(
        IntStream.range(0, xyz.length).mapToDouble(i -> xyz[i] + SURVEY[i % 3]).toArray());
  }

  private static Coordinate[] closed(Points points, int[] order) {
    return IntStream.rangeClosed(0, order.length)
        .map(i -> order[i % order.length])
        .mapToObj(i -> new Coordinate(points.x(i), points.y(i)))
        .toArray(Coordinate[]::new);
  }

  private static double[] unit(double[] vector) {
    return Arrays.stream(vector).map(x -> x / Vectors.length(vector)).toArray();
  }

  private static void assertClose(Measures measures, Measure measure, double expected) {
    assertThat(measures.get(measure).orElseThrow())
        .as(measure.label())
        .isCloseTo(expected, withinPercentage(1e-9));
  }

  private static void assertCentre(Measures measures, Geometry local) {
    assertThat(measures.centre()[0] - SURVEY[0])
        .isCloseTo(local.getCentroid().getX(), within(1e-8));
    assertThat(measures.centre()[1] - SURVEY[1])
        .isCloseTo(local.getCentroid().getY(), within(1e-8));
  }
}
