package dev.whittle.job.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class SolveSchedulerTest {
  private final Queue<Runnable> started = new ArrayDeque<>();
  private final List<String> done = new ArrayList<>();
  private final SolveScheduler scheduler = new SolveScheduler(started::add);

  @Test
  void aSlotRunsOneLargeTaskAndOneSmall() {
    scheduler.setSlots(2);
    for (int i = 0; i < 5; i++) {
      submit(0, true, "large");
      submit(0, false, "small");
    }
    assertThat(started).hasSize(4);
  }

  @Test
  void laterStagesGoFirstAndCancelledTasksNever() {
    submit(0, true, "running");
    submit(0, true, "early");
    submit(5, true, "cancelled").cancel();
    submit(3, true, "late");
    submit(3, true, "late too");
    while (!started.isEmpty()) {
      started.remove().run();
    }
    assertThat(done).containsExactly("running", "late", "late too", "early");
  }

  private SolveScheduler.Task submit(int stage, boolean large, String name) {
    return scheduler.submit(stage, large, () -> done.add(name));
  }
}
