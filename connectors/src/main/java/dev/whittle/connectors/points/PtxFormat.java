package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.io.Lines;
import java.io.IOException;
import java.util.List;

/** Leica's PTX: one or more gridded scans, each with a matrix into the common frame. */
public final class PtxFormat implements PointFormat {
  private static final List<String> FIELDS = List.of("intensity", "scan");

  @Override
  public String name() {
    return "ptx";
  }

  @Override
  public List<String> extensions() {
    return List.of("ptx");
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Lines lines = input.lines();
    lines.acceptLocalNumbers();
    int[] wanted = sink.wanted(FIELDS);
    int scan = 0;
    for (Fields first = Records.nextLine(lines); first != null; first = Records.nextLine(lines)) {
      long columns = size(lines, first);
      long cells = columns * size(lines, headerLine(lines));
      Pose pose = readPose(lines);
      pose.announce(sink);
      for (long i = 0; i < cells; i++) {
        Fields cell = Records.nextLine(lines);
        if (cell == null) {
          throw HeaderCounts.cutShort("line " + lines.number(), cells, i, "cells in scan " + scan);
        }
        double x = cell.number(0);
        double y = cell.number(1);
        double z = cell.number(2);
        if (x == 0 && y == 0 && z == 0) {
          sink.drop();
          continue;
        }
        for (int k = 0; k < wanted.length; k++) {
          sink.attribute(k, wanted[k] == 0 ? cell.number(3) : scan);
        }
        pose.add(x, y, z, sink);
      }
      scan++;
    }
  }

  /** Four lines give the scanner's place and axes. The matrix after them includes both. */
  private static Pose readPose(Lines lines) throws IOException {
    double[][] rows = new double[4][3];
    for (int line = 0; line < 8; line++) {
      Fields fields = headerLine(lines);
      for (int axis = 0; axis < 3; axis++) {
        rows[line % 4][axis] = fields.number(axis);
      }
      if (line >= 4 && line < 7 && fields.number(3) != 0) {
        throw lines.error(
            "the matrix has a translation in its last column; PTX has it in the last row");
      }
    }
    return new Pose(rows);
  }

  private static long size(Lines lines, Fields fields) {
    if (fields.count() != 1 || Records.count(lines, fields, 0) > Limits.POINTS) {
      throw lines.error(
          "a scan begins with its numbers of columns and of rows, not " + quote(lines.text()));
    }
    return fields.integer(0);
  }

  private static Fields headerLine(Lines lines) throws IOException {
    Fields fields = Records.nextLine(lines);
    if (fields == null) {
      throw lines.error("the file is cut short within the header of a scan");
    }
    return fields;
  }
}
