package dev.whittle.connectors.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.NumberInput;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.result.Result.Chain;
import dev.whittle.connectors.result.Result.Origin;
import dev.whittle.connectors.result.Result.RingShape;
import dev.whittle.connectors.result.Result.Rings;
import dev.whittle.connectors.result.Result.Shape;
import dev.whittle.connectors.result.Result.Subgraph;
import dev.whittle.connectors.result.Result.Witness;
import dev.whittle.core.Status;
import dev.whittle.core.measure.Measure;
import dev.whittle.core.measure.Measures;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link OutcomeWriter} wrote. Unknown fields are passed over; another schema is not.
 */
public final class OutcomeReader {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER).build();
  private static final Map<String, Measure> MEASURES =
      Stream.of(Measure.values()).collect(Collectors.toMap(Measure::label, measure -> measure));
  private static final List<String> HEAD =
      List.of("schema", "id", "problem", "status", "run", "input", "fingerprint", "received");

  /** The first field of any witness. All that describes the whole result comes before it. */
  private static final Set<String> WITNESS =
      Set.of("measures", "indices", "rings", "edges", "vertices", "layers");

  /** How much of a line to read. */
  private enum Extent {
    HEAD,
    BRIEF,
    WHOLE
  }

  private final JsonParser json;
  private final Map<String, String> scalars = new HashMap<>(64);
  private final Map<String, List<String>> texts = new HashMap<>();
  private final Map<String, int[]> integers = new HashMap<>();
  private final Map<String, double[]> numbers = new HashMap<>();
  private final List<double[]> corners = new ArrayList<>();
  private final List<int[]> faces = new ArrayList<>();
  private final List<RingShape> rings = new ArrayList<>();
  private final DoubleArrayList scratch = new DoubleArrayList();
  private @Nullable Measures measures;

  private OutcomeReader(JsonParser json) {
    this.json = json;
  }

  /**
   * Parses one object. A shape that was stored without measures gets those that its corners give.
   *
   * @throws IOException if it is no outcome, or has a schema that this version does not know
   */
  public static Outcome parse(byte[] line) throws IOException {
    return parse(line, Extent.WHOLE);
  }

  /** The same, but a result has no witness and no layers, which are most of its bytes. */
  public static Outcome parseBrief(byte[] line) throws IOException {
    return parse(line, Extent.BRIEF);
  }

  private static Outcome parse(byte[] line, Extent extent) throws IOException {
    try (JsonParser json = JSON.createParser(line)) {
      return read(json, extent).outcome();
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Parses no more of a run's outcome than its head, and fails as {@link #parse} does. */
  public static Head parseHead(byte[] line) throws IOException {
    try (JsonParser json = JSON.createParser(line)) {
      OutcomeReader reader = read(json, Extent.HEAD);
      return new Head(
          reader.required("id"), reader.scalars.get("problem"), reader.status(), reader.stamp());
    }
  }

  private static OutcomeReader read(JsonParser json, Extent extent) throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw new IOException("not a JSON object");
    }
    OutcomeReader reader = new OutcomeReader(json);
    reader.readFields(extent);
    reader.required("schema");
    return reader;
  }

  private void readFields(Extent extent) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      if (extent == Extent.BRIEF && WITNESS.contains(name)) {
        return;
      }
      JsonToken token = json.nextToken();
      if (token == JsonToken.START_ARRAY && extent != Extent.HEAD) {
        readArray(name);
      } else if (token == JsonToken.START_OBJECT && name.equals("measures")) {
        readMeasures();
      } else if (token.isStructStart()) {
        json.skipChildren();
      } else if (token != JsonToken.VALUE_NULL) {
        scalars.put(name, json.getText());
      }
      if (name.equals("schema") && !json.getText().equals("" + OutcomeWriter.SCHEMA)) {
        throw new UnknownVersionException("result schema", json.getText(), OutcomeWriter.SCHEMA);
      }
      if (extent == Extent.HEAD && name.equals("received") && scalars.keySet().containsAll(HEAD)) {
        return;
      }
    }
  }

  private void readMeasures() throws IOException {
    Map<Measure, Double> values = new EnumMap<>(Measure.class);
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      Measure measure = MEASURES.get(name);
      json.nextToken();
      if (measure != null) {
        values.put(measure, json.getDoubleValue());
      } else if (name.equals("centre") || name.equals("normal")) {
        numbers.put(name, readNumbers());
      } else {
        json.skipChildren();
      }
    }
    double[] centre = numbers.get("centre");
    measures =
        centre == null || centre.length < 2
            ? null
            : new Measures(centre, numbers.get("normal"), values);
  }

  private void readRings() throws IOException {
    while (json.nextToken() == JsonToken.START_OBJECT) {
      OutcomeReader ring = new OutcomeReader(json);
      ring.readFields(Extent.WHOLE);
      rings.add(new RingShape(Double.parseDouble(ring.required("value")), ring.shape()));
    }
  }

  private void readArray(String name) throws IOException {
    switch (name) {
      case "indices", "edges", "depthIndices" -> integers.put(name, readIntegers());
      case "weights", "depth", "metresPerUnit" -> numbers.put(name, readNumbers());
      case "filters", "files", "warnings", "vertices", "depthVertices" -> readTextsOrCorners(name);
      case "layers" -> readCores();
      case "rings" -> readRings();
      case "faces" -> {
        while (json.nextToken() == JsonToken.START_ARRAY) {
          faces.add(readIntegers());
        }
      }
      default -> json.skipChildren();
    }
  }

  private void readTextsOrCorners(String name) throws IOException {
    List<String> list = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.isExpectedStartArrayToken()) {
        corners.add(readNumbers());
      } else {
        list.add(json.getText());
      }
    }
    texts.put(name, list);
  }

  private void readCores() throws IOException {
    DoubleArrayList qualities = new DoubleArrayList();
    IntArrayList sizes = new IntArrayList();
    while (json.nextToken() == JsonToken.START_OBJECT) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        switch (name) {
          case "quality" -> qualities.add(json.getDoubleValue());
          case "size" -> sizes.add(json.getIntValue());
          default -> json.skipChildren();
        }
      }
    }
    numbers.put("layers", qualities.toDoubleArray());
    integers.put("layers", sizes.toIntArray());
  }

  private int[] readIntegers() throws IOException {
    IntArrayList values = new IntArrayList();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      values.add(json.getIntValue());
    }
    return values.toIntArray();
  }

  private double[] readNumbers() throws IOException {
    scratch.clear();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      boolean missing = json.hasToken(JsonToken.VALUE_NULL);
      scratch.add(missing ? Double.NEGATIVE_INFINITY : json.getDoubleValue());
    }
    return scratch.toDoubleArray();
  }

  private Outcome outcome() throws IOException {
    Stamp stamp = scalars.containsKey("run") ? stamp() : null;
    Status status = status();
    if (status == null) {
      return new Rejected(
          required("id"), scalars.get("problem"), required("source"), required("reason"), stamp);
    }
    Answer answer =
        new Answer(
            status,
            number("value"),
            scalars.get("unit"),
            scalars.get("reason"),
            number("upperBound"),
            number("threshold"),
            number("maxEdge"),
            scalars.get("objective"),
            witness(),
            layers());
    Origin origin =
        new Origin(
            required("source"),
            integer("points"),
            scalars.get("graph"),
            scalars.get("crs"),
            scalars.get("group"),
            texts.getOrDefault("filters", List.of()),
            texts.getOrDefault("warnings", List.of()),
            DoubleArrayList.wrap(numbers.getOrDefault("metresPerUnit", new double[0])));
    double seconds = Double.parseDouble(required("seconds"));
    return new Result(required("id"), required("problem"), answer, origin, seconds, stamp);
  }

  private Shape shape() throws IOException {
    int[] indices = integers.get("indices");
    double[][] vertices = corners.toArray(double[][]::new);
    int[][] sides = faces.isEmpty() ? null : faces.toArray(int[][]::new);
    if (indices == null || indices.length != vertices.length || !isWhole()) {
      throw new IOException("its shape is damaged");
    }
    boolean convex = sides != null || "polygon".equals(scalars.get("problem"));
    return new Shape(
        indices,
        vertices,
        sides,
        integer("kept"),
        texts.get("files"),
        measures != null ? measures : Measures.ofCorners(vertices, sides, convex));
  }

  /** Whether the corners and faces can be measured and drawn. */
  private boolean isWhole() {
    int dimension = corners.size() < 3 ? 0 : corners.get(0).length;
    List<String> files = texts.get("files");
    boolean whole =
        (dimension == 2 || dimension == 3) && (files == null || files.size() == corners.size());
    for (double[] corner : corners) {
      whole &= corner.length == dimension;
      for (double coordinate : corner) {
        whole &= Double.isFinite(coordinate);
      }
    }
    for (int[] face : faces) {
      whole &= face.length >= 3;
      for (int corner : face) {
        whole &= corner >= 0 && corner < corners.size();
      }
    }
    return whole;
  }

  private @Nullable Witness witness() throws IOException {
    if (!rings.isEmpty()) {
      return new Rings(rings);
    }
    if (integers.containsKey("indices")) {
      return shape();
    }
    List<String> vertices = texts.get("vertices");
    return vertices == null
        ? null
        : new Subgraph(vertices, integers.get("edges"), numbers.get("weights"));
  }

  private @Nullable Chain layers() {
    double[] qualities = numbers.get("layers");
    int[] sizes = integers.get("layers");
    double[] depth = numbers.get("depth");
    return qualities == null || sizes == null || depth == null
        ? null
        : new Chain(
            qualities, sizes, depth, integers.get("depthIndices"), texts.get("depthVertices"));
  }

  private @Nullable Status status() throws IOException {
    String name = scalars.get("status");
    try {
      return name == null ? null : Status.valueOf(name.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new IOException("its status is unknown", e);
    }
  }

  private Stamp stamp() throws IOException {
    try {
      Instant received = instant(required("received"));
      return new Stamp(required("run"), required("input"), required("fingerprint"), received);
    } catch (DateTimeException | NumberFormatException e) {
      throw new IOException("its \"received\" is no time", e);
    }
  }

  /** The general parser would take as long as all the rest of a head. */
  private static Instant instant(String text) {
    if (text.length() != "2000-01-01T00:00:00.000000Z".length() || !text.endsWith("Z")) {
      return Instant.parse(text);
    }
    return LocalDateTime.of(
            Integer.parseInt(text, 0, 4, 10),
            Integer.parseInt(text, 5, 7, 10),
            Integer.parseInt(text, 8, 10, 10),
            Integer.parseInt(text, 11, 13, 10),
            Integer.parseInt(text, 14, 16, 10),
            Integer.parseInt(text, 17, 19, 10),
            Integer.parseInt(text, 20, 26, 10) * 1000)
        .toInstant(ZoneOffset.UTC);
  }

  private @Nullable Double number(String name) {
    String text = scalars.get(name);
    return text == null ? null : NumberInput.parseDouble(text, true);
  }

  private @Nullable Integer integer(String name) {
    String text = scalars.get(name);
    return text == null ? null : Integer.valueOf(text);
  }

  private String required(String name) throws IOException {
    String text = scalars.get(name);
    if (text == null) {
      throw new IOException("it has no \"" + name + "\"");
    }
    return text;
  }
}
