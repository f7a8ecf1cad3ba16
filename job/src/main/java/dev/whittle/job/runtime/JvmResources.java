package dev.whittle.job.runtime;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What one job's operators share within a JVM. It lasts from the first's start to the last's end.
 */
public final class JvmResources {
  private static final Map<String, JvmResources> OPEN = new HashMap<>();

  private final String job;
  private final Map<Integer, Integer> subtasksOfStage = new HashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool(JvmResources::daemon);
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(JvmResources::daemon);
  private final SolveScheduler scheduler = new SolveScheduler(threads);
  private final AtomicLong backlog = new AtomicLong();
  private final AtomicInteger tasksAtWork = new AtomicInteger();
  private final SharedMemory memory;

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the clock.
  private JvmResources(String job, long memoryBytes) {
    this.job = job;
    memory = new SharedMemory(memoryBytes);
    clock.scheduleWithFixedDelay(scheduler::dispatch, 1, 1, SECONDS);
  }

  /** Enters one subtask of a stage. The memory counts only for the first to enter. */
  public static JvmResources enter(String job, int stage, long memoryBytes) {
    synchronized (OPEN) {
      JvmResources resources = OPEN.computeIfAbsent(job, id -> new JvmResources(id, memoryBytes));
      // A slot holds at most one subtask of each stage.
      resources.subtasksOfStage.merge(stage, 1, Integer::sum);
      resources.scheduler.setSlots(
          resources.subtasksOfStage.values().stream().reduce(1, Math::max));
      return resources;
    }
  }

  /** Undoes one {@link #enter}. The subtask must have cancelled its tasks. */
  public void leave(int stage) throws InterruptedException {
    synchronized (OPEN) {
      subtasksOfStage.computeIfPresent(stage, (same, count) -> count == 1 ? null : count - 1);
      if (!subtasksOfStage.isEmpty()) {
        return;
      }
      OPEN.remove(job);
    }
    clock.shutdown();
    threads.shutdown();
    // A restart should find the heap free, and Flink closes the class loader next.
    threads.awaitTermination(10, SECONDS);
  }

  /** The threads. */
  public SolveScheduler scheduler() {
    return scheduler;
  }

  /** The heap. */
  public SharedMemory memory() {
    return memory;
  }

  /** The bytes of input whose tasks have not started. */
  public AtomicLong backlog() {
    return backlog;
  }

  /** How many tasks are running, in any stage. */
  public AtomicInteger tasksAtWork() {
    return tasksAtWork;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "whittle-worker");
    thread.setDaemon(true);
    return thread;
  }
}
