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
  private static final AtomicLong POOLED = new AtomicLong();
  private static final Semaphore BEYOND = new Semaphore(1, true);

  private long used;
  private long pooled;
  private boolean beyond;

  /** A budget that draws on this, with no time limit. */
  public Budget budget() {
    return Budget.unlimited().withMemory(this);
  }

  @Override
  public boolean tryReserve(long bytes) {
    if (bytes > LIMIT - used) {
      return false;
    }
    if (!beyond && POOLED.addAndGet(bytes) <= POOL) {
      pooled += bytes;
    } else if (!beyond) {
      POOLED.addAndGet(-bytes);
      try {
        BEYOND.acquire();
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
      POOLED.addAndGet(used - pooled);
      pooled = used;
      if (beyond) {
        beyond = false;
        BEYOND.release();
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
