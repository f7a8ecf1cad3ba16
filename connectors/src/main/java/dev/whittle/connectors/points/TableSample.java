package dev.whittle.connectors.points;

import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import dev.whittle.connectors.io.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The first lines of a table, and the separator that suits them.
 *
 * @param rows the lines that are not blank, comments included
 * @param points the rows that look like points
 */
record TableSample(char separator, List<Row> rows, List<Row> points) {
  /** In the order of preference: a rare character that fits is no accident. */
  private static final char[] SEPARATORS = {';', '\t', '|', ',', Fields.BLANKS};

  private static final int MOST_ROWS = 200;
  private static final int MOST_COMMENTS = 200;
  private static final int MOST_CELLS = 100_000;
  private static final int MOST_COLUMNS = 10_000;
  private static final int LONGEST_CELL = 200;

  /** A spreadsheet's error, such as #DIV/0! or #N/A, is a bad coordinate and no comment. */
  private static final Pattern COMMENT =
      Pattern.compile("\\h*(%|//|#(?!(\\p{Lu}{3,}(/0)?[!?]|N/[AD]|NV|#{3,})[,;\t]))");

  private static final Pattern GLUED =
      Pattern.compile("[-+0-9.eE]*[0-9][.,]?[ \t;|,][-+0-9.eE \t;|,]*|.*SRID=[0-9]+");

  /**
   * One line.
   *
   * @param splits its cells at each of the separators
   */
  record Row(
      long number, boolean comment, String text, List<String> cells, List<List<String>> splits) {
    /** Empty past the last cell. */
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** A cell that goes on after its geometry has been cut at the wrong separator. */
    boolean hasGeometry() {
      return cells.stream().anyMatch(cell -> cell.endsWith(")") && WktParser.isGeometry(cell));
    }

    boolean isNumber(int column) {
      return Numbers.isLocalNumber(cell(column));
    }

    long numbers() {
      return cells.stream().filter(Numbers::isLocalNumber).count();
    }

    /**
     * Whether the row has two numbers or a geometry, and no cell that another separator divides.
     */
    boolean looksLikePoint() {
      return !comment
          && (numbers() >= 2 || hasGeometry())
          && cells.stream().noneMatch(c -> !Numbers.isLocalNumber(c) && GLUED.matcher(c).matches());
    }

    Row splitAt(int separator) {
      return new Row(number, comment, text, splits.get(separator), splits);
    }
  }

  private TableSample(char separator, List<Row> rows) {
    this(separator, rows, rows.stream().filter(Row::looksLikePoint).toList());
  }

  /** Whether there is nothing but comments. */
  boolean isBlank() {
    return rows.stream().allMatch(Row::comment);
  }

  /** Whether the line is a comment. Headers stand in comments too. */
  static boolean isComment(Lines lines) {
    int first = lines.first();
    return (first == '#' || first == '%' || first == '/')
        && COMMENT.matcher(lines.text()).lookingAt();
  }

  static TableSample of(FileContent input) throws IOException {
    List<Row> rows = read(input.lines());
    List<TableSample> readings =
        IntStream.range(0, SEPARATORS.length)
            .mapToObj(
                s -> new TableSample(SEPARATORS[s], rows.stream().map(r -> r.splitAt(s)).toList()))
            .toList();
    int[] points = readings.stream().mapToInt(reading -> reading.points().size()).toArray();
    int most = Arrays.stream(points).max().orElse(0);
    for (int s = 0; s < points.length; s++) {
      // A title or two with numbers in them must not win for blanks.
      if (points[s] > most / 2 && points[s] >= most - 2) {
        return readings.get(s);
      }
    }
    // With no points to go by, the separator that gives the most cells names a bad line best.
    return Collections.max(
        readings,
        Comparator.comparingInt(t -> t.rows.stream().mapToInt(row -> row.cells.size()).sum()));
  }

  private static List<Row> read(Lines lines) throws IOException {
    List<Row> rows = new ArrayList<>();
    int comments = 0;
    long cells = 0;
    while (rows.size() - comments < MOST_ROWS && cells < MOST_CELLS && lines.next()) {
      boolean comment = isComment(lines);
      String text = lines.text();
      // Fixed-width exports pad their text with zeros, but only after the first cell.
      if (text.indexOf(0) >= 0 && !text.matches("(?s)\\P{Cntrl}+[\t ,;].*")) {
        throw lines.error("this is binary data, not a table of points");
      } else if (text.chars().allMatch(c -> " \t;|,\"\f\u00a0".indexOf(c) >= 0)
          || (comment && text.length() > MOST_COLUMNS)) {
        continue;
      }
      List<List<String>> splits = new ArrayList<>();
      for (char separator : SEPARATORS) {
        Fields fields = lines.split(separator);
        if (fields.count() > MOST_COLUMNS) {
          throw lines.error("there are more than " + MOST_COLUMNS + " columns");
        }
        splits.add(fields.texts().stream().map(TableSample::shorten).toList());
        cells += comment && comments == MOST_COMMENTS ? 0 : fields.count();
      }
      if (comment && comments == MOST_COMMENTS) {
        // Of a long preamble, the end is what may name the columns.
        rows.remove(
            IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).comment)
                .findFirst()
                .orElseThrow());
      } else if (comment) {
        comments++;
      }
      rows.add(new Row(lines.number(), comment, shorten(text.strip()), splits.get(0), splits));
    }
    return rows;
  }

  /** Keeps the beginning and the last character. */
  private static String shorten(String text) {
    return text.length() > LONGEST_CELL
        ? text.substring(0, LONGEST_CELL - 1) + text.charAt(text.length() - 1)
        : text;
  }
}
