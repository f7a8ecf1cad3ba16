package dev.whittle.job.problem;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.core.Budget;
import dev.whittle.core.Solution;
import dev.whittle.core.check.CurveChecker;
import dev.whittle.core.curve.Curve;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.Curves;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.SolvingOptions;
import dev.whittle.job.problem.Answers.Terms;

/** A max-min-angle closed curve. The dataflow runs its stages in operators of their own. */
public record CurveProblem(CurveKind kind) implements Problem {
  @Override
  public Class<Cloud> takes() {
    return Cloud.class;
  }

  @Override
  public boolean isDefaultFor(Instance instance) {
    return kind == CurveKind.REGULAR && instance instanceof Cloud cloud && cloud.dimension() == 3;
  }

  @Override
  public Answer solve(Instance instance, Settings settings, int threads, Budget budget) {
    Cloud cloud = (Cloud) instance;
    return answer(
        cloud,
        Curves.solve(
            cloud.points(), kind, !settings.get(SolvingOptions.NO_PRUNE), threads, budget));
  }

  /** Has the last stage's curve checked, and gives the answer. */
  public Answer answer(Cloud cloud, Solution<Curve> solution) {
    CurveChecker.check(cloud.points(), kind, solution);
    return Answers.of(
        solution,
        new Terms("rad", null, null),
        null,
        curve -> Answers.shape(cloud, curve.indices(), cloud.dimension(), null, null));
  }
}
