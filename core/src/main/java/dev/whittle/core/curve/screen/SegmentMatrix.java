package dev.whittle.core.curve.screen;

import dev.whittle.core.Budget;
import dev.whittle.core.IntList;
import dev.whittle.core.Lease;
import dev.whittle.core.Workers;
import dev.whittle.core.curve.graph.Segments;
import dev.whittle.core.curve.points.KdLeaves;
import dev.whittle.core.curve.points.LengthLimit;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntConsumer;

/**
 * A large set of segments, as a 64 by 64 <em>block</em> of bits for each pair of leaves that has
 * any.
 *
 * <p>Each leaf has its own copy of its blocks, with a word for each of its points. A segment that
 * is dropped at one end leaves the other end's copy when that end next calls {@link #catchUp}. So a
 * thread writes only the words of the leaf that it works on, and a copy that lags only keeps more.
 */
final class SegmentMatrix implements AutoCloseable {
  private static final int SIZE = KdLeaves.SIZE;
  private static final int BYTES_PER_BLOCK = SIZE * Long.BYTES + 16;

  /** Up to this many segments, moving single bits is quicker than transposing a block. */
  private static final int FEW_BITS = 64;

  /** Tuning: up to this many points, each catches up alone rather than with its whole block. */
  private static final int FEW_ROWS = 6;

  final KdLeaves leaves;
  private final Lease lease;
  private final Budget budget;
  private final Blocks[] blocks;

  /** One leaf's blocks. */
  static final class Blocks {
    /** The other leaf of each block, ascending. */
    final int[] others;

    /** At 64 k + i: the neighbours in the k-th block of this leaf's i-th point. */
    final long[] words;

    /** Where the other leaf of each block keeps its copy. */
    private final int[] mirrors;

    /** For each block, the points whose words still have segments that the other copy has lost. */
    private final AtomicLongArray lagging;

    /** The points that have lost a segment since they were last screened. */
    long stale;

    /** The points that the present sweep has yet to visit. Only speed depends on this. */
    int unvisited;

    /** The sum of the points' degrees. */
    long degree;

    private Blocks(int[] others, long[] words) {
      this.others = others;
      this.words = words;
      mirrors = new int[others.length];
      lagging = new AtomicLongArray(others.length);
    }
  }

  /** No segments. */
  SegmentMatrix(KdLeaves leaves, Budget budget) {
    this.leaves = leaves;
    lease = new Lease(budget);
    this.budget = budget;
    blocks = new Blocks[leaves.count()];
    Arrays.setAll(blocks, leaf -> new Blocks(new int[0], new long[0]));
  }

  Blocks of(int leaf) {
    return blocks[leaf];
  }

  /** The number of segments. One that has left only one end's copy counts a half. */
  long size() {
    return arcs() / 2;
  }

  /** The sum of all the points' degrees. */
  long arcs() {
    return Arrays.stream(blocks).mapToLong(own -> own.degree).sum();
  }

  /** A bit for each point of a leaf that has a segment. */
  long ends(int leaf) {
    long[] words = blocks[leaf].words;
    long points = 0;
    for (int at = 0; at < words.length; at++) {
      points |= (words[at] | -words[at]) >>> 63 << at;
    }
    return points;
  }

  /** The number of blocks, each copy counted. */
  long blockCount() {
    return Arrays.stream(blocks).mapToLong(own -> own.others.length).sum();
  }

  /**
   * Adds every segment within a length between some pairs of leaves that have no block yet.
   *
   * @param pairs for each leaf its new partners, ascending; each pair is listed from both sides
   */
  void add(int[][] pairs, LengthLimit maxEdge) {
    reserve(Arrays.stream(pairs).mapToLong(row -> row.length).sum());
    forEachLeaf(leaf -> blocks[leaf] = merged(leaf, pairs[leaf], maxEdge));
    linkMirrors();
    // The higher leaf of each new pair has started from a full block.
    forEachLeaf(this::catchUp);
  }

