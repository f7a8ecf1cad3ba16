package dev.whittle.job.report;

import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.shape.TableColumn;
import dev.whittle.job.terminal.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Writes summary.csv: RFC 4180, with the byte-order mark by which spreadsheets know UTF-8. */
final class SummaryCsv {
  /** Excel's cells hold 32,767 characters. */
  private static final int LONGEST_CELL = 16_000;

  private static final String FORMULA_START = "[=+\\-@＝＋－＠]";

  /** What a spreadsheet would run, or turn into a number or a date that reads differently. */
  private static final Pattern NOT_TAKEN_AS_TEXT =
      Pattern.compile(
          "(?s)\\s*" + FORMULA_START + ".*|'.*|(?![1-9]\\d{0,10}$|0$)[\\d.][\\d.,:/%eE+ -]*");

  /** Where the list separator is a semicolon, a cell starts after each one, quoted or not. */
  private static final Pattern INNER_FORMULA = Pattern.compile(";(?=\"*" + FORMULA_START + ")");

  private final Writer out;

  /** Writes the header. */
  SummaryCsv(Writer out) throws IOException {
    this.out = out;
    out.write(
        "\uFEFF"
            + String.join(",", TableColumn.ALL.stream().map(TableColumn::name).toList())
            + "\r\n");
  }

  void add(Outcome row) throws IOException {
    StringJoiner line = new StringJoiner(",", "", "\r\n");
    for (TableColumn column : TableColumn.ALL) {
      Object cell = column.cell().apply(row);
      line.add(cell == null ? "" : cell instanceof String text ? text(text) : cell.toString());
    }
    out.write(line.toString());
  }

  /** An apostrophe in front keeps a cell as text. */
  private static String text(String raw) {
    String text = Text.shorten(Text.safe(raw), LONGEST_CELL);
    String guard = NOT_TAKEN_AS_TEXT.matcher(text).matches() ? "'" : "";
    String cell = guard + INNER_FORMULA.matcher(text).replaceAll(";'");
    boolean plain = cell.chars().noneMatch(c -> c == ',' || c == '"' || c == ';' || c == ' ');
    return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }
}
