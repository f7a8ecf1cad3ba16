package dev.whittle.connectors.file;

import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.SettledFile;
import dev.whittle.connectors.result.Stamp;
import dev.whittle.core.Status;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;
import org.apache.flink.util.function.ThrowingConsumer;

/**
 * The heads of a tidy folder's outcomes, hashed by id into buckets that are read one at a time. So
 * a look-up reads a thousandth of the index, and an update holds no more than that in memory.
 *
 * <p>The file has the buckets, the settled files and a directory, each {@link Deflated}, and ends
 * with the directory's offset and the version. It only repeats what the part files say: an index
 * that is damaged, has another version or does not fit the part files is made again.
 */
final class FolderIndex {
  static final int BUCKETS = 1024;

  private static final int VERSION = 1;
  private static final int TRAILER_BYTES = Long.BYTES + Integer.BYTES;

  /** A status is stored as its position here, and a rejection as -1. */
  private static final List<Status> STATUSES =
      List.of(Status.OPTIMAL, Status.FEASIBLE, Status.NONE);

  /**
   * An outcome and its place.
   *
   * @param part the position of its file in the index's list
   */
  record Entry(Head head, int part, int line) {}

  /** Takes the buckets, in their order. */
  interface BucketVisitor {
    void visit(int bucket, List<Entry> entries) throws IOException;
  }

  private final Path path;
  private final StoredFile file;
  private final List<PartFile> parts = new ArrayList<>();

  /** Where each bucket begins, then the settled files, then the directory. */
  private final long[] offsets = new long[BUCKETS + 2];

  private final Map<Integer, SoftReference<Map<String, List<Head>>>> cache = new HashMap<>();

