package dev.whittle.job.flow.source;

import dev.whittle.connectors.file.InputFile;
import dev.whittle.job.run.Count;
import dev.whittle.job.run.Count.Meter;
import dev.whittle.job.runtime.ReadingMemory;
import dev.whittle.job.wire.Chunk;
import java.io.IOException;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.Collector;

/** The operators that turn files into tasks. */
final class FileDecoding {
  private FileDecoding() {}

  static DataStream<Chunk> attach(DataStream<InputFile> files, TaskDispatcher dispatcher) {
    return files
        .flatMap(new Decode(dispatcher), Chunk.TYPE)
        .name("decode")
        .uid("decode")
        .setParallelism(files.getParallelism());
  }

  @SuppressWarnings("NullAway.Init")
  private static final class Decode extends RichFlatMapFunction<InputFile, Chunk> {
    private static final long serialVersionUID = 1;

    private final TaskDispatcher dispatcher;
    private transient Meter files;

    Decode(TaskDispatcher dispatcher) {
      this.dispatcher = dispatcher;
    }

    @Override
    public void open(OpenContext context) throws IOException {
      dispatcher.open(getRuntimeContext());
      files = Count.FILES.open(getRuntimeContext());
    }

    @Override
    public void flatMap(InputFile file, Collector<Chunk> out) {
      try (ReadingMemory memory = new ReadingMemory()) {
        InputFiles.read(
            file,
            dispatcher.settings().read(),
            memory.budget(),
            item -> dispatcher.accept(item, file.id(), out));
      }
      files.add(1);
    }

    @Override
    public void close() {
      dispatcher.close();
    }
  }
}
