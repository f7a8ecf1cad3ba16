package dev.whittle.connectors.read;

import static dev.whittle.connectors.instance.BadInputException.quote;
import static dev.whittle.connectors.read.JsonValues.array;
import static dev.whittle.connectors.read.JsonValues.count;
import static dev.whittle.connectors.read.JsonValues.name;
import static dev.whittle.connectors.read.JsonValues.require;
import static dev.whittle.connectors.read.JsonValues.text;
import static dev.whittle.connectors.read.JsonValues.texts;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.whittle.connectors.format.EdgeBuffer;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.Message;
import dev.whittle.connectors.instance.Part;
import dev.whittle.connectors.instance.Reference;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.instance.Units;
import dev.whittle.connectors.io.Json;
import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.graph.Graph;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one JSON message, whose keys may come in any order, without holding its text. */
final class MessageParser {
  private static final int SCHEMA = 1;
  private static final int MOST_UNKNOWN_KEYS = 5;

  private final String source;
  private final String place;

  private final Budget budget;
  private final Set<String> seen = new HashSet<>();
  private final Set<String> unknown = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private final PointSink points;
  private final EdgeBuffer edges;
  private final JsonEdges edgeReader;
  private String id;
  private List<String> problems = List.of();
  private List<String> filters = List.of();
  private @Nullable String group;
  private @Nullable String uri;
  private @Nullable Crs crs;
  private @Nullable Units units;
  private Graph.@Nullable Kind kind;
  private int @Nullable [] indices;
  private int part;
  private int parts;

  /**
   * Prepares to read one message.
   *
   * @param fallbackId the id, if the message gives none
   * @param place what the reason of a rejection begins with
   */
  MessageParser(
      String fallbackId, String source, String place, ReadOptions options, Budget budget) {
    this.id = fallbackId;
    this.source = source;
    this.place = place;

    this.budget = budget;
    this.points = new PointSink(Selection.ALL, budget);
    this.edges = new EdgeBuffer(budget);
    this.edgeReader = new JsonEdges(edges, options, this::ignore);
  }

  /**
   * The message, or a rejection if it is at fault. Faults of the stream itself are thrown.
   *
   * @param warningsOfStream is looked at once the stream has been read
   */
  Message parse(InputStream in, Set<String> warningsOfStream) throws IOException {
    String cause;
    try (JsonParser parser = Json.parser(in)) {
      readObject(parser);
      warnings.addAll(warningsOfStream);
      return build();
    } catch (JsonProcessingException e) {
      long column = e.getLocation() == null ? 0 : e.getLocation().getColumnNr();
      cause = Json.cause(e) + (column > 0 ? ", at column " + column : "");
    } catch (CharConversionException e) {
      cause = "not valid JSON: the bytes are not text";
    } catch (BadInputException e) {
      cause = e.reason();
    } catch (BudgetExceededException e) {
      cause = e.reason();
    }
    return new Rejection(id, source, place + ": " + cause);
  }

