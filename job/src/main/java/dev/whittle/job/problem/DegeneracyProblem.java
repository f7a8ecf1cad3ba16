package dev.whittle.job.problem;

import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.result.Result.Subgraph;
import dev.whittle.core.Budget;
import dev.whittle.core.check.DegeneracyChecker;
import dev.whittle.core.graph.Core;
import dev.whittle.core.graph.Degeneracy;
import dev.whittle.core.graph.Graph;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.SolvingOptions;
import dev.whittle.job.problem.Answers.Peeled;
import dev.whittle.job.problem.Answers.Terms;

/** The largest minimum degree of a subgraph, and its maximal core. */
final class DegeneracyProblem implements Problem {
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
    Integer k = settings.find(SolvingOptions.MIN_DEGREE).orElse(null);
    Peeled<Core> peeled =
        Answers.peel(
            named,
            settings,
            () -> Degeneracy.of(graph, budget),
            k == null ? null : () -> Degeneracy.withMinDegree(graph, k, budget),
            () -> Degeneracy.layers(graph, budget));
    DegeneracyChecker.check(graph, peeled.solution());
    return Answers.of(
        peeled.solution(),
        new Terms(null, k == null ? null : Double.valueOf(k), null),
        peeled.chain(),
        core -> new Subgraph(Answers.names(named, core.vertices()), null, null));
  }
}
