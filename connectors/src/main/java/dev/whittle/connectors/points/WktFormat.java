package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.io.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Geometries as well-known text, one after another. Every vertex is a point. */
public final class WktFormat implements PointFormat {
  private static final String TYPES =
      "(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|TRIANGLE|TIN|POLYHEDRALSURFACE";
  private static final Pattern TYPE = Pattern.compile("(?:" + TYPES + ")(Z|M|ZM|)");
  private static final Pattern START =
      Pattern.compile("(?i)\\s*(SRID=[0-9]+;\\s*)?(" + TYPES + ")\\s*(Z|M|ZM)?\\s*(\\(|EMPTY)");

  @Override
  public String name() {
    return "wkt";
  }

  @Override
  public List<String> extensions() {
    return List.of("wkt", "ewkt", "txt");
  }

  @Override
  public boolean recognises(FileContent input) throws IOException {
    String head = input.head();
    // A .wkt file may hold the definition of a coordinate system instead.
    return input.extension().equals("txt")
        ? START.matcher(head).lookingAt()
        : Projections.parse(head) == null;
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    new Parser(input.text(), sink).parse();
  }

  /** Reads word by word, since one geometry may be millions of points on one line. */
  private static final class Parser {
    private static final int LONGEST_WORD = 400;

    private final Bytes text;
    private final PointSink sink;
    private final Vertices vertices;
    private final StringBuilder word = new StringBuilder();
    private final double[] numbers = new double[4];
    private int count;
    private long line = 1;
    private int depth;
    private boolean measured;
    private boolean awaitingBody;
    private @Nullable Crs crs;

    Parser(Bytes text, PointSink sink) {
      this.text = text;
      this.sink = sink;
      this.vertices = new Vertices(sink);
    }

    void parse() throws IOException {
      for (int c = text.read(); c >= 0; c = text.read()) {
        if (c > ' ' && "(),;".indexOf(c) < 0) {
          if (word.append((char) c).length() > LONGEST_WORD) {
            throw error(quote(word.toString()) + " is not well-known text");
          }
          continue;
        }
        endWord();
        if (c == '\n' || (c == '\r' && text.peek() != '\n')) {
          line++;
        } else if (c > ' ') {
          punctuate(c);
        }
      }
      endWord();
      if (depth > 0 || awaitingBody) {
        throw error("the file is cut short within a geometry");
      }
      sink.crs(crs);
    }

    private void punctuate(int mark) {
      if (count > 0) {
        int dimension = measured && count == 3 ? 2 : Math.min(count, 3);
        vertices.add(numbers, mark == '(' || mark == ';' ? 0 : dimension, this::error);
        count = 0;
      }
      if (mark == '(' && depth == 0 && !awaitingBody) {
        throw error("a bracket opens with no geometry before it");
      }
      depth += mark == '(' ? 1 : mark == ')' ? -1 : 0;
      awaitingBody &= mark != '(';
      if (depth < 0 || depth > Limits.NESTING) {
        throw error(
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
          throw error("the geometries have different SRIDs");
        }
        crs = stated;
      } else {
        throw error(quote(token) + " does not belong here in a geometry");
      }
    }

    private BadInputException error(String cause) {
      return new BadInputException("line " + line + ": " + cause);
    }
  }
}
