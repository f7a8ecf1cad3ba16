package dev.whittle.job.flow.source;

import dev.whittle.connectors.file.InputFile;
import dev.whittle.connectors.group.FileSplits;
import dev.whittle.connectors.group.GroupSplitter;
import dev.whittle.connectors.group.PieceReceiver;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.job.options.UsageException;
import dev.whittle.job.run.Count;
import dev.whittle.job.run.Count.Meter;
import dev.whittle.job.runtime.ReadingMemory;
import dev.whittle.job.wire.Chunk;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/**
 * The operators that turn files into tasks. Only a run that groups or merges points has more than
 * the first.
 *
 * <pre>
 * decode ---- graphs, lists and small clouds ----.
 *    '== pieces of groups ==> join-groups -------'--> tasks
 * </pre>
 */
final class FileDecoding {
  private static final TypeInformation<GroupMessage> MESSAGE =
      TypeInformation.of(GroupMessage.class);
  private static final OutputTag<GroupMessage> PIECES = new OutputTag<>("pieces", MESSAGE);

  private FileDecoding() {}

  /** The listed files, with the large ones in splits if their points will be joined into groups. */
  static List<InputFile> divide(
      List<InputFile> files, ReadOptions options, StreamExecutionEnvironment env) {
    return joins(options, env) ? FileSplits.divide(files, options, env.getParallelism()) : files;
  }

  static DataStream<Chunk> attach(DataStream<InputFile> files, TaskDispatcher dispatcher) {
    int parallelism = files.getParallelism();
    boolean joins = joins(dispatcher.settings().read(), files.getExecutionEnvironment());
    SingleOutputStreamOperator<Chunk> decoded =
        files
            .process(new Decode(dispatcher, joins), Chunk.TYPE)
            .name("decode")
            .uid("decode")
            .setParallelism(parallelism);
    if (!joins) {
      return decoded;
    }
    return decoded.union(
        decoded
            .getSideOutput(PIECES)
            .partitionCustom((joiner, joiners) -> joiner, GroupMessage::joiner)
            .transform("join-groups", Chunk.TYPE, new JoinGroupsOperator(dispatcher))
            .uid("join-groups")
            .setParallelism(parallelism));
  }

  /**
   * Flink allows no custom partitioner under unaligned checkpoints. Files must then fit in memory.
   */
  private static boolean joins(ReadOptions options, StreamExecutionEnvironment env) {
    boolean unaligned = env.getCheckpointConfig().isUnalignedCheckpointsEnabled();
    if (unaligned && options.merge() != null) {
      throw new UsageException("--merge does not work with unaligned checkpoints");
    }
    return GroupSplitter.appliesTo(options) && !unaligned;
  }

  @SuppressWarnings("NullAway.Init")
  private static final class Decode extends ProcessFunction<InputFile, Chunk> {
    private static final long serialVersionUID = 1;

    private final TaskDispatcher dispatcher;
    private final boolean joins;

    private transient Meter files;

    Decode(TaskDispatcher dispatcher, boolean joins) {
      this.dispatcher = dispatcher;
      this.joins = joins;
    }

    @Override
    public void open(OpenContext context) throws IOException {
      dispatcher.open(getRuntimeContext());
      files = Count.FILES.open(getRuntimeContext());
    }

    @Override
    public void processElement(InputFile file, Context context, Collector<Chunk> out) {
      ReadOptions options = dispatcher.settings().read();
      int width = getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
      PieceReceiver joiners =
          joins ? GroupMessage.sender(width, message -> context.output(PIECES, message)) : null;
      try (ReadingMemory memory = new ReadingMemory()) {
        InputFiles.read(
            file,
            options,
            memory.budget(),
            joiners,
            item -> dispatcher.accept(item, file.id(), out));
      }
      files.add(file.split() == file.splits() - 1 ? 1 : 0);
    }

    @Override
    public void close() {
      dispatcher.close();
    }
  }
}
