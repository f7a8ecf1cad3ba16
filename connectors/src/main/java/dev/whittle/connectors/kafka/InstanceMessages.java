package dev.whittle.connectors.kafka;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.instance.Units;
import dev.whittle.core.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/**
 * An instance as JSON messages of a bounded size, each written when it is asked for. Its elements
 * are its points, or its vertices and then its edges; a message holds a run of them.
 */
final class InstanceMessages {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  // Upper bounds, with the punctuation. An edge's is without the names of its ends.
  private static final int POINT_BYTES = 90;
  private static final int EDGE_BYTES = 90;
  private static final int ESCAPED_CHAR_BYTES = 6;
  private static final int PART_FIELDS_BYTES = 40;

  private final Instance instance;
  private final IntList cuts = IntArrayList.of(0, 0);

  /** A message is larger than {@code mostBytes} only if it has no more than one element. */
  InstanceMessages(Instance instance, int mostBytes) throws IOException {
    this.instance = instance;
    int room = mostBytes - get(0).length - PART_FIELDS_BYTES;
    cuts.removeInt(1);
    int elements =
        instance instanceof NamedGraph named
            ? named.names().size() + named.graph().edgeCount()
            : ((Cloud) instance).points().size();
    long used = 0;
    for (int element = 0; element < elements; element++) {
      long bytes = bytesOf(element);
      if (used > 0 && used + bytes > room) {
        cuts.add(element);
        used = 0;
      }
      used += bytes;
    }
    cuts.add(elements);
  }

  int size() {
    return cuts.size() - 1;
  }

  byte[] get(int part) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      json.writeStartObject();
      json.writeStringField("id", instance.id());
      if (size() > 1) {
        json.writeNumberField("part", part);
        json.writeNumberField("parts", size());
      }
      if (part == 0) {
        describe(json);
      }
      if (instance instanceof NamedGraph named) {
        graph(json, named, cuts.getInt(part), cuts.getInt(part + 1));
      } else {
        points(json, (Cloud) instance, cuts.getInt(part), cuts.getInt(part + 1));
      }
      json.writeEndObject();
    }
    return bytes.toByteArray();
  }

  private long bytesOf(int element) {
    if (!(instance instanceof NamedGraph named)) {
      return POINT_BYTES;
    }
    int edge = element - named.names().size();
    return edge < 0
        ? bytesOfName(named, element)
        : EDGE_BYTES
            + bytesOfName(named, named.graph().from(edge))
            + bytesOfName(named, named.graph().to(edge));
  }

  private static long bytesOfName(NamedGraph named, int vertex) {
    return 3 + (long) ESCAPED_CHAR_BYTES * named.names().get(vertex).length();
  }

  private void describe(JsonGenerator json) throws IOException {
    texts(json, "problems", instance.problems());
    texts(json, "warnings", instance.warnings());
    if (instance instanceof Cloud cloud) {
      texts(json, "filters", cloud.filters());
      if (cloud.group() != null) {
        json.writeStringField("group", cloud.group());
      }
      if (cloud.crs() != null) {
        json.writeStringField("crs", cloud.crs().text());
      }
      Units units = cloud.units();
      if (units != null) {
        json.writeObjectFieldStart("metric");
        json.writeNumberField(units.angular() ? "degrees" : "metres", units.horizontal());
        json.writeNumberField("z", units.vertical());
        json.writeEndObject();
      }
    }
  }

  private static void points(JsonGenerator json, Cloud cloud, int from, int to) throws IOException {
    double[] xyz = cloud.inputPoints().xyz();
    json.writeArrayFieldStart("points");
    for (int point = from; point < to; point++) {
      json.writeArray(xyz, 3 * point, cloud.dimension());
    }
    json.writeEndArray();
    if (cloud.positions() != null) {
      json.writeFieldName("indices");
      json.writeArray(cloud.positions(), from, to - from);
    }
  }

  private static void graph(JsonGenerator json, NamedGraph named, int from, int to)
      throws IOException {
    Graph graph = named.graph();
    List<String> names = named.names();
    json.writeStringField("graph", graph.kind().name().toLowerCase(Locale.ROOT));
    json.writeArrayFieldStart("vertices");
    for (int vertex = from; vertex < Math.min(to, names.size()); vertex++) {
      json.writeString(names.get(vertex));
    }
    json.writeEndArray();
    json.writeArrayFieldStart("edges");
    for (int edge = Math.max(0, from - names.size()); edge < to - names.size(); edge++) {
      json.writeStartObject();
      json.writeStringField("from", names.get(graph.from(edge)));
      json.writeStringField("to", names.get(graph.to(edge)));
      json.writeNumberField("weight", graph.weight(edge));
      if (graph.kind() == Graph.Kind.POLAR) {
        json.writeNumberField("fromPole", graph.fromPole(edge));
        json.writeNumberField("toPole", graph.toPole(edge));
      } else if (graph.kind() == Graph.Kind.MIXED) {
        json.writeBooleanField("directed", graph.isDirected(edge));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void texts(JsonGenerator json, String name, List<String> texts)
      throws IOException {
    if (!texts.isEmpty()) {
      json.writeFieldName(name);
      json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }
  }
}
