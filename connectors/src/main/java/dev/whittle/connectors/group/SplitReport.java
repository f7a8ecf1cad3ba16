package dev.whittle.connectors.group;

import dev.whittle.connectors.format.ReadSummary;
import dev.whittle.connectors.instance.Rejection;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How the reading of one split of a file ended. It follows the split's last piece, to every joiner.
 *
 * @param cloud as in the split's pieces
 * @param id the id of the file, or of the member of an archive
 * @param input the id of the file that was listed
 * @param summary null if the split could not be read
 * @param fault the reason for a rejection; empty if there is a summary
 * @param temporary as in a {@link Rejection}
 */
public record SplitReport(
    String cloud,
    String id,
    String source,
    String input,
    int split,
    int splits,
    @Nullable ReadSummary summary,
    String fault,
    boolean temporary)
    implements Serializable {

  SplitReport read(ReadSummary whole) {
    return new SplitReport(cloud, id, source, input, split, splits, whole, "", false);
  }

  SplitReport failed(String reason) {
    return new SplitReport(cloud, id, source, input, split, splits, null, reason, false);
  }

  Rejection rejection() {
    return new Rejection(id, source, fault, temporary);
  }
}
