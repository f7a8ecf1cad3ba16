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

/**
 * One file as a format sees it: unpacked if it is gzipped, with the user's options and a budget.
 * Each stream starts at the beginning of the file, and is closed with the input.
 */
public final class FileContent implements Closeable {
  private static final int MOST_WARNINGS = 20;
  private static final int HEAD_BYTES = 1 << 16;
  private static final byte[] GZIP_MAGIC = {0x1f, (byte) 0x8b, 8};
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  private final Path path;
  private final String id;
  private final String source;
  private final ReadOptions options;
  private final Budget budget;
  private final long storedLength;
  private final boolean gzipped;
  private final List<Bytes> streams = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private long length;

  /** Looks the file up; throws if it is missing or is no file. */
  public FileContent(Path path, String id, String source, ReadOptions options, Budget budget)
      throws IOException {
    this.path = path;
    this.id = id;
    this.source = source;
    this.options = options;
    this.budget = budget;
    this.storedLength = StoredBytes.length(path);
    try (InputStream in = StoredBytes.open(path, 0)) {
      // A headerless file may begin with any bytes at all.
      this.gzipped =
          Arrays.equals(in.readNBytes(3), GZIP_MAGIC)
              && !path.getName().toLowerCase(Locale.ROOT).endsWith(".bin");
    }
    this.length = gzipped ? -1 : storedLength;
  }

  /** A file's name in lower case, without {@code .gz}. */
  public static String name(Path path) {
    String name = path.getName().toLowerCase(Locale.ROOT);
    return name.endsWith(".gz") ? name.substring(0, name.length() - 3) : name;
  }

  /** A file's extension in lower case, without the dot or {@code .gz}; empty if it has none. */
  public static String extension(Path path) {
    String name = name(path);
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  /** This file's name in lower case, without {@code .gz}. */
  public String name() {
    return name(path);
  }

  /** This file's extension in lower case, without the dot or {@code .gz}. */
  public String extension() {
    return extension(path);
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

  /** The length of the content. For a gzip file this may take a pass, which checks the checksum. */
  public long length() throws IOException {
    if (length < 0) {
      try (Bytes all = new Bytes(this::open, budget)) {
        while (all.fill()) {
          all.at = all.end;
        }
      }
    }
    return length;
  }

  /** The content as it is. */
  public Bytes bytes() throws IOException {
    return track(new Bytes(this::open, budget));
  }

  /** The content after any byte-order mark, and turned into UTF-8 if it is UTF-16 or UTF-32. */
  public Bytes text() throws IOException {
    Bytes text = bytes();
    Charset charset = Encodings.of(text.peek(4));
    if (!charset.equals(UTF_8)) {
      text = track(new Bytes(at -> skip(Encodings.toUtf8(open(0), charset), at), budget));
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
    return track(new Bytes(at -> skip(new MendedUtf8(text(), warning), at), budget));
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

  private Bytes track(Bytes stream) {
    streams.add(stream);
    return stream;
  }

  private InputStream open(long offset) throws IOException {
    return gzipped
        ? skip(new Gunzip(StoredBytes.open(path, 0), storedLength, total -> length = total), offset)
        : StoredBytes.open(path, offset);
  }

  private static InputStream skip(InputStream in, long count) throws IOException {
    try {
      in.skipNBytes(count);
      return in;
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }
}
