package dev.whittle.core.curve;

import dev.whittle.core.Internal;

/** The stages of a curve's solve that follow its plan, in order. A solve may skip some. */
@Internal
public enum Stage {
  /** Each part looks for a good first curve, whose turn bounds the screening. */
  SCOUT(1, "curve-scout", 8),
  /** Each part screens the segments at the first half of its range of middle points. */
  SCREEN_FIRST_HALF(2, "curve-screen-first-half", 22),
  /** And at the second half, where it is spared what the other parts have dropped by now. */
  SCREEN_SECOND_HALF(3, "curve-screen-second-half", 18),
  /** In this stage and those like it, each part sweeps its whole range from another side. */
  SWEEP_1(4, "curve-sweep-1", 15),
  SWEEP_2(5, "curve-sweep-2", 8),
  SWEEP_3(6, "curve-sweep-3", 5),
  SWEEP_4(7, "curve-sweep-4", 3),
  SWEEP_5(8, "curve-sweep-5", 2),
  SWEEP_6(9, "curve-sweep-6", 2),
  /** One part ends the screening and lowers the turn until G(S) is small. */
  NARROW(10, "curve-narrow", 15),
  /** Each part lists the edges of G(S) at its range of middle points. */
  ENUMERATE(11, "curve-enumerate", 1),
  /** One part finds the bottleneck cycle of G(S). */
  SOLVE(12, "curve-solve", 1);

  private final int code;
  private final String uid;
  private final int percent;

  Stage(int code, String uid, int percent) {
    this.code = code;
    this.uid = uid;
    this.percent = percent;
  }

  /** The number that stands for this stage in checkpoints. It never changes. */
  public int code() {
    return code;
  }

  /** The name under which savepoints keep this stage's state. It never changes. */
  public String uid() {
    return uid;
  }

  /** About what share of a large solve this stage is, for showing progress. */
  public double shareOfWork() {
    return percent / 100.0;
  }

  boolean split() {
    return this != NARROW && this != SOLVE;
  }

  /** The number of the sweep that a stage of screening makes, or makes half of. */
  int sweep() {
    return Math.max(0, ordinal() - SCREEN_SECOND_HALF.ordinal());
  }

  Stage next() {
    return values()[ordinal() + 1];
  }
}
