package dev.whittle.connectors.graph;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.Names;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Numbers;
import dev.whittle.connectors.select.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Which column of an edge list holds what, counted from 0; {@link #NONE} if none does. */
final class EdgeListColumns {
  static final int NONE = -1;

  final int from;
  final int to;
  final int fromPole;
  final int toPole;
  final int direction;
  final int weight;

  private final EdgeListHead head;
  private final List<String> names;

  EdgeListColumns(EdgeListHead head, FileContent input) {
    this.head = head;
    Columns columns = input.options().columns();
    List<String> asked = columns == null ? List.of() : columns.words();
    boolean labels =
        EdgeListHead.namesBothEnds(asked)
            && !asked.stream().allMatch(name -> Names.find(head.header, name) >= 0);
    names = labels ? asked : head.header;
    if (!asked.isEmpty() && !labels) {
      from = find(asked.get(0));
      to = find(asked.get(1));
    } else if (EdgeListHead.namesBothEnds(names)) {
      from = EdgeListHead.fromColumn(names);
      to = EdgeListHead.toColumn(names);
    } else {
      // Data frames write their index first, under an empty name.
      from = names.size() > 2 && Names.key(names.get(0)).matches("|id|index|no|unnamed0") ? 1 : 0;
      to = from + 1;
    }
    fromPole = any("fromPole", "sourcePole");
    toPole = any("toPole", "targetPole");
    if ((fromPole == NONE) != (toPole == NONE)) {
      throw new BadInputException("the header names the pole of only one end of an edge");
    }
    int type = any("type");
    boolean typeIsDirection = sample(type).toLowerCase(Locale.ROOT).matches("(un)?directed");
    direction = typeIsDirection ? type : any("directed");
    weight = input.options().ignoresWeights() ? NONE : weight(labels ? List.of() : asked, input);
  }

  /** Whether the columns have names. */
  boolean areNamed() {
    return !names.isEmpty();
  }

  private int weight(List<String> asked, FileContent input) {
    String wanted = input.options().weight();
    if (wanted != null && wanted.matches("[1-9][0-9]{0,5}") && !names.contains(wanted)) {
      return find(wanted);
    } else if (wanted == null && !asked.isEmpty() && (asked.size() > 2 || names.isEmpty())) {
      return asked.size() > 2 ? find(asked.get(2)) : NONE;
    } else if (names.isEmpty()) {
      if (wanted != null && !Weights.isUsual(wanted) && !sample(2).startsWith("{")) {
        throw new BadInputException(
            "--weight is " + quote(wanted) + ", but there is no header; give a column's number");
      }
      return 2;
    }
    List<String> others = new ArrayList<>();
    List<String> numeric = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      if (!List.of(from, to, fromPole, toPole, direction).contains(column)) {
        others.add(names.get(column));
        if (Numbers.isLocalNumber(sample(column))) {
          numeric.add(names.get(column));
        }
      }
    }
    return Weights.choose(others, numeric, input).map(names::indexOf).orElse(NONE);
  }

  /** The column that the user gives by number or by name. */
  private int find(String word) {
    if (word.matches("[1-9][0-9]{0,5}")) {
      int column = Integer.parseInt(word) - 1;
      if (sample(column).isEmpty() && column >= names.size()) {
        throw new BadInputException("column " + word + " was asked for, but the edges have none");
      }
      return column;
    }
    int column = Names.find(names, word);
    if (column < 0) {
      throw new BadInputException(
          "--columns names " + quote(word) + ", but the header has " + Names.list(names));
    }
    return column;
  }

  private int any(String... wanted) {
    return Stream.of(wanted).mapToInt(name -> Names.find(names, name)).max().orElse(NONE);
  }

  /** The first value in a column, or the empty string. */
  private String sample(int column) {
    return head.samples.stream()
        .filter(fields -> column >= 0 && column < fields.size() && !fields.get(column).isEmpty())
        .map(fields -> fields.get(column))
        .findFirst()
        .orElse("");
  }
}
