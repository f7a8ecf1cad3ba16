package dev.whittle.job.runtime;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Decides which tasks of a JVM run. Each slot runs one large task and one small one, whichever
 * stage they are from, so that stages do not crowd each other and small instances pass large ones.
 * Later stages go first, so that what has begun ends soon. A small task that turns out to be slow
 * lets one more start beside it.
 */
public final class SolveScheduler {
  private static final Duration QUICK = Duration.ofSeconds(5);
  private static final Comparator<Task> URGENCY =
      Comparator.<Task>comparingInt(task -> -task.stage).thenComparingLong(task -> task.number);

  private final Executor threads;
  private final Lane small = new Lane();
  private final Lane large = new Lane();
  private int slots = 1;
  private long submitted;

  SolveScheduler(Executor threads) {
    this.threads = threads;
  }

  /** Runs the work, which must throw nothing, when its turn comes. */
  public synchronized Task submit(int stage, boolean isLarge, Runnable work) {
    Task task = new Task(stage, submitted++, isLarge ? large : small, work);
    task.lane.waiting.add(task);
    dispatch();
    return task;
  }

  synchronized void setSlots(int count) {
    slots = Math.max(1, count);
  }

  /** Starts what may start. Time alone can change that, so call it now and then. */
  synchronized void dispatch() {
    while (!large.waiting.isEmpty() && large.running.size() < slots) {
      large.start();
    }
    while (!small.waiting.isEmpty() && small.running.size() < slots + Math.min(slots, slow())) {
      small.start();
    }
  }

  private long slow() {
    long now = System.nanoTime();
    return small.running.stream().filter(task -> now - task.started > QUICK.toNanos()).count();
  }

  private final class Lane {
    private final Queue<Task> waiting = new PriorityQueue<>(URGENCY);
    private final List<Task> running = new ArrayList<>();

    void start() {
      Task task = waiting.remove();
      task.started = System.nanoTime();
      running.add(task);
      threads.execute(task::run);
    }
  }

  /** Work that was submitted. */
  public final class Task {
    private final int stage;
    private final long number;
    private final Lane lane;
    private final Runnable work;
    private long started;
    private boolean cancelled;
    private @Nullable Thread thread;

    private Task(int stage, long number, Lane lane, Runnable work) {
      this.stage = stage;
      this.number = number;
      this.lane = lane;
      this.work = work;
    }

    /** Keeps it from starting, or interrupts it. */
    public void cancel() {
      synchronized (SolveScheduler.this) {
        cancelled = true;
        lane.waiting.remove(this);
        if (thread != null) {
          thread.interrupt();
        }
      }
    }

    private void run() {
      try {
        synchronized (SolveScheduler.this) {
          if (cancelled) {
            return;
          }
          thread = Thread.currentThread();
        }
        work.run();
      } finally {
        synchronized (SolveScheduler.this) {
          thread = null;
          lane.running.remove(this);
          dispatch();
        }
      }
    }
  }
}
