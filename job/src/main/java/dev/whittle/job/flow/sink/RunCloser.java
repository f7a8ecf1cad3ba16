package dev.whittle.job.flow.sink;

import dev.whittle.connectors.file.RunRecord.State;
import dev.whittle.job.run.Notice;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunAccount;
import dev.whittle.job.run.RunHeartbeat;
import dev.whittle.job.run.Target;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * The job's last operator. It gathers the notices, and once every target has committed it decides
 * how the run has ended and closes the targets' journals.
 */
@SuppressWarnings("NullAway.Init")
public final class RunCloser extends AbstractStreamOperator<Void>
    implements TwoInputStreamOperator<byte[], Void, Void> {
  private static final long serialVersionUID = 1;
  private static final String ACCUMULATOR = "whittle.verdict";

  private final Run run;
  private final List<Target> targets;
  private final Map<String, String> versions;

  private transient RunAccount account;
  private transient ListState<byte[]> faults;

  /** How a run has ended, and why if it has failed. */
  public record Verdict(State state, @Nullable String failure) implements Serializable {
    /** The job was cancelled or suspended, and so its streams did not end. */
    public static final Verdict STOPPED = new Verdict(State.STOPPED, null);

    /** That of a job which Flink calls finished, as it also does after {@code flink stop}. */
    public static Verdict of(JobExecutionResult result) {
      List<Verdict> given = result.getAccumulatorResult(ACCUMULATOR);
      return given == null ? STOPPED : given.get(0);
    }
  }

  RunCloser(Run run, List<Target> targets, Map<String, String> versions) {
    this.run = run;
    this.targets = targets;
    this.versions = versions;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    // Only faults are kept in state. After a restore no file is settled, so the next run reads it.
    boolean seesAll = run.readsAll() && context.getRestoredCheckpointId().isEmpty();
    account = new RunAccount(run, seesAll ? versions : Map.of());
    faults =
        context
            .getOperatorStateStore()
            .getListState(
                new ListStateDescriptor<>(
                    "faults-v1", PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO));
    for (byte[] fault : faults.get()) {
      account.add(Notice.parse(fault));
    }
  }

  @Override
  public void processElement1(StreamRecord<byte[]> notice) throws IOException {
    account.add(Notice.parse(notice.getValue()));
  }

  @Override
  public void processElement2(StreamRecord<Void> never) {}

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    faults.update(account.faults().stream().map(Notice::toJson).toList());
  }

  @Override
  public void finish() throws IOException {
    // A large folder takes a while, and the stages that kept its claim alive have ended.
    RunHeartbeat heartbeat = RunHeartbeat.hold(run, targets);
    try (heartbeat) {
      for (Target target : targets) {
        try {
          target.journal().finish(run, account);
        } catch (IOException e) {
          throw new IOException("cannot finish " + target.name() + ": " + e.getMessage(), e);
        }
      }
    }
    ListAccumulator<Verdict> verdict = new ListAccumulator<>();
    verdict.add(new Verdict(account.state(), account.failure()));
    getRuntimeContext().addAccumulator(ACCUMULATOR, verdict);
  }
}
