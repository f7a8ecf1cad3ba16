package dev.whittle.job.kafka;

import dev.whittle.connectors.kafka.Bookmark.ReaderProgress;
import dev.whittle.connectors.kafka.Envelope;
import java.io.Serializable;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;

/** Runs an {@link Assembler}, and reports its progress to the client when its input ends. */
final class AssemblerOperator<T> extends KeyedProcessOperator<String, Envelope, T> {
  private static final long serialVersionUID = 1;

  private final String accumulator;

  /** The adaptive scheduler may have run fewer subtasks than the client asked for. */
  record SubtaskReport(ReaderProgress progress, int subtasks) implements Serializable {}

  AssemblerOperator(Assembler<T> assembler, String accumulator) {
    super(assembler);
    this.accumulator = accumulator;
  }

  @Override
  public void open() throws Exception {
    assembler().openedAt(getProcessingTimeService().getCurrentProcessingTime());
    super.open();
  }

  @Override
  public void finish() throws Exception {
    super.finish();
    ListAccumulator<SubtaskReport> reports = new ListAccumulator<>();
    int subtasks = getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
    reports.add(new SubtaskReport(assembler().progress(), subtasks));
    getRuntimeContext().addAccumulator(accumulator, reports);
  }

  private Assembler<T> assembler() {
    return (Assembler<T>) getUserFunction();
  }
}
