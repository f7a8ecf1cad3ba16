package dev.whittle.job.problem;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.core.Budget;
import dev.whittle.core.curve.staged.Parcel;
import dev.whittle.core.curve.staged.Stages;
import dev.whittle.job.options.Settings;
import java.util.List;

/** A problem on points whose solve the dataflow can divide among its subtasks. */
public interface StagedProblem extends Problem {
  /** The stages of a solve under these settings. */
  Stages<?> stages(Settings settings);

  /** Runs the last of the {@link #stages}, and has the witness checked. */
  Answer finish(Cloud cloud, List<Parcel> worked, Settings settings, Budget budget);

  @Override
  default Class<Cloud> takes() {
    return Cloud.class;
  }

  @Override
  default Answer solve(Instance instance, Settings settings, Budget budget) {
    return finish((Cloud) instance, List.of(), settings, budget);
  }
}
