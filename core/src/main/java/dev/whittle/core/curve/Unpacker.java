package dev.whittle.core.curve;

import dev.whittle.core.Budget;
import java.nio.ByteBuffer;
import java.util.Iterator;

/** Reads what a {@link Packer} wrote. */
final class Unpacker {
  final Search search;

  private final Iterator<byte[]> blocks;
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private long unopened;

  Unpacker(Parcel parcel) {
    blocks = parcel.blocks().iterator();
    unopened = parcel.blocks().stream().mapToLong(block -> block.length).sum();
    int version = getByte();
    if (version != Packer.VERSION) {
      throw new IllegalArgumentException(
          "a curve's unfinished work has format version "
              + version
              + ", which this release cannot read");
    }
    search = new Search(Packer.KINDS.get(getByte()), getByte() == 1, getInt(), getCloud());
    search.ruleOut(getDouble());
    int[] stopped = getInts();
    if (stopped.length > 0) {
      search.stop(new String(stopped, 0, stopped.length));
    }
  }

  /** The bytes not yet read. */
  long remaining() {
    return unopened + buffer.remaining();
  }

  int getByte() {
    return next().get();
  }

  int getInt() {
    return next().getInt();
  }

  long getLong() {
    return next().getLong();
  }

  double getDouble() {
    return next().getDouble();
  }

  int[] getInts() {
    int[] values = new int[getInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = getInt();
    }
    return values;
  }

  Cloud getCloud() {
    int[] positions = getInts();
    double[] xyz = new double[3 * positions.length];
    for (int i = 0; i < xyz.length; i++) {
      xyz[i] = getDouble();
    }
    return new Cloud(xyz, positions);
  }

  Segments getSegments(Budget budget) {
    Cloud cloud = getCloud();
    int[] first = getInts();
    Segments.reserve(first[cloud.size()] / 2, budget);
    return new Segments(cloud, first, getInts());
  }

  long[] getBlock() {
    int length = getByte();
    if (length < 2) {
      return length == 0 ? Block.EMPTY : Block.FULL;
    }
    long[] block = new long[length];
    for (int i = 0; i < length; i++) {
      block[i] = getLong();
    }
    return block;
  }

  private ByteBuffer next() {
    if (!buffer.hasRemaining()) {
      buffer = ByteBuffer.wrap(blocks.next());
      unopened -= buffer.remaining();
    }
    return buffer;
  }
}
