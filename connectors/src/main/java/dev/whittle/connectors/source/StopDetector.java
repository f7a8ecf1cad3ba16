package dev.whittle.connectors.source;

import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.function.SerializableSupplier;

/**
 * Follows a bounded {@link MarkedSource}, subtask for subtask, and takes its end mark out. If the
 * stream ends without that mark, the job is being drained, and a stop mark takes its place.
 */
public final class StopDetector<T> extends AbstractStreamOperator<T>
    implements OneInputStreamOperator<T, T>, BoundedOneInput {
  private static final long serialVersionUID = 1;

  private final SerializableSupplier<T> endMark;
  private final SerializableSupplier<T> stopMark;
  private transient boolean ended;

  /** Takes the marks, which are told by {@code equals}. */
  public StopDetector(SerializableSupplier<T> endMark, SerializableSupplier<T> stopMark) {
    this.endMark = endMark;
    this.stopMark = stopMark;
  }

  /** Adds one after a source, whose uid it extends. */
  public static <T> DataStream<T> after(
      DataStream<T> source, SerializableSupplier<T> endMark, SerializableSupplier<T> stopMark) {
    return source
        .transform("detect-stop", source.getType(), new StopDetector<>(endMark, stopMark))
        .uid(source.getTransformation().getUid() + "-detect-stop")
        .setParallelism(source.getParallelism());
  }

  @Override
  public void processElement(StreamRecord<T> element) {
    if (element.getValue().equals(endMark.get())) {
      ended = true;
    } else {
      output.collect(element);
    }
  }

  @Override
  public void processWatermark(Watermark watermark) throws Exception {
    // The end of time would tell later operators that whatever they still wait for is missing.
    if (ended || !watermark.equals(Watermark.MAX_WATERMARK)) {
      super.processWatermark(watermark);
    }
  }

  @Override
  public void endInput() {
    if (!ended) {
      output.collect(new StreamRecord<>(stopMark.get()));
    }
  }
}
