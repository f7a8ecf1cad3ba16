package dev.whittle.job.wire;

import java.util.List;

/**
 * The keyed operators that solve, in order. Savepoints hold their codes and uids, which never
 * change.
 */
public enum Stage {
  /** Gets each instance, and solves it or plans the parts of its curve or its rings. */
  SOLVE_OR_PLAN(0, "solve-or-plan"),
  /** Each part screens its tiles, if it has any, and lists its share of the triples of G(S). */
  TRIPLES(13, "curve-triples"),
  /** Finds the bottleneck cycle of what the parts have left. */
  SOLVE(12, "curve-solve");

  /** The uids of the stages that only release 1.0.0 had. Their codes were 1 to 11. */
  public static final List<String> RETIRED_UIDS =
      List.of(
          "curve-scout",
          "curve-screen-first-half",
          "curve-screen-second-half",
          "curve-sweep-1",
          "curve-sweep-2",
          "curve-sweep-3",
          "curve-sweep-4",
          "curve-sweep-5",
          "curve-sweep-6",
          "curve-narrow",
          "curve-enumerate");

  private final int code;
  private final String uid;

  Stage(int code, String uid) {
    this.code = code;
    this.uid = uid;
  }

  /** The number by which a {@link Chunk} is addressed to this stage. */
  public int code() {
    return code;
  }

  /** The operator's name, under which savepoints keep its state. */
  public String uid() {
    return uid;
  }
}
