package dev.whittle.core;

/**
 * Checks a budget about once a millisecond, for loops whose steps are too short to read a clock.
 */
@Internal
public final class BudgetTicker {
  private static final int STEPS_PER_CHECK = 1 << 18;

  private final Budget budget;
  private long steps;
  private long nextCheck = STEPS_PER_CHECK;

  public BudgetTicker(Budget budget) {
    this.budget = budget;
  }

  /** Counts steps of a few nanoseconds each. */
  public void tick(int more) {
    steps += more;
    if (steps > nextCheck) {
      nextCheck = steps + STEPS_PER_CHECK;
      budget.check();
    }
  }

  /** The steps counted so far: a measure of work that is the same on every run. */
  public long steps() {
    return steps;
  }
}
