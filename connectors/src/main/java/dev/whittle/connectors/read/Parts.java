package dev.whittle.connectors.read;

import dev.whittle.connectors.format.EdgeBuffer;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.instance.Part;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.instance.Units;
import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.Points;
import dev.whittle.core.graph.Graph;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins the parts of an instance. The result does not depend on the order in which they came. */
public final class Parts {
  private static final int MOST_LISTED = 10;
  private static final int MOST_WARNINGS = 20;

  private Parts() {}

  /**
   * The instance that one or more parts of one id make, with no filter applied. Repeats are
   * harmless. Parts that are missing, or that contradict one another, give a rejection.
   */
  public static Item join(Collection<Part> parts, Budget budget) {
    Part first = parts.stream().min(Comparator.comparingInt(Part::part)).orElseThrow();
    try {
      List<Part> ordered = complete(parts, first.parts());
      List<Instance> contents = ordered.stream().map(Part::content).toList();
      agreed(contents, content -> content instanceof Cloud, "whether they hold points or edges");
      List<String> problems =
          agreed(contents, c -> c.problems().isEmpty() ? null : c.problems(), "the problems");
      problems = problems == null ? List.of() : problems;
      List<String> warnings =
          contents.stream()
              .flatMap(c -> c.warnings().stream())
              .distinct()
              .limit(MOST_WARNINGS)
              .toList();
      return first.content() instanceof Cloud
          ? cloud(ordered, problems, warnings, budget)
          : graph(
              contents.stream().map(NamedGraph.class::cast).toList(), problems, warnings, budget);
    } catch (BadInputException | BudgetExceededException e) {
      return new Rejection(first.id(), first.source(), first.source() + ": " + e.getMessage());
    }
  }

  /** A 64-bit hash of a part's place and its points or edges, by which a repeat is known. */
  public static long fingerprint(Part part) {
    long hash = mix(mix(0, part.part()), part.parts());
    if (part.content() instanceof Cloud cloud) {
      double[] xyz = cloud.inputPoints().xyz();
      for (int i = 0; i < xyz.length; i++) {
        hash = mix(mix(hash, cloud.position(i / 3)), Double.doubleToLongBits(xyz[i]));
      }
    } else if (part.content() instanceof NamedGraph named) {
      for (String name : named.names()) {
        for (int i = 0; i <= name.length(); i++) {
          hash = mix(hash, i < name.length() ? name.charAt(i) : -1);
        }
      }
      Graph g = named.graph();
      for (int e = 0; e < g.edgeCount(); e++) {
        hash = mix(mix(hash, 2L * g.from(e) + g.fromPole(e)), 2L * g.to(e) + g.toPole(e));
        hash = mix(mix(hash, g.isDirected(e) ? 1 : 0), Double.doubleToLongBits(g.weight(e)));
      }
    }
    return hash;
  }

  private static long mix(long hash, long value) {
    return HashCommon.murmurHash3((hash + 0x9e3779b97f4a7c15L) ^ value);
  }

  private static List<Part> complete(Collection<Part> parts, int count) {
    agreed(parts, Part::parts, "how many parts there are");
    TreeMap<Integer, Part> byNumber = new TreeMap<>();
    for (Part part : parts) {
      Part earlier = byNumber.putIfAbsent(part.part(), part);
      if (earlier != null && fingerprint(earlier) != fingerprint(part)) {
        throw new BadInputException("part " + part.part() + " came twice, with different content");
      }
    }
    int lacking = count - byNumber.size();
    if (lacking > 0) {
      String some =
          IntStream.range(0, count)
              .filter(part -> !byNumber.containsKey(part))
              .limit(MOST_LISTED)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(", "));
      throw new BadInputException(
          "only "
              + byNumber.size()
              + " of "
              + count
              + " parts came; missing: "
              + some
              + (lacking > MOST_LISTED ? " and " + (lacking - MOST_LISTED) + " more" : ""));
    }
    return new ArrayList<>(byNumber.values());
  }

  /** The one value that the parts state, or null if none states any. */
  private static <P, T> @Nullable T agreed(
      Collection<P> parts, Function<P, @Nullable T> value, String what) {
    List<T> stated =
        parts.stream().map(value).filter(Objects::nonNull).distinct().limit(2).toList();
    if (stated.size() > 1) {
      throw new BadInputException("the parts disagree on " + what);
    }
    return stated.isEmpty() ? null : stated.get(0);
  }

  private static Cloud cloud(
      List<Part> parts, List<String> problems, List<String> warnings, Budget budget) {
    List<Cloud> clouds = parts.stream().map(part -> (Cloud) part.content()).toList();
    List<Cloud> filled = clouds.stream().filter(cloud -> cloud.records() > 0).toList();
    Integer dimension = agreed(filled, Cloud::dimension, "whether points have 2 or 3 coordinates");
    Crs crs = agreed(clouds, Cloud::crs, "the crs");
    long size = clouds.stream().mapToLong(cloud -> cloud.points().size()).sum();
    PointSink.requireCount(size);
    boolean plain = clouds.stream().allMatch(c -> c.positions() == null && c.dropped() == 0);
    Units units = agreed(clouds, Cloud::units, "the units");
    budget.reserve(((plain ? 24 : 28) + (units == null ? 0 : 24)) * size, size + " points");
    double[] xyz = new double[3 * (int) size];
    int[] positions = plain ? null : new int[(int) size];
    long records = 0;
    int at = 0;
    for (Part part : parts) {
      Cloud cloud = (Cloud) part.content();
      long offset = part.numbered() ? 0 : records;
      records = Math.max(records, offset + cloud.records());
      PointSink.requireCount(records);
      System.arraycopy(cloud.inputPoints().xyz(), 0, xyz, 3 * at, 3 * cloud.points().size());
      for (int i = 0; positions != null && i < cloud.points().size(); i++) {
        positions[at + i] = (int) offset + cloud.position(i);
      }
      at += cloud.points().size();
    }
    Cloud first = clouds.get(0);
    return new Cloud(
            first.id(),
            first.source(),
            problems,
            warnings,
            Points.ofXyz(xyz),
            dimension == null ? first.dimension() : dimension,
            positions,
            records,
            clouds.stream().mapToLong(Cloud::dropped).sum(),
            crs,
            first.group(),
            first.filters())
        .toMetres(units);
  }

  private static NamedGraph graph(
      List<NamedGraph> pieces, List<String> problems, List<String> warnings, Budget budget) {
    NamedGraph first = pieces.get(0);
    List<Graph> filled =
        pieces.stream().map(NamedGraph::graph).filter(g -> g.edgeCount() > 0).toList();
    Graph.Kind kind = agreed(filled, Graph::kind, "the kind of graph; give \"graph\" in each part");
    EdgeBuffer edges = new EdgeBuffer(budget);
    for (NamedGraph piece : pieces) {
      int[] vertices = piece.names().stream().mapToInt(edges::vertex).toArray();
      Graph g = piece.graph();
      for (int e = 0; e < g.edgeCount(); e++) {
        int from = vertices[g.from(e)];
        int to = vertices[g.to(e)];
        edges.add(from, g.fromPole(e), to, g.toPole(e), g.weight(e), g.isDirected(e));
      }
    }
    return edges.build(
        first.id(), first.source(), problems, warnings, kind == null ? first.graph().kind() : kind);
  }
}
