package dev.whittle.job.problem;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.check.PolygonChecker;
import dev.whittle.core.polygon.Polygon;
import dev.whittle.core.polygon.Polygons;
import dev.whittle.job.options.Settings;
import dev.whittle.job.problem.Answers.Peeled;
import dev.whittle.job.problem.Answers.Terms;

/** The max-min-angle polygon of the points' x and y. */
final class PolygonProblem implements Problem {
  @Override
  public Class<Cloud> takes() {
    return Cloud.class;
  }

  @Override
  public boolean isDefaultFor(Instance instance) {
    return instance instanceof Cloud;
  }

  @Override
  public Answer solve(Instance instance, Settings settings, int threads, Budget budget) {
    Cloud cloud = (Cloud) instance;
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
        shape -> Answers.shape(cloud, shape.indices(), 2, null, shape.kept()));
  }
}
