package dev.whittle.job.wire;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.instance.Provenance;
import dev.whittle.connectors.instance.Units;
import dev.whittle.core.Points;
import dev.whittle.core.bytes.Packer;
import dev.whittle.core.bytes.Unpacker;
import dev.whittle.core.graph.Graph;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** An instance as a series of chunks. The problems that it asks for are left to its headers. */
public final class InstanceCodec {
  /** What release 1.0.0 wrote, and what is still written for all that it could hold. */
  private static final int FIRST_VERSION = 1;

  /** A cloud is followed by its units and its provenance. */
  private static final int VERSION = 2;

  private InstanceCodec() {}

  /** Hands on each chunk as it fills, so that no second copy of the whole is made. */
  public static void encode(Instance instance, Consumer<byte[]> chunks) {
    Packer out = new Packer(chunks);
    out.integer(instance instanceof Cloud cloud && isExtended(cloud) ? VERSION : FIRST_VERSION);
    out.text(instance.id()).text(instance.source()).texts(instance.warnings());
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
    int version = in.integer();
    if (version != FIRST_VERSION) {
      Serializers.requireVersion("instance", version, VERSION);
    }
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
    Cloud cloud =
        new Cloud(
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
    return version == FIRST_VERSION ? cloud : readExtension(cloud, in);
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
    for (double coordinate : cloud.inputPoints().xyz()) {
      out.number(coordinate);
    }
    out.truth(cloud.positions() != null);
    if (cloud.positions() != null) {
      for (int position : cloud.positions()) {
        out.integer(position);
      }
    }
    if (isExtended(cloud)) {
      writeExtension(cloud, out);
    }
  }

  private static boolean isExtended(Cloud cloud) {
    return cloud.inMetres() || cloud.provenance() != null;
  }

  /** The points in metres follow from the units, and are computed again by whoever decodes. */
  private static void writeExtension(Cloud cloud, Packer out) {
    Units units = cloud.units();
    out.truth(units != null);
    if (units != null) {
      out.truth(units.angular()).number(units.horizontal()).number(units.vertical());
    }
    Provenance provenance = cloud.provenance();
    out.truth(provenance != null);
    if (provenance != null) {
      out.texts(provenance.files()).text(provenance.incomplete());
      Arrays.stream(provenance.fileOfPoint()).forEach(out::integer);
    }
  }

  private static Cloud readExtension(Cloud cloud, Unpacker in) {
    Units units = in.truth() ? new Units(in.truth(), in.number(), in.number()) : null;
    Provenance provenance = null;
    if (in.truth()) {
      List<String> files = in.texts();
      String incomplete = in.textOrNull();
      int[] fileOfPoint = new int[cloud.points().size()];
      Arrays.setAll(fileOfPoint, point -> in.integer());
      provenance = new Provenance(files, fileOfPoint, incomplete);
    }
    return cloud.withPoints(cloud.points(), cloud.positions(), provenance).toMetres(units);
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
