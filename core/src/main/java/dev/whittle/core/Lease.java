package dev.whittle.core;

/** Memory drawn from a budget and counted, so that it can all be given back after a fault. */
@Internal
public final class Lease implements Budget.Memory, AutoCloseable {
  private final Budget lender;
  private long held;

  /** Starts with nothing. */
  public Lease(Budget lender) {
    this.lender = lender;
  }

  /** The lender's budget, with its reservations counted here. */
  public Budget budget() {
    return lender.withMemory(this);
  }

  @Override
  public synchronized boolean tryReserve(long bytes) {
    boolean granted = lender.memory().tryReserve(bytes);
    held += granted ? bytes : 0;
    return granted;
  }

  @Override
  public synchronized void release(long bytes) {
    long given = Math.min(bytes, held);
    if (given > 0) {
      held -= given;
      lender.release(given);
    }
  }

  @Override
  public long capacity() {
    return lender.memory().capacity();
  }

  @Override
  public long waitedNanos() {
    return lender.memory().waitedNanos();
  }

  /** Gives back what is held beyond that many bytes. */
  public synchronized void keep(long bytes) {
    release(held - bytes);
  }

  /** Leaves what was reserved so far for the lender to give back. */
  public synchronized void handOver() {
    held = 0;
  }

  /** Takes on what another lease of the same budget holds. */
  public void takeOver(Lease other) {
    held += other.held;
    other.held = 0;
  }

  /** Gives everything back. The lease can be used again. */
  @Override
  public void close() {
    keep(0);
  }
}
