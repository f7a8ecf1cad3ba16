package dev.whittle.connectors.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Which outcomes of a target are current.
 *
 * <p>An outcome replaces those of earlier runs for the same id and problem, and the rejection of a
 * whole instance counts as an outcome of every problem. Within a run an outcome replaces only those
 * received before it from the same input, so two files that use one id both keep their results.
 */
public final class Ledger {
  private static final Comparator<Stamp> AGE =
      Comparator.comparing(Stamp::run).thenComparing(Stamp::received);

  private final Function<String, List<Head>> stored;
  private final Map<String, List<Head>> changed = new HashMap<>();

  /** Starts empty. */
  public Ledger() {
    this(id -> List.of());
  }

  /** Starts with the current outcomes that the function gives for each id, when they are needed. */
  public Ledger(Function<String, List<Head>> stored) {
    this.stored = stored;
  }

  /** Takes note of an outcome. Add the outcomes of earlier runs first. */
  public synchronized void add(Head head) {
    List<Head> heads = changeable(head.id());
    if (!anyOf(head.id(), other -> replaces(other, head))) {
      heads.removeIf(other -> replaces(head, other));
      heads.add(head);
    }
  }

  /** Whether some current outcome of that id passes the test. */
  public synchronized boolean anyOf(String id, Predicate<Head> test) {
    List<Head> heads = changed.get(id);
    for (Head head : heads == null ? stored.apply(id) : heads) {
      if (test.test(head)) {
        return true;
      }
    }
    return false;
  }

  /** The current outcomes of the ids that have been added to. */
  public synchronized List<Head> added() {
    return changed.values().stream().flatMap(List::stream).toList();
  }

  /** Drops the current outcomes of that id that pass the test, and says whether there were any. */
  public synchronized boolean remove(String id, Predicate<Head> test) {
    return anyOf(id, test) && changeable(id).removeIf(test);
  }

  private List<Head> changeable(String id) {
    return changed.computeIfAbsent(id, same -> new ArrayList<>(stored.apply(id)));
  }

  /** Whether the one outcome makes the other stale. */
  public static boolean replaces(Head later, Head old) {
    boolean whole = later.problem() == null || old.problem() == null;
    if (AGE.compare(later.stamp(), old.stamp()) < 0
        || !(whole || String.valueOf(later.problem()).equals(old.problem()))) {
      return false;
    }
    if (!later.stamp().run().equals(old.stamp().run())
        || later.stamp().fingerprint().equals(old.stamp().fingerprint())) {
      return true;
    }
    // A bad message hides no other message of its run, but a file that is read again is the same.
    String input = old.stamp().input();
    return later.stamp().input().equals(input) && (!whole || input.equals(old.id()));
  }
}
