package dev.whittle.job.flow.stage;

import dev.whittle.core.curve.Parcel;
import dev.whittle.core.curve.Stage;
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
  /** The chunks of a sender that is known to be there. */
  List<byte[]> from(int sender) {
    return Objects.requireNonNull(content.get(sender));
  }

  /** What the parts of a curve's earlier stages sent. */
  List<Parcel> parcels(Stage stage) {
    SortedMap<Integer, List<byte[]>> sent = content.tailMap(0);
    return sent.entrySet().stream()
        .map(from -> new Parcel(stage, part, from.getKey(), sent.size(), from.getValue()))
        .toList();
  }
}
