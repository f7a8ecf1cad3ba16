package dev.whittle.core.curve.staged;

import java.util.List;

/** What one stage hands to the next, as the chunks of a {@link dev.whittle.core.bytes.Packer}. */
public record Parcel(List<byte[]> chunks) {
  /** Stands in for the work on a parcel that was planned for another question. */
  static final Parcel EMPTY = new Parcel(List.of());
}
