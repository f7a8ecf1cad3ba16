package dev.whittle.connectors.group;

import dev.whittle.connectors.file.InputFile;
import dev.whittle.connectors.file.StorageException;
import dev.whittle.connectors.format.ReadSummary;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.read.Items;
import dev.whittle.connectors.read.PointOverflow;
import dev.whittle.connectors.select.Groups;
import dev.whittle.connectors.select.LabelledPoints;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import dev.whittle.core.Lease;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file or one split of it, and cuts its points into pieces of groups, a batch at a time. A
 * cloud that fits in one batch is left to be grouped in memory, unless it is merged or split.
 */
public final class GroupSplitter implements PointOverflow {
  /** Keeps a piece within a few of Flink's network buffers. */
  private static final int PIECE_POINTS = 2048;

  private final InputFile file;

  private final ReadOptions options;
  private final Budget budget;
  private final GroupLimit limit;
  private final @Nullable PieceReceiver receiver;

  /** Hashes of the names of the cloud's groups so far. The joiners count exactly. */
  private final IntSet groupsSeen = new IntOpenHashSet();

  private @Nullable String overflowedId;
  private @Nullable RuntimeException failureOfReceiver;

  /** Prepares to read. With no receiver, every cloud stays in memory. */
  public GroupSplitter(
      InputFile file, ReadOptions options, Budget budget, @Nullable PieceReceiver receiver) {
    this.file = file;

    this.options = options;
    this.budget = budget;
    this.limit = GroupLimit.of(budget);
    this.receiver = receiver;
  }

  /** Whether these options make groups that can be formed without a whole cloud in memory. */
  public static boolean appliesTo(ReadOptions options) {
    return options.merge() != null || options.selection().pointwiseLevels() > 0;
  }

  /**
   * Reads the split.
   *
   * @param source what results and reasons call the file
   * @param rest takes the items that no joiner will give
   */
  public void read(String source, Consumer<Item> rest) {
    if (!file.fault().isEmpty()) {
      pass(file.rejection(), rest);
      return;
    }
    PointOverflow overflow = receiver != null && appliesTo(options) ? this : null;
    try (Items items = Items.read(file.path(), file.id(), source, options, budget, overflow)) {
      for (Item item = nextOf(items); item != null; item = nextOf(items)) {
        pass(item, rest);
      }
    }
  }

  /** A batch takes under 100 bytes a point, and so a twentieth of what a reader may take. */
  @Override
  public int batchSize() {
    return (int) Math.max(1 << 6, Math.min(1 << 18, budget.memory().capacity() / 2000));
  }

  @Override
  public boolean takes(String id) {
    return options.merge() != null || file.splits() > 1 || id.equals(overflowedId);
  }

  @Override
  public int split() {
    return file.split();
  }

  @Override
  public int splits() {
    return file.splits();
  }

  @Override
  public void accept(String id, LabelledPoints batch) {
    if (!id.equals(overflowedId)) {
      groupsSeen.clear();
    }
    overflowedId = id;
    cut(id, batch);
  }

  @Override
  public void end(String id, String source, ReadSummary summary) {
    conclude(report(id, source, "", false).read(summary));
    overflowedId = null;
  }

  private void pass(Item item, Consumer<Item> rest) {
    if (item instanceof Rejection bad && takes(bad.id())) {
      conclude(report(bad.id(), bad.source(), bad.reason(), bad.temporary()));
    } else {
      rest.accept(item);
    }
  }

  /** Splits are read at different times, and must all be of the version that was listed. */
  private void conclude(SplitReport report) {
    String fault = "";
    try {
      if (splits() > 1 && !report.temporary() && file.hasChanged()) {
        fault = report.source() + ": it has changed while it was read";
      }
    } catch (StorageException e) {
      fault = String.valueOf(e.getMessage());
    }
    SplitReport checked =
        fault.isEmpty() ? report : report(report.id(), report.source(), fault, true);
    send(to -> to.report(checked));
  }

  private void cut(String id, LabelledPoints points) {
    Selection selection = options.selection();
    int level = points.path().size();
    int size = points.cloud().points().size();
    try (Lease ofLevel = new Lease(budget);
        Lease ofPart = new Lease(budget)) {
      if (level < selection.pointwiseLevels()) {
        Groups groups = Groups.of(points, selection.groupings().get(level), ofLevel.budget());
        for (int group = 0; group < groups.count(); group++) {
          cut(id, groups.get(group, ofPart.budget()));
          ofPart.keep(0);
        }
        return;
      }
      String group = GroupPiece.key(points.path());
      if (groupsSeen.add(group.hashCode()) && groupsSeen.size() > limit.most()) {
        throw new BadInputException(limit.reason());
      }
      for (int from = 0; from < size; from += PIECE_POINTS) {
        int[] run = IntStream.range(from, Math.min(size, from + PIECE_POINTS)).toArray();
        byte[] bytes = PieceCodec.encode(id, points.subset(run, ofPart.budget()));
        send(to -> to.piece(new GroupPiece(cloud(id), group, bytes)));
        ofPart.keep(0);
      }
    }
  }

  /** A followed file may be read again while its last version is still on its way. */
  private String cloud(String id) {
    String merge = options.merge();
    return merge != null ? merge : file.size() + " " + file.modified() + " " + id;
  }

  private SplitReport report(String id, String source, String fault, boolean temporary) {
    return new SplitReport(
        cloud(id), id, source, file.id(), split(), splits(), null, fault, temporary);
  }

  /** The receiver is called from within a reader, which would take its failure for the file's. */
  private void send(Consumer<PieceReceiver> sending) {
    try {
      sending.accept(Objects.requireNonNull(receiver));
    } catch (RuntimeException e) {
      failureOfReceiver = e;
      throw e;
    }
  }

  private @Nullable Item nextOf(Items items) {
    Item item;
    try {
      item = items.next();
    } catch (CancellationException e) {
      throw failureOfReceiver == null ? e : failureOfReceiver;
    }
    if (failureOfReceiver != null) {
      throw failureOfReceiver;
    }
    return item;
  }
}
