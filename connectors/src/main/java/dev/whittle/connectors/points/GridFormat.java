package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import java.io.IOException;
import java.util.List;

/**
 * The ASCII grids of Esri and GRASS, which share .asc with tables of points. Each cell that has
 * data is a point at its centre.
 */
public final class GridFormat implements PointFormat {
  @Override
  public String name() {
    return "grid";
  }

  @Override
  public List<String> extensions() {
    return List.of("asc", "txt", "dat");
  }

  @Override
  public boolean recognises(FileContent input) throws IOException {
    return GridHeader.begins(input.head());
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Lines lines = input.lines();
    lines.acceptLocalNumbers();
    GridHeader header = new GridHeader();
    Fields fields = Records.nextLine(lines);
    while (fields != null && header.accept(lines.text())) {
      fields = Records.nextLine(lines);
    }
    GridHeader.Cells grid = header.cells();
    long cells = grid.rows() * grid.columns();
    PointSink.requireCount(cells);
    long cell = 0;
    for (; fields != null; fields = Records.nextLine(lines)) {
      for (int i = 0; i < fields.count(); i++, cell++) {
        if (cell == cells) {
          throw lines.error("there are more than the header's " + cell + " cells");
        }
        long row = grid.rows() - 1 - cell / grid.columns();
        sink.add(
            grid.west() + (double) (cell % grid.columns()) * grid.dx(),
            grid.south() + (double) row * grid.dy(),
            grid.height(fields, i));
      }
    }
    if (cell < cells) {
      throw HeaderCounts.cutShort("line " + lines.number(), cells, cell, "cells");
    }
  }
}
