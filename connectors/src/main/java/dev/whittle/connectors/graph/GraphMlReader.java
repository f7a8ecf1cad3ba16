package dev.whittle.connectors.graph;

import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.core.graph.Graph.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one GraphML file. It recurses only as deep as {@link XmlCursor} lets elements nest. */
final class GraphMlReader {
  private static final Set<String> NUMERIC = Set.of("int", "integer", "long", "float", "double");

  private static final Set<String> STRUCTURE =
      Set.of("id", "source", "target", "directed", "sourceport", "targetport", "label");

  private record Key(
      String id, String name, boolean ofEdges, boolean drawing, boolean numeric, String fallback) {}

  private final FileContent input;
  private final XmlCursor xml;
  private final GraphSink sink;
  private final List<Key> keys = new ArrayList<>();

  private final Map<String, Key> keyById = new HashMap<>();

  /** Several keys may have this name: NetworkX declares one for each type of number. */
  private @Nullable String weightName;

  private String defaultWeight = "";

  GraphMlReader(FileContent input) throws IOException {
    this.input = input;
    xml = new XmlCursor(input);
    sink = new GraphSink(input, xml::line);
  }

  NamedGraph read() throws IOException {
    if (!xml.nextChild() || !xml.name().equals("graphml")) {
      throw xml.error("the root element is not graphml");
    }
    Kind stated = null;
    boolean found = false;
    while (xml.nextChild()) {
      String name = xml.name();
      if (found && (name.equals("graph") || name.equals("key"))) {
        throw xml.error("a " + name + " follows the graph; a file holds its keys, then one graph");
      } else if (name.equals("key")) {
        key();
      } else if (name.equals("graph")) {
        found = true;
        chooseWeight();
        stated = graph(null);
      } else {
        xml.skip();
      }
    }
    if (!found) {
      throw xml.error("the file holds no graph");
    }
    xml.nextChild(); // finds whatever is wrong after the root
    return sink.finish(stated);
  }

  private void key() throws IOException {
    String id = xml.required("id");
    String name = xml.attribute("attr.name");
    String domain = Objects.requireNonNullElse(xml.attribute("for"), "all");
    boolean numeric = NUMERIC.contains(String.valueOf(xml.attribute("attr.type")));
    boolean drawing = xml.attribute("yfiles.type") != null;
    String fallback = "";
    while (xml.nextChild()) {
      if (xml.name().equals("default")) {
        fallback = xml.text();
      } else {
        xml.skip();
      }
    }
    boolean ofEdges = !drawing && (domain.equals("edge") || domain.equals("all"));
    Key key = new Key(id, name == null ? id : name, ofEdges, drawing, numeric, fallback);
    long chars = (long) id.length() + key.name.length() + fallback.length();
    input.budget().reserve(250 + 2 * chars, "the keys");
    keys.add(key);
    // Some writers give a key for nodes and a key for edges one id.
    keyById.merge(id, key, (earlier, later) -> earlier.ofEdges ? earlier : later);
  }

  private void chooseWeight() throws IOException {
    EdgeAttributes attributes = new EdgeAttributes();
    keys.stream().filter(Key::ofEdges).forEach(key -> attributes.add(key.name, key.numeric));
    String wanted = input.options().weight();
    boolean declared =
        wanted == null
            ? attributes.names().stream().anyMatch(Weights::isUsual)
            : input.options().ignoresWeights() || attributes.names().contains(wanted);
    weightName =
        declared
            ? null
            : keys.stream()
                .filter(key -> key.ofEdges && key.id.equals(wanted))
                .map(Key::name)
                .findFirst()
                .orElse(null);
    if (weightName == null) {
      if (!declared) {
        addUndeclared(new XmlCursor(input), false, attributes);
      }
      weightName = attributes.chooseWeight(input).orElse(null);
    }
    for (Key key : keys) {
      if (key.ofEdges && key.name.equals(weightName) && defaultWeight.isEmpty()) {
        defaultWeight = key.fallback;
      }
    }
  }

  /**
   * Reads ahead for values that edges have without a key for edges: an XML attribute, or data whose
   * key is missing or is declared for nodes.
   */
  private void addUndeclared(XmlCursor ahead, boolean inEdge, EdgeAttributes attributes)
      throws IOException {
    while (ahead.nextChild()) {
      if (inEdge && ahead.name().equals("data")) {
        String id = ahead.required("key");
        Key key = keyById.get(id);
        String text = ahead.text();
        if (key == null || !(key.ofEdges || key.drawing)) {
          attributes.add(key == null ? id : key.name, text);
        } else if (key.drawing) {
          addLabel(key.name, text, attributes);
        }
        continue;
      }
      boolean edge = ahead.name().equals("edge");
      for (String name : edge ? ahead.attributeNames() : List.<String>of()) {
        if (!STRUCTURE.contains(name)) {
          attributes.add(name, String.valueOf(ahead.attribute(name)));
        } else if (name.equals("label")) {
          addLabel(name, String.valueOf(ahead.attribute(name)), attributes);
        }
      }
      addUndeclared(ahead, edge, attributes);
    }
  }

  /**
   * A number that is drawn on an edge may be its weight. It is mentioned, and taken if asked for.
   */
  private static void addLabel(String name, String text, EdgeAttributes attributes) {
    if (!Double.isNaN(Weights.valueOf(text))) {
      attributes.add(name, false);
    }
  }

  private boolean isWeight(String keyId) {
    Key key = keyById.get(keyId);
    return (key == null ? keyId : key.name).equals(weightName);
  }

  /** Reads a graph, and returns its default direction. */
  private @Nullable Kind graph(@Nullable Kind inherited) throws IOException {
    String word = xml.attribute("edgedefault");
    Kind kind = word == null ? inherited : sink.isDirected(word) ? Kind.DIRECTED : Kind.UNDIRECTED;
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "node" -> {
          sink.vertex(xml.required("id"));
          contents(kind, false);
        }
        case "edge" -> edge(kind);
        case "hyperedge" -> throw xml.error("a hyperedge cannot be read as an edge");
        case "locator" -> throw xml.error("the graph lies in another file, which is never opened");
        default -> xml.skip();
      }
    }
    return kind;
  }

  private void edge(@Nullable Kind kind) throws IOException {
    int from = sink.vertex(xml.required("source"));
    int to = sink.vertex(xml.required("target"));
    String word = xml.attribute("directed");
    boolean directed = word == null ? kind == Kind.DIRECTED : sink.isDirected(word);
    if (input.options().graph() == Kind.POLAR) {
      String fromPole = xml.required("sourceport");
      String toPole = xml.required("targetport");
      sink.polarEdge(from, fromPole, to, toPole, weight(contents(kind, true)));
    } else {
      sink.edge(from, to, weight(contents(kind, true)), directed);
    }
  }

  /** Reads the children of a node or an edge, and returns the text of an edge's weight. */
  private String contents(@Nullable Kind kind, boolean ofEdge) throws IOException {
    String weight =
        ofEdge && weightName != null
            ? Objects.requireNonNullElse(xml.attribute(weightName), "")
            : "";
    while (xml.nextChild()) {
      if (xml.name().equals("graph")) {
        graph(kind);
      } else if (ofEdge && xml.name().equals("data") && isWeight(xml.required("key"))) {
        weight = xml.text();
      } else {
        xml.skip();
      }
    }
    return weight;
  }

  private double weight(String given) {
    return weightName == null ? 1 : sink.weight(given.isEmpty() ? defaultWeight : given);
  }
}
