package dev.whittle.connectors.graph;

import dev.whittle.connectors.format.Names;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import dev.whittle.connectors.io.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** How an edge list is laid out, judged by its first rows: its separator, header and comments. */
final class EdgeListHead {
  private static final char[] SEPARATORS = {'\t', ';', ',', '|', Fields.BLANKS};
  static final int ROWS = 50;
  private static final int LONGEST_PREAMBLE = 10;
  private static final int MOST_COLUMNS = 1000;
  private static final int MOST_BYTES = 1 << 20;
  private static final Pattern INTEGER = Pattern.compile("[-+]?[0-9]+");

  private static final String SUFFIX = "(node|vertex)?(id|name)?";
  private static final Pattern FROM =
      Pattern.compile("(node)?(from|source|src|start|origin|tail)" + SUFFIX + "|(node|vertex)[1a]");
  private static final Pattern TO =
      Pattern.compile(
          "(node)?(to|target|tgt|dst|dest|destination|end|head)" + SUFFIX + "|(node|vertex)[2b]");

  private record Row(long line, char separator, List<String> fields) {}

  final EdgeListComments comments = new EdgeListComments();
  final char separator;

  /** The names of the columns; empty if the file gives none. */
  List<String> header = List.of();

  boolean headerIsComment;

  /** The edges begin after this line. */
  long skipped;

  /** Whether lines were skipped only because they do not look like those below. */
  boolean guessed;

  /** The fields of the first few lines, with any title and header. */
  final List<List<String>> rows;

  /** The fields of the first few edges. */
  final List<List<String>> samples = new ArrayList<>();

  EdgeListHead(FileContent input) throws IOException {
    List<List<Row>> splits = sample(input.lines());
    int[] scores = splits.stream().mapToInt(EdgeListHead::score).toArray();
    int best = 0;
    for (int i = 1; i < SEPARATORS.length; i++) {
      best = scores[i] > scores[best] ? i : best;
    }
    separator = SEPARATORS[best];
    List<Row> rows = splits.get(best).stream().filter(row -> !row.fields.isEmpty()).toList();
    this.rows = rows.stream().map(Row::fields).toList();
    int preamble = preamble(rows, input);
    if (preamble > 0) {
      skipped = rows.get(preamble - 1).line;
      List<String> last = rows.get(preamble - 1).fields;
      int width = rows.stream().skip(preamble).mapToInt(r -> r.fields.size()).max().orElse(0);
      if (!guessed || last.size() == width) {
        header = last;
        headerIsComment = false;
      }
    }
    rows.subList(preamble, rows.size()).forEach(row -> samples.add(row.fields));
  }

  /** The column that usual names give to an edge's first end, or -1. */
  static int fromColumn(List<String> names) {
    return column(names, FROM);
  }

  static int toColumn(List<String> names) {
    return column(names, TO);
  }

  static boolean namesBothEnds(List<String> names) {
    return fromColumn(names) >= 0 && toColumn(names) >= 0;
  }

  static boolean isInteger(String field) {
    return INTEGER.matcher(field).matches();
  }

  static boolean isComment(Lines lines) {
    return lines.first() == '#' || lines.first() == '%';
  }

  /** Whether a field is the start of a Python tuple, which a separator has cut. */
  static boolean isPartOfTuple(String field) {
    return field.startsWith("(") && !field.contains(")");
  }

  /** Whether rows of whole numbers differ in length by more than a missing weight explains. */
  boolean looksLikeAdjacencyList() {
    var widths = rows.stream().mapToInt(List::size).summaryStatistics();
    return widths.getMax() > Math.max(3, widths.getMin())
        && header.isEmpty()
        && !comments.konect
        && rows.stream().flatMap(List::stream).allMatch(EdgeListHead::isInteger)
        && rows.stream().skip(1).map(List::size).distinct().count() > (rows.size() > 2 ? 1 : 0);
  }

  /** Whether the first two columns hold fractions, as those of points do. */
  boolean hasCoordinates() {
    return samples.stream()
        .flatMap(fields -> fields.stream().limit(2))
        .anyMatch(field -> !isInteger(field) && Numbers.isLocalNumber(field));
  }

