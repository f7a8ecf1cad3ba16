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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks GeoJSON as it streams by. The parser's limit on nesting bounds the recursion. */
final class GeoJsonReader {
  private static final int MOST_PROPERTIES = 1000;

  private final JsonParser parser;
  private final FileContent input;
  private final PointSink sink;
  private final Vertices vertices;
  private final Function<String, BadInputException> error = this::error;
  private final double[] position = new double[3];
  private boolean geographic = true;
  private boolean statesCrs;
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
    this.vertices = new Vertices(sink);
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
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      boolean absent = parser.nextToken() == JsonToken.VALUE_NULL;
      hasContent |=
          key.equals("geometry")
              || key.equals("features")
              || key.equals("geometries")
              || key.equals("coordinates");
      switch (absent ? "" : key) {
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
    sink.attribute(0, "");
    sink.attribute(1, "");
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
        Crs crs = Projections.parse((code ? "EPSG:" : "") + parser.getText());
        if (crs != null) {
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
