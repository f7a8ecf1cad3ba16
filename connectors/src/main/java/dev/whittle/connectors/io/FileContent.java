package dev.whittle.connectors.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * One file or member of an archive as a format sees it: unpacked if it is compressed, with the
 * user's options and a budget. Each stream starts at the beginning, and is closed with this
 * content.
 */
public final class FileContent implements Closeable {
  private static final int MOST_WARNINGS = 20;
  private static final int HEAD_BYTES = 1 << 16;
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  /** Up to here, data that unpacks like a bomb is parsed all the same. */
  private static final long UNSUSPECTED_BYTES = 4 << 20;

  private final StoredContent stored;
  private final String id;
  private final String source;
  private final ReadOptions options;
  private final Budget budget;
  private final @Nullable Compression compression;
  private final List<Bytes> streams = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable ColumnChoice columns;
  private long length;
  private long mostUnpacked;
  private boolean measuring;

  /** Looks the file up; throws if it is missing or is no file. */
  public FileContent(Path path, String id, String source, ReadOptions options, Budget budget)
      throws IOException {
    this(FileSystemContent.of(path), id, source, options, budget);
  }

  FileContent(StoredContent stored, String id, String source, ReadOptions options, Budget budget)
      throws IOException {
    this.stored = stored;
    this.id = id;
    this.source = source;
    this.options = options;
    this.budget = budget;
    try (InputStream in = stored.open(0)) {
      // A headerless file may begin with any bytes at all.
      boolean headerless = stored.name().toLowerCase(Locale.ROOT).endsWith(".bin");
      this.compression =
          headerless ? null : Compression.of(in.readNBytes(Compression.SIGNATURE_BYTES));
    }
    this.length = compression == null ? stored.length() : -1;
  }

  /** A file's name in lower case, without a suffix of compression such as {@code .gz}. */
  public static String name(Path path) {
    return plain(path.getName());
  }

  /** The extension of a file's {@link #name(Path)}, without the dot; empty if it has none. */
  public static String extension(Path path) {
    return afterDot(name(path));
  }

  /** Whether a file's name ends in a suffix of compression or is that of an archive. */
  public static boolean isNamedAsPacked(Path path) {
    return !Compression.withoutSuffix(path.getName()).equals(path.getName())
        || extension(path).equals(ZipArchive.EXTENSION);
  }

  /** This file's name in lower case, without a suffix of compression. */
  public String name() {
    return plain(stored.name());
  }

  /** The extension of this file's {@link #name()}. */
  public String extension() {
    return afterDot(name());
  }

  /** Whether the content is compressed or in an archive, so that it cannot be read from midway. */
  public boolean isPacked() {
    return compression != null || !stored.seeks();
  }

  /** The file beside this one that differs only in its extension; throws if there is none. */
  public FileContent sibling(String extension) throws IOException {
    String stem = Compression.withoutSuffix(stored.name()).replaceFirst("\\.[^.]*$", "");
    return new FileContent(stored.sibling(stem + "." + extension), id, source, options, budget);
  }

  /** The id of the instance. */
  public String id() {
    return id;
  }

  /** The source of the instance. */
  public String source() {
    return source;
  }

  /** What the user says about the input. */
  public ReadOptions options() {
    return options;
  }

  /** Reserve here before allocating. The caller takes back whatever is still reserved. */
  public Budget budget() {
    return budget;
  }

  /** Adds a warning to the instance, once. */
  public void warn(String warning) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(warning);
    }
  }

  /** The warnings so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Notes which columns the reader took for the coordinates. */
  public void tookColumns(ColumnChoice choice) {
    columns = choice;
  }

  /** The columns that the reader took, if the format leaves them open. */
  public @Nullable ColumnChoice columns() {
    return columns;
  }

  /** The length of the content. For a compressed file this may take a pass. */
  public long length() throws IOException {
    if (length < 0) {
      measuring = true;
      try (Bytes all = new Bytes(this::open, false, budget)) {
        while (all.fill()) {
          all.at = all.end;
        }
      }
    }
    return length;
  }

  /** Checks the checksums of packed content. They are at its end, where a format may not go. */
  public void verify() throws IOException {
    length();
    stored.verify();
  }

  /** The content as it is. */
  public Bytes bytes() throws IOException {
    return track(new Bytes(this::open, !isPacked(), budget));
  }

  /** The content after any byte-order mark, and turned into UTF-8 if it is UTF-16 or UTF-32. */
  public Bytes text() throws IOException {
    Bytes text = bytes();
    Charset charset = Encodings.of(text.peek(4));
    if (!charset.equals(UTF_8)) {
      text =
          track(new Bytes(at -> Bytes.skip(Encodings.toUtf8(open(0), charset), at), false, budget));
    }
    while (Arrays.equals(text.peek(3), BYTE_ORDER_MARK)) {
      text.seek(text.position() + 3);
    }
    return text;
  }

  /**
   * The {@link #text} for a parser that insists on UTF-8, even if it was saved in a code page.
   *
   * @param warning is told of each letter that is a guess, once the reader has come to it
   */
  public Bytes utf8(Consumer<String> warning) throws IOException {
    return track(new Bytes(at -> Bytes.skip(new MendedUtf8(text(), warning), at), false, budget));
  }

  /** The lines of {@link #text}. */
  public Lines lines() throws IOException {
    return new Lines(text(), budget);
  }

  /** The first 64 KiB of {@link #text}, for telling formats apart. The last line may be cut. */
  public String head() throws IOException {
    byte[] head = text().peek(HEAD_BYTES);
    return new String(head, UTF_8);
  }

  @Override
  public void close() throws IOException {
    for (Bytes stream : streams) {
      stream.close();
    }
  }

  UnpackLimit unpackLimit() {
    return stored.limit();
  }

  private Bytes track(Bytes stream) {
    streams.add(stream);
    return stream;
  }

  private InputStream open(long offset) throws IOException {
    if (compression == null) {
      return stored.open(offset);
    }
    String packing = compression.label();
    return Bytes.skip(
        new UnpackedStream(
            packing,
            stored.open(0),
            compression::decoder,
            (unpacked, packed, end) -> noteProgress(packing, unpacked, packed, end)),
        offset);
  }

  private void noteProgress(String packing, long unpacked, long packed, boolean end)
      throws IOException {
    if (unpacked > mostUnpacked) {
      stored.limit().charge(unpacked - mostUnpacked, packing);
      mostUnpacked = unpacked;
    }
    if (end) {
      length = unpacked;
    } else if (!measuring
        && unpacked > Math.max(UNSUSPECTED_BYTES, packed * Limits.UNPACKED_RATIO)) {
      // Unpacking alone is many times faster than parsing, so it reaches the limit far sooner.
      length();
    }
  }

  private static String plain(String name) {
    return Compression.withoutSuffix(name).toLowerCase(Locale.ROOT);
  }

  private static String afterDot(String name) {
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }
}