  private void readObject(JsonParser parser) throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      throw new BadInputException("an instance is a JSON object, not " + Json.describe(parser));
    }
    BadInputException fault = null;
    try {
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        boolean absent = parser.nextToken() == JsonToken.VALUE_NULL;
        try {
          if (fault == null ? !absent : key.equals("id")) {
            readValue(key, parser);
          }
        } catch (BadInputException e) {
          fault = fault == null ? e : fault;
        }
        // After a fault, read on: the rejection should bear the id, which may come last.
        while (!parser.getParsingContext().getParent().inRoot()) {
          parser.nextToken();
        }
      }
    } catch (JsonProcessingException e) {
      if (fault == null) {
        throw e;
      }
    }
    if (fault != null) {
      throw fault;
    }
    if (parser.nextToken() != null) {
      throw new BadInputException("more follows the JSON object; each instance needs its own line");
    }
  }

  private void readValue(String key, JsonParser parser) throws IOException {
    if (seen.contains(key)) {
      throw new BadInputException("the key " + quote(key) + " appears twice");
    }
    switch (key) {
      case "id" -> id = readId(parser);
      case "schema" -> requireSchema(count(key, parser));
      case "problems" -> problems = texts(key, parser);
      case "uri" -> uri = text(key, parser);
      case "part" -> part = count(key, parser);
      case "parts" -> parts = count(key, parser);
      case "points" -> readPoints(array(key, parser));
      case "indices" -> indices = readIndices(array(key, parser));
      case "crs" -> crs = crs(text(key, parser));
      case "metric" -> units = readUnits(parser);
      case "group" -> group = text(key, parser);
      case "filters" -> filters = texts(key, parser);
      case "warnings" -> warnings.addAll(texts(key, parser));
      case "graph" -> kind = kind(text(key, parser));
      case "edges" -> edgeReader.read(array(key, parser));
      case "vertices" -> readVertices(array(key, parser));
      default -> {
        ignore(key);
        return;
      }
    }
    seen.add(key);
  }

  private Message build() {
    List<String> contents =
        List.of("points", "edges", "uri").stream().filter(seen::contains).toList();
    if (contents.size() != 1) {
      throw new BadInputException(
          "an instance has one of \"points\", \"edges\" and \"uri\", but this has "
              + (contents.isEmpty() ? "none" : String.join(" and ", contents)));
    }
    boolean isPart = seen.contains("part") || seen.contains("parts");
    if (isPart) {
      requirePart();
    }
    warnOfIdleKeys(contents.get(0));
    if (uri != null) {
      return new Reference(id, source, problems, List.copyOf(warnings), uri, kind, crs);
    }
    Instance content =
        seen.contains("points")
            ? cloud()
            : edges.build(id, source, problems, List.copyOf(warnings), edgeReader.kind(kind));
    return isPart ? new Part(part, parts, content, indices != null) : content;
  }

  private void warnOfIdleKeys(String content) {
    List<String> idle =
        switch (content) {
          case "points" -> List.of("graph", "vertices");
          case "edges" -> List.of("crs", "indices", "group", "filters", "metric");
          default -> List.of("vertices", "indices", "group", "filters", "metric");
        };
    for (String key : idle) {
      if (seen.contains(key)) {
        warnings.add(
            "the key "
                + quote(key)
                + " means nothing beside "
                + quote(content)
                + ", and was ignored");
      }
    }
  }

  private void requirePart() {
    if (!seen.containsAll(List.of("id", "part", "parts")) || uri != null) {
      throw new BadInputException("a part needs \"id\", \"part\" and \"parts\", and no \"uri\"");
    } else if (parts > Limits.PARTS) {
      throw new BadInputException(parts + " parts are past the limit of " + Limits.PARTS);
    } else if (part >= parts) {
      throw new BadInputException(
          "there is no part " + part + " among " + parts + " parts, which count from 0");
    }
  }

  private Cloud cloud() {
    points.crs(crs);
    if (units != null) {
      points.convertFrom(units);
    }
    Cloud read = points.finish(id, source, problems, warnings).cloud();
    int[] positions = read.positions();
    long records = read.records();
    if (indices != null) {
      if (indices.length != records) {
        throw new BadInputException(
            "there are " + indices.length + " indices for " + records + " points");
      }
      records = Arrays.stream(indices).max().orElse(-1) + 1L;
      for (int i = 0; i < read.points().size(); i++) {
        indices[i] = indices[read.position(i)];
      }
      positions = Arrays.copyOf(indices, read.points().size());
    }
    return new Cloud(
            id,
            source,
            problems,
            read.warnings(),
            read.points(),
            read.dimension(),
            positions,
            records,
            read.dropped(),
            read.crs(),
            group,
            filters)
        .toMetres(units);
  }

  private static Units readUnits(JsonParser parser) throws IOException {
    String form = "{\"metres\": 0.3048, \"z\": 0.3048} or {\"degrees\": 1, \"z\": 1}";
    require(parser.currentToken() == JsonToken.START_OBJECT, "metric", form, parser);
    Map<String, Double> sizes = new HashMap<>();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      double size = parser.nextToken().isNumeric() ? parser.getDoubleValue() : 0;
      require(size > 0 && Double.isFinite(size) && sizes.size() < 2, "metric", form, parser);
      sizes.put(key, size);
    }
    Double across = sizes.getOrDefault("degrees", sizes.get("metres"));
    Double up = sizes.get("z");
    if (across == null || up == null) {
      throw new BadInputException("\"metric\" takes " + form);
    }
    return new Units(sizes.containsKey("degrees"), across, up);
  }

  private void readPoints(JsonParser parser) throws IOException {
    double[] point = new double[3];
    int dimension = 0;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (parser.currentToken() != JsonToken.START_ARRAY) {
        throw badPoint("is " + Json.describe(parser) + ", not an array of 2 or 3 numbers");
      }
      int count = 0;
      for (; parser.nextToken() != JsonToken.END_ARRAY; count++) {
        if (!parser.currentToken().isNumeric()) {
          throw badPoint("has " + Json.describe(parser) + " for a coordinate, not a number");
        }
        point[Math.min(count, 2)] = parser.getDoubleValue();
      }
      if (count < 2 || count > 3) {
        throw badPoint("needs 2 or 3 coordinates, not " + count);
      } else if (dimension != 0 && count != dimension) {
        throw badPoint("has " + count + " coordinates, but those before it have " + dimension);
      }
      dimension = count;
      points.add(point[0], point[1], point[2]);
    }
    if (dimension == 2) {
      points.flat();
    }
  }

  private BadInputException badPoint(String cause) {
    return new BadInputException("point " + points.records() + " " + cause);
  }

  private int[] readIndices(JsonParser parser) throws IOException {
    int[] all = {};
    int size = 0;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (size == all.length) {
        PointSink.requireCount(size);
        budget.reserve(8L * size + 128, "more than " + size + " indices");
        all = Arrays.copyOf(all, size + size / 2 + 16);
      }
      all[size++] = count("indices", parser);
    }
    return Arrays.copyOf(all, size);
  }

  private void readVertices(JsonParser parser) throws IOException {
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      edges.vertex(name("vertices", parser));
    }
  }

  private void ignore(String key) {
    if (unknown.size() < MOST_UNKNOWN_KEYS && unknown.add(key)) {
      warnings.add("the key " + quote(key) + " is not known, and was ignored");
    }
  }

  private static String readId(JsonParser parser) throws IOException {
    String id = name("id", parser);
    if (id.isEmpty() || id.length() > Limits.ID_LENGTH) {
      throw new BadInputException(
          "an id has from 1 to " + Limits.ID_LENGTH + " characters, not " + id.length());
    }
    return id;
  }

  private static void requireSchema(int schema) {
    if (schema != SCHEMA) {
      throw new BadInputException(
          "the instance has schema " + schema + ", and this version reads only schema " + SCHEMA);
    }
  }

  private static Crs crs(String text) {
    Crs crs = Projections.parse(text);
    if (crs == null) {
      throw new BadInputException(
          "\"crs\" takes a code such as EPSG:32610, or WKT, not " + quote(text));
    }
    return crs;
  }

  private static Graph.Kind kind(String name) {
    for (Graph.Kind kind : Graph.Kind.values()) {
      if (kind.name().equalsIgnoreCase(name)) {
        return kind;
      }
    }
    throw new BadInputException(
        "\"graph\" takes undirected, directed, mixed or polar, not " + quote(name));
  }
}
