package dev.whittle.core.curve.screen;

import dev.whittle.core.Workers;
import dev.whittle.core.curve.points.FloatOrder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * The order in which the threads of one sweep visit its points. Only speed depends on it.
 *
 * <p>If a point is screened before a neighbour that comes earlier along the sweep's vector, the
 * segment between the two has not been tested yet. That segment then continues others, and so keeps
 * a widening wedge of dead segments for another sweep. The harm is small only if the segment is
 * within the turn of a right angle to the vector. So a thread waits for every earlier point that
 * lies more directly behind its own.
 */
final class SweepOrder {
  /** Tuning: a thread takes this many consecutive points at a time. */
  private static final int BATCH = 2;

  /** Tuning: a thread that waits spins this often before it sleeps. */
  private static final int SPINS = 2000;

  /** Tuning: a thread counts as idle if it sleeps for this share of the time. */
  private static final double IDLE_SHARE = 0.7;

  /** Tuning: is added to a sweep's running time, so that one short pause makes no thread leave. */
  private static final long PATIENCE_NANOS = 200_000_000;

  private final double[] xyz;
  private final double[] vector;
  private final double chord;
  private final int[] points;

  /** For each batch, 1 once it has ended. */
  private final AtomicIntegerArray ended;

  private final AtomicInteger nextBatch = new AtomicInteger();

  /** The nanoseconds that all the threads together have slept. */
  private final AtomicLong slept = new AtomicLong();

  /** Orders some points along a vector of about unit length. */
  SweepOrder(double[] xyz, int[] some, double[] vector, double chord) {
    this.xyz = xyz;
    this.vector = vector;
    this.chord = chord;
    float[] places = new float[some.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = (float) place(some[i]);
    }
    points = Arrays.stream(FloatOrder.ascending(places)).map(i -> some[i]).toArray();
    ended = new AtomicIntegerArray((points.length + BATCH - 1) / BATCH);
  }

  private double place(int point) {
    return vector[0] * xyz[3 * point]
        + vector[1] * xyz[3 * point + 1]
        + vector[2] * xyz[3 * point + 2];
  }

  /** Gives every point to one of the visitors, each of which has a thread. */
  void visit(List<? extends IntConsumer> visitors) {
    int threads = visitors.size();
    Workers.run(
        threads, threads, () -> thread -> visit(visitors.get(thread), mostAsleep(thread, threads)));
  }

  /**
   * On a machine with too few free cores the threads mostly wait for each other, so the last thread
   * leaves when one is idle, the one before when two are, and the first never.
   */
  private static double mostAsleep(int thread, int threads) {
    return thread == 0 ? Double.POSITIVE_INFINITY : threads - thread - 1 + IDLE_SHARE;
  }

  /** Takes batches until none is left, or until more threads than that are asleep on average. */
  private void visit(IntConsumer visitor, double mostAsleep) {
    long start = System.nanoTime();
    int earliest = 0;
    for (int batch; (batch = nextBatch.getAndIncrement()) < ended.length(); ) {
      try {
        for (int i = batch * BATCH; i < Math.min(points.length, (batch + 1) * BATCH); i++) {
          while (ended.get(earliest) != 0) {
            earliest++;
          }
          awaitThoseBehind(points[i], earliest, batch);
          visitor.accept(points[i]);
        }
      } catch (RuntimeException | Error e) {
        nextBatch.set(ended.length());
        throw e;
      } finally {
        ended.set(batch, 1);
      }
      if (slept.get() > (PATIENCE_NANOS + System.nanoTime() - start) * mostAsleep) {
        return;
      }
    }
  }

  /** The earliest batch never waits, so some thread always goes on. */
  private void awaitThoseBehind(int point, int earliest, int batch) {
    for (int other = earliest; other < batch; other++) {
      if (ended.get(other) == 0 && hasPointBehind(other, point)) {
        for (int spins = 0; spins < SPINS && ended.get(other) == 0; spins++) {
          Thread.onSpinWait();
        }
        while (ended.get(other) == 0) {
          long start = System.nanoTime();
          LockSupport.parkNanos(20_000);
          slept.addAndGet(System.nanoTime() - start);
        }
      }
    }
  }

  private boolean hasPointBehind(int batch, int point) {
    for (int i = batch * BATCH; i < (batch + 1) * BATCH; i++) {
      double squared = 0;
      for (int axis = 0; axis < 3; axis++) {
        double difference = xyz[3 * point + axis] - xyz[3 * points[i] + axis];
        squared += difference * difference;
      }
      if (place(point) - place(points[i]) > chord * Math.sqrt(squared)) {
        return true;
      }
    }
    return false;
  }
}