  private Blocks merged(int leaf, int[] added, LengthLimit maxEdge) {
    Blocks old = blocks[leaf];
    if (added.length == 0) {
      return old;
    }
    int count = old.others.length + added.length;
    Blocks own = new Blocks(new int[count], new long[count * SIZE]);
    own.degree = old.degree;
    own.stale = leaves.all(leaf);
    for (int k = 0, kept = 0; k < count; k++) {
      if (kept < old.others.length
          && (k - kept == added.length || old.others[kept] < added[k - kept])) {
        own.others[k] = old.others[kept];
        own.lagging.set(k, old.lagging.get(kept));
        System.arraycopy(old.words, SIZE * kept++, own.words, SIZE * k, SIZE);
        continue;
      }
      int other = added[k - kept];
      own.others[k] = other;
      boolean whole =
          maxEdge.surelyAdmits(
              leaves.inputBoxes.squaredSpan(KdLeaves.node(leaf), KdLeaves.node(other)));
      own.lagging.set(k, !whole && other < leaf ? leaves.all(leaf) : 0);
      for (int row = 0; row < leaves.size(leaf); row++) {
        long word =
            whole || other < leaf ? leaves.all(other) : within(maxEdge, leaf * SIZE + row, other);
        own.words[SIZE * k + row] = word & ~(other == leaf ? 1L << row : 0);
        own.degree += Long.bitCount(own.words[SIZE * k + row]);
      }
    }
    return own;
  }

  private long within(LengthLimit maxEdge, int point, int leaf) {
    double[] xyz = leaves.cloud.xyz();
    return maxEdge.surelyRefuses(leaves.inputBoxes.squaredGap(KdLeaves.node(leaf), xyz, point))
        ? 0
        : maxEdge.admitted(xyz, point, leaf * SIZE, leaves.size(leaf));
  }

  /**
   * Drops segments of one point.
   *
   * @param dead for each block of the point's leaf, the other ends
   */
  void drop(int leaf, int row, long[] dead) {
    Blocks own = blocks[leaf];
    for (int k = 0; k < own.others.length; k++) {
      own.words[SIZE * k + row] &= ~dead[k];
      own.degree -= Long.bitCount(dead[k]);
    }
    // A lagging bit that is already set is not written again. With the fence, the other leaf can
    // only
    // clear such a bit after the words above have changed, and so sees the change.
    VarHandle.fullFence();
    for (int k = 0; k < own.others.length; k++) {
      if (own.others[k] == leaf) {
        for (long rest = dead[k]; rest != 0; rest &= rest - 1) {
          own.words[SIZE * k + Long.numberOfTrailingZeros(rest)] &= ~(1L << row);
        }
        own.degree -= Long.bitCount(dead[k]);
        own.stale |= dead[k];
      } else if (dead[k] != 0) {
        AtomicLongArray lagging = blocks[own.others[k]].lagging;
        if ((dead[k] & ~lagging.get(own.mirrors[k])) != 0) {
          lagging.accumulateAndGet(own.mirrors[k], dead[k], (old, more) -> old | more);
        }
      }
    }
  }

  /**
   * Drops the segments of one point that their other ends have dropped, and marks it stale if any.
   *
   * @param scratch 64 words
   */
  void catchUp(int leaf, int row, long[] scratch) {
    Blocks own = blocks[leaf];
    for (int k = 0; k < own.others.length; k++) {
      long lagging = own.lagging.get(k);
      if ((lagging >>> row & 1) == 0) {
        continue;
      }
      Blocks other = blocks[own.others[k]];
      if (other.unvisited == 0 && Long.bitCount(lagging) > FEW_ROWS) {
        catchUpBlock(own, k, scratch);
        continue;
      }
      // The mark is cleared before the words are read, so no later drop goes unnoticed.
      own.lagging.accumulateAndGet(k, 1L << row, (old, bit) -> old & ~bit);
      long[] mirror = other.words;
      int from = SIZE * own.mirrors[k];
      long lost = 0;
      for (long rest = own.words[SIZE * k + row]; rest != 0; rest &= rest - 1) {
        lost |= rest & -rest & (mirror[from + Long.numberOfTrailingZeros(rest)] >>> row & 1) - 1;
      }
      own.words[SIZE * k + row] ^= lost;
      own.degree -= Long.bitCount(lost);
      own.stale |= 1L << row;
    }
  }

