package dev.whittle.connectors.read;

import static dev.whittle.connectors.instance.BadInputException.quote;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.whittle.connectors.format.EdgeBuffer;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Json;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.graph.Graph;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the {@code edges} of a message, and checks them against the kind of its graph. */
final class JsonEdges {
  private static final int FROM = 0;
  private static final int TO = 1;
  private static final int FROM_POLE = 2;
  private static final int TO_POLE = 3;
  private static final int DIRECTED = 4;
  private static final int WEIGHT = 5;

  private final EdgeBuffer edges;
  private final ReadOptions options;
  private final Consumer<String> unknownKey;
  private final List<String> keys;
  private boolean weighted;

  // The first edge of each sort, or -1.
  private int withPoles = -1;
  private int withoutPoles = -1;
  private int directed = -1;
  private int undirected = -1;

  JsonEdges(EdgeBuffer edges, ReadOptions options, Consumer<String> unknownKey) {
    this.edges = edges;
    this.options = options;
    this.unknownKey = unknownKey;
    String weight = options.ignoresWeights() ? null : options.weight();
    this.keys =
        List.of("from", "to", "fromPole", "toPole", "directed", weight == null ? "weight" : weight);
  }

  /** Reads the members of the array that the parser has just opened. */
  void read(JsonParser parser) throws IOException {
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (parser.currentToken() != JsonToken.START_OBJECT) {
        throw fault(edges.size(), "is " + Json.describe(parser) + ", not an object");
      }
      readEdge(parser);
    }
    if (options.weight() != null && !options.ignoresWeights() && !weighted && edges.size() > 0) {
      throw new BadInputException("no edge has " + quote(keys.get(WEIGHT)) + ", the --weight");
    }
  }

  /** The kind that the user gives, or else the message, or else the edges. */
  Graph.Kind kind(Graph.@Nullable Kind stated) {
    Graph.Kind forced = options.graph();
    Graph.Kind shown =
        withPoles >= 0
            ? Graph.Kind.POLAR
            : directed >= 0 ? Graph.Kind.MIXED : Graph.Kind.UNDIRECTED;
    Graph.Kind kind = forced != null ? forced : stated != null ? stated : shown;
    if (kind == Graph.Kind.POLAR && withoutPoles >= 0) {
      throw fault(withoutPoles, "needs \"fromPole\" and \"toPole\", as the graph is polar");
    } else if (forced != null) {
      return kind;
    } else if (kind != Graph.Kind.POLAR && withPoles >= 0) {
      throw fault(withPoles, "has a pole, but the graph is not polar");
    } else if (directed >= 0 && (kind == Graph.Kind.UNDIRECTED || kind == Graph.Kind.POLAR)) {
      throw fault(directed, "is directed, but the graph is neither directed nor mixed");
    } else if (undirected >= 0 && kind == Graph.Kind.DIRECTED) {
      throw fault(undirected, "is not directed, but the graph is; a mixed graph may have both");
    }
    return kind;
  }

  private void readEdge(JsonParser parser) throws IOException {
    int edge = edges.size();
    int[] values = new int[WEIGHT];
    double weight = 1;
    int seen = 0;
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      int key = keys.indexOf(name);
      JsonToken token = parser.nextToken();
      if (key < 0) {
        unknownKey.accept(name);
        parser.skipChildren();
      } else if ((seen & 1 << key) != 0) {
        throw fault(edge, "has " + quote(name) + " twice");
      } else if (key == WEIGHT && options.ignoresWeights()) {
        parser.skipChildren();
      } else if (key == WEIGHT) {
        weight = token.isNumeric() ? parser.getDoubleValue() : Double.NaN;
        if (!Double.isFinite(weight)) {
          throw fault(edge, "has the weight " + Json.describe(parser) + ", not a finite number");
        }
        weighted = true;
      } else {
        values[key] = value(parser, key);
      }
      seen |= key < 0 ? 0 : 1 << key;
    }
    if ((~seen & (1 << FROM | 1 << TO)) != 0) {
      throw fault(edge, "needs \"from\" and \"to\"");
    }
    int poles = Integer.bitCount(seen & (1 << FROM_POLE | 1 << TO_POLE));
    withPoles = first(withPoles, poles > 0);
    withoutPoles = first(withoutPoles, poles < 2);
    directed = first(directed, values[DIRECTED] == 1);
    undirected = first(undirected, (seen & 1 << DIRECTED) != 0 && values[DIRECTED] == 0);
    edges.add(
        values[FROM],
        values[FROM_POLE],
        values[TO],
        values[TO_POLE],
        weight,
        values[DIRECTED] == 1);
  }

  private int value(JsonParser parser, int key) throws IOException {
    JsonToken token = parser.currentToken();
    String wanted;
    if (key == FROM || key == TO) {
      if (token == JsonToken.VALUE_STRING || token == JsonToken.VALUE_NUMBER_INT) {
        return edges.vertex(parser.getText());
      }
      wanted = "a name or a whole number";
    } else if (key == DIRECTED) {
      if (token.isBoolean()) {
        return token == JsonToken.VALUE_TRUE ? 1 : 0;
      }
      wanted = "true or false";
    } else {
      double pole = token.isNumeric() ? parser.getDoubleValue() : -1;
      if (pole == 0 || pole == 1) {
        return (int) pole;
      }
      wanted = "0 or 1";
    }
    throw fault(
        edges.size(),
        "has " + Json.describe(parser) + " for \"" + keys.get(key) + "\", not " + wanted);
  }

  private int first(int earlier, boolean isSuch) {
    return earlier < 0 && isSuch ? edges.size() : earlier;
  }

  private static BadInputException fault(int edge, String cause) {
    return new BadInputException("edge " + edge + " " + cause);
  }
}
