package dev.whittle.connectors.group;

import dev.whittle.connectors.format.ReadSummary;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.read.Items;
import dev.whittle.connectors.select.LabelledPoints;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Joins the pieces of groups into instances, one group at a time. Pieces wait on disk, and no group
 * is made until every split of its cloud has reported, so a file that turns out damaged gives one
 * rejection and nothing else. A file's groups come when that file is complete, and a merged
 * survey's at {@link #finish}. They equal those that reading the file into memory gives.
 */
public final class GroupJoiner implements PieceReceiver, Closeable {
  private final ReadOptions options;
  private final Path folder;
  private final boolean answersForClouds;
  private final Budget budget;
  private final BiConsumer<Item, String> out;
  private final Map<String, SpillFile> spills = new HashMap<>();
  private final Map<String, List<SplitReport>> reports = new HashMap<>();
  private final GroupLimit limit;

  /** Clouds that are past the limit only with all their splits or files together. */
  private final Set<String> pastLimit = new HashSet<>();

  /**
   * Starts with nothing.
   *
   * @param folder where the temporary files go
   * @param answersForClouds whether this is the one joiner that gives what belongs to no group: a
   *     file's rejection, or the instance of a cloud with no points
   * @param out takes each item, and the id of its input
   */
  public GroupJoiner(
      ReadOptions options,
      Path folder,
      boolean answersForClouds,
      Budget budget,
      BiConsumer<Item, String> out) {
    this.options = options;
    this.folder = folder;
    this.answersForClouds = answersForClouds;
    this.budget = budget;
    this.out = out;
    this.limit = GroupLimit.of(budget);
  }

  @Override
  public void piece(GroupPiece piece) {
    if (pastLimit.contains(piece.cloud())) {
      return;
    }
    try {
      SpillFile spill = spills.get(piece.cloud());
      if (spill == null) {
        spill = new SpillFile(folder);
        spills.put(piece.cloud(), spill);
      }
      spill.add(piece.group(), piece.bytes());
      if (spill.groups().size() > limit.most()) {
        pastLimit.add(piece.cloud());
        spills.remove(piece.cloud());
        spill.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void report(SplitReport report) {
    List<SplitReport> all = reports.computeIfAbsent(report.cloud(), cloud -> new ArrayList<>());
    all.add(report);
    if (options.merge() == null && all.size() == report.splits()) {
      complete(report.cloud());
    }
  }

  /** Whether anything waits here, which would be lost with this object. */
  public boolean isBusy() {
    return !spills.isEmpty() || !reports.isEmpty() || !pastLimit.isEmpty();
  }

  /**
   * Call this when the input ends. If a stop has left some of a file's splits unread, the file
   * gives no group, but a temporary rejection.
   */
  public void finish() {
    String merge = options.merge();
    if (merge != null && reports.containsKey(merge)) {
      complete(merge);
    }
    if (answersForClouds) {
      for (List<SplitReport> some : reports.values()) {
        SplitReport file = some.get(0);
        String reason = file.source() + ": the input ended before all its splits were read";
        out.accept(new Rejection(file.id(), file.source(), reason, true), file.input());
      }
    }
    reports.clear();
    pastLimit.clear();
    try {
      close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() throws IOException {
    for (SpillFile spill : spills.values()) {
      spill.close();
    }
    spills.clear();
  }

  private void complete(String key) {
    List<SplitReport> all = Objects.requireNonNull(reports.remove(key));
    CloudVerdict verdict = new CloudVerdict(all);
    ReadSummary summary = verdict.summary();
    boolean tooMany = pastLimit.remove(key);
    try (SpillFile spill = spills.remove(key)) {
      if (answersForClouds) {
        verdict.rejected().forEach(file -> out.accept(file.rejection(), file.input()));
      }
      if (summary == null) {
        return;
      }
      ReadCloud cloud = new ReadCloud(all.get(0), verdict, summary);
      if (tooMany) {
        cloud.reject(limit.reason());
      } else if (!summary.grouped() && answersForClouds) {
        cloud.emit(List.of(), pieces -> {});
      } else if (summary.grouped() && spill != null) {
        spill.groups().stream()
            .map(GroupPiece::path)
            .sorted(this::compare)
            .forEach(path -> cloud.emit(path, pieces -> read(spill, GroupPiece.key(path), pieces)));
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** The order in which grouping in memory gives the groups. */
  private int compare(List<String> path, List<String> other) {
    int order = 0;
    for (int level = 0; order == 0 && level < path.size(); level++) {
      order = options.selection().groupings().get(level).compare(path.get(level), other.get(level));
    }
    return order;
  }

  private void read(SpillFile spill, String group, Consumer<LabelledPoints> pieces) {
    try {
      spill.read(group, bytes -> pieces.accept(PieceCodec.decode(bytes)));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UncheckedIOException failure(IOException e) {
    return new UncheckedIOException(
        new IOException("groups could not be kept in " + folder + ": " + e.getMessage(), e));
  }

  /** A cloud whose every split has reported, and what all its groups have in common. */
  private final class ReadCloud {
    private final CloudVerdict verdict;
    private final ReadSummary summary;
    private final Cloud template;
    private final String input;

    ReadCloud(SplitReport any, CloudVerdict verdict, ReadSummary summary) {
      this.verdict = verdict;
      this.summary = summary;
      String merge = options.merge();
      List<String> filters = new ArrayList<>(options.selection().describe());
      if (merge != null) {
        filters.add("--merge " + merge);
      }
      this.input = merge == null ? any.input() : merge;
      this.template =
          summary.cloud(
              merge == null ? any.id() : merge,
              merge == null ? any.source() : merge,
              List.of(),
              List.copyOf(filters),
              options.selection());
    }

    void reject(String cause) {
      String source = template.source();
      out.accept(new Rejection(template.id(), source, source + ": " + cause), input);
    }

    /** Gives the instances of one group, whose pieces come from the reader. */
    void emit(List<String> path, Consumer<Consumer<LabelledPoints>> reader) {
      String id = new LabelledPoints(template, path, List.of(), null).id();
      try (Items items =
          Items.ofGroup(
              id, template.source(), leased -> join(reader, leased), options.selection(), budget)) {
        for (Item item = items.next(); item != null; item = items.next()) {
          boolean onlyInRejectedFiles =
              summary.grouped() && item instanceof Cloud cloud && cloud.points().size() == 0;
          if (!onlyInRejectedFiles) {
            out.accept(item, input);
          }
        }
      }
    }

    private LabelledPoints join(Consumer<Consumer<LabelledPoints>> reader, Budget leased) {
      JoinedPieces pieces = new JoinedPieces(leased);
      reader.accept(
          piece -> {
            if (verdict.takes(piece.cloud().id())) {
              pieces.add(piece);
            }
          });
      return options.merge() == null
          ? pieces.ofFile(template, summary.units())
          : pieces.merged(template, summary.units(), verdict.incomplete());
    }
  }
}
