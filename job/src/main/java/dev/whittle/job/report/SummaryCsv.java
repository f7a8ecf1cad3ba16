package dev.whittle.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.shape.TableColumn;
import dev.whittle.connectors.shape.TableRow;
import dev.whittle.job.terminal.Text;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes summary.csv: RFC 4180, with the byte-order mark by which spreadsheets know UTF-8. Lines
 * wait in a temporary file, and only their keys are sorted in memory.
 */
final class SummaryCsv implements Closeable {
  /** Excel's cells hold 32,767 characters. */
  private static final int LONGEST_CELL = 16_000;

  private static final String FORMULA_START = "[=+\\-@＝＋－＠]";

  /** What a spreadsheet would run, or turn into a number or a date that reads differently. */
  private static final Pattern NOT_TAKEN_AS_TEXT =
      Pattern.compile(
          "(?s)\\s*" + FORMULA_START + ".*|'.*|(?![1-9]\\d{0,10}$|0$)[\\d.][\\d.,:/%eE+ -]*");

  /** Where the list separator is a semicolon, a cell starts after each one, quoted or not. */
  private static final Pattern INNER_FORMULA = Pattern.compile(";(?=\"*" + FORMULA_START + ")");

  private static final Pattern NUMBER = Pattern.compile("0*(\\d+)((?:\\.\\d+)?)");

  private static final Comparator<Entry> ORDER =
      Comparator.comparing(Entry::key)
          .thenComparingInt(Entry::idHash)
          .thenComparing(Entry::problem);

  /**
   * Where an outcome's lines are. The hash orders ids that differ only in case or leading zeros.
   */
  private record Entry(String key, int idHash, String problem, long start, int length) {}

  private final List<Entry> entries = new ArrayList<>();
  private final @Nullable Object[] cellsAbove = new Object[TableColumn.ALL.size()];
  private final String[] textsAbove = new String[cellsAbove.length];
  private final FileChannel file;
  private final OutputStream unsorted;
  private long size;

  SummaryCsv() throws IOException {
    file = FileChannel.open(Files.createTempFile("whittle-", ".csv"), READ, WRITE, DELETE_ON_CLOSE);
    unsorted = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
    Arrays.fill(textsAbove, "");
  }

  /** Adds the rows of one outcome, which stay together. */
  void add(List<TableRow> rows) throws IOException {
    StringBuilder lines = new StringBuilder(512);
    for (TableRow row : rows) {
      for (int i = 0; i < cellsAbove.length; i++) {
        Object cell = TableColumn.ALL.get(i).cell().apply(row);
        if (!Objects.equals(cell, cellsAbove[i])) {
          cellsAbove[i] = cell;
          textsAbove[i] = spell(cell);
        }
        lines.append(textsAbove[i]).append(i + 1 < cellsAbove.length ? "," : "\r\n");
      }
    }
    byte[] bytes = lines.toString().getBytes(UTF_8);
    Outcome outcome = rows.get(0).outcome();
    String problem = Objects.requireNonNullElse(outcome.problem(), "").intern();
    entries.add(
        new Entry(sortKey(outcome.id()), outcome.id().hashCode(), problem, size, bytes.length));
    unsorted.write(bytes);
    size += bytes.length;
  }

  /** Writes the header, then the rows by id and problem. */
  void writeTo(OutputStream out) throws IOException {
    unsorted.flush();
    entries.sort(ORDER);
    String header = String.join(",", TableColumn.ALL.stream().map(TableColumn::name).toList());
    out.write(("\uFEFF" + header + "\r\n").getBytes(UTF_8));
    for (Entry entry : entries) {
      ByteBuffer lines = ByteBuffer.allocate(entry.length);
      while (lines.hasRemaining()) {
        if (file.read(lines, entry.start + lines.position()) < 0) {
          throw new EOFException("the temporary file of summary.csv is cut short");
        }
      }
      out.write(lines.array());
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /**
   * Puts each whole number's length in front of it, so that tile-9 sorts before tile-10. Decimals
   * stay as they are, so that 1.25 sorts before 1.5.
   */
  private static String sortKey(String id) {
    return NUMBER
        .matcher(id.toLowerCase(Locale.ROOT))
        .replaceAll(
            number -> "0" + (char) ('a' + Math.min(25, number.end(1) - number.start(1))) + "$1$2");
  }

  private static String spell(@Nullable Object cell) {
    if (cell instanceof Double number) {
      return NumberOutput.toString(number, true);
    }
    return cell == null ? "" : cell instanceof String text ? text(text) : cell.toString();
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
