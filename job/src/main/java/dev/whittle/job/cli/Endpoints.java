package dev.whittle.job.cli;

import dev.whittle.connectors.file.FileSet;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.kafka.Topic;
import dev.whittle.job.flow.sink.FolderTarget;
import dev.whittle.job.flow.source.FileInput;
import dev.whittle.job.flow.source.Input;
import dev.whittle.job.flow.source.InputFiles;
import dev.whittle.job.kafka.KafkaInput;
import dev.whittle.job.kafka.KafkaTarget;
import dev.whittle.job.options.Keys;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.UsageException;
import dev.whittle.job.run.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.flink.core.fs.Path;

/** What a run's arguments name. */
record Endpoints(List<Input> inputs, List<Target> targets) {
  static Endpoints of(List<String> from, List<String> to, Settings settings) throws IOException {
    List<Input> inputs = new ArrayList<>();
    List<String> paths = new ArrayList<>();
    for (String input : from.stream().distinct().toList()) {
      if (Topic.isAddress(input)) {
        inputs.add(new KafkaInput(input, inputs.size(), settings));
      } else {
        paths.add(input);
      }
    }
    FileSet files = InputFiles.of(paths, settings.read());
    if (!inputs.isEmpty() && settings.keys().containsKey("whittle.merge")) {
      throw new UsageException("--merge takes files, not a topic");
    }
    if (!paths.isEmpty()) {
      inputs.add(new FileInput(String.join(" ", paths), files));
    }

    List<Target> targets = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    for (String target : to) {
      if (target.isEmpty()) {
        throw new UsageException("--out is the empty string; for this folder, write .");
      }
      if (Topic.isAddress(target)) {
        Target topic = new KafkaTarget(target, targets.size(), settings);
        if (inputs.stream().map(Input::name).anyMatch(topic.name()::equals)) {
          throw new UsageException("--out: " + topic.name() + " is an input too");
        } else if (seen.add(topic.name())) {
          targets.add(topic);
        }
        continue;
      }
      Path path = Storage.resolve(Keys.requireNoPassword(target));
      if (seen.add(path.toUri().normalize())) {
        OutputFolder folder = new OutputFolder(path);
        targets.add(
            new FolderTarget(target, folder, targets.size(), to.size() == 1, files, settings));
      }
    }
    return new Endpoints(inputs, targets);
  }

  /** The folders among the targets. */
  List<OutputFolder> folders() {
    return targets.stream()
        .filter(FolderTarget.class::isInstance)
        .map(target -> ((FolderTarget) target).folder())
        .toList();
  }

  /** What the listing of the input files came to, once the inputs are ready. */
  FileInput.Summary files() {
    return inputs.stream()
        .filter(FileInput.class::isInstance)
        .map(input -> ((FileInput) input).summary())
        .findFirst()
        .orElse(FileInput.Summary.NONE);
  }

  /** Whether all the input is files, so that its size is known. */
  boolean readsOnlyFiles() {
    return inputs.stream().allMatch(FileInput.class::isInstance);
  }
}
