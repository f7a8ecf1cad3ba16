package dev.whittle.job.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.Line;
import dev.whittle.job.flow.source.FileInput;
import dev.whittle.job.flow.source.Input;
import dev.whittle.job.flow.source.InputFiles;
import dev.whittle.job.flow.source.TaskDispatcher;
import dev.whittle.job.options.Settings;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunHeartbeat;
import dev.whittle.job.run.RunJournal;
import dev.whittle.job.run.Target;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A detached job has no client to keep its claim on a folder alive. */
class RunHeartbeatTest {
  @RegisterExtension static final MiniClusterExtension CLUSTER = Loopback.cluster(1);

  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final AtomicReference<Thread> BEATING = new AtomicReference<>();

  @BeforeEach
  void forgetEarlierBeats() {
    BEATING.set(null);
  }

  @Test
  void aBatchJobShowsThatItIsAliveWhileItOnlyReads(@TempDir Path in) throws Exception {
    Settings settings =
        Settings.of(Map.of("execution.runtime-mode", "BATCH", "restart-strategy.type", "none"));
    String name = Run.nameAfter(Optional.empty());
    Run run = new Run(name, name, UUID.randomUUID().toString(), settings, false);
    Input input = new FileInput("in", InputFiles.of(List.of(in.toString()), settings.read()));
    StreamExecutionEnvironment env =
        StreamExecutionEnvironment.getExecutionEnvironment(
            JobConfiguration.of(settings, in.toString()));
    env.setParallelism(1);
    input
        .attach(env, new TaskDispatcher(run, List.of(new SlowToRead())))
        .sinkTo(new DiscardingSink<>())
        .uid("discard");
    env.execute();

    BEATING.get().join(PATIENCE.toMillis());
    assertThat(BEATING.get().isAlive()).as("the heartbeat ends with the reading").isFalse();
  }

  @Test
  void holdersShareOneHeartbeatUntilTheLastLetsGo() throws Exception {
    Run run = new Run("run", "run", UUID.randomUUID().toString(), Settings.of(Map.of()), false);
    List<Target> targets = List.of(new SlowToRead());
    RunHeartbeat first = RunHeartbeat.hold(run, targets);
    try (first) {
      awaitBeat();
      Thread shared = BEATING.get();
      RunHeartbeat.hold(run, targets).close();
      awaitBeat();
      assertThat(BEATING).hasValue(shared);
    }
    Thread thread = BEATING.get();
    thread.join(PATIENCE.toMillis());
    assertThat(thread.isAlive()).isFalse();
  }

  private static void awaitBeat() {
    BEATING.set(null);
    await().atMost(PATIENCE).until(() -> BEATING.get() != null);
  }

  /** Holds the reader up until a heartbeat comes. */
  private record SlowToRead() implements Target {
    @Override
    public String name() {
      return "slow";
    }

    @Override
    public Ledger held() {
      await().atMost(PATIENCE).until(() -> BEATING.get() != null);
      return new Ledger();
    }

    @Override
    public RunJournal journal() {
      return (RunJournal)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {RunJournal.class},
              (journal, method, arguments) -> {
                assertThat(method.getName()).isEqualTo("heartbeat");
                BEATING.set(Thread.currentThread());
                return null;
              });
    }

    @Override
    public DataStream<Void> attach(DataStream<Line> lines, Run run) {
      throw new UnsupportedOperationException();
    }
  }
}
