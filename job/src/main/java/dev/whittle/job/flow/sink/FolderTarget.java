package dev.whittle.job.flow.sink;

import dev.whittle.connectors.file.FileSet;
import dev.whittle.connectors.file.FolderLock;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.file.RunRecord.State;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.shape.PreviewFolder;
import dev.whittle.connectors.shape.ShapeFolder;
import dev.whittle.job.options.Settings;
import dev.whittle.job.report.Report;
import dev.whittle.job.run.Count;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunHeartbeat;
import dev.whittle.job.run.Target;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.streaming.api.datastream.DataStream;

/**
 * A folder as a target. The job itself closes the run when its input ends, so a run that nobody
 * waits for still leaves a tidy folder, its record and its report.
 *
 * @param number its place among the run's targets, which names its operators
 * @param alone whether it is the only target, and so is sent nothing that it holds
 * @param files the run's input files
 */
public record FolderTarget(
    String name, OutputFolder folder, int number, boolean alone, FileSet files, Settings settings)
    implements Target {
  @Override
  public Ledger held() throws IOException {
    return folder.ledger();
  }

  @Override
  public List<RunRecord> runs() throws IOException {
    return folder.exists() ? folder.runs() : List.of();
  }

  @Override
  public void before(Run run, RunRecord record) throws IOException {
    try {
      folder.create();
    } catch (IOException e) {
      throw new IOException("cannot write to " + name + ": " + e.getMessage(), e);
    }
    folder.lock(run.jobId()).acquire(run.embedded());
    for (RunRecord old : folder.runs()) {
      if (old.state() == State.RUNNING) {
        folder.save(old.abandoned());
      }
    }
    folder.save(record);
  }

  @Override
  public void pulse(Run run) throws IOException {
    folder.lock(run.jobId()).renew();
  }

  @Override
  public void preview(Instance instance) throws IOException {
    if (instance instanceof Cloud cloud) {
      new PreviewFolder(folder.path()).write(cloud);
    }
  }

  @Override
  public void illustrate(Instance instance, Result result) throws IOException {
    ShapeFolder shapes = new ShapeFolder(folder.path(), settings.shapes());
    shapes.write(result);
    if (instance instanceof NamedGraph graph) {
      new PreviewFolder(folder.path()).write(graph, result);
    } else if (instance instanceof Cloud cloud) {
      shapes.writeLayers(cloud, result);
    }
  }

  @Override
  public void attach(DataStream<Line> lines, Run run) {
    lines
        .transform("write " + name, Types.VOID, new FolderOperator(folder, run, alone))
        .uid("write-folder-" + number)
        .setParallelism(lines.getParallelism())
        .sinkTo(new Closer(this, run))
        .name("close " + name)
        .uid("close-folder-" + number)
        .setParallelism(1);
  }

  @Override
  public Optional<String> bookmark(String input) throws IOException {
    return folder.bookmark(input);
  }

  @Override
  public void saveBookmark(String input, String json) throws IOException {
    folder.saveBookmark(input, json);
  }

  @Override
  public void after(Run run, RunRecord record) throws IOException {
    FolderLock lock = folder.lock(run.jobId());
    try {
      Optional<RunRecord> saved = folder.run(run.name());
      if (saved.isPresent() && saved.get().state() != State.RUNNING) {
        // The job's own counts are from the folder, which a restart does not reset.
        folder.save(record.end(record.state(), saved.get().counts(), record.failure()));
      } else if (saved.isPresent() && lock.isHeld()) {
        folder.save(record);
        close(record, head -> false);
      }
    } finally {
      lock.release();
    }
  }

  /** Called in the job, when all its writers have committed. */
  private void finish(Run run) throws IOException {
    FolderLock lock = folder.lock(run.jobId());
    Optional<RunRecord> record = folder.run(run.name());
    if (record.isEmpty() || !lock.isHeld()) {
      return;
    }
    // Each run tries every rejected file again, unless it goes on from the middle.
    boolean readAll = !settings.follow() && !settings.resumes();
    Predicate<Head> triedAgain =
        head ->
            readAll
                && head.problem() == null
                && !head.stamp().run().equals(run.name())
                && files.covers(head.stamp().input());
    // A large folder takes a while, and the stages that kept the lock alive have ended.
    RunHeartbeat pulse = RunHeartbeat.hold(run, List.of(this));
    try (pulse) {
      close(record.get().end(State.FINISHED, Map.of(), null), triedAgain);
    }
    lock.release();
  }

  private void close(RunRecord record, Predicate<Head> obsolete) throws IOException {
    Map<String, Long> counts = new LinkedHashMap<>();
    Count.OUTCOMES.forEach(count -> counts.put(count.label(), 0L));
    folder.tidy(
        obsolete,
        head -> {
          if (head.stamp().run().equals(record.run())) {
            counts.merge(Count.of(head).label(), 1L, Long::sum);
          }
        });
    folder.save(record.end(record.state(), counts, record.failure()));
    Report.write(folder.path());
  }

  /** Gets no records. It is there to see the end of every writer's input. */
  private record Closer(FolderTarget target, Run run) implements Sink<Void> {
    @Override
    public SinkWriter<Void> createWriter(WriterInitContext context) {
      return new SinkWriter<>() {
        @Override
        public void write(Void nothing, Context ignored) {}

        @Override
        public void flush(boolean endOfInput) throws IOException {
          if (endOfInput) {
            target.finish(run);
          }
        }

        @Override
        public void close() {}
      };
    }
  }
}
