package dev.whittle.job.flow.source;

import dev.whittle.connectors.file.FileSet;
import dev.whittle.connectors.file.FileSetSource;
import dev.whittle.connectors.file.InputFile;
import dev.whittle.job.options.RunningOptions;
import dev.whittle.job.options.Settings;
import dev.whittle.job.run.Count;
import dev.whittle.job.run.Count.Meter;
import dev.whittle.job.runtime.ReadingMemory;
import dev.whittle.job.wire.Chunk;
import java.io.IOException;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;

/** All the files, folders and globs of a run, as one input. */
public record FileInput(String name, FileSet files) implements Input {
  @Override
  public DataStream<Chunk> attach(StreamExecutionEnvironment env, TaskDispatcher dispatcher) {
    Settings settings = dispatcher.settings();
    return env.fromSource(
            settings.follow()
                ? FileSetSource.following(files, settings.get(RunningOptions.POLL_INTERVAL))
                : FileSetSource.once(files),
            WatermarkStrategy.noWatermarks(),
            "files")
        .uid("files")
        .setParallelism(env.getParallelism())
        .flatMap(new Decode(dispatcher), Chunk.TYPE)
        .name("decode")
        .uid("decode")
        .setParallelism(env.getParallelism());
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