  /** Reads the leading comments, and divides the first rows in each possible way. */
  private List<List<Row>> sample(Lines lines) throws IOException {
    List<List<Row>> splits = new ArrayList<>();
    for (int i = 0; i < SEPARATORS.length; i++) {
      splits.add(new ArrayList<>());
    }
    long bytes = 0;
    while (splits.get(0).size() < ROWS && bytes < MOST_BYTES && lines.next()) {
      if (isComment(lines) && splits.get(0).isEmpty()) {
        readComment(lines.text().strip());
      } else if (lines.first() >= 0 && !isComment(lines)) {
        bytes += lines.text().length();
        for (int i = 0; i < SEPARATORS.length; i++) {
          Fields fields = lines.split(SEPARATORS[i]);
          IntStream columns = IntStream.range(0, Math.min(fields.count(), MOST_COLUMNS));
          List<String> texts = columns.mapToObj(fields::text).toList();
          splits.get(i).add(new Row(lines.number(), SEPARATORS[i], texts));
        }
      }
    }
    return splits;
  }

  /** A comment is a header if it begins with the two ends: prose may say "from A to B". */
  private void readComment(String comment) {
    comments.read(comment);
    String text = comment.substring(1).strip();
    List<String> words =
        List.of(text.split(text.matches(".*[,;].*") ? "[,;]" : "\\s+", MOST_COLUMNS));
    if (fromColumn(words) + toColumn(words) == 1 && namesBothEnds(words)) {
      header = words.stream().map(String::strip).toList();
      headerIsComment = true;
    }
  }

  /** How much the rows look like edges. A header that names both ends settles it. */
  private static int score(List<Row> rows) {
    int score = 0;
    for (int i = 0; i < rows.size(); i++) {
      List<String> fields = rows.get(i).fields;
      if (fields.size() >= 2) {
        boolean emptyWeight = fields.size() > 2 && fields.get(2).isEmpty();
        score += 1 + (hasIntegerEnds(fields) ? 1 : 0) + (hasWeight(fields) || emptyWeight ? 1 : 0);
        score += isHeader(rows, i) ? 3 * ROWS : 0;
      }
    }
    return score;
  }

  /** A title may say "from A to B" too, but its words do not match the columns below it. */
  private static boolean isHeader(List<Row> rows, int row) {
    List<String> fields = rows.get(row).fields;
    return row < LONGEST_PREAMBLE
        && namesBothEnds(fields)
        && fields.stream().noneMatch(Numbers::isLocalNumber)
        && (rows.get(row).separator != Fields.BLANKS
            || row == rows.size() - 1
            || rows.stream().skip(row + 1).anyMatch(r -> r.fields.size() == fields.size()));
  }

  /** The number of rows that are a title or a header. */
  private int preamble(List<Row> rows, FileContent input) {
    int most = Math.min(rows.size(), LONGEST_PREAMBLE);
    List<String> asked =
        input.options().columns() == null || input.options().columns().areNumbers()
            ? List.of()
            : input.options().columns().words();
    for (int row = 0; row < most; row++) {
      List<String> fields = rows.get(row).fields;
      if (asked.isEmpty()
          ? isHeader(rows, row)
          : asked.stream().allMatch(name -> Names.find(fields, name) >= 0)) {
        return row + 1;
      }
    }
    guessed = true;
    for (int row = 0; row < most; row++) {
      List<String> fields = rows.get(row).fields;
      if (hasWeight(fields) || hasIntegerEnds(fields)) {
        boolean allNumbered =
            rows.subList(row, rows.size()).stream().allMatch(r -> hasIntegerEnds(r.fields));
        int above = row == 0 ? 0 : rows.get(row - 1).fields.size();
        // Two names above weighted edges between names are an edge with no weight.
        return allNumbered || (above != 2 && hasWeight(fields)) ? row : 0;
      }
    }
    return 0;
  }

  private static boolean hasIntegerEnds(List<String> fields) {
    return fields.size() >= 2 && isInteger(fields.get(0)) && isInteger(fields.get(1));
  }

  private static boolean hasWeight(List<String> fields) {
    return fields.size() >= 3
        && (fields.get(2).startsWith("{") || Numbers.isLocalNumber(fields.get(2)));
  }

  private static int column(List<String> names, Pattern pattern) {
    for (int column = 0; column < names.size(); column++) {
      if (pattern.matcher(Names.key(names.get(column))).matches()) {
        return column;
      }
    }
    return -1;
  }
}
