package dev.whittle.connectors.graph;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Numbers;
import dev.whittle.core.graph.Graph.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one GraphML file. It recurses only as deep as {@link XmlCursor} lets elements nest. */
final class GraphMlReader {
  private static final Set<String> NUMERIC = Set.of("int", "integer", "long", "float", "double");

  private record Key(String id, String name, boolean numeric, String fallback) {}

  private final FileContent input;
  private final XmlCursor xml;
  private final GraphSink sink;
  private final List<Key> keys = new ArrayList<>();

  /** NetworkX declares one key for each type of number that the weight has. */
  private final Set<String> weightKeys = new HashSet<>();

  private boolean weighted;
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
    if (!drawing && (domain.equals("edge") || domain.equals("all"))) {
      Key key = new Key(id, name == null ? id : name, numeric, fallback);
      long chars = (long) id.length() + key.name.length() + fallback.length();
      input.budget().reserve(200 + 2 * chars, "the keys");
      keys.add(key);
    }
  }

  private void chooseWeight() {
    String wanted = input.options().weight();
    Optional<String> chosen =
        keys.stream().anyMatch(key -> key.name.equals(wanted))
            ? Optional.empty()
            : keys.stream().filter(key -> key.id.equals(wanted)).map(Key::name).findFirst();
    if (chosen.isEmpty()) {
      List<String> numeric = keys.stream().filter(Key::numeric).map(Key::name).toList();
      chosen = Weights.choose(keys.stream().map(Key::name).toList(), numeric, input);
    }
    weighted = chosen.isPresent();
    for (Key key : keys) {
      if (chosen.equals(Optional.of(key.name))) {
        weightKeys.add(key.id);
        defaultWeight = defaultWeight.isEmpty() ? key.fallback : defaultWeight;
      }
    }
    if (!weighted && !input.options().ignoresWeights()) {
      weightKeys.add("weight"); // files written by hand often declare no key
    }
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
    String weight = "";
    while (xml.nextChild()) {
      if (xml.name().equals("graph")) {
        graph(kind);
      } else if (ofEdge && xml.name().equals("data") && weightKeys.contains(xml.required("key"))) {
        weight = xml.text();
      } else {
        xml.skip();
      }
    }
    return weight;
  }

  private double weight(String given) {
    String text = given.isEmpty() ? defaultWeight : given;
    if (text.isEmpty()) {
      return weighted ? sink.missingWeight() : 1;
    }
    double weight = Numbers.valueOf(text);
    if (Double.isNaN(weight)) {
      throw xml.error("edge " + sink.size() + " has the weight " + quote(text) + ", not a number");
    }
    return weight;
  }
}
