package dev.whittle.job.wire;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.core.Points;
import dev.whittle.core.graph.Graph;
import java.util.AbstractList;
import java.util.List;
import java.util.function.Consumer;

/** An instance as a series of chunks. The problems that it asks for are left to its headers. */
public final class InstanceCodec {
  private static final int VERSION = 1;

  private InstanceCodec() {}

  /** Hands on each chunk as it fills, so that no second copy of the whole is made. */
  public static void encode(Instance instance, Consumer<byte[]> chunks) {
    Packer out = new Packer(chunks);
    out.integer(VERSION).text(instance.id()).text(instance.source()).texts(instance.warnings());
    if (instance instanceof Cloud cloud) {
      out.wide(cloud.records()).wide(cloud.dropped());
    } else {
      out.wide(0).wide(0);
    }
    writeContent(instance, out);
    out.flush();
  }

  /** Makes the instance again. */
  public static Instance decode(List<byte[]> chunks) {
    Unpacker in = new Unpacker(chunks);
    Serializers.requireVersion("instance", in.integer(), VERSION);
    String id = in.text();
    String source = in.text();
    List<String> warnings = in.texts();
    long records = in.wide();
    long dropped = in.wide();
    if (!in.truth()) {
      Graph graph = readGraph(in);
      return new NamedGraph(
          id, source, List.of(), warnings, graph, new Names(in, graph.vertexCount()));
    }
    int dimension = in.integer();
    Crs crs = in.truth() ? new Crs(in.integer(), in.textOrNull()) : null;
    String group = in.textOrNull();
    List<String> filters = in.texts();
    double[] xyz = new double[3 * in.integer()];
    for (int i = 0; i < xyz.length; i++) {
      xyz[i] = in.number();
    }
    int[] positions = in.truth() ? new int[xyz.length / 3] : null;
    for (int i = 0; positions != null && i < positions.length; i++) {
      positions[i] = in.integer();
    }
    return new Cloud(
        id,
        source,
        List.of(),
        warnings,
        Points.ofXyz(xyz),
        dimension,
        positions,
        records,
        dropped,
        crs,
        group,
        filters);
  }

  /** All that an answer depends on. Fingerprints digest it, so a change here solves all again. */
  static void writeContent(Instance instance, Packer out) {
    out.truth(instance instanceof Cloud);
    if (instance instanceof Cloud cloud) {
      writeCloud(cloud, out);
    } else if (instance instanceof NamedGraph named) {
      writeGraph(named.graph(), out);
      named.names().forEach(out::text);
    }
  }

  private static void writeCloud(Cloud cloud, Packer out) {
    out.integer(cloud.dimension()).truth(cloud.crs() != null);
    if (cloud.crs() != null) {
      out.integer(cloud.crs().epsg()).text(cloud.crs().wkt());
    }
    out.text(cloud.group()).texts(cloud.filters()).integer(cloud.points().size());
    for (double coordinate : cloud.points().xyz()) {
      out.number(coordinate);
    }
    out.truth(cloud.positions() != null);
    if (cloud.positions() != null) {
      for (int position : cloud.positions()) {
        out.integer(position);
      }
    }
  }

  private static void writeGraph(Graph graph, Packer out) {
    out.text(graph.kind().name()).integer(graph.vertexCount()).integer(graph.edgeCount());
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      out.integer(2 * graph.from(edge) + graph.fromPole(edge))
          .integer(2 * graph.to(edge) + graph.toPole(edge))
          .number(graph.weight(edge));
      if (graph.kind() == Graph.Kind.MIXED) {
        out.truth(graph.isDirected(edge));
      }
    }
  }

  private static Graph readGraph(Unpacker in) {
    Graph.Kind kind = Graph.Kind.valueOf(in.text());
    int vertices = in.integer();
    int edges = in.integer();
    if (kind == Graph.Kind.MIXED) {
      return readMixed(in, vertices, edges);
    }
    int shift = kind == Graph.Kind.POLAR ? 0 : 1;
    int[] from = new int[edges];
    int[] to = new int[edges];
    double[] weights = new double[edges];
    for (int edge = 0; edge < edges; edge++) {
      from[edge] = in.integer() >> shift;
      to[edge] = in.integer() >> shift;
      weights[edge] = in.number();
    }
    return Graph.wrap(kind, vertices, edges, from, to, weights);
  }

  private static Graph readMixed(Unpacker in, int vertices, int edges) {
    Graph.Builder graph = Graph.builder(Graph.Kind.MIXED).vertices(vertices);
    for (int edge = 0; edge < edges; edge++) {
      int from = in.integer() >> 1;
      int to = in.integer() >> 1;
      double weight = in.number();
      if (in.truth()) {
        graph.directedEdge(from, to, weight);
      } else {
        graph.edge(from, to, weight);
      }
    }
    return graph.build();
  }

  /** Millions of names in one string, at a fraction of the memory of a string for each. */
  private static final class Names extends AbstractList<String> {
    private final StringBuilder all = new StringBuilder();
    private final int[] starts;

    Names(Unpacker in, int count) {
      starts = new int[count + 1];
      for (int i = 1; i <= count; i++) {
        starts[i] = all.append(in.text()).length();
      }
    }

    @Override
    public String get(int vertex) {
      return all.substring(starts[vertex], starts[vertex + 1]);
    }

    @Override
    public int size() {
      return starts.length - 1;
    }
  }
}
