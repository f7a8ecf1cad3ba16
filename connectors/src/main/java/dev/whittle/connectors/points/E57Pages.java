package dev.whittle.connectors.points;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** The content of an E57 file, which is stored in pages that each end in a checksum. */
final class E57Pages {
  private static final int PAGE = 1024;
  private static final int PAYLOAD = PAGE - 4;
  private static final int HEADER = 48;

  final long length;
  final long xmlOffset;
  final long xmlLength;
  private final Bytes bytes;

  /** Reads the header and verifies every page, those of images too. */
  E57Pages(FileContent input) throws IOException {
    bytes = input.bytes();
    if (!"ASTM-E57".startsWith(new String(bytes.peek(8), ISO_8859_1))) {
      throw new BadInputException(
          "byte 0: an E57 file begins with 'ASTM-E57', and this one does not");
    }
    ByteBuffer head = bytes.copy(HEADER);
    length = head.getLong(16);
    xmlOffset = head.getLong(24);
    xmlLength = head.getLong(32);
    HeaderCounts.requireRoom(input, 0, length, 1, "bytes");
    if (head.getInt(8) != 1) {
      throw new BadInputException("byte 8: E57 version " + head.getInt(8) + " is not known");
    } else if (head.getLong(40) != PAGE
        || length % PAGE != 0
        || xmlLength < 0
        || xmlLength > length) {
      throw new BadInputException("byte 16: the header's lengths are damaged");
    }
    bytes.seek(0);
    CRC32C checksum = new CRC32C();
    for (long page = 0; page < length; page += PAGE) {
      int at = bytes.take(PAGE);
      checksum.reset();
      checksum.update(bytes.view().array(), at, PAYLOAD);
      if (Integer.reverseBytes(bytes.view().getInt(at + PAYLOAD)) != (int) checksum.getValue()) {
        throw new BadInputException(
            "byte " + page + ": page " + page / PAGE + " fails its checksum");
      }
    }
  }

  /** The offset in the file of the next byte. */
  long position() {
    return bytes.position();
  }

  /** Moves to an offset in the file, which counts the checksums. */
  void seek(long offset) throws IOException {
    if (offset < HEADER || offset >= length || offset % PAGE >= PAYLOAD) {
      throw new BadInputException("the offset " + offset + " does not lead to content of the file");
    }
    bytes.seek(offset);
  }

  /** Reads that many bytes of content to an offset in the buffer. */
  void read(ByteBuffer into, int offset, int count) throws IOException {
    for (int done = 0; done < count; ) {
      if (bytes.position() % PAGE == PAYLOAD) {
        bytes.take(PAGE - PAYLOAD);
      }
      if (bytes.position() >= length) {
        throw new BadInputException("byte " + length + ": a section runs past the end of the file");
      }
      int piece = (int) Math.min(count - done, PAYLOAD - bytes.position() % PAGE);
      int at = bytes.take(piece);
      into.put(offset + done, bytes.view(), at, piece);
      done += piece;
    }
  }
}
