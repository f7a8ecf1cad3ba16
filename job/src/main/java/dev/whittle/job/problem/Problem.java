package dev.whittle.job.problem;

import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.core.Budget;
import dev.whittle.job.options.ProblemName;
import dev.whittle.job.options.Settings;

/**
 * Something to find in an instance. To add one, give it a {@link ProblemName} and a case in {@link
 * Problems}.
 */
public interface Problem {
  /** The kind of instance that it is about. */
  Class<? extends Instance> takes();

  /** Whether it is solved for this instance when no problem is named. */
  boolean isDefaultFor(Instance instance);

  /** Solves an instance of the kind that it takes, and has the witness checked. */
  Answer solve(Instance instance, Settings settings, Budget budget);
}
