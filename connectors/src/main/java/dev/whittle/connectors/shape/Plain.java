package dev.whittle.connectors.shape;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.whittle.core.measure.Measure;
import dev.whittle.core.measure.Measures;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers and comments in the form that the simplest reader of a text format accepts. */
final class Plain {
  // Some PLY readers keep a line in a buffer of 256 bytes.
  private static final int COMMENT_WIDTH = 200;

  private Plain() {}

  /** The shortest decimal that reads back as the same double; an exponent only at the extremes. */
  static String number(double value) {
    String shortest = NumberOutput.toString(value, true);
    if (shortest.indexOf('E') < 0 && value != 0) {
      return value == (long) value ? Long.toString((long) value) : shortest;
    }
    double size = Math.abs(value);
    return size >= 1e-7 && size < 1e15
        ? new BigDecimal(shortest).stripTrailingZeros().toPlainString()
        : shortest;
  }

  static String point(double[] coordinates, String separator) {
    return Arrays.stream(coordinates)
        .mapToObj(Plain::number)
        .collect(Collectors.joining(separator));
  }

  /** The vertices of a path, and the first one again. */
  static String closedPath(Figure figure, int[] path, String inPoint, String betweenPoints) {
    return IntStream.rangeClosed(0, path.length)
        .mapToObj(i -> point(figure.asGiven(path[i % path.length]), inPoint))
        .collect(Collectors.joining(betweenPoints));
  }

  /** A line of comment for each measure, with the ring's rank in front of a ring's. */
  static String measureComments(String mark, Figure figure) {
    String start = mark + (figure.ring() > 0 ? " ring " + figure.ring() + " " : " ");
    Measures measures = figure.shape().measures();
    StringBuilder lines =
        new StringBuilder(start + "centre " + point(measures.centre(), " ") + "\n");
    measures
        .normal()
        .ifPresent(normal -> lines.append(start + "normal " + point(normal, " ") + "\n"));
    for (Measure measure : Measure.values()) {
      measures
          .get(measure)
          .ifPresent(value -> lines.append(start + measure.label() + " " + number(value) + "\n"));
    }
    return lines.toString();
  }

  /** The CRS as whole lines of ASCII comments, which give it back when joined; empty without. */
  static String crsComment(String mark, @Nullable String crs) {
    // A backslash would continue an OBJ line.
    String text = crs == null ? "" : crs.replaceAll("\\s+", " ").replaceAll("[^ -~]|\\\\", "?");
    StringBuilder lines = new StringBuilder();
    for (int at = 0; at < text.length(); at += COMMENT_WIDTH) {
      lines.append(mark).append(" crs ");
      lines.append(text, at, Math.min(text.length(), at + COMMENT_WIDTH)).append('\n');
    }
    return lines.toString();
  }
}
