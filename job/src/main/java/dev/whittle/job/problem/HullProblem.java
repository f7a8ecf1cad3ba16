package dev.whittle.job.problem;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.check.PolygonChecker;
import dev.whittle.core.check.PolyhedronChecker;
import dev.whittle.core.measure.Measures;
import dev.whittle.core.polygon.Polygon;
import dev.whittle.core.polygon.Polygons;
import dev.whittle.core.polyhedron.Polyhedra;
import dev.whittle.core.polyhedron.Polyhedron;
import dev.whittle.job.options.Settings;
import dev.whittle.job.problem.Answers.Peeled;
import dev.whittle.job.problem.Answers.Terms;

/** The max-min-angle polygon of the points' x and y, or their max-min-solid-angle polyhedron. */
record HullProblem(int dimension) implements Problem {
  @Override
  public Class<Cloud> takes() {
    return Cloud.class;
  }

  @Override
  public boolean isDefaultFor(Instance instance) {
    return instance instanceof Cloud cloud && cloud.dimension() >= dimension;
  }

  @Override
  public Answer solve(Instance instance, Settings settings, Budget budget) {
    Cloud cloud = (Cloud) instance;
    return dimension == 2 ? polygon(cloud, settings, budget) : polyhedron(cloud, settings, budget);
  }

  private static Answer polygon(Cloud cloud, Settings settings, Budget budget) {
    Points points = cloud.points();
    Double beta = settings.minAngles().plane();
    Peeled<Polygon> peeled =
        Answers.peel(
            cloud,
            settings,
            () -> Polygons.maxMinAngle(points, budget),
            beta == null ? null : () -> Polygons.withMinAngle(points, beta, budget),
            () -> Polygons.layers(points, budget));
    PolygonChecker.check(points, peeled.solution());
    return Answers.of(
        peeled.solution(),
        new Terms("rad", beta, null),
        peeled.chain(),
        shape ->
            Answers.shape(
                cloud, shape.indices(), 2, null, shape.kept(), Measures.of(points, shape, budget)));
  }

  private static Answer polyhedron(Cloud cloud, Settings settings, Budget budget) {
    Points points = cloud.points();
    Double beta = settings.minAngles().solid();
    Peeled<Polyhedron> peeled =
        Answers.peel(
            cloud,
            settings,
            () -> Polyhedra.maxMinAngle(points, budget),
            beta == null ? null : () -> Polyhedra.withMinAngle(points, beta, budget),
            () -> Polyhedra.layers(points, budget));
    PolyhedronChecker.check(points, peeled.solution());
    return Answers.of(
        peeled.solution(),
        new Terms("sr", beta, null),
        peeled.chain(),
        shape ->
            Answers.shape(
                cloud,
                shape.indices(),
                3,
                shape.faces(),
                shape.kept(),
                Measures.of(points, shape, budget)));
  }
}
