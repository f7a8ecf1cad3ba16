package dev.whittle.core.greedy;

import dev.whittle.core.Budget;
import dev.whittle.core.Internal;
import java.util.function.IntBinaryOperator;

/**
 * The elements that may be removed next: a ready list of those known to be at or below the bound,
 * and a heap of the others. An element that is ready stays ready, so its quality is never needed
 * again.
 */
@Internal
public final class ReadyQueue {
  private static final int ABSENT = 0;
  private static final int READY = -1;

  private final double slack;
  private final IntBinaryOperator exactOrder;

  /** For each element: ABSENT, READY or its place in the heap, which starts at 1. */
  private final int[] place;

  private final int[] heap;
  private final double[] keys;
  private int heapSize;
  private final int[] ready;
  private int readySize;

  /**
   * Makes an empty queue.
   *
   * @param slack keys that differ by more than this are in the order of their elements
   * @param exactOrder compares two elements whose keys are closer than that, or NaN
   */
  public ReadyQueue(int elements, double slack, IntBinaryOperator exactOrder, Budget budget) {
    budget.reserve(20L * elements, "a queue of " + elements + " points");
    this.slack = slack;
    this.exactOrder = exactOrder;
    place = new int[elements];
    heap = new int[elements + 1];
    keys = new double[elements + 1];
    ready = new int[elements];
  }

  /** Whether the element was ever added to the ready list. */
  public boolean isReady(int element) {
    return place[element] == READY;
  }

  /** Adds an absent element to the ready list. */
  public void addReady(int element) {
    place[element] = READY;
    ready[readySize++] = element;
  }

  /** Adds an absent element to the heap. */
  public void add(int element, double key) {
    siftUp(++heapSize, element, key);
  }

  /** Takes an element out of the heap, if it is there. Call this before its quality changes. */
  public void withdraw(int element) {
    int hole = place[element];
    if (hole <= ABSENT) {
      return;
    }
    place[element] = ABSENT;
    int last = heap[heapSize];
    double key = keys[heapSize--];
    if (last == element) {
      return;
    }
    for (int child = 2 * hole; child <= heapSize; child = 2 * hole) {
      if (child < heapSize && precedes(heap[child + 1], keys[child + 1], child)) {
        child++;
      }
      if (precedes(last, key, child)) {
        break;
      }
      put(hole, heap[child], keys[child]);
      hole = child;
    }
    siftUp(hole, last, key);
  }

  /**
   * Takes the newest ready element, whose data is in cache, or else the least of the heap. The
   * queue must not be empty.
   */
  public int poll() {
    if (readySize > 0) {
      return ready[--readySize];
    }
    int least = heap[1];
    withdraw(least);
    return least;
  }

  private void siftUp(int start, int element, double key) {
    int hole = start;
    for (; hole > 1 && precedes(element, key, hole / 2); hole /= 2) {
      put(hole, heap[hole / 2], keys[hole / 2]);
    }
    put(hole, element, key);
  }

  private boolean precedes(int element, double key, int other) {
    double difference = key - keys[other];
    return Math.abs(difference) > slack
        ? difference < 0
        : exactOrder.applyAsInt(element, heap[other]) < 0;
  }

  private void put(int at, int element, double key) {
    heap[at] = element;
    keys[at] = key;
    place[element] = at;
  }
}
