package dev.whittle.connectors.graph;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.core.graph.Graph.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads one GML file. Its keys may come in any order, so a first pass finds the nodes, the
 * direction and the names of the edges' attributes, and a second takes the edges.
 */
final class GmlReader {
  private static final Set<String> STRUCTURE = Set.of("source", "target", "directed", "id");

  private final FileContent input;
  private final GraphSink sink;
  private final EdgeAttributes attributes = new EdgeAttributes();
  private final Map<String, Integer> vertexById = new LinkedHashMap<>();
  private final List<String> labels = new ArrayList<>();
  private GmlCursor gml;
  private boolean directed;
  private @Nullable String weightKey;

  GmlReader(FileContent input) throws IOException {
    this.input = input;
    gml = new GmlCursor(input);
    sink = new GraphSink(input, this::line);
  }

  NamedGraph read() throws IOException {
    forEachList(this::survey);
    boolean labelled = !labels.contains("") && new HashSet<>(labels).size() == labels.size();
    (labelled ? labels : vertexById.keySet()).forEach(sink::vertex);
    // Newman's collection, igraph and Gephi call the weight "value".
    boolean value =
        input.options().weight() == null
            && attributes.names().contains("value")
            && attributes.names().stream().noneMatch(Weights::isUsual);
    weightKey = value ? "value" : attributes.chooseWeight(input).orElse(null);
    gml = new GmlCursor(input);
    forEachList(this::edge);
    return sink.finish(directed ? Kind.DIRECTED : Kind.UNDIRECTED);
  }

  private long line() {
    return gml.line();
  }

  /** Reads the whole file, and passes on the key and the values of each list in the graph. */
  private void forEachList(BiConsumer<String, Map<String, String>> action) throws IOException {
    boolean found = false;
    while (gml.next()) {
      if (gml.value() == null && !gml.key().equals("graph")) {
        gml.skipList();
      } else if (gml.value() == null && found) {
        throw gml.error("a second graph begins; a file holds one");
      } else if (gml.value() == null) {
        found = true;
        while (gml.next()) {
          String value = gml.value();
          if (value == null) {
            action.accept(gml.key(), gml.rest());
          } else if (gml.key().equals("directed")) {
            directed = sink.isDirected(value);
          }
        }
      }
    }
    if (!found) {
      throw gml.error("the file holds no graph");
    }
  }

  private void survey(String key, Map<String, String> values) {
    if (key.equals("node")) {
      String id = required(values, "id");
      String label = values.getOrDefault("label", "");
      input.budget().reserve(200 + 2L * (id.length() + label.length()), "the nodes");
      if (vertexById.putIfAbsent(id, labels.size()) != null) {
        throw gml.error("two nodes have the id " + quote(id));
      }
      labels.add(label);
    } else if (key.equals("edge")) {
      values.keySet().removeAll(STRUCTURE);
      values.forEach(attributes::add);
    }
  }

  private void edge(String key, Map<String, String> values) {
    if (key.equals("edge")) {
      String word = values.get("directed");
      sink.edge(
          vertex(required(values, "source")),
          vertex(required(values, "target")),
          weightKey == null ? 1 : sink.weight(values.getOrDefault(weightKey, "")),
          word == null ? directed : sink.isDirected(word));
    }
  }

  private int vertex(String id) {
    Integer vertex = vertexById.get(id);
    if (vertex == null) {
      throw gml.error("edge " + sink.size() + " names " + quote(id) + ", the id of no node");
    }
    return vertex;
  }

  private String required(Map<String, String> values, String key) {
    String value = values.get(key);
    if (value == null) {
      throw gml.error("the node or edge that ends here has no " + key);
    }
    return value;
  }
}
