package dev.whittle.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.whittle.connectors.shape.TableColumn;
import dev.whittle.connectors.shape.TableRow;
import dev.whittle.job.terminal.Text;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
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
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes summary.csv: RFC 4180, with the byte-order mark by which spreadsheets know UTF-8. New
 * lines wait in a temporary file, and only their keys are sorted in memory. They are then merged
 * with the lines of the earlier report, which stream by.
 */
final class SummaryCsv implements Closeable {
  static final String HEADER =
      String.join(",", TableColumn.ALL.stream().map(TableColumn::name).toList());

  private static final int BUFFER_BYTES = 1 << 16;

  /** Excel's cells hold 32,767 characters. */
  private static final int LONGEST_CELL = 16_000;

  private static final String FORMULA_START = "[=+\\-@＝＋－＠]";

  /** What a spreadsheet would run, or turn into a number or a date that reads differently. */
  private static final Pattern NOT_TAKEN_AS_TEXT =
      Pattern.compile(
          "(?s)\\s*" + FORMULA_START + ".*|'.*|(?![1-9]\\d{0,10}$|0$)[\\d.][\\d.,:/%eE+ -]*");

  /** Where the list separator is a semicolon, a cell starts after each one, quoted or not. */
  private static final Pattern INNER_FORMULA = Pattern.compile(";(?=\"*" + FORMULA_START + ")");

  /** The temporary file is mapped in windows of 2 GiB that overlap by half. */
  private static final int WINDOW_STEP = 1 << 30;

  /** New lines, and where they start in the temporary file. */
  private record Entry(LinePlace place, long start) {}

  private final EarlierReport earlier;

  /** For each part of the earlier report, its number in this one, or -1 if it has gone. */
  private final int[] newNumbers;

  private final List<Entry> entries = new ArrayList<>();
  private final @Nullable Object[] cellsAbove = new Object[TableColumn.ALL.size()];
  private final String[] textsAbove = new String[cellsAbove.length];
  private final FileChannel file;
  private final OutputStream unsorted;
  private long size;
  private byte[] order = new byte[0];

  /** Starts with the lines that the earlier report has of those parts, given with their numbers. */
  SummaryCsv(EarlierReport earlier, Map<String, Integer> parts) throws IOException {
    this.earlier = earlier;
    newNumbers =
        earlier.state().parts().stream()
            .mapToInt(old -> parts.getOrDefault(old.key(), -1))
            .toArray();
    file = FileChannel.open(Files.createTempFile("whittle-", ".csv"), READ, WRITE, DELETE_ON_CLOSE);
    unsorted = new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES);
    Arrays.fill(textsAbove, "");
  }

  /** Adds the rows of one outcome, which stay together. */
  void add(int part, List<TableRow> rows) throws IOException {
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
    entries.add(new Entry(LinePlace.of(rows.get(0).outcome(), part, bytes.length), size));
    unsorted.write(bytes);
    size += bytes.length;
  }

  /** Writes the header, then the rows by id and problem. */
  void writeTo(OutputStream out) throws IOException {
    unsorted.flush();
    entries.sort(Comparator.comparing(Entry::place));
    byte[] header = ("\uFEFF" + HEADER + "\r\n").getBytes(UTF_8);
    out.write(header);
    List<ByteBuffer> windows = new ArrayList<>();
    for (long start = 0; start < size; start += WINDOW_STEP) {
      windows.add(file.map(MapMode.READ_ONLY, start, Math.min(size - start, Integer.MAX_VALUE)));
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream places =
            new BufferedOutputStream(new DeflaterOutputStream(packed, deflater), BUFFER_BYTES);
        Carried carried = new Carried(header.length)) {
      for (Entry entry : entries) {
        carried.copyUpTo(entry.place, out, places);
        byte[] lines = new byte[entry.place.length()];
        windows
            .get((int) (entry.start / WINDOW_STEP))
            .get((int) (entry.start % WINDOW_STEP), lines);
        out.write(lines);
        entry.place.write(places);
      }
      carried.copyUpTo(null, out, places);
    } finally {
      deflater.end();
    }
    order = packed.toByteArray();
  }

  /** The {@link LinePlace} of each outcome that was written, in zlib's format. */
  byte[] order() {
    return order;
  }

  /** The earlier report's lines of the parts that stay. */
  private final class Carried implements Closeable {
    private final InputStream oldLines;
    private final InputStream oldPlaces;
    private @Nullable LinePlace next;

    Carried(int headerBytes) throws IOException {
      oldLines = new BufferedInputStream(earlier.table(), BUFFER_BYTES);
      InputStream packed = new ByteArrayInputStream(earlier.state().order());
      oldPlaces = new BufferedInputStream(new InflaterInputStream(packed), BUFFER_BYTES);
      if (newNumbers.length > 0) {
        oldLines.skipNBytes(headerBytes);
        advance();
      }
    }

    /** Copies those that come before a place, or with none all the rest. */
    void copyUpTo(@Nullable LinePlace end, OutputStream lines, OutputStream places)
        throws IOException {
      while (next != null && (end == null || next.compareTo(end) < 0)) {
        lines.write(oldLines.readNBytes(next.length()));
        next.write(places);
        advance();
      }
    }

    private void advance() throws IOException {
      LinePlace old = LinePlace.read(oldPlaces);
      while (old != null && newNumbers[old.part()] < 0) {
        oldLines.skipNBytes(old.length());
        old = LinePlace.read(oldPlaces);
      }
      next = old == null ? null : new LinePlace(old.key(), newNumbers[old.part()], old.length());
    }

    @Override
    public void close() throws IOException {
      oldPlaces.close();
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
