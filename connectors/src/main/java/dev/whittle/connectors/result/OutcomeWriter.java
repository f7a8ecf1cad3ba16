package dev.whittle.connectors.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.result.Result.Chain;
import dev.whittle.connectors.result.Result.RingShape;
import dev.whittle.connectors.result.Result.Rings;
import dev.whittle.connectors.result.Result.Shape;
import dev.whittle.connectors.result.Result.Subgraph;
import dev.whittle.core.measure.Measure;
import dev.whittle.core.measure.Measures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Writes outcomes as JSON. Each number reads back as the same double. */
public final class OutcomeWriter {
  static final int SCHEMA = 1;

  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final JsonGenerator json;

  private OutcomeWriter(JsonGenerator json) {
    this.json = json;
  }

  /** One object in UTF-8, with no line break. */
  public static byte[] toJson(Outcome outcome) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(1024);
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      new OutcomeWriter(json).write(outcome);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private void write(Outcome outcome) throws IOException {
    json.writeStartObject();
    json.writeNumberField("schema", SCHEMA);
    text("id", outcome.id());
    text("problem", outcome.problem());
    if (outcome instanceof Result result) {
      result(result);
    } else if (outcome instanceof Rejected rejected) {
      text("source", rejected.source());
      text("reason", rejected.reason());
      stamp(rejected.stamp());
    }
    json.writeEndObject();
  }

  // The long arrays come after the stamp, so that a reader of heads can stop early.
  private void result(Result result) throws IOException {
    Answer answer = result.answer();
    fields(ResultField.OF_ANSWER, result);
    stamp(result.stamp());
    fields(ResultField.OF_ORIGIN, result);
    if (answer.witness() instanceof Shape shape) {
      shape(shape);
    } else if (answer.witness() instanceof Rings rings) {
      rings(rings);
    } else if (answer.witness() instanceof Subgraph subgraph) {
      integers("edges", subgraph.edges());
      numbers("weights", subgraph.weights());
      list("vertices", subgraph.vertices());
    }
    if (answer.layers() != null) {
      layers(answer.layers());
    }
  }

  private void stamp(@Nullable Stamp stamp) throws IOException {
    if (stamp != null) {
      text("run", stamp.run());
      text("input", stamp.input());
      text("fingerprint", stamp.fingerprint());
      text("received", stamp.received().toString());
    }
  }

  private void fields(List<ResultField> fields, Result result) throws IOException {
    for (ResultField field : fields) {
      Object value = field.value().apply(result);
      if (value instanceof Number number) {
        number(field.name(), number);
      } else if (value instanceof List<?> list) {
        list(field.name(), list.isEmpty() ? null : list);
      } else {
        text(field.name(), (String) value);
      }
    }
  }

  private void shape(Shape shape) throws IOException {
    number("kept", shape.kept());
    measures(shape.measures());
    integers("indices", shape.indices());
    list("files", shape.files());
    json.writeArrayFieldStart("vertices");
    for (double[] vertex : shape.vertices()) {
      array(vertex);
    }
    json.writeEndArray();
    if (shape.faces() != null) {
      json.writeArrayFieldStart("faces");
      for (int[] face : shape.faces()) {
        json.writeArray(face, 0, face.length);
      }
      json.writeEndArray();
    }
  }

  private void measures(Measures measures) throws IOException {
    json.writeObjectFieldStart("measures");
    numbers("centre", measures.centre());
    numbers("normal", measures.normal().orElse(null));
    for (Measure measure : Measure.values()) {
      OptionalDouble value = measures.get(measure);
      number(measure.label(), value.isPresent() ? value.getAsDouble() : null);
    }
    json.writeEndObject();
  }

  private void rings(Rings rings) throws IOException {
    json.writeArrayFieldStart("rings");
    for (RingShape ring : rings.rings()) {
      json.writeStartObject();
      number("value", ring.value());
      shape(ring.shape());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void layers(Chain chain) throws IOException {
    json.writeArrayFieldStart("layers");
    for (int core = 0; core < chain.sizes().length; core++) {
      json.writeStartObject();
      number("quality", chain.qualities()[core]);
      number("size", chain.sizes()[core]);
      json.writeEndObject();
    }
    json.writeEndArray();
    numbers("depth", chain.depth());
    integers("depthIndices", chain.indices());
    list("depthVertices", chain.vertices());
  }

  private void text(String name, @Nullable String text) throws IOException {
    if (text != null) {
      json.writeStringField(name, text);
    }
  }

  private void list(String name, @Nullable List<?> items) throws IOException {
    if (items != null) {
      json.writeArrayFieldStart(name);
      for (Object item : items) {
        if (item instanceof Double number) {
          plain(number);
        } else {
          json.writeString((String) item);
        }
      }
      json.writeEndArray();
    }
  }

  private void integers(String name, int @Nullable [] values) throws IOException {
    if (values != null) {
      json.writeFieldName(name);
      json.writeArray(values, 0, values.length);
    }
  }

  private void number(String name, @Nullable Number value) throws IOException {
    if (value != null) {
      json.writeFieldName(name);
      plain(value.doubleValue());
    }
  }

  private void numbers(String name, double @Nullable [] values) throws IOException {
    if (values != null) {
      json.writeFieldName(name);
      array(values);
    }
  }

  private void array(double[] values) throws IOException {
    json.writeStartArray();
    for (double value : values) {
      plain(value);
    }
    json.writeEndArray();
  }

  private void plain(double value) throws IOException {
    long whole = (long) value;
    if (!Double.isFinite(value)) {
      json.writeNull();
    } else if (Math.abs(value) < 0x1p53 && Double.compare((double) whole, value) == 0) {
      json.writeNumber(whole);
    } else {
      json.writeNumber(value);
    }
  }
}
