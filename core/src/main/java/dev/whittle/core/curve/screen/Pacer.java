package dev.whittle.core.curve.screen;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Keeps the threads of a sweep side by side. If the system pauses one of them, the others must not
 * run on past its points, whose segments would keep whole chains alive. Only speed depends on this.
 */
final class Pacer {
  /** Tuning: for each thread, how many batches may start after the earliest that has not ended. */
  private static final int LEAD = 4;

  private static final int IDLE = Integer.MAX_VALUE;

  /** For each thread, the number of its batch. */
  private final AtomicIntegerArray batches;

  Pacer(int threads) {
    batches = new AtomicIntegerArray(IntStream.range(0, threads).map(thread -> IDLE).toArray());
  }

  /** Runs a batch once none that is much earlier is still running. The earliest never waits. */
  void run(int thread, int batch, Runnable work) {
    batches.set(thread, batch);
    try {
      for (int other = 0; other < batches.length(); other++) {
        while (batches.get(other) < batch - LEAD * batches.length()) {
          LockSupport.parkNanos(20_000);
        }
      }
      work.run();
    } finally {
      batches.set(thread, IDLE);
    }
  }
}
