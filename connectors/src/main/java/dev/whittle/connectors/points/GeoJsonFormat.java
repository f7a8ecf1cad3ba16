package dev.whittle.connectors.points;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Json;
import java.io.CharConversionException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** GeoJSON, as one text or a sequence of them. Every position of every geometry is a point. */
public final class GeoJsonFormat implements PointFormat {
  private static final Pattern TYPE =
      Pattern.compile("\"type\"\\s*:\\s*\"(" + GeoJsonReader.TYPES + ")\"");
  private static final Set<String> LINES = Set.of("jsonl", "ndjson");
  private static final Set<String> INSTANCE_KEYS = Set.of("points", "edges", "uri");

  /** RFC 8142 puts this before each text of a sequence. */
  private static final byte RECORD_SEPARATOR = 0x1e;

  private final List<String> extensions;

  /** Takes the extensions. */
  public GeoJsonFormat(String... extensions) {
    this.extensions = List.of(extensions);
  }

  @Override
  public String name() {
    return "geojson";
  }

  @Override
  public List<String> extensions() {
    return extensions;
  }

  @Override
  public boolean recognises(FileContent input) throws IOException {
    if (LINES.contains(input.extension())) {
      return beginsWithGeoJson(input);
    }
    return !input.extension().equals("json") || TYPE.matcher(input.head()).find();
  }

  /** Whether the first object has a GeoJSON type, and none of the keys of an instance. */
  private static boolean beginsWithGeoJson(FileContent input) throws IOException {
    boolean typed = false;
    try (JsonParser parser = parser(input, warning -> {})) {
      parser.nextToken();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        if (INSTANCE_KEYS.contains(key)) {
          return false;
        }
        parser.nextToken();
        typed |= key.equals("type") && parser.getText().matches(GeoJsonReader.TYPES);
        parser.skipChildren();
      }
    } catch (JsonProcessingException | CharConversionException e) {
      // The reader of the format will name the place.
    }
    return typed;
  }

  private static JsonParser parser(FileContent input, Consumer<String> warning) throws IOException {
    return Json.parser(
        new FilterInputStream(input.utf8(warning)) {
          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            for (int i = offset; i < offset + count; i++) {
              into[i] = into[i] == RECORD_SEPARATOR ? (byte) ' ' : into[i];
            }
            return count;
          }
        });
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Consumer<String> ofNames = sink.wantsFields() ? input::warn : warning -> {};
    try (JsonParser parser = parser(input, ofNames)) {
      new GeoJsonReader(parser, input, sink).read();
    } catch (JsonProcessingException e) {
      throw new BadInputException(GeoJsonReader.place(e.getLocation()) + Json.cause(e));
    } catch (CharConversionException e) {
      throw new BadInputException("byte 0: this is binary data, not the text of JSON");
    }
  }
}
