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
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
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

  private static final Pattern NUMBER = Pattern.compile("0*(\\d+)(?:\\.\\d+)?");

  /** The temporary file is mapped in windows of 2 GiB that overlap by half. */
  private static final int WINDOW_STEP = 1 << 30;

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
    List<ByteBuffer> windows = new ArrayList<>();
    for (long start = 0; start < size; start += WINDOW_STEP) {
      windows.add(file.map(MapMode.READ_ONLY, start, Math.min(size - start, Integer.MAX_VALUE)));
    }
    for (Entry entry : entries) {
      byte[] lines = new byte[entry.length];
      windows.get((int) (entry.start / WINDOW_STEP)).get((int) (entry.start % WINDOW_STEP), lines);
      out.write(lines);
    }
  }

  /** A mapping lasts until it is collected, and would hold the file's space that long. */
  @Override
  public void close() throws IOException {
    try (file) {
      if (file.isOpen()) {
        file.truncate(0);
      }
    }
  }

  /**
   * Puts each whole number's length in front of it, so that tile-9 sorts before tile-10. Decimals
   * stay as they are, so that 1.25 sorts before 1.5.
   */
  private static String sortKey(String id) {
    StringBuilder key = new StringBuilder();
    Matcher number = NUMBER.matcher(id);
    int at = 0;
    while (number.find()) {
      int digits = number.end(1) - number.start(1);
      key.append(id, at, number.start()).append('0').append((char) ('a' + Math.min(25, digits)));
      at = number.start(1);
    }
    return key.append(id, at, id.length()).toString().toLowerCase(Locale.ROOT);
  }

  private static String spell(@Nullable Object cell) {
    if (cell instanceof Double number) {
      return NumberOutput.toString(number, true);
    }
    return cell == null ? "" : cell instanceof String text ? text(text) : cell.toString();
  }

  /** Whether it is a short name of ASCII that starts with a letter, as most cells are. */
  private static boolean isOrdinary(String text) {
    boolean ordinary =
        !text.isEmpty() && text.length() <= LONGEST_CELL && Character.isLetter(text.charAt(0));
    for (int i = 0; ordinary && i < text.length(); i++) {
      char c = text.charAt(i);
      ordinary = c > '"' && c <= '~' && c != ',' && c != ';';
    }
    return ordinary;
  }

  /** An apostrophe in front keeps a cell as text. */
  private static String text(String raw) {
    if (isOrdinary(raw)) {
      return raw;
    }
    String text = Text.shorten(Text.safe(raw), LONGEST_CELL);
    String guard = NOT_TAKEN_AS_TEXT.matcher(text).matches() ? "'" : "";
    String cell = guard + INNER_FORMULA.matcher(text).replaceAll(";'");
    boolean plain = cell.chars().noneMatch(c -> c == ',' || c == '"' || c == ';' || c == ' ');
    return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }
}
