package dev.whittle.job.soak;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.kafka.OutputTopics;
import dev.whittle.connectors.kafka.Topic;
import dev.whittle.job.rig.Broker;
import dev.whittle.job.rig.Outcomes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.Path;

/** A target, as its user reads it. */
interface SoakTarget {
  /** What {@code --out} takes. */
  String address() throws Exception;

  /** One text for each thing that it holds, without what differs from run to run. */
  List<String> contents() throws Exception;

  RunRecord lastRun() throws Exception;

  private static List<String> describe(List<JsonNode> results, List<JsonNode> rejections) {
    List<String> contents = new ArrayList<>(Outcomes.answers(results));
    contents.addAll(Outcomes.answers(rejections));
    return contents;
  }

  /** Its results, rejections and shapes, and the number of rows in its summary. */
  record Folder(String address) implements SoakTarget {
    @Override
    public List<String> contents() throws IOException {
      List<String> contents = describe(outcomes("results"), outcomes("rejected"));
      for (Path shape : filesBelow(path("shapes"))) {
        contents.add(shape.getName() + " " + text(shape));
      }
      contents.add(text(path("summary.csv")).lines().count() + " rows");
      return contents;
    }

    @Override
    public RunRecord lastRun() throws IOException {
      return new OutputFolder(Storage.resolve(address)).lastRun().orElseThrow();
    }

    private List<JsonNode> outcomes(String kind) throws IOException {
      List<String> lines = new ArrayList<>();
      for (Path part : filesBelow(path(kind))) {
        lines.addAll(text(part).lines().toList());
      }
      return Outcomes.parse(lines);
    }

    private Path path(String name) {
      return Storage.child(Storage.resolve(address), name);
    }

    private static List<Path> filesBelow(Path folder) throws IOException {
      List<Path> files = new ArrayList<>();
      if (folder.getFileSystem().exists(folder)) {
        for (FileStatus entry : folder.getFileSystem().listStatus(folder)) {
          if (entry.isDir()) {
            files.addAll(filesBelow(entry.getPath()));
          } else if (!entry.getPath().getName().startsWith(".")) {
            files.add(entry.getPath());
          }
        }
      }
      return files;
    }

    private static String text(Path file) throws IOException {
      return new String(Storage.read(file).orElseThrow(), UTF_8);
    }
  }

  /** Every result and rejection that was ever committed, with repeats. */
  record Topics(String name) implements SoakTarget {
    @Override
    public String address() throws Exception {
      return Broker.shared().uri(name);
    }

    @Override
    public List<String> contents() throws Exception {
      return describe(Broker.shared().read(name), Broker.shared().read(name + ".rejected"));
    }

    @Override
    public RunRecord lastRun() throws Exception {
      List<RunRecord> runs = new OutputTopics(Topic.parse(address(), Map.of())).runs();
      return runs.get(runs.size() - 1);
    }
  }
}
