package dev.whittle.connectors.result;

import dev.whittle.core.Status;
import dev.whittle.core.measure.Measures;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one problem of one instance. Its fields are described in docs/results.md.
 *
 * @param seconds the working time from having the points or edges to having the answer
 */
public record Result(
    String id, String problem, Answer answer, Origin origin, double seconds, @Nullable Stamp stamp)
    implements Outcome {

  /**
   * What the solver found. The value and the witness are null just when the status is none.
   *
   * @param unit {@code rad} or {@code sr}; null for graphs
   * @param threshold the least quality that was asked for, if the known-beta algorithm ran
   * @param maxEdge the longest segment that was allowed, if there was a limit
   * @param objective {@code maxmin} or {@code minmax} for a cycle, and otherwise null
   */
  public record Answer(
      Status status,
      @Nullable Double value,
      @Nullable String unit,
      @Nullable String reason,
      @Nullable Double upperBound,
      @Nullable Double threshold,
      @Nullable Double maxEdge,
      @Nullable String objective,
      @Nullable Witness witness,
      @Nullable Chain layers) {
    /** The same shape as a feasible one, with no upper bound. */
    public Answer unproved(String why) {
      return new Answer(
          Status.FEASIBLE, value, unit, why, null, threshold, maxEdge, objective, witness, layers);
    }
  }

  /**
   * What was solved.
   *
   * @param points how many points were used, repeats included; null for a graph
   * @param graph the kind of graph, such as {@code directed}; null for a cloud
   * @param crs {@code EPSG:CODE} or well-known text
   * @param metresPerUnit of x, y and z, if the points were converted to metres; otherwise empty
   */
  public record Origin(
      String source,
      @Nullable Integer points,
      @Nullable String graph,
      @Nullable String crs,
      @Nullable String group,
      List<String> filters,
      List<String> warnings,
      List<Double> metresPerUnit) {}

  /** The shape, rings or subgraph that attains the value. */
  public sealed interface Witness permits Shape, Rings, Subgraph {}

  /**
   * A polygon, a polyhedron or a curve.
   *
   * @param indices each corner's position among the input's records
   * @param vertices each corner's coordinates: two for a polygon or a 2d input, otherwise three
   * @param faces of a polyhedron: positions in {@code vertices}, counter-clockwise from outside
   * @param kept of a polygon or polyhedron: the distinct points of the maximal optimal subset
   * @param files each corner's file, if several were merged
   */
  public record Shape(
      int[] indices,
      double[][] vertices,
      int @Nullable [][] faces,
      @Nullable Integer kept,
      @Nullable List<String> files,
      Measures measures)
      implements Witness {}

  /** Closed curves that share no point, bluntest first. There is at least one. */
  public record Rings(List<RingShape> rings) implements Witness {}

  /** One of those curves, and its sharpest angle. */
  public record RingShape(double value, Shape shape) {}

  /**
   * A cycle, or a core, which has only vertices.
   *
   * @param edges positions in the input; edge i leads from vertex i to the next
   * @param weights the weight of each of those edges
   */
  public record Subgraph(List<String> vertices, int @Nullable [] edges, double @Nullable [] weights)
      implements Witness {}

  /**
   * The chain of nested cores, outermost first.
   *
   * @param depth for each point used or each vertex, the best quality of a core that holds it, or
   *     negative infinity
   * @param indices the records that {@code depth} speaks of; null if it is all, in order
   * @param vertices of a graph: the vertices that {@code depth} speaks of
   */
  public record Chain(
      double[] qualities,
      int[] sizes,
      double[] depth,
      int @Nullable [] indices,
      @Nullable List<String> vertices) {}

  /** What was proved. */
  public Status status() {
    return answer.status();
  }
}
