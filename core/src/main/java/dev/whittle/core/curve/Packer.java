package dev.whittle.core.curve;

import dev.whittle.core.Budget;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the blocks of a {@link Parcel}. {@link Unpacker} reads them back, in the same order. */
final class Packer {
  /** Parcels can rest in a savepoint. A change to what any stage writes needs a new version. */
  static final int VERSION = 1;

  /** A kind is stored as its place in this list. */
  static final List<CurveKind> KINDS = List.of(CurveKind.WALK, CurveKind.REGULAR, CurveKind.SIMPLE);

  private final List<byte[]> blocks = new ArrayList<>();

  /** Null while the search's own state is written, which must pass even if the memory is spent. */
  private @Nullable Budget budget;

  private ByteBuffer buffer = ByteBuffer.allocate(1 << 12);

  /** Starts with the state of the search, which every parcel carries. */
  Packer(Search search, Budget budget) {
    putByte(VERSION);
    putByte(KINDS.indexOf(search.kind));
    putByte(search.prune ? 1 : 0);
    putInt(search.parts);
    putCloud(search.best());
    putDouble(search.floor());
    String stopped = search.stopped();
    putInts(stopped == null ? new int[0] : stopped.codePoints().toArray());
    this.budget = budget;
  }

  void putByte(int value) {
    room().put((byte) value);
  }

  void putInt(int value) {
    room().putInt(value);
  }

  void putLong(long value) {
    room().putLong(value);
  }

  void putDouble(double value) {
    room().putDouble(value);
  }

  void putInts(int[] values) {
    putInt(values.length);
    for (int value : values) {
      putInt(value);
    }
  }

  void putCloud(Cloud cloud) {
    putInts(cloud.positions());
    for (double coordinate : cloud.xyz()) {
      putDouble(coordinate);
    }
  }

  void putSegments(Segments segments) {
    putCloud(segments.cloud);
    putInts(segments.first);
    putInts(segments.heads);
  }

  void putBlock(long[] block) {
    putByte(block == Block.EMPTY ? 0 : block == Block.FULL ? 1 : block.length);
    for (int i = 0; block != Block.EMPTY && block != Block.FULL && i < block.length; i++) {
      putLong(block[i]);
    }
  }

  Parcel to(Stage stage, int part, int sender, int senders) {
    List<byte[]> all = new ArrayList<>(blocks);
    all.add(Arrays.copyOf(buffer.array(), buffer.position()));
    return new Parcel(stage, part, sender, senders, all);
  }

  /** No value straddles two blocks. */
  private ByteBuffer room() {
    if (buffer.remaining() >= Long.BYTES) {
      return buffer;
    }
    if (buffer.capacity() < Parcel.BLOCK_BYTES) {
      buffer = ByteBuffer.allocate(2 * buffer.capacity()).put(buffer.flip());
    } else {
      if (budget != null) {
        budget.reserve(Parcel.BLOCK_BYTES, "more data for the next stage");
      }
      blocks.add(Arrays.copyOf(buffer.array(), buffer.position()));
      buffer.clear();
    }
    return buffer;
  }
}
