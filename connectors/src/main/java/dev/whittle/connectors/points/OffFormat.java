package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Geomview's OFF as text, with any of its prefixes. Every vertex is a point. */
public final class OffFormat implements PointFormat {
  private static final Pattern KEYWORD = Pattern.compile("(?:ST)?C?N?C?(4?)(n?)(?i:OFF)\\s*+(.*)");

  @Override
  public String name() {
    return "off";
  }

  @Override
  public List<String> extensions() {
    return List.of("off", "coff", "noff");
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    Lines lines = input.lines();
    next(lines);
    String first = lines.text().strip();
    Matcher keyword = KEYWORD.matcher(first);
    boolean marked = keyword.matches();
    boolean homogeneous = marked && !keyword.group(1).isEmpty();
    int statesDimension = marked ? keyword.group(2).length() : 0;
    List<Long> counts = new ArrayList<>();
    addCounts(marked ? keyword.group(3) : first, counts, lines);
    while (counts.size() < statesDimension + 2) {
      next(lines);
      addCounts(lines.text().strip(), counts, lines);
    }
    long dimension = statesDimension == 1 ? counts.get(0) : 3;
    if (dimension != 2 && dimension != 3) {
      throw lines.error("the points have " + dimension + " dimensions, not 2 or 3");
    } else if (dimension == 2) {
      sink.flat();
    }
    lines.acceptLocalNumbers();
    long vertices = counts.get(statesDimension);
    for (long i = 0; i < vertices; i++) {
      Fields fields = Records.nextLine(lines);
      if (fields == null) {
        throw HeaderCounts.cutShort("line " + lines.number(), vertices, i, "points");
      }
      double w = homogeneous ? fields.number((int) dimension) : 1;
      sink.add(
          fields.number(0) / w, fields.number(1) / w, dimension == 2 ? 0 : fields.number(2) / w);
    }
    skipFaces(lines, counts.get(statesDimension + 1));
    if (Records.nextLine(lines) != null) {
      HeaderCounts.surplus(input, vertices, "further lines");
    }
  }

  /** If the count of vertices is too high, a face has been read as one, and one is now missing. */
  private static void skipFaces(Lines lines, long faces) throws IOException {
    for (long i = 0; i < faces; i++) {
      Fields fields = Records.nextLine(lines);
      if (fields == null
          || (Records.count(lines, fields, 0) >= fields.count() && lines.ending().isEmpty())) {
        throw HeaderCounts.cutShort("line " + lines.number(), faces, i, "faces");
      }
    }
  }

  private static void next(Lines lines) throws IOException {
    if (Records.nextLine(lines) == null) {
      throw lines.error("the file is cut short within its header");
    }
  }

  private static void addCounts(String text, List<Long> counts, Lines lines) {
    if (text.regionMatches(true, 0, "BINARY", 0, 6)) {
      throw lines.error("OFF BINARY is not read; save the mesh as text OFF, or as PLY");
    } else if (!text.matches("([0-9]{1,18}+(\\s++|$)){0,4}")) {
      throw lines.error(quote(text) + " is not the keyword or the counts of an OFF file");
    } else if (!text.isEmpty()) {
      Arrays.stream(text.split("\\s+")).map(Long::valueOf).forEach(counts::add);
    }
  }
}
