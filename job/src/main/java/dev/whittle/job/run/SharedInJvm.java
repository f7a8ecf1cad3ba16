package dev.whittle.job.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.util.function.SupplierWithException;
import org.jspecify.annotations.Nullable;

/** Something that the subtasks of a job share within a JVM, for as long as any holds it. */
public final class SharedInJvm<T> implements AutoCloseable {
  private static final Map<List<?>, SharedInJvm<?>> HELD = new HashMap<>();

  private final List<?> key;
  private final Consumer<T> disposal;
  private @Nullable T value;
  private int holders;

  private SharedInJvm(List<?> key, Consumer<T> disposal) {
    this.key = key;
    this.disposal = disposal;
  }

  /**
   * Takes a hold, which must be closed once. The first holder makes the value, and the last
   * disposes of it.
   *
   * @param key begins with the value's class
   */
  @SuppressWarnings("unchecked") // The key has the class.
  public static <T, E extends Exception> SharedInJvm<T> hold(
      List<?> key, SupplierWithException<T, E> making, Consumer<T> disposal) throws E {
    SharedInJvm<T> shared;
    synchronized (HELD) {
      shared = (SharedInJvm<T>) HELD.computeIfAbsent(key, same -> new SharedInJvm<>(key, disposal));
      shared.holders++;
    }
    // Making may take long, and must hold up only those who want the same.
    synchronized (shared) {
      try {
        if (shared.value == null) {
          shared.value = making.get();
        }
      } finally {
        if (shared.value == null) {
          shared.close();
        }
      }
    }
    return shared;
  }

  /** What is shared. */
  public T get() {
    return Objects.requireNonNull(value);
  }

  @Override
  public void close() {
    synchronized (HELD) {
      if (--holders == 0) {
        HELD.remove(key);
        if (value != null) {
          disposal.accept(value);
        }
      }
    }
  }
}
