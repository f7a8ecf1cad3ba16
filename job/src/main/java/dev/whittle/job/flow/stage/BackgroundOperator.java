package dev.whittle.job.flow.stage;

import dev.whittle.job.options.RunningOptions;
import dev.whittle.job.options.Settings;
import dev.whittle.job.runtime.HeapShares;
import dev.whittle.job.runtime.JvmResources;
import dev.whittle.job.runtime.SolveScheduler;
import dev.whittle.job.wire.Chunk;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.flink.api.common.operators.MailboxExecutor;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.function.ThrowingRunnable;

/**
 * Runs a {@link StageFunction} in STREAMING mode, with its work on the JVM's {@link
 * SolveScheduler}.
 *
 * <p>The task's own thread stays free for checkpoints and for other instances. An inbox stays in
 * state until its output is emitted, so a restored job simply does the work again. A worker that is
 * done says so through the task's mailbox: nothing polls. When too much input waits, the operator
 * takes no more, and the sources slow down.
 */
@SuppressWarnings("NullAway.Init")
public final class BackgroundOperator extends KeyedProcessOperator<Long, Chunk, Chunk>
    implements BoundedOneInput {
  private static final long serialVersionUID = 1;

  /** What a waiting task costs besides its chunks. */
  private static final int OVERHEAD = 1024;

  private final StageFunction function;

  private transient MailboxExecutor mailbox;
  private transient JvmResources resources;
  private transient List<Lane> lanes;
  private transient long mostBacklog;

  /** This subtask's share of the JVM's backlog. */
  private transient AtomicLong backlog;

  public BackgroundOperator(StageFunction function) {
    super(function);
    this.function = function;
  }

  @Override
  public void setMailboxExecutor(MailboxExecutor executor) {
    super.setMailboxExecutor(executor);
    mailbox = executor;
  }

  @Override
  public void open() throws Exception {
    super.open();
    resources = function.resources();
    Settings settings = function.run().settings();
    mostBacklog = settings.find(RunningOptions.BACKLOG).orElse(HeapShares.BACKLOG);
    backlog = new AtomicLong();
    // A deep queue keeps checkpoints going. A bounded run gains nothing from one.
    boolean deep = settings.follow();
    lanes =
        List.of(
            new Lane(false, 8, deep ? Integer.MAX_VALUE : 256),
            new Lane(true, 2, deep ? Integer.MAX_VALUE : 8));
    function.delegate(this::enqueue);
    List<Long> restored;
    try (Stream<Long> keys =
        this.<Long>getKeyedStateBackend().getKeys(InboxState.TALLY, VoidNamespace.INSTANCE)) {
      restored = keys.toList();
    }
    for (Long key : restored) {
      setCurrentKey(key);
      if (function.state().isComplete()) {
        enqueue();
      }
    }
    handOut();
  }

  @Override
  public void processElement(StreamRecord<Chunk> element) throws Exception {
    super.processElement(element);
    handOut();
    while (isFull()) {
      mailbox.yield();
    }
  }

  @Override
  public void endInput() throws InterruptedException {
    while (lanes.stream().anyMatch(lane -> !lane.inHand.isEmpty())) {
      mailbox.yield();
    }
  }

  @Override
  public void close() throws Exception {
    if (lanes != null) {
      lanes.forEach(lane -> lane.inHand.values().forEach(SolveScheduler.Task::cancel));
      addBacklog(-Long.MAX_VALUE);
    }
    super.close();
  }

  /**
   * It waits only for work of its own, which needs nothing from upstream: so it cannot deadlock.
   */
  private boolean isFull() {
    return (backlog.get() > 0 && resources.backlog().get() > mostBacklog)
        || lanes.get(0).isFull()
        || lanes.get(1).isFull();
  }

  private void enqueue() throws IOException {
    long bytes = function.state().bytes() + OVERHEAD;
    addBacklog(bytes);
    lanes
        .get(function.state().isLarge() ? 1 : 0)
        .waiting
        .add(new Waiting((Long) getCurrentKey(), bytes));
  }

  private void addBacklog(long bytes) {
    long before = backlog.getAndUpdate(own -> Math.max(0, own + bytes));
    resources.backlog().addAndGet(Math.max(bytes, -before));
  }

  private void handOut() throws Exception {
    for (Lane lane : lanes) {
      while (lane.inHand.size() < lane.mostInHand && !lane.waiting.isEmpty()) {
        Waiting next = lane.waiting.remove();
        setCurrentKey(next.key);
        if (function.state().isComplete()) {
          TaskExecution execution = function.execution();
          Runnable work = () -> work(lane, next, execution);
          lane.inHand.put(
              next.key, resources.scheduler().submit(function.stage().ordinal(), lane.large, work));
        } else {
          addBacklog(-next.bytes);
        }
      }
    }
  }

  /** Runs on a worker. */
  private void work(Lane lane, Waiting task, TaskExecution execution) {
    addBacklog(-task.bytes);
    if (lane.large) {
      // The task's thread may be waiting for just this.
      post(() -> {});
    }
    try {
      List<Chunk> output = execution.work();
      post(() -> emit(lane, task.key, output));
    } catch (RuntimeException | Error e) {
      if (!Thread.currentThread().isInterrupted()) {
        post(
            () -> {
              throw e;
            });
      }
    }
  }

  private void emit(Lane lane, long key, List<Chunk> output) throws Exception {
    lane.inHand.remove(key);
    setCurrentKey(key);
    // A notice of failure may have emptied the inbox meanwhile.
    if (function.state().isComplete()) {
      function.finish(output, new TimestampedCollector<>(this.output));
    }
    handOut();
  }

  private void post(ThrowingRunnable<Exception> mail) {
    try {
      mailbox.execute(mail, "a solve has news");
    } catch (RejectedExecutionException e) {
      LOG.debug("the task has ended, and the inbox stays in its last checkpoint", e);
    }
  }

  private record Waiting(long key, long bytes) {}

  /**
   * The complete inboxes of small or of large instances. A few are read from state and are in the
   * scheduler's hands, so that no worker waits for this thread.
   */
  private static final class Lane {
    final boolean large;
    final int mostInHand;
    final int mostWaiting;
    final Queue<Waiting> waiting = new ArrayDeque<>();
    final Map<Long, SolveScheduler.Task> inHand = new HashMap<>();

    Lane(boolean large, int mostInHand, int mostWaiting) {
      this.large = large;
      this.mostInHand = mostInHand;
      this.mostWaiting = mostWaiting;
    }

    boolean isFull() {
      return waiting.size() > mostWaiting;
    }
  }
}
