package dev.whittle.connectors.graph;

import dev.whittle.connectors.io.Numbers;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** The first rows of a table, seen as an adjacency matrix: its names, and whether it may be one. */
final class MatrixHead {
  private static final int MOST_TITLES = 10;

  /** The first row names the vertices. */
  final boolean namesColumns;

  /** So does the first column. */
  final boolean namesRows;

  /** The cells of the first row that stand before the first vertex: a corner, or none. */
  private final int corner;

  private final List<String> names;
  private final List<List<String>> rows;

  MatrixHead(List<List<String>> lines) {
    List<List<String>> table = lines.stream().dropWhile(row -> isTitle(row.size())).toList();
    List<String> first = table.isEmpty() ? List.of() : table.get(0);
    String label = table.size() < 2 ? "" : table.get(1).get(0);
    // A data frame's vertices are often numbered. Only the extra row then shows the names.
    boolean numbered =
        table.size() == first.size() + 1
            && first.size() > 3
            && first.stream().filter(EdgeListHead::isInteger).distinct().count() == first.size()
            && IntStream.range(0, first.size())
                .allMatch(i -> i < table.get(i + 1).size() && isZero(table.get(i + 1).get(i)));
    namesColumns = numbered || !first.stream().allMatch(Numbers::isLocalNumber);
    corner =
        namesColumns && !numbered && first.size() > 1 && first.get(1).equalsIgnoreCase(label)
            ? 1
            : 0;
    namesRows = namesColumns && !numbered && first.get(corner).equalsIgnoreCase(label);
    names = vertexNames(first);
    rows = table.subList(namesColumns ? 1 : 0, table.size());
  }

  /** Whether a line with that many fields, above the matrix, is no part of it. */
  static boolean isTitle(int fields) {
    return fields < 2;
  }

  /** The names in the first row, or else the numbers from 1. */
  List<String> vertexNames(List<String> firstRow) {
    return namesColumns
        ? firstRow.subList(corner, firstRow.size())
        : IntStream.rangeClosed(1, firstRow.size()).mapToObj(Integer::toString).toList();
  }

  /** Whether no table of points or edges would look so: it has names, or is that of a graph. */
  boolean isSurelyMatrix() {
    return isSquare()
        && (namesRows
            || (names.size() > 3
                && hasZeroDiagonal()
                && every((i, j) -> cell(i, j).equals(cell(j, i)))));
  }

  /** Whether a graph that looks so is rather a matrix than a few edges with a few columns. */
  boolean isLikelyMatrix() {
    return isSquare()
        && (namesRows
            || (names.size() > 4 && !namesColumns)
            || hasZeroDiagonal()
            || every((i, j) -> isZero(cell(i, j)) || cell(i, j).equals("1")));
  }

  private boolean isSquare() {
    int size = names.size();
    boolean mayGoOn = size > EdgeListHead.ROWS - MOST_TITLES;
    return size > 2
        && !rows.isEmpty()
        && (rows.size() == size || (mayGoOn && rows.size() < size))
        && !EdgeListHead.namesBothEnds(names)
        && (namesRows
            ? every((i, j) -> rows.get(i).get(0).equalsIgnoreCase(names.get(i)))
            : rows.stream().allMatch(row -> row.size() == size))
        && every((i, j) -> isZero(cell(i, j)) || Numbers.isLocalNumber(cell(i, j)));
  }

  private boolean hasZeroDiagonal() {
    return every((i, j) -> isZero(cell(i, i)));
  }

  /** Tests the cells of the largest square that the rows hold. */
  private boolean every(BiPredicate<Integer, Integer> test) {
    int size = rows.size();
    return IntStream.range(0, size * size).allMatch(cell -> test.test(cell / size, cell % size));
  }

  private String cell(int row, int column) {
    int field = column + (namesRows ? 1 : 0);
    return field < rows.get(row).size() ? rows.get(row).get(field) : "";
  }

  private static boolean isZero(String cell) {
    return cell.matches("[-+]?[0.,]*([eE][-+]?0+)?");
  }
}
