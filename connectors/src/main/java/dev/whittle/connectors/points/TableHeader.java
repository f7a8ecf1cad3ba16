package dev.whittle.connectors.points;

import dev.whittle.connectors.format.Names;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.points.TableSample.Row;
import dev.whittle.connectors.select.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The line of a table that names its columns.
 *
 * @param names a name for each column, in step with the rows below
 */
record TableHeader(Row row, List<String> names) {
  private static final int FEW_POINTS = 3;
  private static final Pattern COMMENT_MARK = Pattern.compile("^[#%/\\s]+");
  private static final Pattern INTRODUCTION = Pattern.compile("(?i)(columns?|fields|format):?|.*:");

  /** Words that go on with the name before them, where blanks also separate the names. */
  private static final Pattern CONTINUATION =
      Pattern.compile("(?i)[(\\[].*[)\\]]|id|no\\.?|nr\\.?|number|name|coord\\.?|coordinate|#");

  /** Words that show a comment to be a remark, even if it has one word for each column. */
  private static final Pattern PROSE =
      Pattern.compile(
          "(?i).*\\b(the|an|of|by|from|for|in|on|with|and|is|are|my|this|file|data|points|cloud"
              + "|scan|survey|site|(creat|generat|export|sav)ed|written)\\b.*");

  /**
   * The header, or null. It is the last line before the points that names the axes, or failing
   * that, a line of words just above the points that has as many cells as they.
   */
  static @Nullable TableHeader find(TableSample sample, @Nullable Columns option) {
    List<Row> points = sample.points();
    int width = width(points);
    TableHeader naming = null;
    TableHeader unnamed = null;
    boolean pointsBegan = false;
    for (Row row : sample.rows()) {
      if (row.looksLikePoint()) {
        // A title may have numbers in it, so look on for a header unless there is one.
        if (naming != null) {
          break;
        }
        pointsBegan = true;
      } else if (row.numbers() < 2 && !(row.comment() && pointsBegan && row.number() > 20)) {
        TableHeader header = naming(row, sample, width, option);
        if (header != null
            && (naming == null || naming.row.comment() || header.names.size() >= width)) {
          naming = header;
        } else if (!pointsBegan && row.numbers() == 0) {
          List<String> words = words(row, width);
          if (words.size() == width
              && (unnamed == null || unnamed.row.comment() || !row.comment())) {
            unnamed = new TableHeader(row, words);
          }
        }
      }
    }
    return naming != null ? naming : unnamed != null ? unnamed : numbering(points);
  }

  /**
   * A data frame names its columns 0, 1, 2. Above whole numbers, such a row may well be a point.
   */
  private static @Nullable TableHeader numbering(List<Row> points) {
    if (points.size() <= FEW_POINTS) {
      return null;
    }
    Row first = points.get(0);
    List<String> names = first.cells().stream().dropWhile(String::isEmpty).toList();
    boolean counts = IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals("" + i));
    int x = first.cells().size() - names.size();
    boolean fractions =
        points.stream()
            .skip(1)
            .allMatch(row -> row.cell(x).contains(".") && row.cell(x + 1).contains("."));
    return counts && fractions ? new TableHeader(first, first.cells()) : null;
  }

  /**
   * The names in a line that gives no axes. A comment counts only if there are columns to choose,
   * or if it has the name of some axis.
   */
  private static List<String> words(Row row, int width) {
    if (!row.comment()) {
      return row.cells().stream().allMatch(Fields::meansNoValue) ? List.of() : row.cells();
    } else if (PROSE.matcher(row.text()).matches()) {
      return List.of();
    }
    return row.splits().stream()
        .map(cells -> uncomment(cells, width))
        .filter(names -> names.size() == width)
        .filter(names -> width > 3 || names.stream().anyMatch(NamedReadings::namesAxis))
        .findFirst()
        .orElse(List.of());
  }

  /** The commonest number of cells; the largest of these on a tie. */
  static int width(List<Row> points) {
    return points.stream()
        .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** The axes that these names give, with the user's choice first. */
  static @Nullable Axes axes(List<String> names, @Nullable Columns option) {
    Axes picked = Axes.picked(names, option);
    return picked != null ? picked : Axes.named(names);
  }

  private static @Nullable TableHeader naming(
      Row row, TableSample sample, int width, @Nullable Columns option) {
    List<List<String>> readings = new ArrayList<>(List.of(row.cells()));
    readings.addAll(row.splits());
    readings.add(joinContinuations(row.splits().get(row.splits().size() - 1)));
    readings.add(List.of(row.text().split("\\s{2,}|\t", -1)));
    List<String> fallback = null;
    for (List<String> cells : readings) {
      List<String> names = row.comment() ? uncomment(cells, width) : cells;
      Axes axes = axes(names, option);
      boolean own = sample.separator() != Fields.BLANKS && cells.equals(row.cells());
      // Prose may mention x and y. A header has its axes side by side, or the table's own form.
      boolean tight =
          axes != null && axes.last() - axes.columns().min().orElse(0) < axes.columns().count();
      if (axes == null || (!tight && !own && axes.isFlat())) {
        continue;
      }
      if (names.size() == width || width == 0 || (own && !row.comment())) {
        return new TableHeader(row, names);
      } else if (fallback == null && (!row.comment() || (tight && beginsWith(axes, names)))) {
        fallback = names;
      }
    }
    return fallback == null ? null : new TableHeader(row, fallback);
  }

  /** Whether the axes come first, or after a point number, as in COLMAP's list of points. */
  private static boolean beginsWith(Axes axes, List<String> names) {
    return axes.last() < 3
        || (axes.last() == 3
            && !axes.isFlat()
            && !names.get(0).isEmpty()
            && ColumnName.of(names.get(0)).isIndex());
  }

  private static List<String> uncomment(List<String> cells, int width) {
    List<String> names = new ArrayList<>(cells);
    if (!names.isEmpty()) {
      names.set(
          0,
          COMMENT_MARK
              .matcher(names.get(0))
              .replaceFirst("")
              .replace("\"", "")
              .replaceFirst("^.*:\\s+", ""));
    }
    while (names.size() > Math.max(width, 1)
        && (names.get(0).isEmpty() || INTRODUCTION.matcher(names.get(0)).matches())) {
      names.remove(0);
    }
    return names;
  }

  private static List<String> joinContinuations(List<String> words) {
    List<String> names = new ArrayList<>();
    for (String word : words) {
      int last = names.size() - 1;
      if (last >= 0
          && CONTINUATION.matcher(word).matches()
          && !Names.key(names.get(last)).isEmpty()) {
        names.set(last, names.get(last) + " " + word);
      } else {
        names.add(word);
      }
    }
    return names;
  }
}
