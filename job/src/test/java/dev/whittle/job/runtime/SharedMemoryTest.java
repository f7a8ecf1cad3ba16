package dev.whittle.job.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.whittle.core.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SharedMemoryTest {
  private final SharedMemory memory = new SharedMemory(1000);
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @AfterEach
  void stop() {
    threads.shutdownNow();
  }

  @Test
  void aSolveIsRefusedOnlyWhatItWouldBeRefusedAlone() {
    assertThat(memory.<Boolean>run(100, lease -> lease.tryReserve(lease.capacity()))).isTrue();
    assertThat(memory.<Boolean>run(100, lease -> lease.tryReserve(lease.capacity() + 1))).isFalse();
  }

  @Test
  void aSolveWaitsForItsNeighbourAndIsNotChargedTheTime() throws Exception {
    CompletableFuture<Thread> second = new CompletableFuture<>();
    Future<Long> waited =
        memory.run(
            0,
            first -> {
              first.tryReserve(800);
              Future<Long> later =
                  threads.submit(
                      () ->
                          memory.run(
                              0,
                              lease -> {
                                second.complete(Thread.currentThread());
                                return lease.tryReserve(800) ? lease.waitedNanos() : -1;
                              }));
              await().until(() -> second.join().getState() == Thread.State.WAITING);
              return later;
            });
    assertThat(waited.get()).isPositive();
  }

  @Test
  void solvesThatGrowTogetherAllEndAndNeverOverdraw() throws Exception {
    AtomicLong held = new AtomicLong();
    AtomicInteger starts = new AtomicInteger();
    List<Future<Long>> peaks = new ArrayList<>();
    for (int solve = 0; solve < 40; solve++) {
      long[] steps = new Random(solve).longs(8, 20, 110).toArray();
      peaks.add(
          threads.submit(
              () ->
                  memory.run(
                      0,
                      lease -> {
                        starts.incrementAndGet();
                        return grow(lease, steps, held);
                      })));
    }
    for (Future<Long> peak : peaks) {
      assertThat(peak.get()).isBetween(1L, 1000L);
    }
    assertThat(starts).as("some were evicted and began again").hasValueGreaterThan(40);
  }

  @Test
  void aFullHeapGivesOneMoreTry() {
    AtomicInteger tries = new AtomicInteger();
    assertThatThrownBy(
            () ->
                memory.run(
                    0,
                    lease -> {
                      throw new OutOfMemoryError("try " + tries.incrementAndGet());
                    }))
        .hasMessage("try 2");
  }

  @Test
  void anInterruptEndsTheWait() {
    memory.run(
        0,
        first -> {
          first.tryReserve(800);
          Thread.currentThread().interrupt();
          return assertThatThrownBy(() -> memory.run(0, second -> second.tryReserve(800)))
              .isInstanceOf(CancellationException.class);
        });
    assertThat(Thread.interrupted()).isTrue();
  }

  private static long grow(Budget.Memory lease, long[] steps, AtomicLong held) {
    long own = 0;
    long peak = 0;
    try {
      for (long step : steps) {
        assertThat(lease.tryReserve(step)).isTrue();
        own += step;
        peak = Math.max(peak, held.addAndGet(step));
        LockSupport.parkNanos(1_000_000);
      }
      return peak;
    } finally {
      held.addAndGet(-own);
    }
  }
}
