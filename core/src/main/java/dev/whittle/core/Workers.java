package dev.whittle.core;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the pieces of one solve on as many threads as its {@link Budget} allows. */
@Internal
public final class Workers {
  private Workers() {}

  /**
   * Runs the pieces from 0 to {@code pieces - 1}, starting them in order. The calling thread takes
   * part, so the pieces' checks of the budget see its interruption. The first failure stops the
   * other threads, and is thrown once they have ended.
   *
   * @param worker is called once on each thread, and returns what runs a piece there
   */
  public static void run(int pieces, int threads, Supplier<IntConsumer> worker) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    List<Thread> helpers = new ArrayList<>();
    Runnable work =
        () -> {
          try {
            IntConsumer piece = worker.get();
            for (int i = next.getAndIncrement(); i < pieces; i = next.getAndIncrement()) {
              piece.accept(i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(pieces);
            helpers.forEach(Thread::interrupt);
          }
        };
    for (int i = 1; i < Math.min(threads, pieces); i++) {
      helpers.add(new Thread(work, "whittle-solver"));
    }
    helpers.forEach(Thread::start);
    work.run();
    join(helpers);
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** The results of that many pieces, in order. */
  public static <T> List<T> map(int pieces, int threads, IntFunction<T> piece) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(pieces);
    run(pieces, threads, () -> i -> results.set(i, piece.apply(i)));
    return IntStream.range(0, pieces).mapToObj(results::get).toList();
  }

  /** No thread outlives the call. An interruption is passed on to them, and stays set. */
  private static void join(List<Thread> helpers) {
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
          helpers.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
