package dev.whittle.job.runtime;

/**
 * How a JVM's heap is shared out where no option says otherwise. Each share is a limit that is
 * seldom reached, and together they come to 98% of the heap.
 */
public final class HeapShares {
  private static final long PERCENT = Runtime.getRuntime().maxMemory() / 100;

  /** For the one reader at a time that has a large file. */
  public static final long LARGE_READ = 25 * PERCENT;

  /** For all the other readers together. */
  public static final long SMALL_READS = 3 * PERCENT;

  /** For the input of tasks that have not started: {@code --backlog}. */
  public static final long BACKLOG = 10 * PERCENT;

  /**
   * For the parts of instances in topics that wait for their other parts: {@code --part-memory}.
   */
  public static final long WAITING_PARTS = 25 * PERCENT;

  private HeapShares() {}

  /**
   * For the solves: {@code --memory}.
   *
   * @param partsOnHeap whether the run reads a topic, and its state backend is the heap
   */
  public static long solves(boolean partsOnHeap) {
    return 60 * PERCENT - (partsOnHeap ? WAITING_PARTS : 0);
  }
}
