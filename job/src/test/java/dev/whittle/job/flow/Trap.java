package dev.whittle.job.flow;

import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.result.Ledger;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.Result;
import dev.whittle.job.run.Run;
import dev.whittle.job.run.RunJournal;
import dev.whittle.job.run.Target;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Makes the solves of instances whose ids begin with "slow" last until they are let go. */
record Trap(Target target) implements Target {
  static final AtomicInteger CAUGHT = new AtomicInteger();
  private static volatile CountDownLatch gate = new CountDownLatch(0);

  static void set() {
    gate = new CountDownLatch(1);
  }

  static void letGo() {
    gate.countDown();
  }

  @Override
  public void illustrate(Instance instance, Result result) throws IOException {
    if (instance.id().startsWith("slow")) {
      CAUGHT.incrementAndGet();
      try {
        gate.await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IOException("as a file system says it", e);
      } finally {
        CAUGHT.decrementAndGet();
      }
    }
  }

  @Override
  public String name() {
    return target.name();
  }

  @Override
  public Ledger held() throws IOException {
    return target.held();
  }

  @Override
  public DataStream<Void> attach(DataStream<Line> lines, Run run) {
    return target.attach(lines, run);
  }

  @Override
  public RunJournal journal() {
    return target.journal();
  }
}
