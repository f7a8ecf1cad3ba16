package dev.whittle.job.flow.source;

import dev.whittle.connectors.file.FileSet;
import dev.whittle.connectors.file.FileSet.Listing;
import dev.whittle.connectors.file.FileSetSource;
import dev.whittle.connectors.file.InputFile;
import dev.whittle.connectors.result.SettledFile;
import dev.whittle.connectors.source.StopDetector;
import dev.whittle.job.options.RunningOptions;
import dev.whittle.job.options.Settings;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.Target;
import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.Fingerprints;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * All the files, folders and globs of a run, as one input.
 *
 * <p>A bounded run lists them once, in the client, and passes over each file that every target has
 * settled in its present version.
 */
public final class FileInput implements Input {
  /**
   * A file this young may change again within the same tick of its store's clock, and so keep its
   * time. The coarsest ticks, those of FAT, are two seconds.
   */
  private static final Duration TOO_YOUNG = Duration.ofSeconds(3);

  private final String name;
  private final FileSet files;
  private final Map<String, String> versions = new HashMap<>();
  private @Nullable List<InputFile> toRead;
  private Summary summary = Summary.NONE;

  /**
   * What the listing came to.
   *
   * @param skipped the files of no known format
   * @param unchanged the files that are passed over, with their instances and tasks
   */
  public record Summary(
      long toRead, long skipped, long unchanged, long unchangedInstances, long unchangedTasks) {
    /** Of no files. */
    public static final Summary NONE = new Summary(0, 0, 0, 0, 0);
  }

  /** Takes what the user called the files. */
  public FileInput(String name, FileSet files) {
    this.name = name;
    this.files = files;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void before(Run run, List<Target> targets, Consumer<String> warnings) throws IOException {
    long trustedUntil = System.currentTimeMillis() - TOO_YOUNG.toMillis();
    Listing listing = files.list();
    if (listing.files().isEmpty() && !run.settings().follow()) {
      warnings.accept("there is no file of a known format in the input");
    }
    // Under --merge, one changed file may change any group.
    boolean settles = run.readsAll() && run.merge().isEmpty();
    boolean passesOver = settles && !run.settings().get(RunningOptions.FORCE);
    Map<String, SettledFile> settled = passesOver ? settledInAll(targets) : Map.of();
    // Another release may read the same bytes differently.
    String reading = run.digest() + Run.release();
    List<InputFile> changed = new ArrayList<>();
    SettledFile unchanged = new SettledFile("", 0, 0);
    for (InputFile file : listing.files()) {
      boolean trusted = settles && file.fault().isEmpty() && file.modified() < trustedUntil;
      String version =
          trusted ? listing.version(file).map(own -> Fingerprints.of(own, reading)).orElse("") : "";
      SettledFile held = settled.get(file.id());
      if (held != null && held.version().equals(version)) {
        unchanged = unchanged.plus(held);
      } else {
        changed.add(file);
        versions.put(file.id(), version);
      }
    }
    toRead = changed;
    summary =
        new Summary(
            changed.size(),
            listing.skipped(),
            listing.files().size() - changed.size(),
            unchanged.instances(),
            unchanged.tasks());
  }

  /** What {@link #before} found. */
  public Summary summary() {
    return summary;
  }

  @Override
  public Map<String, String> fileVersions() {
    return versions;
  }

  @Override
  public DataStream<Chunk> attach(StreamExecutionEnvironment env, TaskDispatcher dispatcher) {
    Settings settings = dispatcher.settings();
    Source<InputFile, ?, ?> source =
        settings.follow()
            ? FileSetSource.following(files, settings.get(RunningOptions.POLL_INTERVAL))
            : FileSetSource.of(
                FileDecoding.divide(
                    toRead == null ? files.list().files() : toRead, settings.read(), env));
    DataStream<InputFile> listed =
        env.fromSource(
                source,
                WatermarkStrategy.noWatermarks(),
                "files",
                TypeInformation.of(InputFile.class))
            .uid("files")
            .setParallelism(env.getParallelism());
    return FileDecoding.attach(
        settings.follow() ? listed : StopDetector.after(listed, InputFile::end, InputFile::unread),
        dispatcher);
  }

  private static Map<String, SettledFile> settledInAll(List<Target> targets) throws IOException {
    Map<String, SettledFile> common = new HashMap<>(targets.get(0).journal().settledFiles());
    for (Target other : targets.subList(1, targets.size())) {
      common.entrySet().retainAll(other.journal().settledFiles().entrySet());
    }
    return common;
  }
}
