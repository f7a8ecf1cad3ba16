package dev.whittle.connectors.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** Describes a file as one JSON object. Every figure comes from reading the whole file. */
public final class Info {
  private static final int MOST_WARNINGS = 20;

  private final double[] min = new double[3];
  private final double[] max = new double[3];
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable Cloud cloud;
  private @Nullable NamedGraph graph;
  private long instances;
  private long rejected;
  private long points;

  private Info() {
    Arrays.fill(min, Double.POSITIVE_INFINITY);
    Arrays.fill(max, Double.NEGATIVE_INFINITY);
  }

  /**
   * The description, on one line. Filters apply, so it also shows what they leave.
   *
   * @throws BadInputException if the file is rejected; the reason names the file
   */
  public static String of(Path path, ReadOptions options, Budget budget) {
    Info info = new Info();
    try (FileItems items = new FileItems(path, path.toString(), options, budget)) {
      boolean list = false;
      for (Item item = items.next(); item != null; item = items.next()) {
        list = items.format().equals(JsonLinesFormat.NAME);
        if (item instanceof Rejection rejection && !list) {
          throw new BadInputException(rejection.reason());
        }
        info.add(item);
      }
      return info.json(items.format(), list || info.instances == 0);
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
    graph = item instanceof NamedGraph named ? named : null;
    cloud = item instanceof Cloud read ? read : null;
    if (cloud != null) {
      double[] xyz = cloud.points().xyz();
      points += cloud.points().size();
      for (int i = 0; i < xyz.length; i++) {
        min[i % 3] = Math.min(min[i % 3], xyz[i]);
        max[i % 3] = Math.max(max[i % 3], xyz[i]);
      }
    }
  }

  private String json(String format, boolean list) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
      out.writeStartObject();
      out.writeNumberField("schema", 1);
      out.writeStringField("format", format);
      if (list) {
        out.writeNumberField("instances", instances);
        out.writeNumberField("rejected", rejected);
      }
      if (!list || (instances == 1 && rejected == 0)) {
        if (cloud != null) {
          write(cloud, out);
        } else if (graph != null) {
          out.writeStringField("graph", graph.graph().kind().name().toLowerCase(Locale.ROOT));
          out.writeNumberField("vertices", graph.graph().vertexCount());
          out.writeNumberField("edges", graph.graph().edgeCount());
        }
      }
      write("warnings", List.copyOf(warnings), out);
      out.writeEndObject();
    }
    return text.toString();
  }

  private void write(Cloud read, JsonGenerator out) throws IOException {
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
    write("filters", read.filters(), out);
    if (read.group() != null) {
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
