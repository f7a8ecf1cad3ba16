package dev.whittle.core.graph;

import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import dev.whittle.core.BudgetTicker;
import dev.whittle.core.Lease;

/** Arrays that are reserved from a budget before they are made, and given back together. */
final class ReservedArrays implements AutoCloseable {
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

  private final Lease lease;
  private final Budget budget;
  private final BudgetTicker ticker;
  private final String purpose;

  ReservedArrays(Budget budget, Graph graph) {
    this(budget, new BudgetTicker(budget), "a search of " + graph.edgeCount() + " edges");
  }

  private ReservedArrays(Budget budget, BudgetTicker ticker, String purpose) {
    this.lease = new Lease(budget);
    this.budget = lease.budget();
    this.ticker = ticker;
    this.purpose = purpose;
  }

  /** For arrays that are given back sooner than these. */
  ReservedArrays scratch() {
    return new ReservedArrays(budget, ticker, purpose);
  }

  /** What is reserved through this budget is given back with the arrays. */
  Budget budget() {
    return budget;
  }

  /** Counts one visit to an edge or a vertex, which usually misses the cache. */
  void tick() {
    ticker.tick(4);
  }

  int[] ints(long length) {
    return new int[reserve(length, Integer.BYTES)];
  }

  long[] longs(long length) {
    return new long[reserve(length, Long.BYTES)];
  }

  double[] doubles(long length) {
    return new double[reserve(length, Double.BYTES)];
  }

  byte[] bytes(long length) {
    return new byte[reserve(length, 1)];
  }

  boolean[] flags(long length) {
    return new boolean[reserve(length, 1)];
  }

  private int reserve(long length, int width) {
    if (length > MAX_LENGTH) {
      throw new BudgetExceededException("no array is long enough for " + purpose);
    }
    budget.reserve(length * width, purpose);
    return (int) length;
  }

  @Override
  public void close() {
    lease.close();
  }
}
