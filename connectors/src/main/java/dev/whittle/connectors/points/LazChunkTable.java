package dev.whittle.connectors.points;

import com.github.mreutegg.laszip4j.laszip.ArithmeticDecoder;
import com.github.mreutegg.laszip4j.laszip.IntegerCompressor;
import dev.whittle.connectors.file.StorageException;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Limits;
import dev.whittle.core.BudgetExceededException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The table after a LAZ file's points, checked against the header and the file's length. */
final class LazChunkTable {
  /** Points that are coded together: their place among the records, and their bytes. */
  record Chunk(long first, long count, long start, long end) {}

  private final FileContent input;
  private final Bytes bytes;
  private final LasHeader header;
  private final long chunkSize;
  private final long emptyChunkBytes;

  /**
   * Prepares to read the table.
   *
   * @param chunkSize the points in each chunk but the last; 0 if the table counts them
   * @param layers the number of layers in a chunk
   */
  LazChunkTable(FileContent input, Bytes bytes, LasHeader header, long chunkSize, int layers) {
    this.input = input;
    this.bytes = bytes;
    this.header = header;
    this.chunkSize = chunkSize;
    this.emptyChunkBytes = header.recordSize + 4L * layers + 8;
  }

  /** The chunks that have points. */
  List<Chunk> read() throws IOException {
    long first = header.pointsStart + 8;
    bytes.seek(header.pointsStart);
    long table = bytes.copy(8).getLong();
    if (table == -1) {
      // A writer that cannot seek puts the table's offset at the very end.
      bytes.seek(input.length() - 8);
      table = bytes.copy(8).getLong();
    }
    if (table < first || table > header.pointsEnd - 8) {
      throw new BadInputException(
          "byte "
              + input.length()
              + ": the file is cut short or unfinished: the header promises "
              + header.count
              + " points, but there is no chunk table after them");
    }
    bytes.seek(table);
    ByteBuffer head = bytes.copy(8);
    long count = Integer.toUnsignedLong(head.getInt(4));
    if (head.getInt(0) != 0 || count > Math.min(Limits.POINTS, (table - first) / 4 + 1)) {
      throw badTable(table);
    }
    input.budget().reserve(80 * count, "the chunk table");
    // The number of points and of bytes of each chunk, in turn.
    long[] chunks = new long[2 * (int) count];
    try {
      ArithmeticDecoder decoder = new ArithmeticDecoder();
      decoder.init(new LazWindow(bytes, header.pointsEnd, false));
      IntegerCompressor numbers = new IntegerCompressor(decoder, 32, 2);
      numbers.initDecompressor();
      for (int i = 0; i < chunks.length; i++) {
        if (i % 2 == 1 || chunkSize == 0) {
          chunks[i] =
              Integer.toUnsignedLong(numbers.decompress(i < 2 ? 0 : (int) chunks[i - 2], i % 2));
        }
      }
    } catch (CancellationException
        | BudgetExceededException
        | UncheckedIOException
        | StorageException e) {
      throw e;
    } catch (RuntimeException | AssertionError e) {
      throw badTable(table);
    }
    return place(chunks, table);
  }

  /** Puts the chunks end to end, which must account for the header's count. */
  private List<Chunk> place(long[] chunks, long table) {
    List<Chunk> placed = new ArrayList<>();
    long points = 0;
    long size = 0;
    for (int i = 0; i < chunks.length; i += 2) {
      chunks[i] = chunkSize == 0 ? chunks[i] : Math.min(chunkSize, header.count - points);
      long start = header.pointsStart + 8 + size;
      if (chunks[i] > 0) {
        placed.add(new Chunk(points, chunks[i], start, start + chunks[i + 1]));
      }
      points += chunks[i];
      size += chunks[i + 1];
      if (chunks[i] == 0 && chunks[i + 1] > emptyChunkBytes) {
        throw badTable(table);
      }
    }
    if (header.pointsStart + 8 + size > table) {
      throw badTable(table);
    } else if (points != header.count) {
      throw new BadInputException(
          "byte "
              + table
              + ": the header promises "
              + header.count
              + " points, but the chunks hold "
              + points);
    }
    return placed;
  }

  private static BadInputException badTable(long table) {
    return new BadInputException("byte " + table + ": the chunk table is damaged or cut short");
  }
}
