package dev.whittle.core.greedy;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;

/**
 * The two algorithms of Eppstein, "Decremental Greedy Polygons and Polyhedra Without Sharp Angles"
 * (CCCG 2025). Whichever allowed element a problem selects, they end in the same subset (Theorem
 * 1). On top of the problem's own cost, each takes constant time and four bytes for an element, and
 * twelve bytes for a core.
 */
public final class Greedy {
  private static final int STEPS_PER_CHECK = 1024;

  private Greedy() {}

  /** {@link #decremental(BottleneckProblem, Budget)} with no time limit. */
  public static Peeling decremental(BottleneckProblem problem) {
    return decremental(problem, Budget.unlimited());
  }

  /**
   * Finds the maximal bottleneck subset: the largest of the subsets whose worst element is best. If
   * the budget ends first, the result holds the best subset so far and says so.
   *
   * @throws BudgetExceededException if the budget ends before any subset is found
   */
  public static Peeling decremental(BottleneckProblem problem, Budget budget) {
    Peeling peeling = new Peeling(problem.size(), budget);
    double best = Double.NEGATIVE_INFINITY;
    try {
      for (int x = next(problem, best, peeling, budget);
          x != BottleneckProblem.EXHAUSTED;
          x = next(problem, best, peeling, budget)) {
        if (problem.raises(x, best)) {
          // An exact rise may be smaller than the rounding of the two qualities.
          best = Math.max(best, quality(problem, x));
          peeling.addCore(best, budget);
        }
        problem.remove(x);
        peeling.addRemoval(x);
      }
    } catch (BudgetExceededException e) {
      if (!peeling.found()) {
        throw e;
      }
      peeling.stop(e.reason());
    }
    return peeling;
  }

  /** {@link #knownBeta(BottleneckProblem, double, Budget)} with no time limit. */
  public static Peeling knownBeta(BottleneckProblem problem, double beta) {
    return knownBeta(problem, beta, Budget.unlimited());
  }

  /**
   * Finds the largest subset in which every quality is at least beta, and leaves the problem
   * holding that subset. The result has that one core, or none if there is no such subset.
   *
   * @throws IllegalArgumentException if beta is NaN
   * @throws BudgetExceededException if the budget ends first
   */
  public static Peeling knownBeta(BottleneckProblem problem, double beta, Budget budget) {
    if (Double.isNaN(beta)) {
      throw new IllegalArgumentException("the threshold is NaN");
    }
    Peeling peeling = new Peeling(problem.size(), budget);
    double bound = Math.nextDown(beta);
    for (int x = next(problem, bound, peeling, budget);
        x != BottleneckProblem.EXHAUSTED;
        x = next(problem, bound, peeling, budget)) {
      double quality = quality(problem, x);
      if (quality > bound) {
        peeling.addCore(quality, budget);
        break;
      }
      problem.remove(x);
      peeling.addRemoval(x);
    }
    return peeling;
  }

  private static int next(BottleneckProblem problem, double bound, Peeling peeling, Budget budget) {
    int removed = peeling.removals();
    if (removed == peeling.elements()) {
      return BottleneckProblem.EXHAUSTED;
    }
    if (removed % STEPS_PER_CHECK == 1) { // not 0, so that a late run has one subset
      budget.check();
      budget.progress((double) removed / peeling.elements());
    }
    return problem.select(bound);
  }

  private static double quality(BottleneckProblem problem, int element) {
    double quality = problem.quality(element);
    if (Double.isNaN(quality)) {
      throw new IllegalArgumentException("the quality of element " + element + " is NaN");
    }
    return quality;
  }
}
