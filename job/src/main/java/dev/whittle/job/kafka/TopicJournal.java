package dev.whittle.job.kafka;

import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.kafka.OutputTopics;
import dev.whittle.connectors.kafka.Topic;
import dev.whittle.connectors.kafka.TopicWriter;
import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.SettledFile;
import dev.whittle.connectors.result.Stamp;
import dev.whittle.job.options.RunningOptions;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunAccount;
import dev.whittle.job.run.RunHistory;
import dev.whittle.job.run.RunJournal;
import dev.whittle.job.wire.Fingerprints;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Keeps the records of runs, the bookmarks and the settled files in a target's ledger. */
record TopicJournal(OutputTopics topics) implements RunJournal {
  /** For each input topic. Every TaskManager holds these in memory, at about 300 bytes each. */
  private static final int MOST_MESSAGE_OUTCOMES = 200_000;

  private static final int MOST_RUNS = 366;

  @Override
  public List<RunRecord> recentRuns() throws IOException {
    return topics.runs();
  }

  @Override
  public void begin(Run run, RunRecord record, Consumer<String> warnings) throws IOException {
    Optional<Duration> retention = run.settings().find(RunningOptions.RETENTION);
    topics.create(retention);
    List<String> lossy = retention.isPresent() ? List.of() : topics.lossySettings();
    if (!lossy.isEmpty()) {
      warnings.accept(
          topics
              + " does not keep its results: "
              + String.join(", ", lossy)
              + ". Results that have expired count as unchanged, and only --force publishes them"
              + " again.");
    }
    if (topics.ledgerExpires()) {
      warnings.accept(
          topics
              + ".ledger does not keep its entries, so results will be published again once those"
              + " have expired. Give it cleanup.policy=compact.");
    }
    topics.endOpenTransaction();
    List<RunRecord> runs = topics.runs();
    for (RunRecord old : runs) {
      if (old.state() == RunRecord.State.RUNNING) {
        topics.save(old.abandoned());
      }
    }
    if (runs.size() >= MOST_RUNS) {
      List<RunRecord> oldest = runs.subList(0, runs.size() + 1 - MOST_RUNS);
      topics.deleteRuns(needless(oldest, topics.ledger().added()));
    }
    topics.save(record);
  }

  /** A file's result can be withdrawn only while its run's record says how the file was read. */
  static List<RunRecord> needless(List<RunRecord> oldest, List<Head> current) {
    Set<String> named =
        current.stream()
            .filter(head -> !head.isRejection() && !Topic.isAddress(head.stamp().input()))
            .map(head -> head.stamp().run())
            .collect(Collectors.toSet());
    return oldest.stream().filter(record -> !named.contains(record.run())).toList();
  }

  @Override
  public Map<String, SettledFile> settledFiles() throws IOException {
    return topics.settledFiles();
  }

  @Override
  public Optional<String> bookmark(String input) throws IOException {
    return topics.bookmark(input);
  }

  @Override
  public void saveBookmark(String input, String json) throws IOException {
    topics.saveBookmark(input, json);
    topics.trim(input, MOST_MESSAGE_OUTCOMES);
  }

  @Override
  public void rewind(String input) throws IOException {
    topics.rewind(input);
  }

  @Override
  public void finish(Run run, RunAccount account) throws IOException {
    Map<String, RunRecord> runs = new HashMap<>();
    topics.runs().forEach(record -> runs.put(record.run(), record));
    if (account.hasReadFiles()) {
      withdrawVanished(run, account, new RunHistory(name -> Optional.ofNullable(runs.get(name))));
      topics.saveSettledFiles(account.settledFiles());
    }
    RunRecord own = runs.get(run.name());
    if (own != null) {
      topics.save(own.end(account.state(), Map.of(), account.failure()));
    }
  }

  /** A message cannot be taken back, so a rejection replaces the results of what has vanished. */
  private void withdrawVanished(Run run, RunAccount account, RunHistory history)
      throws IOException {
    Map<String, Line> withdrawals = new HashMap<>();
    Instant now = Instant.now().truncatedTo(ChronoUnit.MICROS);
    for (Head head : topics.ledger().added()) {
      if (!head.isRejection() && account.hasVanished(head, history)) {
        String input = head.stamp().input();
        Stamp stamp = new Stamp(run.name(), input, Fingerprints.of(RunAccount.VANISHED), now);
        withdrawals.put(
            head.id(), Line.of(new Rejected(head.id(), null, input, RunAccount.VANISHED, stamp)));
      }
    }
    if (!withdrawals.isEmpty()) {
      try (TopicWriter writer = new TopicWriter(topics, "")) {
        for (Line withdrawal : withdrawals.values()) {
          writer.write(withdrawal);
        }
        writer.commit();
      }
    }
  }

  @Override
  public void end(Run run, RunRecord record) throws IOException {
    topics.save(record);
  }
}
