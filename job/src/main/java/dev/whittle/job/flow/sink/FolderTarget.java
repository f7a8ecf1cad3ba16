package dev.whittle.job.flow.sink;

import dev.whittle.connectors.file.FileSet;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.shape.PreviewFolder;
import dev.whittle.connectors.shape.ShapeFolder;
import dev.whittle.job.options.Settings;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunJournal;
import dev.whittle.job.run.Target;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;

/**
 * A folder as a target.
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
  public RunJournal journal() {
    return new FolderJournal(name, folder, files);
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
  public DataStream<Void> attach(DataStream<Line> lines, Run run) {
    return lines
        .transform("write " + name, Types.VOID, new FolderOperator(folder, run, alone))
        .uid("write-folder-" + number)
        .setParallelism(lines.getParallelism());
  }
}
