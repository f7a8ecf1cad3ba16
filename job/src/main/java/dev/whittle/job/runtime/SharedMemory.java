package dev.whittle.job.runtime;

import dev.whittle.core.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * The heap that the solves of one JVM draw on. A solve is refused only what it would be refused
 * alone, so no answer depends on the neighbours: it waits for them. If all holders wait, the
 * youngest gives back what it has and starts again once its whole need is free.
 */
public final class SharedMemory {
  private final long size;
  private final List<Lease> leases = new ArrayList<>();
  private long taken;
  private int wantingAll;

  /** Takes the bytes to share. */
  public SharedMemory(long size) {
    this.size = size;
  }

  /**
   * Runs a solve, perhaps more than once, and takes back whatever it leaves reserved. A solve that
   * finds the heap itself full gets a second try with no neighbours.
   *
   * @param input the bytes that it holds from the start
   * @throws CancellationException if the thread is interrupted
   */
  public <T> T run(long input, Function<Budget.Memory, T> solve) {
    // The last tenth keeps small solves going beside the largest.
    long most = size - size / 10;
    long held = Math.min(input, most / 2);
    long ahead = held;
    while (true) {
      Lease lease = new Lease(held, most);
      try {
        lease.open(ahead);
        return solve.apply(lease);
      } catch (Evicted e) {
        ahead = e.need;
      } catch (OutOfMemoryError e) {
        if (ahead == size) {
          throw e;
        }
        ahead = size;
      } finally {
        lease.close();
      }
    }
  }

  private static final class Evicted extends CancellationException {
    private static final long serialVersionUID = 1;
    private final long need;

    Evicted(long need) {
      this.need = need;
    }
  }

  private final class Lease implements Budget.Memory {
    private final long input;
    private final long most;
    private long used;
    private long floor;
    private long granted;
    private long wanted;
    private final AtomicLong waited = new AtomicLong();

    Lease(long input, long most) {
      this.input = input;
      this.most = most;
      this.used = input;
    }

    void open(long ahead) {
      synchronized (SharedMemory.this) {
        int all = ahead == size ? 1 : 0;
        wantingAll += all;
        try {
          await(() -> ahead <= size - taken && (all == 1 || wantingAll == 0));
        } finally {
          wantingAll -= all;
        }
        floor = ahead;
        grant(ahead);
        leases.add(this);
      }
    }

    void close() {
      synchronized (SharedMemory.this) {
        leases.remove(this);
        grant(0);
      }
    }

    @Override
    public boolean tryReserve(long bytes) {
      synchronized (SharedMemory.this) {
        if (bytes > most - used) {
          return false;
        }
        wanted = used + bytes;
        if (!fits()) {
          awaitRoom();
        }
        used = wanted;
        wanted = 0;
        grant(Math.max(floor, used));
        return true;
      }
    }

    @Override
    public void release(long bytes) {
      synchronized (SharedMemory.this) {
        used -= bytes;
        grant(Math.max(floor, used));
      }
    }

    @Override
    public long capacity() {
      return most - input;
    }

    @Override
    public long waitedNanos() {
      return waited.get();
    }

    private boolean fits() {
      return wanted - granted <= size - taken;
    }

    private void awaitRoom() {
      long start = System.nanoTime();
      // This may be the last holder to get stuck, and the youngest has to know.
      SharedMemory.this.notifyAll();
      await(() -> fits() || mustYield());
      waited.addAndGet(System.nanoTime() - start);
      if (!fits()) {
        throw new Evicted(wanted);
      }
    }

    private boolean mustYield() {
      return leases.get(leases.size() - 1) == this && leases.stream().noneMatch(Lease::fits);
    }

    private void grant(long bytes) {
      taken += bytes - granted;
      granted = bytes;
      SharedMemory.this.notifyAll();
    }

    private void await(BooleanSupplier condition) {
      try {
        while (!condition.getAsBoolean()) {
          SharedMemory.this.wait();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
    }
  }
}
