package dev.whittle.job.kafka;

import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Message;
import dev.whittle.connectors.instance.Part;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.kafka.Bookmark;
import dev.whittle.connectors.kafka.Bookmark.Position;
import dev.whittle.connectors.kafka.Bookmark.ReaderProgress;
import dev.whittle.connectors.kafka.Bookmark.Recent;
import dev.whittle.connectors.kafka.Envelope;
import dev.whittle.connectors.kafka.Topic;
import dev.whittle.connectors.read.Items;
import dev.whittle.connectors.read.Messages;
import dev.whittle.connectors.read.Parts;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import dev.whittle.job.kafka.Assembly.Waiting;
import dev.whittle.job.runtime.HeapShares;
import dev.whittle.job.runtime.ReadingMemory;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Turns the messages with one id into instances and rejections.
 *
 * <p>Parts wait in state until all have come, one contradicts another, or the rest is overdue.
 * After that only their fingerprints stay, until they expire too: a repeat is passed over, and any
 * other part begins a new instance. The parts of an instance that was rejected are passed over as
 * well.
 */
@SuppressWarnings("NullAway.Init")
final class Assembler<T> extends KeyedProcessFunction<String, Envelope, T>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1;
  private static final long END_OF_INPUT = Long.MAX_VALUE;

  /** Takes what the messages come to. */
  interface Receiver<T> extends Serializable {
    default void open(RuntimeContext context) throws IOException {}

    void accept(Item item, Collector<T> out);

    default void close() {}
  }

  /**
   * How long and how much parts may wait.
   *
   * @param follow whether the input never ends; only then do parts become overdue before its end
   * @param mostBytes for the parts that wait; null for a quarter of the heap
   * @param onHeap whether the state backend keeps them on the heap
   */
  record PartLimits(Duration expiry, boolean follow, @Nullable Long mostBytes, boolean onHeap)
      implements Serializable {}

  private final Topic topic;
  private final Bookmark from;
  private final ReadOptions options;
  private final PartLimits limits;
  private final Receiver<T> receiver;

  private transient ValueState<Assembly> assembly;
  private transient MapState<Integer, Waiting> waiting;
  private transient ValueState<Long> deadline;
  private transient ListState<Position> savedProgress;
  private transient Map<String, Recent> inherited;
  private transient ReaderProgress progress;
  private transient PartMemory partMemory;
  private transient long opened;

  Assembler(
      Topic topic, Bookmark from, ReadOptions options, PartLimits limits, Receiver<T> receiver) {
    this.topic = topic;
    this.from = from;
    this.options = options;
    this.limits = limits;
    this.receiver = receiver;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    savedProgress =
        context
            .getOperatorStateStore()
            .getListState(new ListStateDescriptor<>("reach-v1", Position.class));
    progress = new ReaderProgress(new HashMap<>(), new ArrayList<>(), new HashSet<>());
    savedProgress
        .get()
        .forEach(next -> progress.next().merge(next.partition(), next.offset(), Math::max));
  }

  @Override
  public void open(OpenContext ignored) throws IOException {
    RuntimeContext context = getRuntimeContext();
    assembly = context.getState(new ValueStateDescriptor<>("assembly-v1", Assembly.class));
    waiting =
        context.getMapState(new MapStateDescriptor<>("parts-v1", Integer.class, Waiting.class));
    deadline = context.getState(new ValueStateDescriptor<>("deadline-v1", Long.class));
    inherited = new HashMap<>();
    from.recent().forEach(recent -> inherited.put(recent.key(), recent));
    Long most = limits.mostBytes();
    partMemory = new PartMemory(most == null ? HeapShares.WAITING_PARTS : most, limits.onHeap());
    receiver.open(context);
  }

  /** Tells the time at which the job started or was restored. */
  void openedAt(long time) {
    opened = time;
  }

  /** How far this subtask came. It is whole once the input has ended. */
  ReaderProgress progress() {
    return progress;
  }

  @Override
  public void processElement(Envelope envelope, Context context, Collector<T> out)
      throws Exception {
    if (envelope.partition() >= 0) {
      progress.next().merge(envelope.partition(), envelope.offset() + 1, Math::max);
    }
    if (envelope.isMark()) {
      envelope.rejection(topic).ifPresent(rejection -> receiver.accept(rejection, out));
      return;
    }
    inherit(context);
    try (ReadingMemory memory = new ReadingMemory()) {
      Message message = parse(envelope, memory.budget());
      if (message instanceof Part part) {
        Waiting arrival = new Waiting(Parts.fingerprint(part), envelope);
        memory.close();
        gather(arrival, part.part(), part.parts(), context, out);
        return;
      }
      Assembly known = assembly.value();
      if (known != null && !known.waits() && !(message instanceof Rejection)) {
        // Those parts may come again, and must then replace this.
        forget(context);
      }
      deliver(message, memory.budget(), out);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<T> out) throws Exception {
    Assembly known = assembly.value();
    if (known == null) {
      return;
    }
    if (context.timeDomain() == TimeDomain.EVENT_TIME) {
      remember(known, context.getCurrentKey());
      abandon(known, "by the end of the run", out);
    } else if (time < opened + limits.expiry().toMillis()) {
      // The job was down, and the rest may be in the topic.
      expireAt(opened + limits.expiry().toMillis(), context.timerService());
      return;
    } else {
      abandon(known, "within --part-expiry", out);
    }
    forget(context);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    savedProgress.update(
        progress.next().entrySet().stream()
            .map(next -> new Position(next.getKey(), next.getValue()))
            .toList());
  }

  @Override
  public void close() {
    receiver.close();
    if (partMemory != null) {
      partMemory.close();
    }
  }

  private void gather(Waiting arrival, int part, int parts, Context context, Collector<T> out)
      throws Exception {
    Envelope envelope = arrival.envelope();
    Assembly known = assembly.value();
    if (known != null && isOver(known, envelope)) {
      abandon(known, "before another edition began", out);
      forget(context);
      known = null;
    }
    if (known != null && !known.waits()) {
      if (!known.isJoined() || known.had(part, arrival.fingerprint())) {
        return;
      }
      known = Assembly.begin(envelope, parts, true);
    } else if (known == null) {
      known = Assembly.begin(envelope, parts, false);
    }
    Waiting earlier = waiting.get(part);
    if (earlier != null && earlier.fingerprint() == arrival.fingerprint()) {
      return;
    }
    known = known.with(envelope, from.isNew(envelope.partition(), envelope.offset()));
    if (earlier != null || parts != known.parts()) {
      Waiting rival = earlier != null ? earlier : waiting.values().iterator().next();
      join(known, List.of(rival, arrival), "", out);
      end(known.ended(), context);
    } else if (!known.waits()) {
      waiting.put(part, arrival);
      long[] fingerprints = new long[parts];
      waiting.entries().forEach(e -> fingerprints[e.getKey()] = e.getValue().fingerprint());
      join(known, waiting.values(), "", out);
      end(known.ended(fingerprints), context);
    } else if (partMemory.grow(context.getCurrentKey(), known.bytes())) {
      waiting.put(part, arrival);
      keep(known, context);
    } else {
      refuse(envelope, known, out);
      end(known.ended(), context);
    }
  }

  /** A backlog is read faster than it was written, so age goes by the timestamps as well. */
  private boolean isOver(Assembly known, Envelope next) {
    return !known.edition().equals(next.edition())
        || (!known.waits() && next.timestamp() - known.latest() > limits.expiry().toMillis());
  }

  private void abandon(Assembly known, String when, Collector<T> out) throws Exception {
    if (known.waits()) {
      String advice =
          known.revised()
              ? "; a part conflicts with the instance that was just completed under this id, and"
                  + " to replace that, all parts must come again"
              : "";
      join(known, waiting.values(), "; no more came " + when + advice, out);
    }
  }

  /** Delivers the instance that the parts make, or the rejection with a remark added. */
  private void join(Assembly known, Iterable<Waiting> pieces, String remark, Collector<T> out) {
    if (!known.fresh()) {
      return;
    }
    try (ReadingMemory memory = new ReadingMemory()) {
      List<Part> parts = new ArrayList<>();
      for (Waiting piece : pieces) {
        Message message = parse(piece.envelope(), memory.budget());
        if (!(message instanceof Part part)) {
          deliver(message, memory.budget(), out);
          return;
        }
        parts.add(part);
      }
      Item item = Parts.join(parts, memory.budget());
      parts.clear();
      deliver(
          item instanceof Rejection bad
              ? new Rejection(bad.id(), bad.source(), bad.reason() + remark)
              : item,
          memory.budget(),
          out);
    }
  }

  private void refuse(Envelope envelope, Assembly known, Collector<T> out) {
    String source = envelope.source(topic);
    String reason =
        "%s: there is no room for its parts to wait (%d MiB so far); raise --part-memory"
            .formatted(source, known.bytes() >> 20);
    receiver.accept(new Rejection(envelope.id(), source, reason), out);
  }

  private Message parse(Envelope envelope, Budget budget) {
    String source = envelope.source(topic);
    byte[] json = envelope.json();
    return json == null
        ? new Rejection(source, source, source + ": the message is a tombstone, with no instance")
        : Messages.parse(json, source, options, budget);
  }

  private void deliver(Message message, Budget budget, Collector<T> out) {
    try (Items items = Items.of(message, options, budget)) {
      for (Item item = items.next(); item != null; item = items.next()) {
        receiver.accept(item, out);
      }
    }
  }

  private void inherit(Context context) throws IOException {
    Recent recent = inherited.remove(context.getCurrentKey());
    if (recent != null) {
      progress.touched().add(recent.key());
      if (recent.waiting().isEmpty() && assembly.value() == null) {
        keep(Assembly.joined(recent), context);
      }
    }
  }

  private void remember(Assembly known, String key) throws Exception {
    if (known.waits() || known.isJoined()) {
      List<Position> places = new ArrayList<>();
      waiting.values().forEach(part -> places.add(part.envelope().position()));
      List<Long> fingerprints = Arrays.stream(known.fingerprints()).boxed().toList();
      progress.recent().add(new Recent(key, known.edition(), known.latest(), fingerprints, places));
    }
  }

  private void keep(Assembly known, Context context) throws IOException {
    assembly.update(known);
    TimerService timers = context.timerService();
    timers.registerEventTimeTimer(END_OF_INPUT);
    if (limits.follow()) {
      expireAt(timers.currentProcessingTime() + limits.expiry().toMillis(), timers);
    }
  }

  private void end(Assembly known, Context context) throws IOException {
    waiting.clear();
    partMemory.leave(context.getCurrentKey());
    keep(known, context);
  }

  private void forget(Context context) throws IOException {
    waiting.clear();
    partMemory.leave(context.getCurrentKey());
    assembly.clear();
    context.timerService().deleteEventTimeTimer(END_OF_INPUT);
    expireAt(null, context.timerService());
  }

  private void expireAt(@Nullable Long time, TimerService timers) throws IOException {
    Long before = deadline.value();
    if (before != null) {
      timers.deleteProcessingTimeTimer(before);
      deadline.clear();
    }
    if (time != null) {
      timers.registerProcessingTimeTimer(time);
      deadline.update(time);
    }
  }
}
