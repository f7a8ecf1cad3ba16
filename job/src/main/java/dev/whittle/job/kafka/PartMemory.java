package dev.whittle.job.kafka;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the parts that wait in one subtask, so that they cannot fill the heap. After a restore an
 * instance counts again from its next part.
 */
final class PartMemory implements AutoCloseable {
  /** The subtasks of a JVM share its heap. */
  private static final AtomicLong ON_HEAP = new AtomicLong();

  private final long capacity;
  private final boolean onHeap;
  private final Map<String, Long> held = new HashMap<>();

  /**
   * Starts empty.
   *
   * @param onHeap whether state is on the heap; if not, each instance may have the whole capacity
   */
  PartMemory(long capacity, boolean onHeap) {
    this.capacity = capacity;
    this.onHeap = onHeap;
  }

  /** Lets an instance grow to that size, or returns false; then it has to leave. */
  boolean grow(String key, long bytes) {
    if (!onHeap) {
      return bytes <= capacity;
    }
    Long before = held.put(key, bytes);
    return ON_HEAP.addAndGet(bytes - (before == null ? 0 : before)) <= capacity;
  }

  void leave(String key) {
    Long bytes = held.remove(key);
    if (bytes != null) {
      ON_HEAP.addAndGet(-bytes);
    }
  }

  @Override
  public void close() {
    held.values().forEach(bytes -> ON_HEAP.addAndGet(-bytes));
    held.clear();
  }
}
