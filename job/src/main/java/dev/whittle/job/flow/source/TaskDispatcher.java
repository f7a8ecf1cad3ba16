package dev.whittle.job.flow.source;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.OutcomeWriter;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Stamp;
import dev.whittle.job.options.ProblemName;
import dev.whittle.job.options.Settings;
import dev.whittle.job.problem.Problems;
import dev.whittle.job.run.Count;
import dev.whittle.job.run.Count.Meter;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunHeartbeat;
import dev.whittle.job.run.Target;
import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.Fingerprints;
import dev.whittle.job.wire.InstanceCodec;
import dev.whittle.job.wire.Parcels;
import dev.whittle.job.wire.Parcels.Address;
import dev.whittle.job.wire.TaskHeader;
import dev.whittle.job.wire.TaskHeader.Effort;
import dev.whittle.job.wire.TaskHeader.Route;
import java.io.IOException;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Where input enters the dataflow. For each problem of an instance that some target lacks, it
 * issues a header and sends the instance, in chunks, to the first stage. An input's last operator
 * holds one.
 */
@SuppressWarnings("NullAway.Init")
public final class TaskDispatcher implements Serializable {
  private static final long serialVersionUID = 1;

  /** Above this many points, or twenty times as many edges, an instance is large. */
  private static final int MOST_SMALL = 5000;

  private static final int MOST_REMEMBERED = 50_000;

  /** The subtasks of a JVM share one copy of each ledger. */
  private static final Map<String, WeakReference<Ledger>> LEDGERS = new HashMap<>();

  private final Run run;
  private final List<Target> targets;
  private final int width;

  private transient @Nullable RunHeartbeat pulse;
  private transient List<Ledger> held;
  private transient Map<String, String> lastSeen;
  private transient Map<String, Integer> nextHome;
  private transient SplittableRandom numbers;
  private transient Instant received;
  private transient int subtask;
  private transient int keyGroups;
  private transient Meter instances;
  private transient Meter tasks;
  private transient Meter unchanged;

  public TaskDispatcher(Run run, List<Target> targets, int width) {
    this.run = run;
    this.targets = targets;
    this.width = width;
  }

  /** The run's settings. */
  public Settings settings() {
    return run.settings();
  }

  /** Call this when the operator opens. */
  public void open(RuntimeContext context) throws IOException {
    // In BATCH no stage runs until all is read, and a detached job has no client.
    pulse = RunHeartbeat.hold(run, targets);
    held = new ArrayList<>();
    for (Target target : targets) {
      held.add(ledger(target, context.getTaskInfo().getAttemptNumber()));
    }
    lastSeen = new LinkedHashMap<>();
    nextHome = new HashMap<>();
    numbers = new SplittableRandom(UUID.randomUUID().getLeastSignificantBits());
    received = Instant.EPOCH;
    subtask = context.getTaskInfo().getIndexOfThisSubtask();
    keyGroups = context.getTaskInfo().getMaxNumberOfParallelSubtasks();
    instances = Count.INSTANCES.open(context);
    tasks = Count.TASKS.open(context);
    unchanged = Count.UNCHANGED.open(context);
  }

  /** Call this when the operator closes, even if it never opened. */
  public void close() {
    if (pulse != null) {
      pulse.close();
      pulse = null;
    }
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
    } else if (item instanceof Rejection bad) {
      String fingerprint = Fingerprints.of(bad.source(), bad.reason());
      Stamp stamp = new Stamp(run.name(), input, fingerprint, received);
      Rejected rejected = new Rejected(bad.id(), null, bad.source(), bad.reason(), stamp);
      out.collect(
          Chunk.notice(Chunk.Kind.OUTCOME, numbers.nextLong(), OutcomeWriter.toJson(rejected)));
      if (bad.id().equals(input)) {
        // It hides the file's results, which must come again if the file is put right.
        lastSeen.remove(Fingerprints.of(input, input));
        held.forEach(ledger -> ledger.remove(input, head -> true));
      }
    }
  }

  private void admit(Instance instance, String input, Collector<Chunk> out) {
    instances.add(1);
    String id = instance.id();
    String content = Fingerprints.ofContent(instance);
    List<String> problems = Problems.wanted(instance, run.settings().problems());
    if (isRepeat(Fingerprints.of(input, id), content + problems)) {
      unchanged.add(problems.size());
      return;
    }
    boolean large = isLarge(instance);
    boolean first = true;
    for (String problem : problems) {
      if (held.stream().allMatch(l -> l.anyOf(id, old -> run.isSettledBy(old, content, problem)))) {
        unchanged.add(1);
        continue;
      }
      // The content that is held may come again, and must then replace this.
      held.forEach(ledger -> ledger.remove(id, head -> problem.equals(head.problem())));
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
              route(problem, large),
              new Effort(0, 0));
      Address to = new Address(Parcels.FIRST, 0, Parcels.INSTANCE, 1);
      Parcels.send(header, to, chunks -> InstanceCodec.encode(instance, chunks), out::collect);
      first = false;
    }
  }

  private boolean isRepeat(String key, String request) {
    String before = lastSeen.remove(key);
    lastSeen.put(key, request);
    if (lastSeen.size() > MOST_REMEMBERED) {
      lastSeen.remove(lastSeen.keySet().iterator().next());
    }
    return request.equals(before);
  }

  /** Tasks of like cost take the subtasks in turn, which is more even than any hash. */
  private Route route(String problem, boolean large) {
    int rank = ProblemName.words().indexOf(problem) + 1;
    String kind = rank + (large ? " large" : " small");
    int home = nextHome.getOrDefault(kind, subtask + rank) % width;
    nextHome.put(kind, home + 1);
    return new Route(numbers.nextLong(), home, width, keyGroups);
  }

  private static boolean isLarge(Instance instance) {
    return instance instanceof Cloud cloud
        ? cloud.points().size() > MOST_SMALL
        : ((NamedGraph) instance).graph().edgeCount() > 20 * MOST_SMALL;
  }

  /** After a restart the ledger is read again, so that what was committed is not solved twice. */
  private Ledger ledger(Target target, int attempt) throws IOException {
    String key = run.jobId() + " " + attempt + " " + target.name();
    synchronized (LEDGERS) {
      LEDGERS.values().removeIf(reference -> reference.refersTo(null));
      Ledger ledger = LEDGERS.containsKey(key) ? LEDGERS.get(key).get() : null;
      if (ledger == null) {
        ledger = target.held();
        LEDGERS.put(key, new WeakReference<>(ledger));
      }
      return ledger;
    }
  }
}
