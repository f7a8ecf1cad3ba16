package dev.whittle.connectors.points;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Json;
import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.io.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Walks GeoJSON as it streams by. The parser's limit on nesting bounds the recursion. */
final class GeoJsonReader {
  /** The types of object, as a pattern. */
  static final String TYPES =
      "Feature|FeatureCollection|GeometryCollection|(Multi)?(Point|LineString|Polygon)";

  /** For each type, the one member that leads to positions. Any other such member is foreign. */
  private static final Map<String, String> CONTENT =
      Map.of(
          "Feature", "geometry",
          "FeatureCollection", "features",
          "GeometryCollection", "geometries");

  private static final Pattern TYPE = Pattern.compile(TYPES);
  private static final Set<String> CONTENT_KEYS =
      Set.of("geometry", "features", "geometries", "coordinates");
  private static final int MOST_PROPERTIES = 1000;

  private final JsonParser parser;
  private final FileContent input;
  private final PointSink sink;
  private final GeometryVertices vertices;
  private final Function<String, BadInputException> error = this::error;
  private final double[] position = new double[3];
  private boolean geographic = true;
  private boolean statesCrs;
  private @Nullable Crs crs;
  private boolean hasContent;

  // A feature's properties may follow its geometry, so its positions wait if a field is wanted.
  private double[] waiting = {};
  private int waitingSize;
  private @Nullable BadInputException missingField;
  private boolean foundField;

  GeoJsonReader(JsonParser parser, FileContent input, PointSink sink) {
    this.parser = parser;
    this.input = input;
    this.sink = sink;
    this.vertices = new GeometryVertices(sink);
  }

  static String place(@Nullable JsonLocation at) {
    return at == null ? "" : "line " + at.getLineNr() + ", column " + at.getColumnNr() + ": ";
  }

  void read() throws IOException {
    while (parser.nextToken() != null) {
      readObject(true);
    }
    if (!hasContent) {
      throw new BadInputException(
          "this is not GeoJSON: it has no features, geometry or coordinates");
    } else if (missingField != null && !foundField) {
      throw missingField;
    } else if (!statesCrs && !sink.hasCrs() && geographic) {
      // The standard's default. Positions outside its range show a writer that ignores it.
      sink.crs(new Crs(4326, null));
    }
  }

  private void readObject(boolean mayBeFeature) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw error("a feature or geometry is an object, not " + Json.describe(parser));
    }
    List<String> names = new ArrayList<>();
    List<String> values = new ArrayList<>();
    // The member with the positions, as the type or else the first such member shows.
    String content = "";
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      boolean skipped = parser.nextToken() == JsonToken.VALUE_NULL;
      if (key.equals("type") && !skipped) {
        content = requireContent(parser.getText(), content);
      } else if (CONTENT_KEYS.contains(key)) {
        content = content.isEmpty() && !skipped ? key : content;
        skipped |= !key.equals(content);
        hasContent |= content.isEmpty() || key.equals(content);
        if (content.equals("coordinates") && key.equals("geometry")) {
          throw error("an object has both \"coordinates\" and a \"geometry\"");
        }
      }
      switch (skipped ? "" : key) {
        case "features", "geometries" -> {
          requireArray(key);
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            readObject(key.equals("features"));
          }
        }
        case "geometry" -> readObject(false);
        case "coordinates" -> readCoordinates();
        case "properties" -> readProperties(names, values);
        case "crs" -> readCrs();
        default -> parser.skipChildren();
      }
    }
    if (mayBeFeature && waitingSize > 0) {
      release(names, values);
    }
  }

  /** The member that has the positions of an object of that type. No other may have been read. */
  private String requireContent(String type, String read) {
    String own = CONTENT.getOrDefault(type, TYPE.matcher(type).matches() ? "coordinates" : read);
    if (!read.isEmpty() && !read.equals(own)) {
      throw error("a " + type + " has the foreign member \"" + read + "\" before its type");
    }
    return own;
  }

  private void readCoordinates() throws IOException {
    requireArray("coordinates");
    if (!parser.nextToken().isNumeric()) {
      for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
        readCoordinates();
      }
      return;
    }
    int count = 0;
    for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
      if (!parser.currentToken().isNumeric()) {
        throw error("a coordinate is " + Json.describe(parser) + ", not a number");
      } else if (count < 3) {
        position[count++] = parser.getDoubleValue();
      }
    }
    geographic &= !(Math.abs(position[0]) > 180 || Math.abs(position[1]) > 90);
    if (!sink.wantsFields()) {
      vertices.add(position, count, error);
      return;
    }
    if (waitingSize == waiting.length) {
      input.budget().reserve(16L * waitingSize + 512, "the positions of a feature");
      waiting = Arrays.copyOf(waiting, Math.multiplyExact(2, waitingSize + 32));
    }
    System.arraycopy(position, 0, waiting, waitingSize, 3);
    waiting[waitingSize + 3] = count;
    waitingSize += 4;
  }

  private void release(List<String> names, List<String> values) {
    sink.clearAttributes();
    try {
      int[] wanted = sink.wanted(names);
      foundField = true;
      for (int k = 0; k < wanted.length; k++) {
        String value = values.get(wanted[k]);
        if (Math.abs(Numbers.valueOf(value)) < 0x1p53) {
          sink.attribute(k, Numbers.valueOf(value));
        } else {
          sink.attribute(k, value);
        }
      }
    } catch (BadInputException e) {
      missingField = e;
    }
    for (int at = 0; at < waitingSize; at += 4) {
      System.arraycopy(waiting, at, position, 0, 3);
      vertices.add(position, (int) waiting[at + 3], error);
    }
    waitingSize = 0;
  }

  private void readProperties(List<String> names, List<String> values) throws IOException {
    if (!sink.wantsFields() || parser.currentToken() != JsonToken.START_OBJECT) {
      parser.skipChildren();
      return;
    }
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      if (token.isScalarValue()
          && names.size() < MOST_PROPERTIES
          && parser.getTextLength() <= Limits.ID_LENGTH) {
        names.add(key);
        values.add(token == JsonToken.VALUE_NULL ? "" : parser.getText());
      }
      parser.skipChildren();
    }
  }

  /** The member from before RFC 7946, which GIS programs still write for projected data. */
  private void readCrs() throws IOException {
    statesCrs = true;
    int depth = 0;
    for (JsonToken token = parser.currentToken(); ; token = parser.nextToken()) {
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      boolean code = token.isScalarValue() && "code".equals(parser.currentName());
      if (code || token == JsonToken.VALUE_STRING) {
        Crs stated = Projections.parse((code ? "EPSG:" : "") + parser.getText());
        if (stated != null && crs != null && !stated.equals(crs)) {
          throw error("the features have different coordinate systems");
        } else if (stated != null) {
          crs = stated;
          sink.crs(crs);
        }
      }
      if (depth == 0) {
        return;
      }
    }
  }

  private void requireArray(String key) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      throw error("\"" + key + "\" has " + Json.describe(parser) + " where an array belongs");
    }
  }

  private BadInputException error(String cause) {
    return new BadInputException(place(parser.currentTokenLocation()) + cause);
  }
}
