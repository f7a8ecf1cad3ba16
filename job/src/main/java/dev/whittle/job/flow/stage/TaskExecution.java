package dev.whittle.job.flow.stage;

import dev.whittle.connectors.file.StorageException;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.result.OutcomeWriter;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.result.Stamp;
import dev.whittle.core.Budget;
import dev.whittle.core.Status;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.SolvingOptions;
import dev.whittle.job.problem.Outcomes;
import dev.whittle.job.run.Count.Meter;
import dev.whittle.job.run.Notice;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.Target;
import dev.whittle.job.runtime.JvmResources;
import dev.whittle.job.terminal.Text;
import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.Stage;
import dev.whittle.job.wire.TaskHeader;
import dev.whittle.job.wire.TaskHeader.Effort;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.flink.metrics.Histogram;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One task at work: its budget, its clock, and the outcome that it may end in. */
public final class TaskExecution {
  private static final Logger LOG = LoggerFactory.getLogger(TaskExecution.class);
  private static final double WHOLE = 1e6;

  /**
   * What all the tasks of a subtask have in common.
   *
   * @param cores how many threads the tasks of this JVM may keep busy together
   */
  record Environment(
      Run run,
      List<Target> targets,
      JvmResources resources,
      int cores,
      Meter underway,
      Meter segments,
      Meter triples,
      Histogram solveMillis) {}

  private final Environment environment;
  private final Step step;
  private final Inbox inbox;
  private Budget.@Nullable Memory memory;
  private long began;
  private double share;
  private long shown;

  TaskExecution(Environment environment, Step step, Inbox inbox) {
    this.environment = environment;
    this.step = step;
    this.inbox = inbox;
    this.shown = inbox.header().effort().shown();
  }

  /**
   * Performs the step. Any failure comes back as the chunks of a rejection.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  List<Chunk> work() {
    try {
      // The input is held both as chunks and decoded.
      return environment.resources.memory().run(2 * inbox.bytes(), this::attempt);
    } catch (RuntimeException | Error e) {
      return reject(e);
    }
  }

  Settings settings() {
    return environment.run.settings();
  }

  /**
   * Starts the clock. The budget has what earlier stages left of the time limit.
   *
   * @param share how much of the whole solve this task is, for the progress bar
   */
  Budget begin(double share) {
    this.share = share;
    Duration left =
        environment
            .run
            .settings()
            .get(SolvingOptions.TIME_LIMIT)
            .minusNanos(inbox.header().effort().nanos());
    began = System.nanoTime();
    return Budget.unlimited()
        .withMemory(lease())
        .withTimeLimit(left.isNegative() ? Duration.ZERO : left)
        .withThreads(this::threads)
        .withProgress(this::progress)
        .withCounter(
            (name, n) ->
                (name.equals("triples") ? environment.triples : environment.segments).add(n));
  }

  /** The header, with the work since {@link #begin} added. */
  TaskHeader header() {
    progress(1);
    long worked = System.nanoTime() - began - lease().waitedNanos();
    return inbox.header().with(new Effort(inbox.header().effort().nanos() + worked, shown));
  }

  /** Shows the instance to the targets, if this is the first of its tasks. */
  void preview(Instance instance) throws IOException {
    if (inbox.header().first()) {
      for (Target target : environment.targets) {
        target.preview(instance);
      }
    }
  }

  /** Ends the solve with a result, once the targets have its shape. */
  List<Chunk> end(Instance instance, Answer answer) throws IOException {
    TaskHeader header = header();
    long nanos = header.effort().nanos();
    Stamp stamp = stamp(answer.status() == Status.FEASIBLE);
    Result result = Outcomes.result(instance, header.problem(), answer, nanos, stamp);
    for (Target target : environment.targets) {
      target.illustrate(instance, result);
    }
    environment.solveMillis.update(nanos / 1_000_000);
    show(0);
    return List.of(Chunk.notice(Chunk.Kind.OUTCOME, 0, OutcomeWriter.toJson(result)));
  }

  private List<Chunk> attempt(Budget.Memory lease) {
    memory = lease;
    environment.resources.tasksAtWork().incrementAndGet();
    try {
      return step.perform(inbox, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } finally {
      environment.resources.tasksAtWork().decrementAndGet();
    }
  }

  /** A large task borrows the cores that no other task is using at the moment. */
  private int threads() {
    return inbox.header().large()
        ? 1 + environment.cores - environment.resources.tasksAtWork().get()
        : 1;
  }

  private List<Chunk> reject(Throwable failure) {
    TaskHeader header = inbox.header();
    String reason = header.source() + ": " + Outcomes.reason(failure);
    LOG.warn(
        "{} rejects {}",
        step.stage().uid(),
        Text.safe(header.problem() + " of " + header.id()),
        failure);
    // A shape that could not be written is no fault of the instance, whose old result must stay.
    Optional<StorageException> fault = StorageException.behind(failure);
    byte[] json =
        fault.isPresent()
            ? Notice.storageFault(header.input(), header.id(), fault.get().getMessage()).toJson()
            : OutcomeWriter.toJson(
                new Rejected(header.id(), header.problem(), header.source(), reason, stamp(false)));
    show(0);
    // The last stage waits for a part, and must also drop what the other parts send.
    Chunk.Kind kind = step.stage() == Stage.TRIPLES ? Chunk.Kind.FAILURE : Chunk.Kind.OUTCOME;
    return List.of(Chunk.notice(kind, header.key(0), json));
  }

  private Stamp stamp(boolean feasible) {
    TaskHeader header = inbox.header();
    String fingerprint = environment.run.fingerprint(header.content(), header.problem(), feasible);
    return new Stamp(environment.run.name(), header.input(), fingerprint, header.received());
  }

  private void progress(double done) {
    show(Math.max(shown, inbox.header().effort().shown() + (long) (WHOLE * share * done)));
  }

  private void show(long millionths) {
    environment.underway.add(millionths - shown);
    shown = millionths;
  }

  private Budget.Memory lease() {
    return Objects.requireNonNull(memory, "the execution has not started");
  }
}
