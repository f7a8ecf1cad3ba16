package dev.whittle.connectors.source;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.util.function.SerializableSupplier;

/**
 * A source whose readers put marks among their records: one after the last record, and any that
 * arise when a split is taken up. Its splits and its state are those of the source that it wraps.
 *
 * <p>Only a reader can tell the end of the input from {@code flink stop --drain}. To every operator
 * after it, the two look the same.
 */
public record MarkedSource<T, S extends SourceSplit, C>(
    Source<T, S, C> source, SerializableSupplier<T> endMark, SplitCheck<T, S> check)
    implements Source<T, S, C> {

  /** Looks at the splits that a reader is given, also those from a checkpoint. */
  public interface SplitCheck<T, S> extends Serializable {
    /** The splits to read in their place. */
    List<S> apply(List<S> splits, Consumer<T> marks) throws IOException;
  }

  @Override
  public SourceReader<T, S> createReader(SourceReaderContext context) throws Exception {
    return new MarkingReader<>(source.createReader(context), endMark, check);
  }

  @Override
  public Boundedness getBoundedness() {
    return source.getBoundedness();
  }

  @Override
  public SplitEnumerator<S, C> createEnumerator(SplitEnumeratorContext<S> context)
      throws Exception {
    return source.createEnumerator(context);
  }

  @Override
  public SplitEnumerator<S, C> restoreEnumerator(SplitEnumeratorContext<S> context, C checkpoint)
      throws Exception {
    return source.restoreEnumerator(context, checkpoint);
  }

  @Override
  public SimpleVersionedSerializer<S> getSplitSerializer() {
    return source.getSplitSerializer();
  }

  @Override
  public SimpleVersionedSerializer<C> getEnumeratorCheckpointSerializer() {
    return source.getEnumeratorCheckpointSerializer();
  }

  private static final class MarkingReader<T, S extends SourceSplit> implements SourceReader<T, S> {
    private final SourceReader<T, S> reader;
    private final Supplier<T> endMark;
    private final SplitCheck<T, S> check;
    private final List<T> marks = new ArrayList<>();
    private CompletableFuture<Void> hasMarks = new CompletableFuture<>();

    MarkingReader(SourceReader<T, S> reader, Supplier<T> endMark, SplitCheck<T, S> check) {
      this.reader = reader;
      this.endMark = endMark;
      this.check = check;
    }

    @Override
    public InputStatus pollNext(ReaderOutput<T> output) throws Exception {
      if (!marks.isEmpty()) {
        marks.forEach(output::collect);
        marks.clear();
        hasMarks = new CompletableFuture<>();
      }
      InputStatus status = reader.pollNext(output);
      if (status == InputStatus.END_OF_INPUT) {
        output.collect(endMark.get());
      }
      return status;
    }

    @Override
    public CompletableFuture<Void> isAvailable() {
      return CompletableFuture.anyOf(hasMarks, reader.isAvailable()).thenRun(() -> {});
    }

    @Override
    public void addSplits(List<S> splits) {
      try {
        reader.addSplits(check.apply(splits, marks::add));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (!marks.isEmpty()) {
        hasMarks.complete(null);
      }
    }

    @Override
    public void start() {
      reader.start();
    }

    @Override
    public List<S> snapshotState(long checkpoint) {
      return reader.snapshotState(checkpoint);
    }

    @Override
    public void notifyNoMoreSplits() {
      reader.notifyNoMoreSplits();
    }

    @Override
    public void handleSourceEvents(SourceEvent event) {
      reader.handleSourceEvents(event);
    }

    @Override
    public void notifyCheckpointComplete(long checkpoint) throws Exception {
      reader.notifyCheckpointComplete(checkpoint);
    }

    @Override
    public void close() throws Exception {
      reader.close();
    }
  }
}
