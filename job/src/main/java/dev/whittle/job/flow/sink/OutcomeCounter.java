package dev.whittle.job.flow.sink;

import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.OutcomeReader;
import dev.whittle.job.run.Count;
import dev.whittle.job.run.Count.Meter;
import dev.whittle.job.run.Notice;
import dev.whittle.job.wire.Chunk;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.util.Collector;

/**
 * Turns what leaves the last stage into lines, and counts them. The counts decide the exit status,
 * so they outlast a restart; a new run from a savepoint counts afresh.
 */
@SuppressWarnings("NullAway.Init")
public final class OutcomeCounter extends RichFlatMapFunction<Chunk, Line>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1;

  private final String run;
  private transient Map<Count, Meter> meters;
  private transient Meter ended;

  /** A run, the name of a count, and its value. */
  private transient ListState<Tuple3<String, String, Long>> saved;

  public OutcomeCounter(String run) {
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
      if (count.f0.equals(run)) {
        meter(Count.valueOf(count.f1)).add(count.f2);
      }
    }
  }

  @Override
  public void flatMap(Chunk chunk, Collector<Line> out) throws IOException {
    if (Notice.isNotice(chunk.bytes())) {
      throw new IOException(Notice.parse(chunk.bytes()).reason());
    }
    // Only one part's notice of a failure has the rejection.
    if (chunk.bytes().length > 0) {
      Head head = OutcomeReader.parseHead(chunk.bytes());
      meter(Count.of(head)).add(1);
      ended.add(head.problem() == null ? 0 : 1);
      out.collect(new Line(head, chunk.bytes()));
    }
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.update(
        Count.OUTCOMES.stream()
            .map(count -> Tuple3.of(run, count.name(), meter(count).metric().getCount()))
            .toList());
  }

  private Meter meter(Count count) {
    return Objects.requireNonNull(meters.get(count));
  }
}
