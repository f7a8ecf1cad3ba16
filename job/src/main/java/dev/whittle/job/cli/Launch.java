package dev.whittle.job.cli;

import dev.whittle.connectors.file.FileSet.Listing;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.file.RunRecord.State;
import dev.whittle.connectors.file.Storage;
import dev.whittle.job.flow.Topology;
import dev.whittle.job.flow.source.Input;
import dev.whittle.job.options.Keys;
import dev.whittle.job.options.UsageException;
import dev.whittle.job.report.Report;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunHeartbeat;
import dev.whittle.job.run.Target;
import dev.whittle.job.terminal.ClosingTable;
import dev.whittle.job.terminal.Progress;
import dev.whittle.job.terminal.ProgressDisplay;
import dev.whittle.job.terminal.Terminal;
import dev.whittle.job.terminal.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One run from the client's side: it readies the targets, submits the job and tells how it went.
 */
final class Launch {
  private static final Logger LOG = LoggerFactory.getLogger(Launch.class);

  private final Run run;
  private final Endpoints endpoints;
  private final Configuration flink;
  private final Host host;
  private final PrintWriter out;
  private final PrintWriter err;
  private final List<Target> ready = new ArrayList<>();
  private final Watch watch;
  private final RunRecord started;
  private Optional<Path> log = Optional.empty();

  Launch(
      Run run,
      Endpoints endpoints,
      Configuration flink,
      Host host,
      PrintWriter out,
      PrintWriter err) {
    this.run = run;
    this.endpoints = endpoints;
    this.flink = flink;
    this.host = host;
    this.out = out;
    this.err = err;
    Listing listing = endpoints.files().list();
    boolean follow = run.settings().follow();
    boolean sized = endpoints.readsOnlyFiles() && !follow;
    if (sized && listing.files().isEmpty()) {
      err.println("whittle: there is no file of a known format in the input");
    }
    watch = new Watch(sized ? listing.files().size() : -1, listing.skipped(), follow);
    Map<String, String> settings = Keys.masked(run.settings().keys());
    settings.put("version", Whittle.version());
    settings.put(
        "inputs", endpoints.inputs().stream().map(Input::name).collect(Collectors.joining(" ")));
    settings.put(
        "targets", endpoints.targets().stream().map(Target::name).collect(Collectors.joining(" ")));
    started =
        new RunRecord(
            run.name(), run.jobId(), State.RUNNING, Instant.now(), null, settings, Map.of(), null);
  }

  /** Returns the exit status. */
  int go() throws IOException {
    Optional<JobExecutionResult> result;
    RunHeartbeat pulse = RunHeartbeat.hold(run, endpoints.targets());
    try (pulse;
        StopSignal signal = new StopSignal();
        ProgressDisplay display = new ProgressDisplay(Terminal.error(err))) {
      StreamExecutionEnvironment env = prepare();
      if (host == Host.STANDALONE) {
        signal.listen();
      }
      JobClient job = env.executeAsync();
      if (!isAwaited(job)) {
        out.println("Run " + run.name() + " goes on as job " + job.getJobID() + ".");
        return Exit.DONE;
      }
      result = watch.await(job, display, signal);
      if (result.isPresent() && !run.settings().follow()) {
        for (Input input : endpoints.inputs()) {
          input.after(run, endpoints.targets(), result.get());
        }
      }
    } catch (Exception e) {
      throw failed(e);
    }
    end(result.isPresent() ? State.FINISHED : State.STOPPED, null);
    return summarise(result.isPresent());
  }

  private StreamExecutionEnvironment prepare() throws IOException {
    for (Target target : endpoints.targets()) {
      target.before(run, started);
      ready.add(target);
    }
    log = Log.sendTo(logFile());
    for (Input input : endpoints.inputs()) {
      input.before(run, endpoints.targets());
    }
    StreamExecutionEnvironment env =
        host == Host.STANDALONE
            ? new StreamExecutionEnvironment(flink)
            : StreamExecutionEnvironment.getExecutionEnvironment(flink);
    new Topology(run, endpoints.inputs(), endpoints.targets()).addTo(env);
    return env;
  }

  /** In application mode the program lives as long as the job, whatever the configuration says. */
  private boolean isAwaited(JobClient job) {
    return host == Host.JOB_MANAGER
        ? job.getClass().getSimpleName().equals("EmbeddedJobClient")
        : flink.get(DeploymentOptions.ATTACHED);
  }

  private Path logFile() {
    return endpoints.folders().stream()
        .flatMap(folder -> Storage.local(folder.path()).stream())
        .map(folder -> folder.resolve("logs").resolve(run.name() + ".log"))
        .findFirst()
        .orElse(Path.of(System.getProperty("java.io.tmpdir"), "whittle-" + run.name() + ".log"));
  }

  private IOException failed(Exception failure) {
    LOG.error("run {} failed", run.name(), failure);
    boolean explained = failure instanceof IOException || failure instanceof UsageException;
    String cause = explained ? String.valueOf(failure.getMessage()) : Failures.cause(failure);
    try {
      // A JobManager that loses its leadership interrupts the program, and another goes on.
      if (!(failure instanceof InterruptedException)) {
        end(State.FAILED, Keys.withoutPasswords(cause));
      }
    } catch (IOException | RuntimeException e) {
      LOG.error("the failure could not be recorded", e);
    }
    ExceptionUtils.checkInterrupted(failure);
    if (failure instanceof UsageException usage) {
      throw usage;
    }
    return new IOException(
        explained
            ? cause
            : "the job failed: " + cause + log.map(file -> " (the log is " + file + ")").orElse(""),
        failure);
  }

  private void end(State state, @Nullable String cause) throws IOException {
    RunRecord record = started.end(state, watch.counts(), cause);
    for (Target target : ready) {
      target.after(run, record);
    }
  }

  private int summarise(boolean finished) throws IOException {
    ClosingTable table = new ClosingTable(Terminal.output(out));
    Map<String, Long> counts = watch.counts();
    List<OutputFolder> folders = endpoints.folders();
    if (!folders.isEmpty()) {
      folders.get(0).forEachCurrent(table);
      counts = folders.get(0).run(run.name()).map(RunRecord::counts).orElse(counts);
    }
    Progress total = watch.progress(counts);
    table.print();
    table.printCounts(total);
    folders.forEach(folder -> table.printPath(Report.pageOf(folder.path())));
    if (!finished) {
      out.println(
          "Stopped. What was solved is kept. To go on, give the same command"
              + watch
                  .savepoint()
                  .map(path -> " with --from-savepoint " + Text.safe(path))
                  .orElse("."));
      return Exit.STOPPED;
    }
    return total.rejected() > 0 ? Exit.REJECTED : Exit.DONE;
  }
}
