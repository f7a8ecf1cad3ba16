package dev.whittle.job.flow.stage;

import static org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO;
import static org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo.LONG_PRIMITIVE_ARRAY_TYPE_INFO;

import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.Parcels;
import dev.whittle.job.wire.Serializers;
import dev.whittle.job.wire.TaskHeader;
import dev.whittle.job.wire.TaskHeader.Effort;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * The chunks that have come for the current key, in any order. Each is an entry of its own, so no
 * value in state is large. It holds only bytes and numbers, whose serializers are Flink's own.
 */
final class InboxState {
  /** The name of the state that every key with an inbox has. */
  static final String TALLY = "tally";

  private static final int FORMAT = 2;

  /**
   * Release 1.0.0 had the same layout, but stages that are gone. Of its inbox only the instance
   * counts, so a curve that was between its stages starts again in the last one. A savepoint holds
   * an instance whole or not at all, since no barrier comes between its chunks.
   */
  private static final int FIRST_FORMAT = 1;

  // The places in a tally.
  private static final int VERSION = 0;
  private static final int FAILED = 1;
  private static final int PART = 2;
  private static final int SENDERS = 3;
  private static final int ENDS = 4;
  private static final int MISSING = 5;
  private static final int BYTES = 6;
  private static final int LARGE = 7;

  /** The index under which a sender's header is kept, after all its content. */
  private static final int END = Integer.MAX_VALUE;

  private final ValueState<long[]> tallies;
  private final MapState<Long, byte[]> chunks;

  InboxState(RuntimeContext context) {
    tallies = context.getState(new ValueStateDescriptor<>(TALLY, LONG_PRIMITIVE_ARRAY_TYPE_INFO));
    chunks =
        context.getMapState(
            new MapStateDescriptor<>("blocks", Types.LONG, BYTE_PRIMITIVE_ARRAY_TYPE_INFO));
  }

  /** Keeps content or an end, unless the solve has failed. */
  void add(Chunk chunk) throws Exception {
    long[] tally = tally();
    if (tally[FAILED] != 0) {
      return;
    }
    boolean end = chunk.kind() == Chunk.Kind.END;
    chunks.put(place(chunk.sender(), end ? END : chunk.index()), chunk.bytes());
    tally[PART] = chunk.part();
    tally[SENDERS] = Math.max(tally[SENDERS], chunk.senders());
    tally[BYTES] += chunk.bytes().length;
    tally[MISSING] += end ? chunk.index() : -1;
    if (end) {
      tally[ENDS]++;
      tally[LARGE] = TaskHeader.decode(chunk.bytes()).large() ? 1 : 0;
    }
    tallies.update(tally);
  }

  boolean isComplete() throws Exception {
    long[] tally = tally();
    return tally[VERSION] == FIRST_FORMAT
        ? chunks.contains(place(Parcels.INSTANCE, END))
        : tally[SENDERS] > 0 && tally[ENDS] == tally[SENDERS] && tally[MISSING] == 0;
  }

  boolean isLarge() throws IOException {
    return tally()[LARGE] != 0;
  }

  long bytes() throws IOException {
    return tally()[BYTES];
  }

  /** The inbox, which must be complete. It stays in state. */
  Inbox read() throws Exception {
    SortedMap<Long, byte[]> sorted = new TreeMap<>();
    for (Map.Entry<Long, byte[]> entry : chunks.entries()) {
      sorted.put(entry.getKey(), entry.getValue());
    }
    if (tally()[VERSION] == FIRST_FORMAT) {
      sorted.tailMap(place(0, 0)).clear();
    }
    SortedMap<Integer, List<byte[]>> content = new TreeMap<>();
    List<TaskHeader> headers = new ArrayList<>();
    sorted.forEach(
        (place, bytes) -> {
          List<byte[]> sent = content.computeIfAbsent((int) (place >> 32), s -> new ArrayList<>());
          if (place.intValue() == END) {
            headers.add(TaskHeader.decode(bytes));
          } else {
            sent.add(bytes);
          }
        });
    Effort effort =
        new Effort(
            headers.stream().mapToLong(header -> header.effort().nanos()).max().orElseThrow(),
            headers.stream().mapToLong(header -> header.effort().shown()).sum());
    return new Inbox(headers.get(0).with(effort), (int) tally()[PART], bytes(), content);
  }

  /** Drops what has come and what will come. Says whether the failure is news. */
  boolean fail() throws IOException {
    boolean news = tally()[FAILED] == 0;
    clear();
    long[] tally = tally();
    tally[FAILED] = 1;
    tallies.update(tally);
    return news;
  }

  void clear() {
    tallies.clear();
    chunks.clear();
  }

  private long[] tally() throws IOException {
    long[] tally = tallies.value();
    if (tally == null) {
      tally = new long[LARGE + 1];
      tally[VERSION] = FORMAT;
    }
    if (tally[VERSION] != FIRST_FORMAT) {
      Serializers.requireVersion("inbox", tally[VERSION], FORMAT);
    }
    return tally;
  }

  private static long place(int sender, int index) {
    return (long) sender << 32 | index;
  }
}
