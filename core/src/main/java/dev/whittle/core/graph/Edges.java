package dev.whittle.core.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Edges as the cycle solvers see them: heavier is better, and each end lies at a <i>pole</i>, which
 * is twice a vertex plus 0 or 1. A directed edge leaves pole 1 and enters pole 0, so a directed
 * graph and the double cover of a polar graph are the same thing to a solver.
 *
 * <p>A <i>dart</i> is an edge with a direction: twice the edge, plus 1 if it runs backwards.
 */
final class Edges {
  /** The origin of an edge that a reduction has added. Its weight is infinite. */
  static final int ADDED = -1;

  final int vertexCount;
  final int size;
  private final int[] from;
  private final int[] to;
  private final double[] weights;
  private final int @Nullable [] origins;

  // A view of a graph turns vertices into poles, and negates weights, as they are read.
  private final int shift;
  private final double sign;

  /** A view of a graph. Nothing is copied. */
  Edges(Graph graph, Objective objective) {
    vertexCount = graph.vertexCount();
    size = graph.edgeCount();
    from = graph.fromEnd;
    to = graph.toEnd;
    weights = graph.weights;
    origins = null;
    shift = graph.kind() == Graph.Kind.POLAR ? 0 : 1;
    sign = objective == Objective.MAXMIN ? 1 : -1;
  }

  /** Takes over arrays of poles, of weights, and of the graph's darts that the edges stand for. */
  Edges(int vertexCount, int size, int[] from, int[] to, double[] weights, int[] origins) {
    this.vertexCount = vertexCount;
    this.size = size;
    this.from = from;
    this.to = to;
    this.weights = weights;
    this.origins = origins;
    shift = 0;
    sign = 1;
  }

  int tail(int edge) {
    return from[edge] << shift | shift;
  }

  int head(int edge) {
    return to[edge] << shift;
  }

  /** The pole that a dart leaves. It arrives at {@code pole(dart ^ 1)}. */
  int pole(int dart) {
    return (dart & 1) == 0 ? tail(dart >> 1) : head(dart >> 1);
  }

  double weight(int edge) {
    return sign * weights[edge] + 0.0; // -0.0 becomes 0.0, so that sorting agrees with <
  }

  /** The dart of the graph that a dart stands for, or {@link #ADDED}. */
  int origin(int dart) {
    if (origins == null) {
      return dart;
    }
    int origin = origins[dart >> 1];
    return origin == ADDED ? ADDED : origin ^ (dart & 1);
  }

  /** The darts of the graph that these stand for, without the added ones. */
  int[] origins(int[] darts) {
    return Arrays.stream(darts).map(this::origin).filter(dart -> dart != ADDED).toArray();
  }

  /** The least weight among some darts. */
  double lightest(int[] darts) {
    double least = Double.POSITIVE_INFINITY;
    for (int dart : darts) {
      least = Math.min(least, weight(dart >> 1));
    }
    return least;
  }

  Edges atLeast(double threshold, ReservedArrays arrays) {
    return where(edge -> weight(edge) >= threshold, arrays);
  }

  /** The edges that pass a test, in their order, with the vertices that they touch renumbered. */
  Edges where(IntPredicate test, ReservedArrays arrays) {
    int count = 0;
    for (int edge = 0; edge < size; edge++) {
      count += test.test(edge) ? 1 : 0;
    }
    if (count == size) {
      return this;
    }
    int[] tails = arrays.ints(count);
    int[] heads = arrays.ints(count);
    double[] kept = arrays.doubles(count);
    int[] darts = arrays.ints(count);
    try (ReservedArrays scratch = arrays.scratch()) {
      int[] numbers = scratch.ints(vertexCount);
      for (int edge = 0, i = 0; i < count; edge++) {
        arrays.tick();
        if (test.test(edge)) {
          tails[i] = tail(edge);
          heads[i] = head(edge);
          kept[i] = weight(edge);
          darts[i] = origin(2 * edge);
          numbers[tails[i] >> 1] = 1;
          numbers[heads[i++] >> 1] = 1;
        }
      }
      int vertices = 0;
      for (int vertex = 0; vertex < vertexCount; vertex++) {
        int used = numbers[vertex];
        numbers[vertex] = vertices;
        vertices += used;
      }
      for (int i = 0; i < count; i++) {
        tails[i] = 2 * numbers[tails[i] >> 1] + (tails[i] & 1);
        heads[i] = 2 * numbers[heads[i] >> 1] + (heads[i] & 1);
      }
      return new Edges(vertices, count, tails, heads, kept, darts);
    }
  }
}
