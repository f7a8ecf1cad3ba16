package dev.whittle.connectors.io;

import dev.whittle.connectors.instance.BadInputException;

/** The bytes that one file may unpack to, through all its members and layers of compression. */
final class UnpackLimit {
  private final long limit;
  private long used;

  UnpackLimit(long packedLength) {
    this.limit =
        Math.min(
            Limits.UNPACKED_BYTES,
            Math.max(Limits.FREELY_UNPACKED_BYTES, packedLength * Limits.UNPACKED_RATIO));
  }

  /** Counts unpacked bytes, and refuses the file once they pass the limit. */
  void charge(long bytes, String packing) {
    used += Math.min(bytes, limit + 1);
    if (used > limit) {
      throw new BadInputException(
          "the "
              + packing
              + " data unpacks to more than "
              + (limit >> 20)
              + " MiB, the limit for a file of its size; unpack it first if that is meant");
    }
  }
}
