package dev.whittle.job.flow.sink;

import dev.whittle.connectors.file.FileSet;
import dev.whittle.connectors.file.FolderReview;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.RunRecord.State;
import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.SettledFile;
import dev.whittle.connectors.result.Stamp;
import dev.whittle.connectors.shape.PreviewFolder;
import dev.whittle.connectors.shape.ShapeFolder;
import dev.whittle.core.Status;
import dev.whittle.job.options.Option;
import dev.whittle.job.options.RunningOptions;
import dev.whittle.job.options.SolvingOptions;
import dev.whittle.job.run.Count;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunAccount;
import dev.whittle.job.run.RunHistory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A run's part in tidying a folder. It withdraws the outcomes of what is no longer in the input,
 * deletes the shapes of results that have no successor, and counts what was replaced and why.
 */
final class OutcomeReview implements FolderReview {
  private static final Set<String> ON_GRAPHS = Set.of("cycle", "degeneracy");

  private final OutputFolder folder;
  private final Run run;
  private final FileSet files;
  private final @Nullable RunAccount account;
  private final RunHistory history;
  private final Map<String, Long> counts = new LinkedHashMap<>();
  private final Map<String, Long> replaced = new TreeMap<>();
  private boolean hasShapes;

  /** Takes no account if the job did not come to its end. Then nothing is withdrawn. */
  OutcomeReview(OutputFolder folder, Run run, FileSet files, @Nullable RunAccount account) {
    this.folder = folder;
    this.run = run;
    this.files = files;
    this.account = account;
    this.history = new RunHistory(folder::run);
    Count.OUTCOMES.forEach(count -> counts.put(count.label(), 0L));
  }

  /** The run's own current outcomes, by the labels of their counts. */
  Map<String, Long> counts() {
    return counts;
  }

  /** The results of earlier runs that were removed, by the reason. */
  Map<String, Long> replaced() {
    return replaced;
  }

  /** Whether any result that stays, of whichever run, has a shape. */
  boolean hasShapes() {
    return hasShapes;
  }

  @Override
  public boolean isObsolete(Head head) throws IOException {
    Stamp stamp = head.stamp();
    if (account == null || stamp.run().equals(run.name())) {
      return false;
    }
    // A finished run has tried every rejected file again, or has found it gone.
    if (head.problem() == null
        && account.state() == State.FINISHED
        && run.readsAll()
        && (files.covers(stamp.input()) || run.merge().filter(stamp.input()::equals).isPresent())) {
      return true;
    }
    return account.hasVanished(head, history);
  }

  @Override
  public void visit(List<Head> kept, List<Head> removed) throws IOException {
    for (Head head : kept) {
      hasShapes |=
          !head.isRejection()
              && head.status() != Status.NONE
              && !ON_GRAPHS.contains(head.problem());
      if (head.stamp().run().equals(run.name())) {
        counts.merge(Count.of(head).label(), 1L, Long::sum);
      }
    }
    for (Head old : removed) {
      String problem = old.problem();
      if (problem == null) {
        continue;
      }
      Optional<Head> successor =
          kept.stream().filter(head -> Ledger.replaces(head, old)).findFirst();
      if (!old.isRejection()
          && successor.filter(head -> head.stamp().run().equals(old.stamp().run())).isEmpty()) {
        replaced.merge(reason(old, successor.orElse(null)), 1L, Long::sum);
      }
      PreviewFolder previews = new PreviewFolder(folder.path());
      if (kept.stream().noneMatch(head -> !head.isRejection() && problem.equals(head.problem()))) {
        new ShapeFolder(folder.path(), run.settings().shapes()).delete(old.id(), problem);
        previews.delete(old.id(), problem);
      }
      if (kept.stream().allMatch(head -> head.problem() == null)) {
        previews.deleteCloud(old.id());
      }
    }
  }

  @Override
  public Map<String, SettledFile> settledFiles() {
    return account == null ? Map.of() : account.settledFiles();
  }

  private String reason(Head old, @Nullable Head successor) throws IOException {
    if (successor == null) {
      return RunAccount.VANISHED;
    } else if (successor.isRejection()) {
      return "now rejected";
    } else if (successor.stamp().fingerprint().equals(old.stamp().fingerprint())) {
      return RunningOptions.FORCE.flag();
    }
    String later = successor.stamp().run();
    List<Option<?>> changed = new ArrayList<>(history.changedOptions(old.stamp().run(), later));
    changed.remove(SolvingOptions.PROBLEM);
    if (old.status() != Status.FEASIBLE) {
      changed.remove(SolvingOptions.TIME_LIMIT);
    }
    if (changed.isEmpty()) {
      return "the input changed";
    }
    return changed.stream().map(Option::flag).collect(Collectors.joining(", ", "", " changed"));
  }
}
