package dev.whittle.job.flow.source;

import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.SharedInJvm;
import dev.whittle.job.run.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** What the targets hold, as a {@link TaskDispatcher} sees it. The subtasks of a JVM share it. */
final class HeldOutcomes implements AutoCloseable {
  private final Run run;
  private final SharedInJvm<List<Ledger>> ledgers;

  /** After a restart the targets are read again, so that what was committed is not solved twice. */
  HeldOutcomes(Run run, List<Target> targets, int attempt) throws IOException {
    this.run = run;
    this.ledgers =
        SharedInJvm.hold(
            List.of(Ledger.class, run.jobId(), attempt), () -> read(targets), unused -> {});
  }

  private static List<Ledger> read(List<Target> targets) throws IOException {
    List<Ledger> ledgers = new ArrayList<>();
    for (Target target : targets) {
      ledgers.add(target.held());
    }
    return ledgers;
  }

  /** Whether every target has that content solved for the problem. */
  boolean isSolved(String id, String content, String problem) {
    return ledgers.get().stream()
        .allMatch(ledger -> ledger.anyOf(id, old -> run.isSettledBy(old, content, problem)));
  }

  /** Whether some target has the result for that content from another input than this one. */
  boolean isSolvedElsewhere(String id, String content, String problem, String input) {
    Predicate<Head> own =
        old -> old.stamp().input().equals(input) && run.isSettledBy(old, content, problem);
    return ledgers.get().stream()
        .anyMatch(
            ledger ->
                !ledger.anyOf(id, own)
                    && ledger.anyOf(id, old -> run.isSettledBy(old, content, problem)));
  }

  /**
   * Drops outcomes that are about to be replaced. Their content may come again, and is then new.
   */
  void forget(String id, Predicate<Head> replaced) {
    ledgers.get().forEach(ledger -> ledger.remove(id, replaced));
  }

  @Override
  public void close() {
    ledgers.close();
  }
}
