package dev.whittle.core;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.IntSupplier;
import java.util.function.ObjLongConsumer;

/**
 * The time and memory that one solve may take. Solvers call {@link #check} in their long loops, and
 * {@link #reserve} before each large allocation. A budget serves one solve.
 */
public final class Budget {
  private static final long FOREVER = Long.MAX_VALUE / 4;

  /** Memory that solves draw on. An implementation may wait for other solves to give some back. */
  @Internal
  public interface Memory {
    /** Takes that many bytes, or returns false if they cannot be had. */
    boolean tryReserve(long bytes);

    /** Gives back bytes that were reserved. */
    void release(long bytes);

    /** The most that one solve can hold. */
    long capacity();

    /** How long this solve has waited for memory, which does not count against its time limit. */
    default long waitedNanos() {
      return 0;
    }
  }

  private final long deadline;
  private final Memory memory;
  private final DoubleConsumer progress;
  private final ObjLongConsumer<String> counter;
  private final IntSupplier threads;

  private Budget(
      long deadline,
      Memory memory,
      DoubleConsumer progress,
      ObjLongConsumer<String> counter,
      IntSupplier threads) {
    this.threads = threads;
    this.deadline = deadline;
    this.memory = memory;
    this.progress = progress;
    this.counter = counter;
  }

  /** No time limit, and three quarters of the JVM's largest heap. */
  public static Budget unlimited() {
    long bytes = Runtime.getRuntime().maxMemory() / 4 * 3;
    return new Budget(
        System.nanoTime() + FOREVER,
        new PrivateMemory(bytes),
        done -> {},
        (name, count) -> {},
        () -> 1);
  }

  /** This budget, ending that long from now. */
  public Budget withTimeLimit(Duration limit) {
    long nanos = limit.compareTo(Duration.ofNanos(FOREVER)) < 0 ? limit.toNanos() : FOREVER;
    return new Budget(now() + nanos, memory, progress, counter, threads);
  }

  /** This budget, with that many bytes of working memory. */
  public Budget withMemoryLimit(long bytes) {
    return withMemory(new PrivateMemory(bytes));
  }

  /** This budget, drawing on memory that other solves share. */
  @Internal
  public Budget withMemory(Memory shared) {
    return new Budget(deadline, shared, progress, counter, threads);
  }

  /** This budget, with a listener for estimates of the share of the work done, from 0 to 1. */
  @Internal
  public Budget withProgress(DoubleConsumer listener) {
    return new Budget(deadline, memory, listener, counter, threads);
  }

  /** This budget, with a listener for {@link #count}. */
  @Internal
  public Budget withCounter(ObjLongConsumer<String> listener) {
    return new Budget(deadline, memory, progress, listener, threads);
  }

  /** This budget, with as many threads as the supplier says each time that it is asked. */
  @Internal
  public Budget withThreads(IntSupplier count) {
    return new Budget(deadline, memory, progress, counter, count);
  }

  /** How many threads the solve may use now. */
  @Internal
  public int threads() {
    return Math.max(1, threads.getAsInt());
  }

  /**
   * Returns if the solve may go on. It reads the clock, so call it about once a millisecond.
   *
   * @throws BudgetExceededException if the time is up
   * @throws CancellationException if the thread was interrupted; its flag stays set
   */
  public void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    if (now() - deadline >= 0) {
      throw new BudgetExceededException("the time limit was reached");
    }
  }

  /** The time that is left. */
  @Internal
  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, deadline - now()));
  }

  /**
   * Claims memory that is about to be allocated. Whoever made the budget takes back what is still
   * claimed when the solve ends.
   *
   * @param purpose what the memory is for, such as "the hull of 5000000 points"
   * @throws BudgetExceededException if it cannot be had
   */
  @Internal
  public void reserve(long bytes, String purpose) {
    if (!memory.tryReserve(bytes)) {
      throw new BudgetExceededException(
          "the memory limit of "
              + (memory.capacity() >> 20)
              + " MiB leaves no room for "
              + purpose
              + " ("
              + ((bytes >> 20) + 1)
              + " MiB)");
    }
  }

  /** Gives back memory that is no longer reachable. */
  @Internal
  public void release(long bytes) {
    memory.release(bytes);
  }

  /** The memory that this budget draws on. */
  @Internal
  public Memory memory() {
    return memory;
  }

  /** Reports an estimate of the share of the work done, from 0 to 1. */
  @Internal
  public void progress(double done) {
    progress.accept(done);
  }

  /** Reports work done: "segments" for the vertices of G(S) and "triples" for its edges. */
  @Internal
  public void count(String name, long count) {
    counter.accept(name, count);
  }

  private long now() {
    return System.nanoTime() - memory.waitedNanos();
  }

  private static final class PrivateMemory implements Memory {
    private final long capacity;
    private long used;

    PrivateMemory(long capacity) {
      this.capacity = capacity;
    }

    @Override
    public synchronized boolean tryReserve(long bytes) {
      if (bytes > capacity - used) {
        return false;
      }
      used += bytes;
      return true;
    }

    @Override
    public synchronized void release(long bytes) {
      used -= bytes;
    }

    @Override
    public long capacity() {
      return capacity;
    }
  }
}
