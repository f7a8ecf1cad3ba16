package dev.whittle.job.rig;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobStatus;

/** A JobManager and TaskManagers in processes of their own, on loopback. */
public final class Cluster implements AutoCloseable {
  /** The job's jar. */
  public static final Path JAR = Rig.ROOT.resolve("job/target/whittle-job.jar");

  private static final String FLINK = "org.apache.flink.";
  private static final String SESSION = "runtime.entrypoint.StandaloneSessionClusterEntrypoint";

  private final Path folder = Rig.folder("flink");
  private final int restPort = Rig.freePort();
  private final Map<String, Child> taskManagers = new ConcurrentSkipListMap<>();
  private final List<String> classPath;
  private volatile Child jobManager;
  private int started;

  private Cluster(String entryPoint, List<String> arguments, List<String> classPath, String keys)
      throws IOException {
    this.classPath = classPath;
    Files.writeString(folder.resolve("config.yaml"), configuration(Rig.freePort()) + keys);
    jobManager = server(entryPoint, arguments);
  }

  /** Starts a cluster that knows only Flink, and waits for jobs. */
  public static Cluster session() throws IOException {
    return new Cluster(SESSION, List.of(), flinkAlone(), "");
  }

  /**
   * Starts a session cluster that has Whittle and the S3 client on its class path. A job starts in
   * a fraction of the time there, since no class is loaded or compiled twice.
   *
   * @param scheduler {@code default} or {@code adaptive}
   */
  public static Cluster preloaded(String scheduler) throws IOException {
    S3Server.shared();
    String keys =
        """
        fs.allowed-fallback-filesystems: s3a
        classloader.check-leaked-classloader: false
        jobmanager.scheduler: %s
        jobmanager.adaptive-scheduler.submission.resource-stabilization-timeout: 200ms
        slot.request.timeout: 3s
        slot.idle.timeout: 3s
        cluster.registration: {max-timeout: 1s, error-delay: 500ms, refused-registration-delay: 1s}
        """
            .formatted(scheduler);
    return new Cluster(SESSION, List.of(), Rig.testClassPath(), keys);
  }

  /** The options that submit a run to a {@link #preloaded} cluster, and give up soon if it dies. */
  public List<String> options() throws IOException {
    Path jar = folder.resolve("empty.jar");
    if (!Files.exists(jar)) {
      new JarOutputStream(Files.newOutputStream(jar), new Manifest()).close();
    }
    return List.of(
        "--cluster=" + address(),
        S3Server.OPTION,
        "-Dpipeline.jars=" + jar.toUri(),
        "-Drest.retry.delay=200ms",
        "-Drestart-strategy.exponential-delay.attempts-before-reset-backoff=2",
        "-Drestart-strategy.exponential-delay.initial-backoff=500ms");
  }

  /** Starts a cluster whose JobManager runs the jar with those arguments, then ends. */
  public static Cluster application(String... arguments) throws IOException {
    List<String> all = new ArrayList<>(List.of("--jars", JAR.toString()));
    all.addAll(List.of("--job-classname", "dev.whittle.job.Main"));
    all.addAll(List.of(arguments));
    return new Cluster(
        "container.entrypoint.StandaloneApplicationClusterEntryPoint", all, flinkAlone(), "");
  }

  private String configuration(int rpcPort) {
    return """
    jobmanager: {rpc: {address: 127.0.0.1, port: %d}, bind-host: 127.0.0.1}
    rest: {address: 127.0.0.1, bind-address: 127.0.0.1, port: %d}
    pekko.ask.timeout: 60s
    heartbeat: {interval: 1s, timeout: 60s}
    metrics.fetcher.update-interval: 100
    web.refresh-interval: 100
    user.artifacts.base-dir: "%s"
    execution.checkpointing.dir: "%s"
    taskmanager:
      host: 127.0.0.1
      bind-host: 127.0.0.1
      numberOfTaskSlots: 2
      cpu.cores: 1
      memory:
        task: {heap.size: 512m, off-heap.size: 0b}
        framework: {heap.size: 128m, off-heap.size: 128m}
        managed.size: 128m
        network: {min: 128m, max: 128m}
        jvm-metaspace.size: 256m
        jvm-overhead: {min: 192m, max: 192m}
    """
        .formatted(rpcPort, restPort, folder, folder.resolve("checkpoints").toUri());
  }

  /** Starts a TaskManager, with these settings of its own, each as KEY=VALUE. */
  public void startWorker(String... settings) throws IOException {
    String name = "worker-" + started++;
    List<String> arguments =
        Stream.concat(Stream.of("taskmanager.resource-id=" + name), Stream.of(settings))
            .flatMap(setting -> Stream.of("-D", setting))
            .toList();
    taskManagers.put(name, server("runtime.taskexecutor.TaskManagerRunner", arguments));
  }

  /** Starts as many TaskManagers as it takes to have that many, and waits for them. */
  public void scaleTo(int count) throws IOException {
    while (taskManagers.size() < count) {
      startWorker();
    }
    jobManager.runsUntil(
        "the TaskManagers register",
        () -> get("taskmanagers").findValuesAsText("id").containsAll(taskManagers.keySet()));
  }

