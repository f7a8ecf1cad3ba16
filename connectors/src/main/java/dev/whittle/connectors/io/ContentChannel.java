package dev.whittle.connectors.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/**
 * A file on any of Flink's file systems, as the channel that the zip library needs. It keeps one
 * aligned block, since the library searches for the directory backwards, a byte at a time.
 */
final class ContentChannel implements SeekableByteChannel {
  private static final int BLOCK = 1 << 16;

  private final FileContent file;
  private final Bytes bytes;
  private final long size;
  private final byte[] block = new byte[BLOCK];
  private long blockStart = -1;
  private int blockLength;
  private long position;
  private int reservedForEachByte;

  ContentChannel(FileContent file) throws IOException {
    this.file = file;
    this.bytes = file.bytes();
    this.size = file.length();
  }

  /** From now on reserves that much memory for each byte read, on behalf of whoever keeps it. */
  void reserveForEachByte(int bytesOfMemory) {
    reservedForEachByte = bytesOfMemory;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (position < 0 || position >= size) {
      return -1;
    }
    int within = (int) (position % BLOCK);
    if (position - within != blockStart) {
      bytes.seek(position - within);
      blockLength = bytes.readNBytes(block, 0, BLOCK);
      blockStart = position - within;
    }
    if (within >= blockLength) {
      return -1;
    }
    int count = Math.min(into.remaining(), blockLength - within);
    if (reservedForEachByte > 0) {
      file.budget().reserve((long) reservedForEachByte * count, "the archive's directory");
    }
    into.put(block, within, count);
    position += count;
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long offset) {
    position = offset;
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long length) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  /** The stream is closed with its file. */
  @Override
  public void close() {}
}
