package dev.whittle.connectors.shape;

import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.result.Result.Subgraph;
import dev.whittle.core.graph.Graph;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * As much of a cycle or a core, and of the graph around it, as one picture can show.
 *
 * @param size the number of vertices in the whole answer
 * @param ring how many of them are shown; of a long cycle, those around its bottleneck
 * @param names those vertices in order, then some of their neighbours
 * @param steps of a cycle: the edge from each vertex of the ring to the next
 * @param bottleneck the step that gives the cycle its value, or -1 for a core
 * @param edges other edges, as pairs of positions in {@code names}
 */
public record GraphPreview(
    int size,
    int ring,
    List<String> names,
    List<CycleEdge> steps,
    int bottleneck,
    List<int[]> edges) {
  private static final int MOST_IN_RING = 40;
  private static final int MOST_NEIGHBOURS = 16;
  private static final int NEIGHBOURS_EACH = 2;
  private static final int LONGEST_NAME = 80;

  /** An edge of a cycle. */
  public record CycleEdge(double weight, boolean directed) {}

  static GraphPreview of(NamedGraph input, Subgraph answer, double value) {
    Graph graph = input.graph();
    int size = answer.vertices().size();
    int ring = Math.min(size, MOST_IN_RING);
    int[] cycle = answer.edges() == null ? new int[0] : answer.edges();
    int bottleneck = cycle.length - 1;
    while (bottleneck > 0 && graph.weight(cycle[bottleneck]) != value) {
      bottleneck--;
    }
    int start = bottleneck < 0 || ring == size ? 0 : Math.floorMod(bottleneck - ring / 2 + 1, size);

    List<String> names = new ArrayList<>();
    List<CycleEdge> steps = new ArrayList<>();
    for (int i = 0; i < ring; i++) {
      names.add(answer.vertices().get((start + i) % size));
      if (cycle.length > 0 && (ring == size || i < ring - 1)) {
        int edge = cycle[(start + i) % size];
        steps.add(new CycleEdge(graph.weight(edge), graph.isDirected(edge)));
      }
    }
    Int2IntOpenHashMap places = placesOf(input, names);
    // Beside a part of the answer, its other vertices would pass for outsiders.
    if (ring == size) {
      addNeighbours(input, places, names);
    }
    return new GraphPreview(
        size,
        ring,
        names.stream()
            .map(name -> name.substring(0, Math.min(name.length(), LONGEST_NAME)))
            .toList(),
        steps,
        bottleneck < 0 ? -1 : Math.floorMod(bottleneck - start, size),
        edgesAmong(graph, places, names.size(), cycle));
  }

  /** From each shown vertex to its position among the names; -1 for any other. */
  private static Int2IntOpenHashMap placesOf(NamedGraph input, List<String> names) {
    Map<String, Integer> byName = new HashMap<>();
    names.forEach(name -> byName.put(name, byName.size()));
    Int2IntOpenHashMap places = new Int2IntOpenHashMap();
    places.defaultReturnValue(-1);
    for (int vertex = 0; vertex < input.graph().vertexCount() && !byName.isEmpty(); vertex++) {
      Integer place = byName.remove(input.names().get(vertex));
      if (place != null) {
        places.put(vertex, place.intValue());
      }
    }
    return places;
  }

  private static void addNeighbours(
      NamedGraph input, Int2IntOpenHashMap places, List<String> names) {
    Graph graph = input.graph();
    int ring = names.size();
    int[] added = new int[ring];
    for (int edge = 0; edge < graph.edgeCount() && names.size() < ring + MOST_NEIGHBOURS; edge++) {
      int from = places.get(graph.from(edge));
      int to = places.get(graph.to(edge));
      int known = Math.max(from, to);
      if (Math.min(from, to) < 0 && known >= 0 && known < ring && added[known] < NEIGHBOURS_EACH) {
        int neighbour = from < 0 ? graph.from(edge) : graph.to(edge);
        added[known]++;
        places.put(neighbour, names.size());
        names.add(input.names().get(neighbour));
      }
    }
  }

  /** Each joined pair once, without loops and without the cycle's own edges. */
  private static List<int[]> edgesAmong(
      Graph graph, Int2IntOpenHashMap places, int count, int[] cycle) {
    BitSet onCycle = new BitSet();
    for (int edge : cycle) {
      onCycle.set(edge);
    }
    BitSet pairs = new BitSet();
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int from = places.get(graph.from(edge));
      int to = places.get(graph.to(edge));
      if (from >= 0 && to >= 0 && from != to && !onCycle.get(edge)) {
        pairs.set(Math.min(from, to) * count + Math.max(from, to));
      }
    }
    return pairs.stream().mapToObj(pair -> new int[] {pair / count, pair % count}).toList();
  }
}
