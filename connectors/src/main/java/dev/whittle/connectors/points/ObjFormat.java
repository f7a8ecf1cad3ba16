package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import java.io.IOException;
import java.util.List;

/** Wavefront OBJ: every {@code v} line is a point, whether or not a face uses it. */
public final class ObjFormat implements PointFormat {
  private static final List<String> KEYWORDS =
      List.of("vn", "vt", "vp", "f", "l", "p", "o", "g", "s", "mtllib", "usemtl");

  @Override
  public String name() {
    return "obj";
  }

  @Override
  public List<String> extensions() {
    return List.of("obj");
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Lines lines = input.lines();
    lines.acceptLocalNumbers();
    BadInputException foreign = null;
    boolean known = false;
    for (Fields line = Records.nextLine(lines); line != null; line = Records.nextLine(lines)) {
      if (line.is(0, "v")) {
        known = true;
        readVertex(lines, line, sink);
      } else if (lines.first() < ' ') {
        throw lines.error("this is binary data, not the text of an OBJ file");
      } else if (!known) {
        Fields fields = line;
        known = KEYWORDS.stream().anyMatch(word -> fields.is(0, word));
        foreign =
            foreign != null ? foreign : lines.error(quote(line.text(0)) + " is no OBJ statement");
      }
    }
    if (!known && foreign != null) {
      throw foreign;
    }
  }

  private static void readVertex(Lines lines, Fields first, PointSink sink) throws IOException {
    double[] point = new double[3];
    Fields fields = first;
    int field = 1;
    for (int axis = 0; axis < 3; axis++) {
      while (fields.is(field, "\\")) {
        fields = Records.nextLine(lines);
        field = 0;
        if (fields == null) {
          throw lines.error("the file is cut short within a vertex");
        }
      }
      point[axis] = fields.number(field++);
    }
    sink.add(point[0], point[1], point[2]);
  }
}
