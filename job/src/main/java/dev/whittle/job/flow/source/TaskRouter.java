package dev.whittle.job.flow.source;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.job.options.ProblemName;
import dev.whittle.job.wire.TaskHeader.Route;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import org.apache.flink.api.common.TaskInfo;

/** Deals tasks of like cost out to the subtasks in turn, which is more even than any hash. */
final class TaskRouter {
  /** Above this many points, or twenty times as many edges, an instance is large. */
  private static final int MOST_SMALL = 5000;

  private final TaskInfo task;
  private final Map<String, Integer> nextHome = new HashMap<>();
  private final SplittableRandom numbers =
      new SplittableRandom(UUID.randomUUID().getLeastSignificantBits());

  /** Takes the running subtask, since the adaptive scheduler may give fewer than were asked for. */
  TaskRouter(TaskInfo task) {
    this.task = task;
  }

  static boolean isLarge(Instance instance) {
    return instance instanceof Cloud cloud
        ? cloud.points().size() > MOST_SMALL
        : ((NamedGraph) instance).graph().edgeCount() > 20 * MOST_SMALL;
  }

  Route route(String problem, boolean large) {
    int width = task.getNumberOfParallelSubtasks();
    int rank = ProblemName.words().indexOf(problem) + 1;
    String kind = rank + (large ? " large" : " small");
    int home = nextHome.getOrDefault(kind, task.getIndexOfThisSubtask() + rank) % width;
    nextHome.put(kind, home + 1);
    return new Route(randomKey(), home, width, task.getMaxNumberOfParallelSubtasks());
  }

  /** The key for a chunk that any subtask may take. */
  long randomKey() {
    return numbers.nextLong();
  }
}
