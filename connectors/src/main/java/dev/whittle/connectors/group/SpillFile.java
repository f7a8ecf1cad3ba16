package dev.whittle.connectors.group;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The pieces of one cloud, in a temporary file. Each is stored behind a link to the piece before it
 * in its group, so the heap holds only one link for each group. A piece is written once and read
 * once.
 */
final class SpillFile implements Closeable {
  private static final int LINK_BYTES = Long.BYTES + Integer.BYTES;

  private record Link(long offset, int length) {}

  private static final Link NO_PIECE = new Link(0, 0);

  private final FileChannel channel;
  private final DataOutputStream out;
  private final Map<String, Link> lastOfGroup = new HashMap<>();
  private long size;

  SpillFile(Path folder) throws IOException {
    Path file = Files.createTempFile(folder, "whittle-groups-", ".tmp");
    channel = FileChannel.open(file, READ, WRITE, DELETE_ON_CLOSE);
    out =
        new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16));
  }

  void add(String group, byte[] piece) throws IOException {
    Link before = lastOfGroup.getOrDefault(group, NO_PIECE);
    lastOfGroup.put(group, new Link(size, LINK_BYTES + piece.length));
    out.writeLong(before.offset());
    out.writeInt(before.length());
    out.write(piece);
    size += LINK_BYTES + piece.length;
  }

  Set<String> groups() {
    return lastOfGroup.keySet();
  }

  /** Hands on a group's pieces, the last first. */
  void read(String group, Consumer<ByteBuffer> pieces) throws IOException {
    out.flush();
    for (Link link = lastOfGroup.getOrDefault(group, NO_PIECE); link.length() > 0; ) {
      ByteBuffer bytes = ByteBuffer.allocate(link.length());
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, link.offset() + bytes.position()) < 0) {
          throw new EOFException("a temporary file was cut short");
        }
      }
      link = new Link(bytes.flip().getLong(), bytes.getInt());
      pieces.accept(bytes);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
