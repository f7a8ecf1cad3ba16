package dev.whittle.job.problem;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.core.Budget;
import dev.whittle.core.Solution;
import dev.whittle.core.check.CurveChecker;
import dev.whittle.core.curve.Ring;
import dev.whittle.core.curve.staged.Parcel;
import dev.whittle.core.curve.staged.RingStages;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.SolvingOptions;
import java.util.List;
import java.util.Optional;

/** The optimal curve of each piece of a cloud whose short segments can go on at a least angle. */
final class RingsProblem implements StagedProblem {
  @Override
  public boolean isDefaultFor(Instance instance) {
    return false;
  }

  @Override
  public RingStages stages(Settings settings) {
    return new RingStages(maxEdge(settings), minAngle(settings));
  }

  @Override
  public Answer finish(Cloud cloud, List<Parcel> worked, Settings settings, Budget budget) {
    Solution<List<Ring>> solution = stages(settings).solve(cloud.points(), worked, budget);
    CurveChecker.checkRings(cloud.points(), maxEdge(settings), minAngle(settings), solution);
    return Answers.rings(cloud, solution, maxEdge(settings), minAngle(settings));
  }

  private static double maxEdge(Settings settings) {
    return required(settings.find(SolvingOptions.MAX_EDGE));
  }

  private static double minAngle(Settings settings) {
    return required(Optional.ofNullable(settings.minAngles().plane()));
  }

  /** An instance may ask for rings itself, in a run whose options do not provide for them. */
  private static double required(Optional<Double> option) {
    return option.orElseThrow(() -> new BadInputException(SolvingOptions.RINGS_NEED));
  }
}
