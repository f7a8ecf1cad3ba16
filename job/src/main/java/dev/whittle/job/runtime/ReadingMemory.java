package dev.whittle.job.runtime;

import dev.whittle.core.Budget;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What one reader may take of the heap. The readers of a JVM share a small pool, and one at a time
 * may go beyond it. That one waits for no other reader, so they cannot block each other for good.
 */
public final class ReadingMemory implements Budget.Memory, AutoCloseable {
  private static final long LIMIT = HeapShares.LARGE_READ;
  private static final long POOL = HeapShares.SMALL_READS;
  private static final Sharers READERS = new Sharers(new AtomicLong(), new Semaphore(1, true));
  private static final Sharers JOINERS = new Sharers(new AtomicLong(), new Semaphore(1, true));

  private record Sharers(AtomicLong pooled, Semaphore beyond) {}

  private final Sharers sharers;
  private long used;
  private long pooled;
  private boolean beyond;

  /** For a reader of files or messages. */
  public ReadingMemory() {
    this(READERS);
  }

  private ReadingMemory(Sharers sharers) {
    this.sharers = sharers;
  }

  /**
   * For an operator that joins groups. Readers wait for such operators, which must therefore never
   * wait for a reader. They take the place of the large reader, since files then come in batches.
   */
  public static ReadingMemory forJoining() {
    return new ReadingMemory(JOINERS);
  }

  /** A budget that draws on this, with no time limit. */
  public Budget budget() {
    return Budget.unlimited().withMemory(this);
  }

  @Override
  public boolean tryReserve(long bytes) {
    if (bytes > LIMIT - used) {
      return false;
    }
    if (!beyond && sharers.pooled.addAndGet(bytes) <= POOL) {
      pooled += bytes;
    } else if (!beyond) {
      sharers.pooled.addAndGet(-bytes);
      try {
        sharers.beyond.acquire();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
      beyond = true;
    }
    used += bytes;
    return true;
  }

  @Override
  public void release(long bytes) {
    used -= bytes;
    if (used <= pooled) {
      sharers.pooled.addAndGet(used - pooled);
      pooled = used;
      if (beyond) {
        beyond = false;
        sharers.beyond.release();
      }
    }
  }

  @Override
  public long capacity() {
    return LIMIT;
  }

  @Override
  public void close() {
    release(used);
  }
}
