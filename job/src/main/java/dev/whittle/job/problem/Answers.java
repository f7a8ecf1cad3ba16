package dev.whittle.job.problem;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.result.Result.Chain;
import dev.whittle.connectors.result.Result.Shape;
import dev.whittle.connectors.result.Result.Witness;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.greedy.Layered;
import dev.whittle.core.greedy.Layers;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.SolvingOptions;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts solutions into the input's own terms: its record positions and its vertex names. */
final class Answers {
  /** What an answer says about how it was asked for. */
  record Terms(@Nullable String unit, @Nullable Double threshold, @Nullable String objective) {}

  /** A solution, with the chain of cores if that was asked for. */
  record Peeled<W>(Solution<W> solution, @Nullable Chain chain) {}

  private Answers() {}

  /** Runs whichever of the three forms of a greedy solver the settings call for. */
  static <W> Peeled<W> peel(
      Instance instance,
      Settings settings,
      Supplier<Solution<W>> greedy,
      @Nullable Supplier<Solution<W>> knownBeta,
      Supplier<Layered<W>> layers) {
    if (!settings.get(SolvingOptions.LAYERS)) {
      return new Peeled<>((knownBeta == null ? greedy : knownBeta).get(), null);
    }
    Layered<W> layered = layers.get();
    Solution<W> last = layered.solution();
    if (knownBeta != null && last.status() == Status.FEASIBLE) {
      throw new BudgetExceededException(last.reason().orElseThrow());
    }
    return new Peeled<>(
        knownBeta == null ? last : knownBeta.get(), chain(instance, layered.layers()));
  }

  static <W> Answer of(
      Solution<W> solution, Terms terms, @Nullable Chain chain, Function<W, Witness> witness) {
    boolean found = solution.status() != Status.NONE;
    return new Answer(
        solution.status(),
        found ? solution.value() : null,
        terms.unit(),
        solution.reason().orElse(null),
        solution.upperBound().isPresent() ? solution.upperBound().getAsDouble() : null,
        terms.threshold(),
        terms.objective(),
        found ? witness.apply(solution.witness()) : null,
        chain);
  }

  static Shape shape(
      Cloud cloud, int[] corners, int dimension, int @Nullable [][] faces, @Nullable Integer kept) {
    Points points = cloud.points();
    return new Shape(
        Arrays.stream(corners).map(cloud::position).toArray(),
        Arrays.stream(corners)
            .mapToObj(i -> Arrays.copyOfRange(points.xyz(), 3 * i, 3 * i + dimension))
            .toArray(double[][]::new),
        faces,
        kept);
  }

  static List<String> names(NamedGraph graph, int[] vertices) {
    return Arrays.stream(vertices).mapToObj(graph.names()::get).toList();
  }

  private static Chain chain(Instance instance, Layers layers) {
    return new Chain(
        IntStream.range(0, layers.cores()).mapToDouble(layers::quality).toArray(),
        IntStream.range(0, layers.cores()).map(layers::size).toArray(),
        IntStream.range(0, layers.elements()).mapToDouble(layers::depth).toArray(),
        instance instanceof Cloud cloud ? cloud.positions() : null,
        instance instanceof NamedGraph graph ? graph.names() : null);
  }
}
