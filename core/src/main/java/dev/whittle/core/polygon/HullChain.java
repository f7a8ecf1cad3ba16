package dev.whittle.core.polygon;

/**
 * The upper or lower half of the convex hull of lexicographically sorted points, as its corners are
 * removed. It runs from the first point to the last, and has no straight corners.
 */
interface HullChain {
  int NONE = -1;

  int first();

  int last();

  int previous(int corner);

  int next(int corner);

  /**
   * Takes out a corner, which the caller has just added to the set of removed points. The caller
   * does not report points that are corners of the other half only. Two points or more must remain.
   *
   * @return the chain to use from now on
   */
  HullChain remove(int corner);
}
