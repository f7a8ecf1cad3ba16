package dev.whittle.job.problem;

import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.result.Result.Subgraph;
import dev.whittle.core.Budget;
import dev.whittle.core.Solution;
import dev.whittle.core.check.CycleChecker;
import dev.whittle.core.graph.Cycle;
import dev.whittle.core.graph.Cycles;
import dev.whittle.core.graph.Graph;
import dev.whittle.core.graph.Objective;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.SolvingOptions;
import dev.whittle.job.problem.Answers.Terms;
import java.util.Arrays;
import java.util.Locale;

/** The bottleneck cycle of a graph of any kind. */
final class CycleProblem implements Problem {
  @Override
  public Class<NamedGraph> takes() {
    return NamedGraph.class;
  }

  @Override
  public boolean isDefaultFor(Instance instance) {
    return instance instanceof NamedGraph;
  }

  @Override
  public Answer solve(Instance instance, Settings settings, Budget budget) {
    NamedGraph named = (NamedGraph) instance;
    Graph graph = named.graph();
    Double beta = settings.find(SolvingOptions.MIN_WEIGHT).orElse(null);
    Objective objective = settings.get(SolvingOptions.OBJECTIVE);
    Solution<Cycle> solution =
        beta == null
            ? Cycles.bottleneck(graph, objective, budget)
            : Cycles.withMinWeight(graph, beta, objective, budget);
    CycleChecker.check(graph, objective, solution);
    return Answers.of(
        solution,
        new Terms(null, beta, objective.name().toLowerCase(Locale.ROOT)),
        null,
        cycle ->
            new Subgraph(
                Answers.names(named, cycle.vertices()),
                cycle.edges(),
                Arrays.stream(cycle.edges()).mapToDouble(graph::weight).toArray()));
  }
}