  /** The same for all the points of a leaf. */
  private void catchUp(int leaf) {
    Blocks own = blocks[leaf];
    long[] scratch = new long[SIZE];
    for (int k = 0; k < own.others.length; k++) {
      if (own.lagging.get(k) != 0) {
        catchUpBlock(own, k, scratch);
      }
    }
  }

  private void catchUpBlock(Blocks own, int k, long[] mirrored) {
    own.lagging.getAndSet(k, 0);
    transpose(blocks[own.others[k]].words, SIZE * own.mirrors[k], mirrored);
    long stale = 0;
    long dropped = 0;
    for (int row = 0; row < SIZE; row++) {
      long lost = own.words[SIZE * k + row] & ~mirrored[row];
      own.words[SIZE * k + row] ^= lost;
      stale |= (lost | -lost) >>> 63 << row;
      dropped += Long.bitCount(lost);
    }
    own.stale |= stale;
    own.degree -= dropped;
  }

  /** Brings every copy up to date, and frees the empty blocks. */
  void compact() {
    forEachLeaf(this::catchUp);
    forEachLeaf(leaf -> blocks[leaf] = withoutEmptyBlocks(blocks[leaf], false));
    linkMirrors();
    lease.keep(BYTES_PER_BLOCK * blockCount());
  }

  SegmentMatrix copy() {
    compact();
    SegmentMatrix copy = new SegmentMatrix(leaves, budget);
    copy.reserve(blockCount());
    forEachLeaf(leaf -> copy.blocks[leaf] = withoutEmptyBlocks(blocks[leaf], true));
    copy.linkMirrors();
    return copy;
  }

  private static Blocks withoutEmptyBlocks(Blocks old, boolean alwaysCopy) {
    IntList kept = new IntList(old.others.length);
    for (int k = 0; k < old.others.length; k++) {
      int row = 0;
      while (row < SIZE && old.words[SIZE * k + row] == 0) {
        row++;
      }
      if (row < SIZE) {
        kept.add(k);
      }
    }
    if (kept.size() == old.others.length && !alwaysCopy) {
      return old;
    }
    Blocks own = new Blocks(new int[kept.size()], new long[kept.size() * SIZE]);
    for (int k = 0; k < kept.size(); k++) {
      own.others[k] = old.others[kept.get(k)];
      System.arraycopy(old.words, SIZE * kept.get(k), own.words, SIZE * k, SIZE);
    }
    own.degree = old.degree;
    own.stale = old.stale;
    return own;
  }

  /** Keeps the segments whose ends are both among some points, given as a word for each leaf. */
  void keepBetween(long[] points) {
    keep((point, other) -> (points[point / SIZE] >>> point & 1) == 0 ? 0 : points[other]);
  }

  /** Drops the segments whose ends are both among some points. */
  void dropBetween(long[] points) {
    keep((point, other) -> (points[point / SIZE] >>> point & 1) == 0 ? -1L : ~points[other]);
  }

  /** Keeps the segments of a closed walk. */
  void keepAlong(int[] walk) {
    Map<Long, Long> words = new HashMap<>();
    for (int i = 0; i < walk.length; i++) {
      for (int other :
          new int[] {walk[(i + 1) % walk.length], walk[(i + walk.length - 1) % walk.length]}) {
        words.merge((long) walk[i] << 32 | other / SIZE, 1L << other, (old, bit) -> old | bit);
      }
    }
    keep((point, other) -> words.getOrDefault((long) point << 32 | other, 0L));
  }

