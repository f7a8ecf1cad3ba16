package dev.whittle.connectors.points;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Json;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** GeoJSON, as one text or one to a line. Every position of every geometry is a point. */
public final class GeoJsonFormat implements PointFormat {
  private static final Pattern TYPE =
      Pattern.compile(
          "\"type\"\\s*:\\s*\"(Feature|FeatureCollection|GeometryCollection|(Multi)?(Point|LineString|Polygon))\"");

  @Override
  public String name() {
    return "geojson";
  }

  @Override
  public List<String> extensions() {
    return List.of("geojson", "geojsonl", "json");
  }

  @Override
  public boolean recognises(FileContent input) throws IOException {
    return !input.extension().equals("json") || TYPE.matcher(input.head()).find();
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Consumer<String> ofNames = sink.wantsFields() ? input::warn : warning -> {};
    try (JsonParser parser = Json.parser(input.utf8(ofNames))) {
      new GeoJsonReader(parser, input, sink).read();
    } catch (JsonProcessingException e) {
      throw new BadInputException(GeoJsonReader.place(e.getLocation()) + Json.cause(e));
    } catch (CharConversionException e) {
      throw new BadInputException("byte 0: this is binary data, not the text of JSON");
    }
  }
}
