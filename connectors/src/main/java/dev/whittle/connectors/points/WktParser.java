package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.io.Numbers;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives a sink the vertices of geometries in well-known text. It takes a character at a time, since
 * one geometry may be millions of points on one line.
 */
final class WktParser {
  private static final int LONGEST_WORD = 400;
  private static final String TYPES =
      "(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|TRIANGLE|TIN|POLYHEDRALSURFACE";
  private static final Pattern TYPE = Pattern.compile("(?:" + TYPES + ")(Z|M|ZM|)");
  private static final String HEAD =
      "(?i)\\s*(?:SRID=[0-9]+;\\s*)?(?:" + TYPES + ")\\s*(Z|M|ZM)?\\s*";
  private static final Pattern START = Pattern.compile(HEAD + "(\\(|EMPTY)");

  /** As far as the first vertex, whose third number is group 2. */
  private static final Pattern FIRST_VERTEX =
      Pattern.compile(HEAD + "\\([(\\sA-Z]*+[-+.0-9E]++\\s++[-+.0-9E]++(\\s++[-+.0-9])?");

  private final PointSink sink;
  private final GeometryVertices vertices;
  private final Function<String, BadInputException> error;
  private final StringBuilder word = new StringBuilder();
  private final double[] numbers = new double[4];
  private int count;
  private int depth;
  private boolean measured;
  private boolean awaitingBody;
  private @Nullable Double height;
  private @Nullable Crs crs;

  /** Takes what gives a cause its place in the file. */
  WktParser(PointSink sink, Function<String, BadInputException> error) {
    this.sink = sink;
    this.vertices = new GeometryVertices(sink);
    this.error = error;
  }

  /** Whether a text begins as a geometry does, even an empty one. */
  static boolean begins(String text) {
    return START.matcher(text).lookingAt();
  }

  /** Whether a cell begins with a geometry that has a vertex. */
  static boolean isGeometry(String cell) {
    return cell.indexOf('(') > 0 && FIRST_VERTEX.matcher(cell).lookingAt();
  }

  /** Whether a cell begins with a geometry whose first vertex has a z. */
  static boolean hasZ(String cell) {
    Matcher vertex = FIRST_VERTEX.matcher(cell);
    return vertex.lookingAt() && vertex.group(2) != null && !"M".equalsIgnoreCase(vertex.group(1));
  }

  /** Sets the z of the vertices that follow, in the place of their own. */
  void setHeight(double z) {
    height = z;
  }

  void accept(int c) {
    if (c > ' ' && "(),;".indexOf(c) < 0) {
      if (word.append((char) c).length() > LONGEST_WORD) {
        throw error.apply(quote(word.toString()) + " is not well-known text");
      }
      return;
    }
    endWord();
    if (c > ' ') {
      punctuate(c);
    }
  }

  /** Ends the text, which must not be within a geometry. Another text may follow. */
  void finish() {
    endWord();
    if (depth > 0 || awaitingBody) {
      throw error.apply("the text is cut short within a geometry");
    }
  }

  private void punctuate(int mark) {
    if (count > 0) {
      int dimension = measured && count == 3 ? 2 : Math.min(count, 3);
      if (height != null && dimension >= 2) {
        numbers[2] = height;
        dimension = 3;
      }
      vertices.add(numbers, mark == '(' || mark == ';' ? 0 : dimension, error);
      count = 0;
    }
    if (mark == '(' && depth == 0 && !awaitingBody) {
      throw error.apply("a bracket opens with no geometry before it");
    }
    depth += mark == '(' ? 1 : mark == ')' ? -1 : 0;
    awaitingBody &= mark != '(';
    if (depth < 0 || depth > Limits.NESTING) {
      throw error.apply(
          depth < 0
              ? "a bracket closes that was not open"
              : "brackets are nested past the limit of " + Limits.NESTING);
    }
  }

  private void endWord() {
    if (word.isEmpty()) {
      return;
    }
    String token = word.toString().toUpperCase(Locale.ROOT);
    word.setLength(0);
    double number = Character.isLetter(token.charAt(0)) ? Double.NaN : Numbers.valueOf(token);
    if ((!Double.isNaN(number) || token.equals("NAN")) && depth > 0 && count < numbers.length) {
      numbers[count++] = number;
    } else {
      keyword(token);
    }
  }

  private void keyword(String token) {
    Matcher type = TYPE.matcher(token);
    if (count == 0 && type.matches()) {
      measured = type.group(1).equals("M");
      awaitingBody = true;
    } else if (awaitingBody && token.matches("Z|M|ZM")) {
      measured = token.equals("M");
    } else if (count == 0 && token.equals("EMPTY")) {
      awaitingBody = false;
    } else if (depth == 0 && token.matches("SRID=[0-9]{1,9}")) {
      Crs stated = Projections.parse(token.replace("SRID=", "EPSG:"));
      if (crs != null && !crs.equals(stated)) {
        throw error.apply("the geometries have different SRIDs");
      }
      crs = stated;
      sink.crs(crs);
    } else {
      throw error.apply(quote(token) + " does not belong here in a geometry");
    }
  }
}
