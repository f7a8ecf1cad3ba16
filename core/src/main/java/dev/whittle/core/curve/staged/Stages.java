package dev.whittle.core.curve.staged;

import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import java.util.List;

/**
 * One solve as three stages that share nothing but {@link Parcel}s, so that a dataflow can run the
 * middle stage on many machines. The answer does not depend on the number of parts.
 *
 * @param <W> the witness
 */
public interface Stages<W> {
  /**
   * The first stage: a parcel for each part. With no parcel, the points are not worth dividing and
   * nothing has been done.
   */
  List<Parcel> plan(Points points, int mostParts, Budget budget);

  /** One part of the middle stage, on one thread. */
  Parcel work(Parcel planned, Budget budget);

  /**
   * The last stage. It solves the points from the start if there is no parcel, or if the parcels
   * were made for another question, as happens when a savepoint is resumed with other options.
   *
   * @param worked what every part has made, in the order of the plan
   */
  Solution<W> solve(Points points, List<Parcel> worked, Budget budget);
}
