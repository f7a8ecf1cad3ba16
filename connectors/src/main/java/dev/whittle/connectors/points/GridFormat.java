package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.io.Lines;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Esri's ASCII grid, which shares .asc with tables of points. Each cell is a point at its centre.
 */
public final class GridFormat implements PointFormat {
  private static final Pattern KEY =
      Pattern.compile("ncols|nrows|[xy]ll(corner|center)|cellsize|dx|dy|nodata_value");

  @Override
  public String name() {
    return "grid";
  }

  @Override
  public List<String> extensions() {
    return List.of("asc", "txt");
  }

  @Override
  public boolean recognises(FileContent input) throws IOException {
    return Pattern.compile("(?i)\\s*n(cols|rows)\\s+[0-9]").matcher(input.head()).lookingAt();
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Lines lines = input.lines();
    lines.acceptLocalNumbers();
    Map<String, Double> header = new HashMap<>();
    Fields fields = Records.nextLine(lines);
    while (fields != null && KEY.matcher(fields.text(0).toLowerCase(Locale.ROOT)).matches()) {
      header.put(fields.text(0).toLowerCase(Locale.ROOT), fields.number(1));
      fields = Records.nextLine(lines);
    }
    long columns = size(header, "ncols");
    long rows = size(header, "nrows");
    double dx = value(header, header.containsKey("dx") ? "dx" : "cellsize");
    double dy = value(header, header.containsKey("dy") ? "dy" : "cellsize");
    double west = firstCentre(header, "x", dx);
    double south = firstCentre(header, "y", dy);
    double noData = header.getOrDefault("nodata_value", Double.NaN);
    PointSink.requireCount(rows * columns);
    long cell = 0;
    for (; fields != null; fields = Records.nextLine(lines)) {
      for (int i = 0; i < fields.count(); i++, cell++) {
        if (cell == rows * columns) {
          throw lines.error("there are more than the header's " + cell + " cells");
        }
        double z = fields.number(i);
        long row = rows - 1 - cell / columns;
        sink.add(
            west + (double) (cell % columns) * dx,
            south + (double) row * dy,
            z == noData ? Double.NaN : z);
      }
    }
    if (cell < rows * columns) {
      throw Records.cutShort("line " + lines.number(), rows * columns, cell, "cells");
    }
  }

  private static double firstCentre(Map<String, Double> header, String axis, double step) {
    return header.containsKey(axis + "llcenter")
        ? value(header, axis + "llcenter")
        : value(header, axis + "llcorner") + step / 2;
  }

  private static long size(Map<String, Double> header, String key) {
    double size = value(header, key);
    if (size < 0 || size > Limits.POINTS || size != Math.rint(size)) {
      throw new BadInputException(
          "the header's " + key + " is not a count within the limit of points");
    }
    return (long) size;
  }

  private static double value(Map<String, Double> header, String key) {
    double value = header.getOrDefault(key, Double.NaN);
    if (!Double.isFinite(value)) {
      throw new BadInputException("the header has no " + key);
    }
    return value;
  }
}
