package dev.whittle.job.cli;

import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.file.RunRecord.State;
import dev.whittle.job.flow.JobConfiguration;
import dev.whittle.job.options.Option.Scope;
import dev.whittle.job.options.RunningOptions;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.UsageException;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.Target;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.PipelineOptionsInternal;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * {@code whittle run}: works out what to run and where, and leaves the rest to a {@link
 * RunLauncher}.
 */
@Command(
    name = "run",
    description =
        "Runs the Flink job. A second run into the same target solves only what is new or changed.",
    footer = {
      "  whittle run examples --out out",
      "  whittle run 'tiles/**/*.laz' --out out --class 6 --group-by cluster:2 --problem polygon",
      "  whittle run /scans --out /results --conf conf/nightly.yaml --cluster flink:8081",
      "  whittle run kafka://localhost:9092/scans --out kafka://localhost:9092/shapes --follow"
    })
@SuppressWarnings("NullAway.Init")
final class RunCommand extends ConfiguredCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A file, a folder, a glob, a file-system URI, or kafka://HOST:PORT/TOPIC.")
  private List<String> inputs;

  @CommandLine.Option(
      names = "--out",
      required = true,
      paramLabel = "TARGET",
      order = 0,
      description = "A folder, a file-system URI, or kafka://HOST:PORT/TOPIC. May be repeated.")
  private List<String> targets;

  @CommandLine.Option(
      names = "--cluster",
      paramLabel = "HOST:PORT",
      order = 1,
      description = "The REST address of a Flink cluster. Default: a cluster in this process.")
  private @Nullable String cluster;

  /** That of the latest job. */
  private int parallelism;

  RunCommand() {
    super(Scope.RUNNING);
  }

  @Override
  public Integer call() throws Exception {
    Host host = Host.detect();
    if (host != Host.STANDALONE && cluster != null) {
      throw new UsageException("--cluster is for bin/whittle; here Flink has chosen the cluster");
    }
    Settings settings = settings(host == Host.STANDALONE ? Map.of() : keysOfFlink());
    while (true) {
      try {
        return launch(host, settings);
      } catch (IOException e) {
        settings = onSlotsLeft(settings, e);
      }
    }
  }

  /**
   * The settings for carrying on after the cluster has shrunk, which Flink's default scheduler
   * cannot do. Any other failure is thrown again.
   */
  private Settings onSlotsLeft(Settings settings, IOException failure) throws IOException {
    if (cluster == null || !Failures.isLackOfSlots(failure)) {
      throw failure;
    }
    int free = Deployment.freeSlots(settings.configuration(), cluster);
    if (free == 0 || free >= parallelism) {
      throw failure;
    }
    err().println("whittle: the cluster has too few slots left; going on at parallelism " + free);
    Map<String, String> keys = new HashMap<>(settings.keys());
    keys.put(CoreOptions.DEFAULT_PARALLELISM.key(), String.valueOf(free));
    return Settings.of(keys);
  }

  private int launch(Host host, Settings settings) throws IOException {
    Endpoints endpoints = Endpoints.of(inputs, targets, settings);
    boolean embedded = host == Host.STANDALONE && cluster == null;
    Configuration flink = JobConfiguration.of(settings, home(endpoints, embedded));
    if (cluster != null) {
      Deployment.connect(flink, cluster);
    } else if (embedded) {
      Deployment.embed(flink);
    }
    parallelism = flink.get(CoreOptions.DEFAULT_PARALLELISM);
    String job =
        flink
            .getOptional(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID)
            .orElseGet(() -> new JobID().toHexString());
    flink.set(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID, job);
    Run run = run(endpoints, job, settings, embedded);
    RunLauncher launch = new RunLauncher(run, endpoints, flink, host, out(), err());
    if (!embedded) {
      return launch.go();
    }
    try (ScratchFolder scratch =
        new ScratchFolder(Path.of(ConfigurationUtils.parseTempDirectories(flink)[0]))) {
      flink.set(CoreOptions.TMP_DIRS, scratch.path().toString());
      flink.set(WebOptions.TMP_DIR, scratch.path().toString());
      return launch.go();
    }
  }

  /** What the cluster's configuration and the options of {@code flink run} have set. */
  private static Map<String, String> keysOfFlink() {
    return StreamExecutionEnvironment.getExecutionEnvironment().getConfiguration().toMap();
  }

  /** A cluster's machines do not share this one's temporary folder. */
  private static @Nullable String home(Endpoints endpoints, boolean embedded) {
    File temporary =
        new File(
            System.getProperty("java.io.tmpdir"), "whittle-" + System.getProperty("user.name"));
    return endpoints.folders().stream()
        .map(OutputFolder::path)
        .map(Object::toString)
        .findFirst()
        .orElse(embedded ? "file:" + temporary.toURI().getPath() : null);
  }

  private static Run run(Endpoints endpoints, String job, Settings settings, boolean embedded)
      throws IOException {
    List<RunRecord> earlier = new ArrayList<>();
    for (Target target : endpoints.targets()) {
      earlier.addAll(target.journal().recentRuns());
    }
    earlier.sort(Comparator.comparing(RunRecord::run).reversed());
    // A JobManager that takes over a job calls this program again, and it is still the same run.
    String name =
        earlier.stream()
            .filter(record -> record.job().equals(job) && record.state() == State.RUNNING)
            .map(RunRecord::run)
            .findFirst()
            .orElse(Run.nameAfter(earlier.stream().map(RunRecord::run).findFirst()));
    // What a forced run solved before it was killed need not be forced again.
    String force = RunningOptions.FORCE.key();
    String since =
        earlier.stream()
            .takeWhile(record -> record.state() != State.FINISHED)
            .takeWhile(record -> Boolean.parseBoolean(record.settings().get(force)))
            .map(RunRecord::run)
            .reduce(name, (later, before) -> before);
    return new Run(name, since, job, settings, embedded);
  }
}
