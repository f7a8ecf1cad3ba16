package dev.whittle.job.flow.stage;

import dev.whittle.core.curve.staged.Parcel;
import dev.whittle.job.wire.Parcels;
import dev.whittle.job.wire.TaskHeader;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;

/**
 * The complete input of one task: one part of one stage, for one problem of one instance.
 *
 * @param header with the effort of all the senders
 * @param content the chunks of each sender, in order
 */
public record Inbox(
    TaskHeader header, int part, long bytes, SortedMap<Integer, List<byte[]>> content) {
  /** The chunks of the instance, which the first and the last stage get. */
  List<byte[]> instance() {
    return Objects.requireNonNull(content.get(Parcels.INSTANCE));
  }

  /** What the plan or the parts have sent, in the order of the senders. */
  List<Parcel> parcels() {
    return content.tailMap(0).values().stream().map(Parcel::new).toList();
  }
}
