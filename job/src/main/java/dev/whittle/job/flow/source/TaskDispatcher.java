package dev.whittle.job.flow.source;

import dev.whittle.connectors.file.InputFile;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.kafka.Topic;
import dev.whittle.connectors.result.OutcomeWriter;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Stamp;
import dev.whittle.job.options.Settings;
import dev.whittle.job.problem.Problems;
import dev.whittle.job.run.Count;
import dev.whittle.job.run.Count.Meter;
import dev.whittle.job.run.Notice;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunHeartbeat;
import dev.whittle.job.run.Target;
import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.Fingerprints;
import dev.whittle.job.wire.InstanceCodec;
import dev.whittle.job.wire.Parcels;
import dev.whittle.job.wire.TaskHeader;
import dev.whittle.job.wire.TaskHeader.Effort;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.util.Collector;
import org.apache.flink.util.IOUtils;

/**
 * Where input enters the dataflow. For each problem of an instance that some target lacks, it sends
 * a task to the first stage: a header, and the instance in chunks. An input's last operator holds
 * one.
 */
@SuppressWarnings("NullAway.Init")
public final class TaskDispatcher implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_REMEMBERED = 50_000;

  private final Run run;
  private final List<Target> targets;

  private transient RunHeartbeat heartbeat;
  private transient HeldOutcomes held;
  private transient TaskRouter router;
  private transient Map<String, String> lastSeen;
  private transient Instant received;
  private transient Meter instances;
  private transient Meter tasks;
  private transient Meter unchanged;

  /** It is of no use until it is opened. */
  public TaskDispatcher(Run run, List<Target> targets) {
    this.run = run;
    this.targets = targets;
  }

  /** The run's settings. */
  public Settings settings() {
    return run.settings();
  }

  /** Call this when the operator opens. */
  public void open(RuntimeContext context) throws IOException {
    // In BATCH no stage runs until all is read, and a detached job has no client.
    heartbeat = RunHeartbeat.hold(run, targets);
    held = new HeldOutcomes(run, targets, context.getTaskInfo().getAttemptNumber());
    router = new TaskRouter(context.getTaskInfo());
    lastSeen = new LinkedHashMap<>();
    received = Instant.EPOCH;
    instances = Count.INSTANCES.open(context);
    tasks = Count.TASKS.open(context);
    unchanged = Count.UNCHANGED.open(context);
  }

  /** Call this once when the operator closes, even if it never opened. */
  public void close() {
    IOUtils.closeAllQuietly(held, heartbeat);
  }

  /**
   * Takes an instance or a rejection. An instance that repeats the last one with its id from the
   * same input is passed over, if that was recent and in this subtask.
   *
   * @param input the file or topic that it is from
   */
  public void accept(Item item, String input, Collector<Chunk> out) {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MICROS);
    received = now.isAfter(received) ? now : received.plus(1, ChronoUnit.MICROS);
    if (item instanceof Instance instance) {
      admit(instance, input, out);
    } else if (item.equals(InputFile.unread().rejection())) {
      emit(Notice.of(Notice.Kind.STOPPED, input, "").toJson(), out);
    } else if (item instanceof Rejection bad && bad.temporary()) {
      emit(Notice.storageFault(input, bad.id(), bad.reason()).toJson(), out);
    } else if (item instanceof Rejection bad) {
      reject(bad, input, out);
    }
  }

  private void reject(Rejection bad, String input, Collector<Chunk> out) {
    Stamp stamp =
        new Stamp(run.name(), input, Fingerprints.of(bad.source(), bad.reason()), received);
    emit(
        OutcomeWriter.toJson(new Rejected(bad.id(), null, bad.source(), bad.reason(), stamp)), out);
    account(Notice.of(Notice.Kind.REJECTED, input, bad.id()), out);
    if (bad.id().equals(input)) {
      // The rejection hides the file's results, which must come again if the file is put right.
      lastSeen.remove(Fingerprints.of(input, input));
      held.forget(input, head -> true);
    }
  }

  private void admit(Instance instance, String input, Collector<Chunk> out) {
    instances.add(1);
    String id = instance.id();
    String content = Fingerprints.ofContent(instance);
    List<String> problems = Problems.wanted(instance, run.settings().problems());
    account(new Notice(Notice.Kind.SEEN, input, id, "", problems.size()), out);
    if (isRepeat(Fingerprints.of(input, id), content + problems)) {
      unchanged.add(problems.size());
      return;
    }
    if (mayBeReferred(id, input)
        || problems.stream().anyMatch(p -> held.isSolvedElsewhere(id, content, p, input))) {
      account(Notice.of(Notice.Kind.UNSETTLED, input, id), out);
    }
    boolean large = TaskRouter.isLarge(instance);
    boolean first = true;
    for (String problem : problems) {
      if (held.isSolved(id, content, problem)) {
        unchanged.add(1);
        continue;
      }
      held.forget(id, head -> problem.equals(head.problem()));
      tasks.add(1);
      TaskHeader header =
          new TaskHeader(
              id,
              instance.source(),
              problem,
              input,
              content,
              received,
              large,
              first,
              router.route(problem, large),
              new Effort(0, 0));

      Parcels.send(
          header, Parcels.START, chunks -> InstanceCodec.encode(instance, chunks), out::collect);
      first = false;
    }
  }

  /** A line of a list may name another file, which can change while the list stays the same. */
  private boolean mayBeReferred(String id, String input) {
    return !settings().read().uriRoots().isEmpty()
        && !id.equals(input)
        && !id.startsWith(input + "#");
  }

  private boolean isRepeat(String key, String request) {
    String before = lastSeen.remove(key);
    lastSeen.put(key, request);
    if (lastSeen.size() > MOST_REMEMBERED) {
      lastSeen.remove(lastSeen.keySet().iterator().next());
    }
    return request.equals(before);
  }

  /** Only the files of a run that reads them all are accounted for. */
  private void account(Notice notice, Collector<Chunk> out) {
    if (run.readsAll() && !Topic.isAddress(notice.input())) {
      emit(notice.toJson(), out);
    }
  }

  private void emit(byte[] json, Collector<Chunk> out) {
    out.collect(Chunk.notice(Chunk.Kind.OUTCOME, router.randomKey(), json));
  }
}
