package dev.whittle.job.problem;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.core.Budget;
import dev.whittle.core.Solution;
import dev.whittle.core.check.CurveChecker;
import dev.whittle.core.curve.Curve;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.staged.CurveStages;
import dev.whittle.core.curve.staged.Parcel;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.SolvingOptions;
import java.util.List;

/** A max-min-angle closed curve. */
record CurveProblem(CurveKind kind) implements StagedProblem {
  @Override
  public boolean isDefaultFor(Instance instance) {
    return kind == CurveKind.REGULAR && instance instanceof Cloud cloud && cloud.dimension() == 3;
  }

  @Override
  public CurveStages stages(Settings settings) {
    return new CurveStages(kind, maxEdge(settings), !settings.get(SolvingOptions.NO_PRUNE));
  }

  @Override
  public Answer finish(Cloud cloud, List<Parcel> worked, Settings settings, Budget budget) {
    Solution<Curve> solution = stages(settings).solve(cloud.points(), worked, budget);
    CurveChecker.check(cloud.points(), kind, maxEdge(settings), solution);
    return Answers.curve(cloud, solution, settings.find(SolvingOptions.MAX_EDGE).orElse(null));
  }

  private static double maxEdge(Settings settings) {
    return settings.find(SolvingOptions.MAX_EDGE).orElse(Double.POSITIVE_INFINITY);
  }
}
