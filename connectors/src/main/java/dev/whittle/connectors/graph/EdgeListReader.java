package dev.whittle.connectors.graph;

import static dev.whittle.connectors.graph.EdgeListColumns.NONE;
import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import dev.whittle.connectors.io.Numbers;
import dev.whittle.core.graph.Graph.Kind;
import java.io.IOException;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the rows of an edge list, once its layout is known. */
final class EdgeListReader {
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9][0-9]{0,2},[0-9]{3}");
  private static final char FIRST_COMBINING_MARK = 0x300;
  private static final String NO_BLANKS = "vertex names with blanks need quotes or tabs";

  private final FileContent input;
  private final EdgeListHead head;
  private final EdgeListColumns columns;
  private final Lines lines;
  private final GraphSink sink;

  /** A table has a real header and separator, so names may hold spaces, quotes and hashes. */
  private final boolean table;

  /** The attribute that is the weight in NetworkX's dictionaries, once the first has been met. */
  private @Nullable String weightName;

  private boolean weightNameChosen;
  private boolean weighted;
  private boolean markIsKnown;
  private @Nullable BadInputException doubt;
  private long firstLine;

  /** Reads the rows after the head, and after the line of counts unless that is 0. */
  private EdgeListReader(FileContent input, EdgeListHead head, long countLine) throws IOException {
    this.input = input;
    this.head = head;
    columns = new EdgeListColumns(head, input);
    lines = input.lines();
    lines.acceptLocalNumbers();
    lines.onCodePage(input::warn);
    sink = new GraphSink(input, lines::number);
    table = !head.header.isEmpty() && !head.headerIsComment && head.separator != Fields.BLANKS;
    weighted =
        columns.areNamed()
            || head.samples.stream().skip(countLine > 0 ? 1 : 0).anyMatch(row -> row.size() > 2);
    readAfter(Math.max(head.skipped, countLine));
  }

  /** Reads the edges. A first row that counts the others is found afterwards, and is rare. */
  static NamedGraph read(FileContent input, EdgeListHead head) throws IOException {
    if (head.guessed && head.skipped > 0) {
      input.warn("up to line " + head.skipped + " the file is taken for a title or a header");
    }
    EdgeListReader all = new EdgeListReader(input, head, 0);
    CountRow counts = CountRow.of(head, all.sink.size() - 1);
    if (counts == null) {
      return all.finish();
    }
    EdgeListReader rest = new EdgeListReader(input, head, all.firstLine);
    boolean fits =
        counts.isSure()
            ? rest.sink.vertices() <= counts.vertices()
            : rest.sink.vertices() == counts.vertices();
    String doubt = "line " + all.firstLine + ": this may count the vertices and edges";
    String remedy = "; put # before counts, or give --columns 1,2 or 1,2,3 to read an edge";
    if (fits && input.options().columns() == null) {
      if (!counts.isSure()) {
        throw new BadInputException(doubt + ", or be an edge" + remedy);
      }
      input.warn(doubt + ", and is skipped" + remedy);
      all.sink.discard();
      return rest.finish();
    } else if (fits && counts.isSure()) {
      input.warn(doubt + ", but with --columns it is an edge");
    } else if (input.options().columns() == null && rest.sink.vertices() < counts.vertices()) {
      input.warn(doubt + ", but is read as an edge; put # before counts");
    }
    rest.sink.discard();
    return all.finish();
  }

  private void readAfter(long skipped) throws IOException {
    while (lines.next()) {
      if (lines.number() > skipped) {
        Fields fields = lines.split(head.separator);
        if (fields.count() > 0 && !isComment(fields) && !repeatsHeader(fields)) {
          firstLine = sink.size() == 0 ? lines.number() : firstLine;
          edge(fields);
        }
      }
    }
  }

  private NamedGraph finish() {
    if (doubt != null && !markIsKnown) {
      throw doubt;
    } else if (head.comments.promised >= 0) {
      sink.expect(head.comments.promised);
    } else if (sink.size() == 0 && head.header.isEmpty()) {
      throw new BadInputException("the file holds no edges and no header");
    } else if (sink.size() == 0) {
      input.warn("the file holds no edges");
    }
    LookalikeNames.warning(sink.names()).ifPresent(input::warn);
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

  private void edge(Fields fields) throws IOException {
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
        && fields.count() > 2
        && !fields.isNumber(2)
        && splitsNames(fields)) {
      throw lines.error("more than two words stand before the attributes; " + NO_BLANKS);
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

  /** Whether a vertex of NetworkX, such as {@code (0, 1)} or {@code New York}, has been cut up. */
  private boolean splitsNames(Fields fields) {
    if (fields.isEmpty(2) || fields.text(2).startsWith("{") || input.options().columns() != null) {
      return false;
    }
    return EdgeListHead.isPartOfTuple(fields.text(0)) || lines.text().strip().endsWith("}");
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

  private double weight(Fields fields) throws IOException {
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
      return weighted ? sink.missingWeight() : 1;
    } else if (fields.text(column).startsWith("{")) {
      return weightInDictionary(fields.text(column).equals("{}"));
    } else if (fields.text(column).endsWith(")")
        && !Double.isNaN(Weights.valueOf(fields.text(column)))) {
      return Weights.valueOf(fields.text(column));
    } else if (columns.areNamed() || Numbers.isLocalNumber(fields.text(column))) {
      return fields.number(column); // says what is wrong with it
    }
    throw lines.error(
        quote(fields.text(column))
            + " in column "
            + (column + 1)
            + " is not a number; "
            + NO_BLANKS
            + ", an adjacency list needs --format adjlist, and --weight none ignores the column");
  }

  private double weightInDictionary(boolean empty) throws IOException {
    if (!lines.text().contains("}")) {
      throw lines.error("the edge's attributes are cut short");
    } else if (!weightNameChosen) {
      weightName = PythonAttributes.chooseWeight(input).orElse(null);
      weightNameChosen = true;
    }
    return empty || weightName == null
        ? 1
        : sink.weight(PythonAttributes.value(lines.text(), weightName).orElse(""));
  }

  private boolean isDirected(Fields fields) {
    if (columns.direction == NONE || fields.isEmpty(columns.direction)) {
      return head.comments.kind == Kind.DIRECTED;
    }
    return sink.isDirected(fields.text(columns.direction));
  }
}
