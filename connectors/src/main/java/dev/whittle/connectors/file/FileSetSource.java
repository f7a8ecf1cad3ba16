package dev.whittle.connectors.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.source.MarkedSource;
import java.io.IOException;
import java.io.Reader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.connector.file.src.FileSourceSplit;
import org.apache.flink.connector.file.src.assigners.SimpleSplitAssigner;
import org.apache.flink.connector.file.src.enumerate.FileEnumerator;
import org.apache.flink.connector.file.src.reader.BulkFormat;
import org.apache.flink.connector.file.src.util.CheckpointedPosition;
import org.apache.flink.connector.file.src.util.SingletonResultIterator;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/**
 * Flink's file source, made to hand out whole files by name, each to a subtask that is free. The
 * next operator reads them, so that a bad file is a rejection and not a failure of the source.
 */
public final class FileSetSource {
  private static final String VERSION = "1";

  /** Has two more fields, for a split of a file's records. */
  private static final String VERSION_WITH_SPLIT = "2";

  private static final String SEPARATOR = " ";

  private FileSetSource() {}

  /**
   * Files that the client has listed, and then {@link InputFile#end}. Flink would list a bounded
   * source's files on the JobMaster's main thread, which must never wait for storage.
   */
  public static Source<InputFile, ?, ?> of(List<InputFile> files) {
    Listed listed = new Listed(Deflated.of(out -> write(files, out)));
    return new MarkedSource<>(builder(listed).build(), InputFile::end, (splits, marks) -> splits);
  }

  /**
   * Each file that appears or changes, once it has stayed as it is from one listing to the next.
   */
  public static FileSource<InputFile> following(FileSet files, Duration interval) {
    return builder(new Watcher(files)).monitorContinuously(interval).build();
  }

  private static FileSource.FileSourceBuilder<InputFile> builder(FileEnumerator.Provider lister) {
    return FileSource.forBulkFileFormat(new NameFormat(), new Path("/"))
        .setFileEnumerator(lister)
        .setSplitAssigner(SimpleSplitAssigner::new);
  }

  /** Flink takes a split's path once only, so here the path names one version of the file. */
  private static FileSourceSplit split(InputFile file) {
    Stream<String> fields =
        file.splits() == 1
            ? Stream.of(VERSION, file.id(), file.uri(), file.fault())
            : Stream.of(
                VERSION_WITH_SPLIT,
                file.id(),
                file.uri(),
                file.fault(),
                "" + file.split(),
                "" + file.splits());
    String id =
        fields
            .map(field -> field.replace("%", "%25").replace(SEPARATOR, "%20"))
            .collect(Collectors.joining(SEPARATOR));
    String version = id + SEPARATOR + file.size() + SEPARATOR + file.modified();
    Path path = new Path("/" + UUID.nameUUIDFromBytes(version.getBytes(UTF_8)));
    return new FileSourceSplit(id, path, 0, file.size(), file.modified(), file.size());
  }

  private static InputFile file(FileSourceSplit split) {
    String[] fields =
        Stream.of(split.splitId().split(SEPARATOR, -1))
            .map(field -> field.replace("%20", SEPARATOR).replace("%25", "%"))
            .toArray(String[]::new);
    boolean whole = fields[0].equals(VERSION);
    if (!whole && !fields[0].equals(VERSION_WITH_SPLIT)) {
      throw new IllegalStateException("file split format " + fields[0] + " is unknown");
    }
    InputFile file =
        new InputFile(
            fields[1], fields[2], split.fileSize(), split.fileModificationTime(), fields[3]);
    return whole ? file : file.inSplit(Integer.parseInt(fields[4]), Integer.parseInt(fields[5]));
  }

  private static void write(List<InputFile> files, DataOutputView out) throws IOException {
    out.writeInt(files.size());
    for (InputFile file : files) {
      StringValue.writeString(file.id(), out);
      StringValue.writeString(file.uri(), out);
      out.writeLong(file.size());
      out.writeLong(file.modified());
      StringValue.writeString(file.fault(), out);
      out.writeInt(file.split());
      out.writeInt(file.splits());
    }
  }

  /** The list is part of the job graph, and so it is kept small. */
  private record Listed(Deflated files) implements FileEnumerator.Provider {
    @Override
    public FileEnumerator create() {
      return (ignored, parallelism) -> {
        DataInputView in = files.open();
        List<FileSourceSplit> splits = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
          splits.add(
              split(
                  new InputFile(
                      StringValue.readString(in),
                      StringValue.readString(in),
                      in.readLong(),
                      in.readLong(),
                      StringValue.readString(in),
                      in.readInt(),
                      in.readInt())));
        }
        // The assigner takes from the end.
        Collections.reverse(splits);
        return splits;
      };
    }
  }

  /** Flink calls this on a worker thread. */
  private record Watcher(FileSet files) implements FileEnumerator.Provider {
    @Override
    public FileEnumerator create() {
      return new FileEnumerator() {
        private Set<InputFile> before = Set.of();

        @Override
        public Collection<FileSourceSplit> enumerateSplits(Path[] ignored, int parallelism) {
          List<InputFile> now = files.list().files();
          List<FileSourceSplit> splits = new ArrayList<>();
          for (InputFile file : now) {
            // What is missing may still come, and what is growing is not yet whole.
            if (file.fault().isEmpty() && before.contains(file)) {
              splits.add(split(file));
            }
          }
          before = new HashSet<>(now);
          // The assigner takes from the end.
          Collections.reverse(splits);
          return splits;
        }
      };
    }
  }

  private static final class NameFormat implements BulkFormat<InputFile, FileSourceSplit> {
    private static final long serialVersionUID = 1;

    @Override
    public Reader<InputFile> createReader(Configuration config, FileSourceSplit split) {
      return new Reader<>() {
        private boolean taken = split.getReaderPosition().isPresent();

        @Override
        public @Nullable RecordIterator<InputFile> readBatch() {
          if (taken) {
            return null;
          }
          taken = true;
          SingletonResultIterator<InputFile> batch = new SingletonResultIterator<>();
          batch.set(file(split), CheckpointedPosition.NO_OFFSET, 1);
          return batch;
        }

        @Override
        public void close() {}
      };
    }

    @Override
    public Reader<InputFile> restoreReader(Configuration config, FileSourceSplit split) {
      return createReader(config, split);
    }

    @Override
    public boolean isSplittable() {
      return false;
    }

    @Override
    public TypeInformation<InputFile> getProducedType() {
      return TypeInformation.of(InputFile.class);
    }
  }
}
