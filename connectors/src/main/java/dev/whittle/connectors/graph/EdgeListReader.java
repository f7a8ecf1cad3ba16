package dev.whittle.connectors.graph;

import static dev.whittle.connectors.graph.EdgeListColumns.NONE;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import dev.whittle.connectors.io.Numbers;
import dev.whittle.core.graph.Graph.Kind;
import java.io.IOException;
import java.text.Normalizer;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the rows of an edge list, once its layout is known. */
final class EdgeListReader {
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9][0-9]{0,2},[0-9]{3}");
  private static final char FIRST_COMBINING_MARK = 0x300;

  private final FileContent input;
  private final EdgeListHead head;
  private final EdgeListColumns columns;
  private final Lines lines;
  private final GraphSink sink;

  /** A table has a real header and separator, so names may hold spaces, quotes and hashes. */
  private final boolean table;

  /** The weight in a dictionary of NetworkX, such as {@code {'weight': 2.5}}. */
  private final Pattern attribute;

  private boolean weighted;
  private boolean markIsKnown;
  private @Nullable BadInputException doubt;
  private int withoutWeight;
  private long firstLine;
  private long countInFirstRow = -1;

  EdgeListReader(FileContent input) throws IOException {
    this.input = input;
    head = new EdgeListHead(input);
    columns = new EdgeListColumns(head, input);
    lines = input.lines();
    lines.acceptLocalNumbers();
    lines.onCodePage(input::warn);
    sink = new GraphSink(input, lines::number);
    table = !head.header.isEmpty() && !head.headerIsComment && head.separator != Fields.BLANKS;
    String name = Objects.requireNonNullElse(input.options().weight(), "weight");
    attribute = Pattern.compile("['\"]" + Pattern.quote(name) + "['\"]: *([^,}]*)");
    weighted = columns.areNamed() || head.samples.stream().anyMatch(row -> row.size() > 2);
  }

  NamedGraph read() throws IOException {
    if (head.guessed && head.skipped > 0) {
      input.warn("up to line " + head.skipped + " the file is taken for a title or a header");
    }
    while (lines.next()) {
      if (lines.number() > head.skipped) {
        Fields fields = lines.split(head.separator);
        if (fields.count() > 0 && !isComment(fields) && !repeatsHeader(fields)) {
          edge(fields);
        }
      }
    }
    if (doubt != null && !markIsKnown) {
      throw doubt;
    } else if (head.comments.promised >= 0) {
      sink.expect(head.comments.promised);
    } else if (sink.size() == 0 && head.header.isEmpty()) {
      throw new BadInputException("the file holds no edges and no header");
    } else if (withoutWeight == 1 && sink.size() > 1 && countInFirstRow == sink.size() - 1) {
      throw new BadInputException(
          "line "
              + firstLine
              + ": this may count the vertices and edges, or be an edge with no weight;"
              + " put # before it, or give it a weight");
    }
    boolean perEdge = columns.direction != NONE || columns.fromPole != NONE;
    return sink.finish(perEdge ? Kind.UNDIRECTED : head.comments.kind);
  }

  private boolean isComment(Fields fields) {
    return EdgeListHead.isComment(lines)
        && (!table
            || fields.count() <= Math.max(columns.from, columns.to)
            || fields.text(0).matches("[#%]+(\\s.*)?"));
  }

  /** Files that were joined end to end keep their headers. */
  private boolean repeatsHeader(Fields fields) {
    return fields.count() == head.header.size()
        && !fields.isInteger(columns.from)
        && fields.texts().equals(head.header);
  }

  private void edge(Fields fields) {
    requireWholeRow(fields);
    int from = vertex(fields.text(columns.from), "L");
    int to = vertex(fields.text(columns.to), "R");
    double weight = weight(fields);
    Kind forced = input.options().graph();
    if (columns.fromPole != NONE && (forced == null || forced == Kind.POLAR)) {
      sink.polarEdge(from, fields.text(columns.fromPole), to, fields.text(columns.toPole), weight);
    } else {
      sink.edge(from, to, weight, isDirected(fields));
    }
  }

  /** Names that look alike are one: data frames write 7 as 7.0, and macOS takes accents apart. */
  private int vertex(String text, String side) {
    String name = text;
    if (name.endsWith(".0") && EdgeListHead.isInteger(name.substring(0, name.length() - 2))) {
      name = name.substring(0, name.length() - 2);
    }
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= FIRST_COMBINING_MARK) {
        name = Normalizer.normalize(text, Normalizer.Form.NFC);
        break;
      }
    }
    return sink.vertex(head.comments.bipartite ? side + name : name);
  }

  private void requireWholeRow(Fields fields) {
    if (table && fields.count() > head.header.size()) {
      throw lines.error(
          "the row has " + fields.count() + " columns, but the header has " + head.header.size());
    } else if (!columns.areNamed()
        && fields.count() > 3
        && !head.comments.konect
        && input.options().weight() == null
        && input.options().columns() == null
        && fields.isNumber(2)
        && fields.isNumber(3)) {
      input.warn("the weight is taken from column 3, and later columns are ignored; see --weight");
    }
    String row = head.separator == Fields.BLANKS ? "" : lines.text();
    if (row.indexOf('"') >= 0
        && row.chars().filter(c -> c == '"').count() % 2 == 1
        && fields.texts().stream().anyMatch(text -> text.startsWith("\""))) {
      throw lines.error("a quote is not closed; a field cannot span lines");
    }
  }

  /** 1,200 is a fraction or a thousand, until some weight such as 0,5 shows the decimal mark. */
  private void watchDecimalMark(String number) {
    if (THOUSANDS.matcher(number).matches()) {
      if (doubt == null) {
        doubt =
            lines.error(
                "the comma in "
                    + BadInputException.quote(number)
                    + " could mark decimals or thousands; write a decimal point, or no comma");
      }
    } else if (number.contains(",") || number.contains(".")) {
      markIsKnown = true;
    }
  }

  private double weight(Fields fields) {
    int column = columns.weight;
    if (column == NONE) {
      return 1;
    } else if (fields.isNumber(column)) {
      weighted = true;
      if (!markIsKnown && !fields.isInteger(column)) {
        watchDecimalMark(fields.text(column));
      }
      return fields.number(column);
    } else if (fields.isEmpty(column) || fields.text(column).matches("#(\\s.*)?")) {
      if (sink.size() == 0 && fields.isInteger(1)) {
        firstLine = lines.number();
        countInFirstRow = fields.integer(1);
      }
      withoutWeight++;
      return weighted ? sink.missingWeight() : 1;
    } else if (!fields.text(column).startsWith("{")) {
      return fields.number(column); // says what is wrong with it
    }
    Matcher found = attribute.matcher(lines.text());
    if (found.find()) {
      return Numbers.valueOf(found.group(1).strip());
    } else if (!lines.text().strip().endsWith("}")) {
      throw lines.error("the edge's attributes are cut short");
    }
    return fields.text(column).equals("{}") ? 1 : sink.missingWeight();
  }

  private boolean isDirected(Fields fields) {
    if (columns.direction == NONE || fields.isEmpty(columns.direction)) {
      return head.comments.kind == Kind.DIRECTED;
    }
    return sink.isDirected(fields.text(columns.direction));
  }
}
