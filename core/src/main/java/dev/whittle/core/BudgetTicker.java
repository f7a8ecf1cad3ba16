package dev.whittle.core;

/**
 * Checks a budget about once a millisecond, for loops whose steps are too short to read a clock.
 */
@Internal
public final class BudgetTicker {
  private static final int STEPS_PER_CHECK = 1 << 18;

  private final Budget budget;
  private long steps;

  public BudgetTicker(Budget budget) {
    this.budget = budget;
  }

  /** Counts steps of a few nanoseconds each. */
  public void tick(int more) {
    steps += more;
    if (steps > STEPS_PER_CHECK) {
      steps = 0;
      budget.check();
    }
  }
}
