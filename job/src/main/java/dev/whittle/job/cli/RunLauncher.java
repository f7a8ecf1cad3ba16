package dev.whittle.job.cli;

import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.file.RunRecord.State;
import dev.whittle.connectors.file.Storage;
import dev.whittle.job.flow.Topology;
import dev.whittle.job.flow.sink.RunCloser.Verdict;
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
final class RunLauncher {
  private static final Logger LOG = LoggerFactory.getLogger(RunLauncher.class);

  /** The closing table of a folder with more bytes of outcomes shows only this run's. */
  private static final long MOST_BYTES_TABULATED = 64 << 20;

  private final Run run;
  private final Endpoints endpoints;
  private final Configuration flink;
  private final Host host;
  private final PrintWriter out;
  private final PrintWriter err;
  private final List<Target> ready = new ArrayList<>();
  private final JobWatcher watch;
  private final RunRecord started;
  private Optional<Path> log = Optional.empty();

  RunLauncher(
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
    watch = new JobWatcher(endpoints, run.settings().follow());
    Map<String, String> settings = Keys.masked(run.settings().keys());
    settings.put("version", Run.release());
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
    // The heartbeat also covers the tidying after a job that did not come to its end.
    RunHeartbeat heartbeat = RunHeartbeat.hold(run, endpoints.targets());
    try (heartbeat) {
      return submitAndWait();
    }
  }

  private int submitAndWait() throws IOException {
    Verdict verdict;
    try (StopSignal signal = new StopSignal();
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
      Optional<JobExecutionResult> result = watch.await(job, display, signal);
      verdict = result.map(Verdict::of).orElse(Verdict.STOPPED);
      if (verdict.state() == State.FINISHED) {
        for (Input input : endpoints.inputs()) {
          input.after(run, endpoints.targets(), result.orElseThrow());
        }
      }
    } catch (Exception | OutOfMemoryError e) {
      throw failed(e);
    }
    end(verdict.state(), verdict.failure());
    return summarise(verdict);
  }

  private StreamExecutionEnvironment prepare() throws IOException {
    for (Target target : endpoints.targets()) {
      target.journal().begin(run, started, this::warn);
      ready.add(target);
    }
    log = Log.sendTo(logFile());
    for (Input input : endpoints.inputs()) {
      input.before(run, endpoints.targets(), this::warn);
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

  private IOException failed(Throwable failure) {
    LOG.error("run {} failed", run.name(), failure);
    boolean explained = Failures.isInWordsForUser(failure);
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
    Exception failure = null;
    for (Target target : ready) {
      try {
        target.journal().end(run, record);
      } catch (IOException | RuntimeException e) {
        // The other targets must still be given up.
        failure = ExceptionUtils.firstOrSuppressed(e, failure);
      }
    }
    if (failure != null) {
      throw new IOException(Failures.cause(failure), failure);
    }
  }

  private void warn(String warning) {
    err.println("whittle: " + Text.safe(warning));
  }

  private int summarise(Verdict verdict) throws IOException {
    ClosingTable table = new ClosingTable(Terminal.output(out));
    List<OutputFolder> folders = endpoints.folders();
    Optional<RunRecord> record = Optional.empty();
    if (!folders.isEmpty()) {
      OutputFolder folder = folders.get(0);
      folder.forEachCurrent(folder.outcomeBytes() > MOST_BYTES_TABULATED ? run.name() : "", table);
      record = folder.run(run.name());
    }
    Progress total = watch.progress(record.map(RunRecord::counts).orElse(watch.counts()));
    table.print();
    table.printCounts(total);
    record
        .map(RunRecord::replaced)
        .orElse(Map.of())
        .forEach(
            (reason, count) ->
                out.println("Replaced " + count + " of the earlier results: " + reason + "."));
    folders.forEach(folder -> table.printPath(Report.pageOf(folder.path())));
    if (verdict.state() == State.FAILED) {
      warn(verdict.failure() + ". The same command completes the run.");
      return Exit.FAILED;
    } else if (verdict.state() == State.STOPPED) {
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
