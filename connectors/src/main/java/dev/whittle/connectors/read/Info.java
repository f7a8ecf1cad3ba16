package dev.whittle.connectors.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.io.ColumnChoice;
import dev.whittle.connectors.io.ZipArchive;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import dev.whittle.core.graph.Graph;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** Describes a file as one JSON object. Every figure comes from reading the whole file. */
public final class Info {
  private static final int MOST_WARNINGS = 20;

  /** What is kept of a cloud, so that an archive's members need not fit in memory together. */
  private record CloudFacts(
      long records,
      long dropped,
      int dimension,
      @Nullable Crs crs,
      List<String> filters,
      boolean grouped) {
    static CloudFacts of(Cloud c) {
      return new CloudFacts(
          c.records(), c.dropped(), c.dimension(), c.crs(), c.filters(), c.group() != null);
    }
  }

  private record GraphFacts(Graph.Kind kind, int vertices, int edges) {
    static GraphFacts of(Graph graph) {
      return new GraphFacts(graph.kind(), graph.vertexCount(), graph.edgeCount());
    }
  }

  private final double[] min = new double[3];
  private final double[] max = new double[3];
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable CloudFacts cloud;
  private @Nullable GraphFacts graph;
  private @Nullable ColumnChoice columns;
  private @Nullable Rejection rejection;
  private String format = "";
  private long instances;
  private long rejected;
  private long points;

  private Info() {
    Arrays.fill(min, Double.POSITIVE_INFINITY);
    Arrays.fill(max, Double.NEGATIVE_INFINITY);
  }

  /**
   * The description, on one line. Filters apply, so it also shows what they leave. An archive of
   * several files has a description of each.
   *
   * @throws BadInputException if the file is rejected; the reason names the file
   * @throws UncheckedIOException if storage fails
   */
  public static String of(Path path, ReadOptions options, Budget budget) {
    return of(path, Storage.describe(path), options, budget);
  }

  /** The description of a file that stands in for another source, such as standard input. */
  public static String of(Path path, String name, ReadOptions options, Budget budget) {
    Map<String, Info> members = new LinkedHashMap<>();
    try (FileItems items = new FileItems(path, name, name, options, budget)) {
      Info info = new Info();
      for (Item item = items.next(); item != null; item = items.next()) {
        if (item instanceof Rejection fault && fault.temporary()) {
          throw new UncheckedIOException(fault.reason(), new IOException(fault.reason()));
        }
        info = members.computeIfAbsent(items.member(), member -> new Info());
        info.format = items.format();
        info.columns = items.columns();
        info.add(item);
      }
      if (members.isEmpty()) {
        info.format = items.format();
      }
      Rejection first =
          members.values().stream().findFirst().map(member -> member.rejection).orElse(null);
      if (members.size() > 1
          && first != null
          && members.values().stream().allMatch(member -> member.instances == 0)) {
        throw new BadInputException(first.reason() + "; no other member could be read either");
      }
      return members.size() > 1 ? json(members) : info.json(name);
    } catch (IOException e) {
      throw new UncheckedIOException("a string could not be written", e);
    }
  }

  private void add(Item item) {
    List<String> said =
        item instanceof Rejection r ? List.of(r.reason()) : ((Instance) item).warnings();
    said.stream().limit(Math.max(0, MOST_WARNINGS - warnings.size())).forEach(warnings::add);
    instances += item instanceof Instance ? 1 : 0;
    rejected += item instanceof Rejection ? 1 : 0;
    rejection = rejection == null && item instanceof Rejection first ? first : rejection;
    graph = item instanceof NamedGraph named ? GraphFacts.of(named.graph()) : null;
    cloud = item instanceof Cloud read ? CloudFacts.of(read) : null;
    if (item instanceof Cloud read) {
      double[] xyz = read.inputPoints().xyz();
      points += read.points().size();
      for (int i = 0; i < xyz.length; i++) {
        min[i % 3] = Math.min(min[i % 3], xyz[i]);
        max[i % 3] = Math.max(max[i % 3], xyz[i]);
      }
    }
  }

  private String json(String name) throws IOException {
    // A list with bad lines is described, unless nothing at all could be read of it.
    boolean list = format.equals(JsonLinesFormat.NAME);
    if (rejection != null && (!list || (instances == 0 && rejection.id().equals(name)))) {
      throw new BadInputException(rejection.reason());
    }
    StringWriter text = new StringWriter();
    try (JsonGenerator out = begin(text)) {
      write(out);
      out.writeEndObject();
    }
    return text.toString();
  }

  private static String json(Map<String, Info> members) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = begin(text)) {
      out.writeStringField("format", ZipArchive.EXTENSION);
      out.writeNumberField(
          "instances", members.values().stream().mapToLong(m -> m.instances).sum());
      out.writeNumberField("rejected", members.values().stream().mapToLong(m -> m.rejected).sum());
      out.writeArrayFieldStart("members");
      for (Map.Entry<String, Info> member : members.entrySet()) {
        out.writeStartObject();
        out.writeStringField("name", member.getKey());
        member.getValue().write(out);
        out.writeEndObject();
      }
      out.writeEndArray();
      out.writeEndObject();
    }
    return text.toString();
  }

  private static JsonGenerator begin(StringWriter text) throws IOException {
    JsonGenerator out = new JsonFactory().createGenerator(text);
    out.writeStartObject();
    out.writeNumberField("schema", 1);
    return out;
  }

  private void write(JsonGenerator out) throws IOException {
    out.writeStringField("format", format);
    boolean list = format.equals(JsonLinesFormat.NAME) || instances == 0 || rejected > 0;
    if (list) {
      out.writeNumberField("instances", instances);
      out.writeNumberField("rejected", rejected);
    }
    if (!list || (instances == 1 && rejected == 0)) {
      if (cloud != null) {
        write(cloud, out);
      } else if (graph != null) {
        out.writeStringField("graph", graph.kind.name().toLowerCase(Locale.ROOT));
        out.writeNumberField("vertices", graph.vertices);
        out.writeNumberField("edges", graph.edges);
      }
    }
    write("warnings", List.copyOf(warnings), out);
  }

  private void write(CloudFacts read, JsonGenerator out) throws IOException {
    out.writeNumberField("records", read.records());
    out.writeNumberField("points", points);
    out.writeNumberField("dropped", read.dropped());
    out.writeNumberField("dimension", read.dimension());
    for (double[] corner : List.of(min, max)) {
      out.writeFieldName(corner == min ? "min" : "max");
      if (points == 0) {
        out.writeNull();
      } else {
        out.writeArray(corner, 0, read.dimension());
      }
    }
    Crs crs = read.crs();
    out.writeStringField("crs", crs == null ? null : crs.text());
    if (columns != null && !format.equals(JsonLinesFormat.NAME)) {
      int[] numbers = columns.numbers().stream().mapToInt(Integer::intValue).toArray();
      out.writeObjectFieldStart("columns");
      out.writeFieldName("numbers");
      out.writeArray(numbers, 0, numbers.length);
      write("names", columns.names(), out);
      out.writeStringField("why", columns.why());
      out.writeEndObject();
    }
    write("filters", read.filters(), out);
    if (read.grouped) {
      out.writeNumberField("groups", instances);
    }
  }

  private static void write(String key, List<String> texts, JsonGenerator out) throws IOException {
    if (!texts.isEmpty()) {
      out.writeFieldName(key);
      out.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }
  }
}
