package dev.whittle.connectors.shape;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.shape.Figure.ShapeType;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Streams a FeatureCollection. A polygon is a Polygon, a curve a closed LineString, a polyhedron a
 * MultiPolygon of its faces, and a result without a shape a feature without a geometry.
 *
 * <p>RFC 7946 knows only longitude and latitude. Other systems are named in the {@code crs} member
 * of the 2008 specification, which GDAL reads.
 */
public final class GeoJson {
  private static final JsonFactory JSON = new JsonFactory();

  private final JsonGenerator json;
  private boolean started;
  private boolean crsWritten;

  /** That of the first shape. */
  private @Nullable String crs;

  /** Writes nothing before the first feature. */
  public GeoJson(Writer out) throws IOException {
    json = JSON.createGenerator(out);
  }

  static void write(List<Figure> figures, Writer out) throws IOException {
    GeoJson collection = new GeoJson(out);
    collection.add(figures.get(0).result());
    collection.finish();
  }

  /** Whether a result may be added: all the shapes of a collection have one CRS. */
  public boolean takes(Result result) {
    return crs == null
        || Figure.allOf(result).isEmpty()
        || crs.equals(nameOf(result.origin().crs()));
  }

  /** Writes a result's feature, or one for each of its rings. */
  public void add(Result result) throws IOException {
    for (TableRow row : TableRow.allOf(result)) {
      if (crs == null && row.figure() != null) {
        crs = nameOf(result.origin().crs());
      }
      start();
      json.writeStartObject();
      json.writeStringField("type", "Feature");
      writeProperties(row);
      json.writeFieldName("geometry");
      if (row.figure() == null) {
        json.writeNull();
      } else {
        writeGeometry(row.figure());
      }
      json.writeEndObject();
    }
    json.flush();
  }

  /** Ends the collection, and leaves the writer open. */
  public void finish() throws IOException {
    start();
    json.writeEndArray();
    writeCrs();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  private void start() throws IOException {
    if (!started) {
      started = true;
      json.writeStartObject();
      json.writeStringField("type", "FeatureCollection");
      writeCrs();
      json.writeArrayFieldStart("features");
    }
  }

  /** The CRS comes before the features if the first of them has a shape, and otherwise after. */
  private void writeCrs() throws IOException {
    if (crs != null && !crsWritten) {
      crsWritten = true;
      json.writeObjectFieldStart("crs");
      json.writeStringField("type", "name");
      json.writeObjectFieldStart("properties");
      json.writeStringField("name", crs);
      json.writeEndObject();
      json.writeEndObject();
    }
  }

  private static String nameOf(@Nullable String crs) {
    if (crs == null) {
      // With no member at all, readers would take the coordinates for degrees.
      return "LOCAL_CS[\"Unknown\",UNIT[\"unknown\",1]]";
    }
    if (crs.equals("EPSG:4326")) {
      return "urn:ogc:def:crs:OGC:1.3:CRS84";
    }
    return crs.startsWith("EPSG:") ? "urn:ogc:def:crs:" + crs.replace(":", "::") : crs;
  }

  private void writeProperties(TableRow row) throws IOException {
    json.writeObjectFieldStart("properties");
    for (TableColumn column : TableColumn.OF_FEATURES) {
      Object cell = column.cell().apply(row);
      if (cell != null) {
        json.writeObjectField(column.name(), cell);
      }
    }
    json.writeEndObject();
  }

  private void writeGeometry(Figure figure) throws IOException {
    ShapeType kind = figure.kind();
    boolean isSolid = kind == ShapeType.POLYHEDRON;
    StringJoiner coordinates = isSolid ? new StringJoiner(",", "[", "]") : new StringJoiner("");
    for (int[] path : figure.paths()) {
      String line = "[[" + Plain.closedPath(figure, path, ",", "],[") + "]]";
      coordinates.add(kind == ShapeType.CURVE ? line : "[" + line + "]");
    }
    json.writeStartObject();
    json.writeStringField(
        "type", isSolid ? "MultiPolygon" : kind == ShapeType.CURVE ? "LineString" : "Polygon");
    json.writeFieldName("coordinates");
    json.writeRawValue(coordinates.toString());
    json.writeEndObject();
  }
}
