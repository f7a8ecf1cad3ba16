package dev.whittle.job.problem;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.result.Result.Chain;
import dev.whittle.connectors.result.Result.RingShape;
import dev.whittle.connectors.result.Result.Rings;
import dev.whittle.connectors.result.Result.Shape;
import dev.whittle.connectors.result.Result.Witness;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import dev.whittle.core.curve.Curve;
import dev.whittle.core.curve.Ring;
import dev.whittle.core.greedy.Layered;
import dev.whittle.core.greedy.Layers;
import dev.whittle.core.measure.Measures;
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
  record Terms(
      @Nullable String unit,
      @Nullable Double threshold,
      @Nullable String objective,
      @Nullable Double maxEdge) {
    Terms(@Nullable String unit, @Nullable Double threshold, @Nullable String objective) {
      this(unit, threshold, objective, null);
    }
  }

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
        terms.maxEdge(),
        terms.objective(),
        found ? witness.apply(solution.witness()) : null,
        chain);
  }

  /** The answer of a curve problem. The limit is null if there was none. */
  static Answer curve(Cloud cloud, Solution<Curve> solution, @Nullable Double maxEdge) {
    return of(solution, new Terms("rad", null, null, maxEdge), null, curve -> shape(cloud, curve));
  }

  /** The answer for rings, which come bluntest first. */
  static Answer rings(Cloud cloud, Solution<List<Ring>> solution, double maxEdge, double minAngle) {
    Function<Ring, RingShape> shape =
        ring -> new RingShape(ring.value(), shape(cloud, ring.curve()));
    return of(
        solution,
        new Terms("rad", minAngle, null, maxEdge),
        null,
        rings -> new Rings(rings.stream().map(shape).toList()));
  }

  private static Shape shape(Cloud cloud, Curve curve) {
    return shape(
        cloud, curve.indices(), cloud.dimension(), null, null, Measures.of(cloud.points(), curve));
  }

  /** Takes the measures of the shape on the points that were solved, which may be in metres. */
  static Shape shape(
      Cloud cloud,
      int[] corners,
      int dimension,
      int @Nullable [][] faces,
      @Nullable Integer kept,
      Measures measures) {
    return new Shape(
        Arrays.stream(corners).map(cloud::position).toArray(),
        Arrays.stream(corners)
            .mapToObj(corner -> Arrays.copyOf(cloud.inputCoordinates(corner), dimension))
            .toArray(double[][]::new),
        faces,
        kept,
        cloud.file(corners[0]) == null
            ? null
            : Arrays.stream(corners).mapToObj(cloud::file).toList(),
        measures.withCentre(cloud.toInput(Arrays.copyOf(measures.centre(), dimension))));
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