  /** Keeps the segments that are within a length. */
  void keepWithin(LengthLimit length) {
    keep((point, other) -> within(length, point, other));
  }

  /** Says which points of a leaf may stay neighbours of a point. It must be symmetric. */
  private interface Neighbours {
    long of(int point, int otherLeaf);
  }

  private void keep(Neighbours allowed) {
    forEachLeaf(
        leaf -> {
          Blocks own = blocks[leaf];
          for (int at = 0; at < own.words.length; at++) {
            long word = own.words[at];
            long lost =
                word == 0 ? 0 : word & ~allowed.of(leaf * SIZE + at % SIZE, own.others[at / SIZE]);
            own.words[at] ^= lost;
            own.degree -= Long.bitCount(lost);
            own.stale |= lost == 0 ? 0 : 1L << at;
          }
        });
    compact();
  }

  /** Replaces a list's content by a point's neighbours, ascending. */
  void neighbours(int point, IntList out) {
    out.clear();
    Blocks own = blocks[point / SIZE];
    for (int k = 0; k < own.others.length; k++) {
      for (long rest = own.words[SIZE * k + point % SIZE]; rest != 0; rest &= rest - 1) {
        out.add(own.others[k] * SIZE + Long.numberOfTrailingZeros(rest));
      }
    }
  }

  /** Lists the segments one by one, on a cloud of only their own ends. */
  Segments list(Budget owner) {
    compact();
    Segments.reserve(size(), owner);
    int[] first = new int[leaves.cloud.size() + 1];
    int[] heads = new int[(int) (2 * size())];
    IntList neighbours = new IntList();
    for (int point = 0, at = 0; point < leaves.cloud.size(); first[++point] = at) {
      neighbours(point, neighbours);
      for (int i = 0; i < neighbours.size(); i++) {
        heads[at++] = neighbours.get(i);
      }
    }
    return new Segments(leaves.cloud, first, heads).withoutUnusedPoints();
  }

  private void reserve(long blockCount) {
    reserve(blockCount, leaves, lease.budget());
  }

  static void reserve(long blockCount, KdLeaves leaves, Budget budget) {
    budget.reserve(
        BYTES_PER_BLOCK * blockCount, "the segments of " + leaves.cloud.size() + " points");
  }

  private void linkMirrors() {
    int[] linked = new int[blocks.length];
    for (Blocks own : blocks) {
      for (int k = 0; k < own.others.length; k++) {
        own.mirrors[k] = linked[own.others[k]]++;
      }
    }
  }

  private void forEachLeaf(IntConsumer action) {
    Workers.run(
        blocks.length,
        Sweep.threads(leaves, budget),
        () ->
            leaf -> {
              if (leaf % 16 == 0) {
                budget.check();
              }
              action.accept(leaf);
            });
  }

  private static void transpose(long[] words, int from, long[] out) {
    int bits = 0;
    for (int row = 0; row < SIZE; row++) {
      bits += Long.bitCount(words[from + row]);
    }
    if (bits <= FEW_BITS) {
      Arrays.fill(out, 0);
      for (int row = 0; row < SIZE && bits > 0; row++) {
        for (long rest = words[from + row]; rest != 0; rest &= rest - 1) {
          out[Long.numberOfTrailingZeros(rest)] |= 1L << row;
        }
      }
      return;
    }
    // Swaps the two quarters off the diagonal, then does the same within each quarter.
    System.arraycopy(words, from, out, 0, SIZE);
    long mask = 0xffffffffL;
    for (int width = 32; width > 0; width >>= 1, mask ^= mask << width) {
      for (int row = 0; row < SIZE; row = (row + width + 1) & ~width) {
        long moved = (out[row] >>> width ^ out[row + width]) & mask;
        out[row] ^= moved << width;
        out[row + width] ^= moved;
      }
    }
  }

  @Override
  public void close() {
    lease.close();
  }
}
