package dev.whittle.connectors.file;

import dev.whittle.connectors.file.FolderIndex.BucketVisitor;
import dev.whittle.connectors.file.FolderIndex.Entry;
import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.SettledFile;
import dev.whittle.connectors.result.Stamp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The heads of all of a folder's lines, and which of those lines are stale. Only the heads that the
 * index lacks are held in memory.
 */
final class FolderContents {
  private final @Nullable FolderIndex index;
  private final List<PartFile> parts = new ArrayList<>();
  private final List<List<Entry>> unindexed = new ArrayList<>();

  /** For each part, the numbers of the lines that are damaged or no longer current. */
  private final List<BitSet> stale = new ArrayList<>();

  /** The inputs that have gained or lost an outcome since the index was written. */
  private final Set<String> changedInputs = new HashSet<>();

  /**
   * Reads the heads of the parts that the index lacks.
   *
   * @param others those parts, the ones of earlier runs first
   */
  FolderContents(@Nullable FolderIndex index, List<PartFile> others) throws IOException {
    this.index = index;
    for (int bucket = 0; bucket < FolderIndex.BUCKETS; bucket++) {
      unindexed.add(new ArrayList<>());
    }
    if (index != null) {
      index.parts().forEach(this::add);
    }
    Map<String, String> texts = new HashMap<>();
    for (PartFile part : others) {
      int number = add(part);
      int line = 0;
      for (Head head : part.heads(head -> sharingText(head, texts))) {
        if (head == null) {
          stale.get(number).set(line);
        } else {
          unindexed.get(FolderIndex.bucketOf(head.id())).add(new Entry(head, number, line));
          changedInputs.add(head.stamp().input());
        }
        line++;
      }
    }
  }

  /** Whether the index covers every part. */
  boolean isIndexed() {
    return index != null && index.parts().size() == parts.size();
  }

  /** What is current. It reads from the index only the buckets of the ids that are asked for. */
  Ledger ledger() {
    Ledger ledger = index == null ? new Ledger() : new Ledger(index::headsOf);
    unindexed.forEach(bucket -> bucket.forEach(entry -> ledger.add(entry.head())));
    return ledger;
  }

  /** Marks the lines that later ones have replaced, and those that the review finds obsolete. */
  void findStale(FolderReview review) throws IOException {
    forEachBucket(
        (bucket, entries) -> {
          Map<String, List<Entry>> byId = new HashMap<>();
          for (Entry entry : entries) {
            byId.computeIfAbsent(entry.head().id(), id -> new ArrayList<>()).add(entry);
          }
          for (List<Entry> ofOneId : byId.values()) {
            findStale(ofOneId, review);
          }
        });
  }

  @SuppressWarnings("ReferenceEquality") // Of equal lines, just one is current.
  private void findStale(List<Entry> ofOneId, FolderReview review) throws IOException {
    Ledger ledger = new Ledger();
    ofOneId.forEach(entry -> ledger.add(entry.head()));
    List<Head> kept = new ArrayList<>();
    List<Head> removed = new ArrayList<>();
    for (Entry entry : ofOneId) {
      Head head = entry.head();
      if (ledger.anyOf(head.id(), current -> current == head) && !review.isObsolete(head)) {
        kept.add(head);
      } else {
        removed.add(head);
        stale.get(entry.part()).set(entry.line());
        changedInputs.add(head.stamp().input());
      }
    }
    review.visit(kept, removed);
  }

  /** The parts without the lines that are marked as stale, those of earlier runs first. */
  List<CurrentPart> current() {
    return IntStream.range(0, parts.size())
        .mapToObj(number -> new CurrentPart(parts.get(number), stale.get(number)))
        .sorted(Comparator.comparing(CurrentPart::key))
        .toList();
  }

  /**
   * Moves the stale lines away, and writes the index of the rest unless the old one is still right.
   *
   * @param newlySettled input files to add to the index
   * @return the folders that have lost lines
   */
  Set<Path> removeStale(Path superseded, Path indexFile, Map<String, SettledFile> newlySettled)
      throws IOException {
    Map<String, SettledFile> before = index == null ? Map.of() : index.settledFiles();
    Map<String, SettledFile> settled = new HashMap<>(before);
    settled.keySet().removeIf(changedInputs::contains);
    settled.putAll(newlySettled);
    if (isIndexed() && stale.stream().allMatch(BitSet::isEmpty) && settled.equals(before)) {
      return Set.of();
    }
    List<PartFile> remaining = new ArrayList<>();
    int[] newNumbers = new int[parts.size()];
    // Earlier runs go first. A rejection must outlast the results that it hides.
    for (int number : inOrderOfRuns()) {
      newNumbers[number] = remaining.size();
      withoutStale(parts.get(number), stale.get(number), superseded).ifPresent(remaining::add);
    }
    List<int[]> staleLines = stale.stream().map(lines -> lines.stream().toArray()).toList();
    FolderIndex.write(
        indexFile,
        remaining,
        settled,
        out ->
            forEachBucket((bucket, all) -> out.visit(bucket, moved(all, newNumbers, staleLines))));
    return IntStream.range(0, parts.size())
        .filter(number -> !stale.get(number).isEmpty())
        .mapToObj(number -> parts.get(number).path().getParent())
        .collect(Collectors.toSet());
  }

  /** A line is copied before it is deleted. The second copy that a kill can leave is stale. */
  private static Optional<PartFile> withoutStale(PartFile part, BitSet stale, Path superseded)
      throws IOException {
    if (stale.isEmpty()) {
      return Optional.of(part);
    }
    part.copy(stale::get, Storage.child(superseded, part.run()));
    Optional<PartFile> rest = part.copy(line -> !stale.get(line), part.path().getParent());
    Storage.delete(part.path());
    return rest;
  }

  /** The entries that are not stale, at the places that they have once the stale ones are gone. */
  private static List<Entry> moved(List<Entry> entries, int[] newNumbers, List<int[]> staleLines) {
    List<Entry> moved = new ArrayList<>();
    for (Entry entry : entries) {
      int found = Arrays.binarySearch(staleLines.get(entry.part()), entry.line());
      if (found < 0) {
        int staleBefore = -found - 1;
        moved.add(new Entry(entry.head(), newNumbers[entry.part()], entry.line() - staleBefore));
      }
    }
    return moved;
  }

  private void forEachBucket(BucketVisitor visitor) throws IOException {
    if (index == null) {
      for (int bucket = 0; bucket < FolderIndex.BUCKETS; bucket++) {
        visitor.visit(bucket, unindexed.get(bucket));
      }
    } else {
      index.forEachBucket(
          (bucket, entries) -> {
            entries.addAll(unindexed.get(bucket));
            visitor.visit(bucket, entries);
          });
    }
  }

  private List<Integer> inOrderOfRuns() {
    return IntStream.range(0, parts.size())
        .boxed()
        .sorted(Comparator.comparing(number -> parts.get(number).run()))
        .toList();
  }

  private int add(PartFile part) {
    parts.add(part);
    stale.add(new BitSet());
    return parts.size() - 1;
  }

  /** Most of a head's text is the same in many others, and a night may bring a million. */
  private static Head sharingText(Head head, Map<String, String> texts) {
    Stamp stamp = head.stamp();
    return new Head(
        texts.computeIfAbsent(head.id(), text -> text),
        head.problem() == null ? null : texts.computeIfAbsent(head.problem(), text -> text),
        head.status(),
        new Stamp(
            texts.computeIfAbsent(stamp.run(), text -> text),
            texts.computeIfAbsent(stamp.input(), text -> text),
            stamp.fingerprint(),
            stamp.received()));
  }
}
