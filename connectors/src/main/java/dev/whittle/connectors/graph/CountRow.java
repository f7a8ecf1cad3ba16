package dev.whittle.connectors.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A first row that may count the vertices and edges of the list below it: {@code n m}, {@code m n}
 * or, as in Matrix Market, {@code n n m}. Nothing but its numbers tells it from an edge.
 *
 * @param isSure whether chance is ruled out, by many edges or by vertices that are not numbers
 */
record CountRow(long vertices, boolean isSure) {
  private static final int MANY_EDGES = 20;

  /** The first row's counts, if one of them is the number of rows below. */
  static @Nullable CountRow of(EdgeListHead head, long rowsBelow) {
    if (head.samples.size() < 2 || !head.header.isEmpty() || head.comments.promised >= 0) {
      return null;
    }
    List<String> row = head.samples.get(0);
    List<String> next = head.samples.get(1);
    if (row.size() > 3 || !row.stream().allMatch(field -> field.matches("[0-9]{1,18}"))) {
      return null;
    }
    long[] numbers = row.stream().mapToLong(Long::parseLong).toArray();
    boolean sure = rowsBelow >= MANY_EDGES || !EdgeListHead.isInteger(next.get(0));
    long edges = numbers[numbers.length == 3 && numbers[0] == numbers[1] ? 2 : 1];
    // A list that has each edge both ways may count it once.
    if (edges == rowsBelow || (sure && 2 * edges == rowsBelow)) {
      return new CountRow(numbers[0], sure);
    }
    return sure && numbers[0] == rowsBelow ? new CountRow(numbers[1], true) : null;
  }
}