  /** Kills the TaskManager that runs the first subtask of the job's last running vertex. */
  public void killWorkerOf(String job) {
    Rig.await(
        "a task runs",
        () -> {
          JsonNode vertices = get("jobs/" + job).path("vertices");
          for (int i = vertices.size() - 1; i >= 0; i--) {
            String vertex = "jobs/" + job + "/vertices/" + vertices.get(i).get("id").asText();
            for (JsonNode task : get(vertex).path("subtasks")) {
              if (task.get("status").asText().equals("RUNNING")) {
                taskManagers.remove(task.get("taskmanager-id").asText()).kill();
                return true;
              }
            }
          }
          return false;
        });
  }

  /** Kills the TaskManager that was started first. */
  public void killWorker() {
    taskManagers.remove(taskManagers.keySet().iterator().next()).kill();
  }

  /** Kills the JobManager, and starts another that knows nothing of its jobs. */
  public void restartJobManager() throws IOException {
    jobManager.kill();
    jobManager = server(SESSION, List.of());
  }

  /** Makes every TaskManager's writes to files fail, or work again. */
  public void setDisksFull(boolean full) throws IOException, InterruptedException {
    for (Child taskManager : taskManagers.values()) {
      taskManager.setDiskFull(full);
    }
  }

  /** Asks for a stop with a savepoint, as {@code flink stop} does, and does not wait for it. */
  public void stop(String job, boolean drain) throws IOException, InterruptedException {
    String body = "{\"drain\": %s, \"targetDirectory\": \"%s\"}".formatted(drain, folder.toUri());
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://" + address() + "/jobs/" + job + "/stop"))
            .version(HttpClient.Version.HTTP_1_1)
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.discarding());
  }

  /** The job that has not ended, if there is one. */
  public Optional<String> activeJob() {
    for (JsonNode job : get("jobs").path("jobs")) {
      if (!JobStatus.valueOf(job.get("status").asText()).isTerminalState()) {
        return Optional.of(job.get("id").asText());
      }
    }
    return Optional.empty();
  }

  /** Waits until no job is active, and the slots of all living TaskManagers are free. */
  public void awaitIdle() {
    jobManager.runsUntil(
        "the cluster is idle",
        () -> {
          JsonNode overview = get("overview");
          return overview.path("taskmanagers").asInt() == taskManagers.size()
              && overview.path("slots-available").asInt() == 2 * taskManagers.size()
              && activeJob().isEmpty();
        });
  }

  /** Whether the job's checkpoints are in the folder that the cluster's own settings name. */
  public boolean keepsCheckpointsOf(String job) {
    return Files.isDirectory(folder.resolve("checkpoints").resolve(job));
  }

  /** Waits, while that process lives, until a job runs, and returns its id. */
  public String runningJob(Child client) {
    List<String> running = new ArrayList<>();
    client.runsUntil(
        "the job runs",
        () -> {
          for (JsonNode job : get("jobs").path("jobs")) {
            if (job.get("status").asText().equals("RUNNING")) {
              running.add(job.get("id").asText());
            }
          }
          return !running.isEmpty();
        });
    return running.get(0);
  }

  /** How many failures the job has been through. */
  public int failuresOf(String job) {
    return get("jobs/" + job + "/exceptions").at("/exceptionHistory/entries").size();
  }

  /** How many of the job's vertices have finished. */
  public int finishedStagesOf(String job) {
    return get("jobs/" + job).at("/status-counts/FINISHED").asInt();
  }

  /** How many records the job's vertex of that name has taken in. */
  public long recordsInto(String job, String name) {
    return get("jobs/" + job).path("vertices").findParents("metrics").stream()
        .filter(vertex -> vertex.get("name").asText().startsWith(name))
        .mapToLong(vertex -> vertex.at("/metrics/read-records").asLong())
        .sum();
  }

  /** How many of the job's checkpoints have completed. */
  public int checkpointsOf(String job) {
    return get("jobs/" + job + "/checkpoints").at("/counts/completed").asInt();
  }

  /** Starts what the command {@code flink} starts. */
  public Child flink(String... arguments) throws IOException {
    return Child.java(folder, classPath, FLINK + "client.cli.CliFrontend", List.of(arguments));
  }

  /** What {@code --cluster} takes. */
  public String address() {
    return "127.0.0.1:" + restPort;
  }

  /** The JobManager's process. */
  public Child jobManager() {
    return jobManager;
  }

  /** The answer of the REST interface, or a missing node while it has none. */
  private JsonNode get(String path) {
    try {
      return new ObjectMapper().readTree(URI.create("http://" + address() + "/" + path).toURL());
    } catch (IOException notYet) {
      return MissingNode.getInstance();
    }
  }

  @Override
  public void close() {
    taskManagers.values().forEach(Child::close);
    jobManager.close();
  }

  private Child server(String main, List<String> arguments) throws IOException {
    List<String> all = new ArrayList<>(List.of("--configDir", folder.toString()));
    all.addAll(arguments);
    return Child.java(folder, classPath, FLINK + main, all);
  }

  /** The embedded Flink without the LAZ reader, and the few jars that only a distribution adds. */
  private static List<String> flinkAlone() throws IOException {
    try (Stream<Path> lib = Files.list(JAR.resolveSibling("lib"))) {
      return Stream.concat(
              lib.map(Path::toString).filter(jar -> !jar.endsWith("laszip4j.jar")).sorted(),
              Rig.testClassPath().stream()
                  .filter(jar -> jar.matches(".*/(flink-container|lz4-java|snappy-java)-[^/]*")))
          .toList();
    }
  }
}