  private FolderIndex(Path path) throws IOException {
    this.path = path;
    this.file = new StoredFile(path);
    long end = file.length() - TRAILER_BYTES;
    ByteBuffer trailer = ByteBuffer.wrap(read(end, file.length()));
    long start = trailer.getLong();
    if (trailer.getInt() != VERSION) {
      throw new IOException("it has another version");
    }
    DataInputView directory = new Deflated(read(start, end)).open();
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = directory.readLong();
    }
    for (int left = directory.readInt(); left > 0; left--) {
      Path part = Storage.child(path.getParent(), StringValue.readString(directory));
      parts.add(new PartFile(part, directory.readLong()));
    }
  }

  /** The index in that file, unless it is missing or cannot be understood. */
  static Optional<FolderIndex> open(Path path) {
    try {
      return Optional.of(new FolderIndex(path));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static int bucketOf(String id) {
    // String.hashCode is the same in every Java, and the product spreads its bits.
    return Integer.remainderUnsigned((id.hashCode() * 0x9e3779b9) >>> 16, BUCKETS);
  }

  /** The files that it covers. All their lines were current when it was written. */
  List<PartFile> parts() {
    return parts;
  }

  /** The heads of one id. Its bucket stays in memory for as long as there is room. */
  synchronized List<Head> headsOf(String id) {
    int bucket = bucketOf(id);
    SoftReference<Map<String, List<Head>>> cached = cache.get(bucket);
    Map<String, List<Head>> heads = cached == null ? null : cached.get();
    if (heads == null) {
      try {
        heads =
            decode(read(offsets[bucket], offsets[bucket + 1])).stream()
                .map(Entry::head)
                .collect(Collectors.groupingBy(Head::id));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      cache.put(bucket, new SoftReference<>(heads));
    }
    return heads.getOrDefault(id, List.of());
  }

  void forEachBucket(BucketVisitor visitor) throws IOException {
    try (InputStream in = file.open(0)) {
      for (int bucket = 0; bucket < BUCKETS; bucket++) {
        visitor.visit(bucket, decode(in.readNBytes((int) (offsets[bucket + 1] - offsets[bucket]))));
      }
    }
  }

  /** By their ids. None if their block is damaged, which only has the files read again. */
  Map<String, SettledFile> settledFiles() throws IOException {
    DataInputView in;
    try {
      in = new Deflated(read(offsets[BUCKETS], offsets[BUCKETS + 1])).open();
    } catch (IOException e) {
      return Map.of();
    }
    Map<String, SettledFile> files = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      files.put(
          StringValue.readString(in),
          new SettledFile(StringValue.readString(in), in.readLong(), in.readLong()));
    }
    return files;
  }

  /**
   * Writes an index in place of any other.
   *
   * @param buckets gives every bucket to the visitor
   */
  static void write(
      Path path,
      List<PartFile> parts,
      Map<String, SettledFile> files,
      ThrowingConsumer<BucketVisitor, IOException> buckets)
      throws IOException {
    try (Storage.Draft draft = new Storage.Draft(path)) {
      OutputStream out = draft.stream();
      long[] offsets = new long[BUCKETS + 2];
      buckets.accept(
          (bucket, entries) -> {
            byte[] bytes =
                entries.isEmpty()
                    ? new byte[0]
                    : Deflated.of(data -> encode(entries, data)).bytes();
            out.write(bytes);
            offsets[bucket + 1] = offsets[bucket] + bytes.length;
          });
      byte[] settled = Deflated.of(data -> encode(files, data)).bytes();
      out.write(settled);
      offsets[BUCKETS + 1] = offsets[BUCKETS] + settled.length;
      out.write(Deflated.of(data -> encode(offsets, parts, data)).bytes());
      out.write(
          ByteBuffer.allocate(TRAILER_BYTES).putLong(offsets[BUCKETS + 1]).putInt(VERSION).array());
      draft.publish();
    }
  }

  private static void encode(long[] offsets, List<PartFile> parts, DataOutputView out)
      throws IOException {
    for (long offset : offsets) {
      out.writeLong(offset);
    }
    out.writeInt(parts.size());
    for (PartFile part : parts) {
      StringValue.writeString(part.name(), out);
      out.writeLong(part.size());
    }
  }

  private static void encode(Map<String, SettledFile> files, DataOutputView out)
      throws IOException {
    out.writeInt(files.size());
    for (Map.Entry<String, SettledFile> file : files.entrySet()) {
      StringValue.writeString(file.getKey(), out);
      StringValue.writeString(file.getValue().version(), out);
      out.writeLong(file.getValue().instances());
      out.writeLong(file.getValue().tasks());
    }
  }

  private static void encode(List<Entry> entries, DataOutputView out) throws IOException {
    out.writeInt(entries.size());
    for (Entry entry : entries) {
      Head head = entry.head();
      out.writeInt(entry.part());
      out.writeInt(entry.line());
      out.writeByte(head.status() == null ? -1 : STATUSES.indexOf(head.status()));
      StringValue.writeString(head.id(), out);
      StringValue.writeString(head.problem(), out);
      StringValue.writeString(head.stamp().run(), out);
      StringValue.writeString(head.stamp().input(), out);
      StringValue.writeString(head.stamp().fingerprint(), out);
      Instant received = head.stamp().received();
      out.writeLong(received.getEpochSecond());
      out.writeInt(received.getNano());
    }
  }

  private List<Entry> decode(byte[] bytes) throws IOException {
    List<Entry> entries = new ArrayList<>();
    if (bytes.length == 0) {
      return entries;
    }
    DataInputView in = inflate(bytes);
    for (int left = in.readInt(); left > 0; left--) {
      int part = in.readInt();
      int line = in.readInt();
      int status = in.readByte();
      Head head =
          new Head(
              StringValue.readString(in),
              StringValue.readString(in),
              status < 0 ? null : STATUSES.get(status),
              new Stamp(
                  StringValue.readString(in),
                  StringValue.readString(in),
                  StringValue.readString(in),
                  Instant.ofEpochSecond(in.readLong(), in.readInt())));
      entries.add(new Entry(head, part, line));
    }
    return entries;
  }

  private DataInputView inflate(byte[] bytes) throws IOException {
    try {
      return new Deflated(bytes).open();
    } catch (IOException e) {
      Storage.delete(path);
      throw new IOException(Storage.describe(path) + " was damaged, and will be made again", e);
    }
  }

  private byte[] read(long from, long to) throws IOException {
    if (from < 0 || to < from || to - from > Integer.MAX_VALUE) {
      throw new IOException("it is cut short");
    }
    try (InputStream in = file.open(from)) {
      return in.readNBytes((int) (to - from));
    }
  }
}
