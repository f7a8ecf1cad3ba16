package dev.whittle.connectors.group;

import dev.whittle.connectors.io.Limits;
import dev.whittle.core.Budget;

/** The most groups that one cloud may have, since the name of each stays in a joiner's heap. */
record GroupLimit(int most) {
  /** A name with its link, and the copy by which the groups are sorted. */
  private static final int BYTES_PER_GROUP = 400;

  static GroupLimit of(Budget budget) {
    return new GroupLimit(
        (int) Math.min(Limits.GROUPS, budget.memory().capacity() / BYTES_PER_GROUP));
  }

  /** Why a cloud with more groups is rejected. */
  String reason() {
    return "--group-by makes more than "
        + most
        + " groups, which is the limit"
        + (most < Limits.GROUPS ? " for this heap" : "");
  }
}
