package dev.whittle.job.problem;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.check.PolyhedronChecker;
import dev.whittle.core.polyhedron.Polyhedra;
import dev.whittle.core.polyhedron.Polyhedron;
import dev.whittle.job.options.Settings;
import dev.whittle.job.problem.Answers.Peeled;
import dev.whittle.job.problem.Answers.Terms;

/** The max-min-solid-angle polyhedron. */
final class PolyhedronProblem implements Problem {
  @Override
  public Class<Cloud> takes() {
    return Cloud.class;
  }

  @Override
  public boolean isDefaultFor(Instance instance) {
    return instance instanceof Cloud cloud && cloud.dimension() == 3;
  }

  @Override
  public Answer solve(Instance instance, Settings settings, int threads, Budget budget) {
    Cloud cloud = (Cloud) instance;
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
        shape -> Answers.shape(cloud, shape.indices(), 3, shape.faces(), shape.kept()));
  }
}
