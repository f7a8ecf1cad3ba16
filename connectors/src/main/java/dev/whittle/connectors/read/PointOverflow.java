package dev.whittle.connectors.read;

import dev.whittle.connectors.format.ReadSummary;
import dev.whittle.connectors.select.LabelledPoints;

/** Takes over the points of a file in batches, so that its cloud is never whole in memory. */
public interface PointOverflow {
  /** The most points in a batch. */
  int batchSize();

  /** Whether the rest of a cloud must come here too, even if no batch of it has. */
  boolean takes(String id);

  /** Which of the file's splits is read, from 0. */
  int split();

  /** Into how many splits the file is divided. */
  int splits();

  /** Takes the next points of the cloud with that id. */
  void accept(String id, LabelledPoints batch);

  /** Follows a cloud's last batch. If reading fails, the items give a rejection of that id. */
  void end(String id, String source, ReadSummary summary);
}
