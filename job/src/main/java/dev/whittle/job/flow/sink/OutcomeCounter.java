package dev.whittle.job.flow.sink;

import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.OutcomeReader;
import dev.whittle.job.run.Count;
import dev.whittle.job.run.Count.Meter;
import dev.whittle.job.run.Notice;
import dev.whittle.job.run.Run;
import dev.whittle.job.terminal.Text;
import dev.whittle.job.wire.Chunk;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns what leaves the last stage into lines and notices, and counts the lines. The counts decide
 * the exit status, so they outlast a restart; a new run from a savepoint counts afresh.
 */
@SuppressWarnings("NullAway.Init")
final class OutcomeCounter extends ProcessFunction<Chunk, Line> implements CheckpointedFunction {
  private static final long serialVersionUID = 1;

  /** The {@link Notice}s, as JSON. */
  static final OutputTag<byte[]> NOTICES =
      new OutputTag<>("notices", PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO);

  private static final Logger LOG = LoggerFactory.getLogger(OutcomeCounter.class);

  private final Run run;
  private transient Map<Count, Meter> meters;
  private transient Meter ended;

  /** A run, the name of a count, and its value. */
  private transient ListState<Tuple3<String, String, Long>> saved;

  OutcomeCounter(Run run) {
    this.run = run;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    meters = new EnumMap<>(Count.class);
    Count.OUTCOMES.forEach(count -> meters.put(count, count.open(getRuntimeContext())));
    ended = Count.ENDED.open(getRuntimeContext());
    saved =
        context
            .getOperatorStateStore()
            .getListState(
                new ListStateDescriptor<>(
                    "counts", Types.TUPLE(Types.STRING, Types.STRING, Types.LONG)));
    for (Tuple3<String, String, Long> count : saved.get()) {
      for (Count known : Count.OUTCOMES) {
        if (count.f0.equals(run.name()) && count.f1.equals(storedName(known))) {
          meter(known).add(count.f2);
        }
      }
    }
  }

  @Override
  public void processElement(Chunk chunk, Context context, Collector<Line> out) throws IOException {
    byte[] json = chunk.bytes();
    if (Notice.isNotice(json)) {
      failIfFollowing(Notice.parse(json));
      context.output(NOTICES, json);
    } else if (json.length > 0) {
      // When a curve's part fails, all parts but one send an empty chunk.
      Head head = OutcomeReader.parseHead(json);
      meter(Count.of(head)).add(1);
      ended.add(head.problem() == null ? 0 : 1);
      out.collect(new Line(head, json));
      if (head.isRejection() && head.problem() != null && run.readsAll()) {
        Notice tryAgain = Notice.of(Notice.Kind.UNSETTLED, head.stamp().input(), head.id());
        context.output(NOTICES, tryAgain.toJson());
      }
    }
  }

  /** A stream has no next run to make up for a fault, so it must go back to its last checkpoint. */
  private void failIfFollowing(Notice notice) throws IOException {
    if (notice.kind() == Notice.Kind.STORAGE_FAULT) {
      LOG.warn("storage has failed: {}", Text.safe(notice.reason()));
      if (run.settings().follow()) {
        throw new IOException(notice.reason());
      }
    }
  }

  private static String storedName(Count count) {
    return count.label().toUpperCase(Locale.ROOT);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.update(
        Count.OUTCOMES.stream()
            .map(
                count -> Tuple3.of(run.name(), storedName(count), meter(count).metric().getCount()))
            .toList());
  }

  private Meter meter(Count count) {
    return Objects.requireNonNull(meters.get(count));
  }
}
