package dev.whittle.job.flow.source;

import dev.whittle.connectors.file.InputFile;
import dev.whittle.connectors.group.GroupSplitter;
import dev.whittle.connectors.group.PieceReceiver;
import dev.whittle.connectors.read.Items;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.job.run.Count;
import dev.whittle.job.run.Count.Meter;
import dev.whittle.job.runtime.ReadingMemory;
import dev.whittle.job.wire.Chunk;
import java.io.IOException;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/**
 * The operators that turn files into tasks. Only a run that groups or merges points has more than
 * the first.
 *
 * <pre>
 * decode ---------- graphs, lists and small clouds ------------.
 *    |--------------- pieces of groups ------.                 |--> tasks
 *    '-- splits --> read-splits -- pieces ---'--> join-groups -'
 * </pre>
 */
final class FileDecoding {
  private static final TypeInformation<GroupMessage> MESSAGE =
      TypeInformation.of(GroupMessage.class);
  private static final OutputTag<GroupMessage> PIECES = new OutputTag<>("pieces", MESSAGE);
  private static final OutputTag<FileSplit> SPLITS =
      new OutputTag<>("splits", TypeInformation.of(FileSplit.class));

  private FileDecoding() {}

  static DataStream<Chunk> attach(DataStream<InputFile> files, TaskDispatcher dispatcher) {
    ReadOptions options = dispatcher.settings().read();
    int parallelism = files.getParallelism();
    // Flink allows no custom partitioner under unaligned checkpoints.
    boolean unaligned =
        files.getExecutionEnvironment().getCheckpointConfig().isUnalignedCheckpointsEnabled();
    boolean joins = options.merge() != null || (GroupSplitter.appliesTo(options) && !unaligned);
    // A file's splits would keep the joiners busy across the checkpoints that --follow needs.
    boolean splits = joins && parallelism > 1 && !dispatcher.settings().follow();

    SingleOutputStreamOperator<Chunk> decoded =
        files
            .process(new Decode(dispatcher, joins, splits), Chunk.TYPE)
            .name("decode")
            .uid("decode")
            .setParallelism(parallelism);
    if (!joins) {
      return decoded;
    }
    DataStream<GroupMessage> pieces = decoded.getSideOutput(PIECES);
    if (splits) {
      pieces =
          pieces.union(
              decoded
                  .getSideOutput(SPLITS)
                  .rebalance()
                  .flatMap(new ReadSplits(options), MESSAGE)
                  .name("read-splits")
                  .uid("read-splits")
                  .setParallelism(parallelism));
    }
    return decoded.union(
        pieces
            .partitionCustom((joiner, joiners) -> joiner, GroupMessage::joiner)
            .transform("join-groups", Chunk.TYPE, new JoinGroupsOperator(dispatcher))
            .uid("join-groups")
            .setParallelism(parallelism));
  }

  @SuppressWarnings("NullAway.Init")
  private static final class Decode extends ProcessFunction<InputFile, Chunk> {
    private static final long serialVersionUID = 1;

    private final TaskDispatcher dispatcher;
    private final boolean joins;
    private final boolean maySplit;
    private transient Meter files;

    Decode(TaskDispatcher dispatcher, boolean joins, boolean maySplit) {
      this.dispatcher = dispatcher;
      this.joins = joins;
      this.maySplit = maySplit;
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
      int splits =
          maySplit && file.fault().isEmpty() ? Items.splits(file.path(), options, width) : 1;
      if (splits > 1) {
        for (int split = 0; split < splits; split++) {
          context.output(SPLITS, new FileSplit(file, split, splits));
        }
        return;
      }
      PieceReceiver joiners =
          joins ? GroupMessage.sender(width, message -> context.output(PIECES, message)) : null;
      try (ReadingMemory memory = new ReadingMemory()) {
        InputFiles.read(
            new FileSplit(file, 0, 1),
            options,
            memory.budget(),
            joiners,
            item -> dispatcher.accept(item, file.id(), out));
      }
      files.add(1);
    }

    @Override
    public void close() {
      dispatcher.close();
    }
  }

  @SuppressWarnings("NullAway.Init")
  private static final class ReadSplits extends RichFlatMapFunction<FileSplit, GroupMessage> {
    private static final long serialVersionUID = 1;

    private final ReadOptions options;
    private transient Meter files;

    ReadSplits(ReadOptions options) {
      this.options = options;
    }

    @Override
    public void open(OpenContext context) {
      files = Count.FILES.open(getRuntimeContext());
    }

    @Override
    public void flatMap(FileSplit split, Collector<GroupMessage> out) {
      int width = getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
      try (ReadingMemory memory = new ReadingMemory()) {
        InputFiles.read(
            split,
            options,
            memory.budget(),
            GroupMessage.sender(width, out::collect),
            item -> {
              throw new IllegalStateException("a split gave the whole item " + item.id());
            });
      }
      files.add(split.split() == split.splits() - 1 ? 1 : 0);
    }
  }
}
