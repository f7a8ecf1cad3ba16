package dev.whittle.job.cli;

import dev.whittle.job.options.UsageException;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.client.program.rest.RestClusterClient;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.util.ExceptionUtils;

/** Aims a configuration at a cluster, when Flink has not started the program and chosen one. */
final class Deployment {
  private static final String LOOPBACK = "127.0.0.1";

  private Deployment() {}

  /** A cluster in this process, which listens on loopback unless the user says otherwise. */
  static void embed(Configuration flink) {
    int slots =
        flink
            .getOptional(CoreOptions.DEFAULT_PARALLELISM)
            .orElse(Runtime.getRuntime().availableProcessors());
    flink.set(CoreOptions.DEFAULT_PARALLELISM, slots);
    boolean batch = flink.get(ExecutionOptions.RUNTIME_MODE) != RuntimeExecutionMode.STREAMING;
    flink.set(DeploymentOptions.TARGET, "local").set(DeploymentOptions.ATTACHED, true);
    // Each of up to four shuffles takes a buffer for each pair of subtasks, and BATCH 256 for each
    // subtask. The buffers are allocated at the start, so a wide cluster gets small ones.
    int bufferKib = slots <= 8 ? 32 : slots <= 64 ? 8 : 4;
    String network = 32 * 1024 + 4L * slots * (slots + 16 + (batch ? 256 : 0)) * bufferKib + "kb";
    Map.ofEntries(
            Map.entry("rest.address", LOOPBACK),
            Map.entry("rest.bind-address", LOOPBACK),
            Map.entry("rest.bind-port", flink.getString("rest.port", "0")),
            Map.entry("jobmanager.bind-host", LOOPBACK),
            Map.entry("taskmanager.bind-host", LOOPBACK),
            Map.entry("taskmanager.host", LOOPBACK),
            Map.entry("taskmanager.numberOfTaskSlots", "" + slots),
            Map.entry("taskmanager.memory.segment-size", bufferKib + "kb"),
            Map.entry("taskmanager.network.sort-shuffle.min-buffers", "256"),
            Map.entry("taskmanager.memory.network.min", network),
            Map.entry("taskmanager.memory.network.max", network),
            Map.entry("taskmanager.memory.managed.size", 64 * slots + "m"),
            // Counts reach the terminal with heartbeats. Within one process none can be lost.
            Map.entry("heartbeat.interval", "2s"),
            Map.entry("heartbeat.timeout", "1d"),
            Map.entry("pekko.ask.timeout", "10min"),
            Map.entry("classloader.check-leaked-classloader", "false"))
        .forEach((key, value) -> flink.setString(key, flink.getString(key, value)));
  }

  /** The session cluster whose REST endpoint is at {@code HOST:PORT}. */
  static void connect(Configuration flink, String address) throws IOException {
    URI uri = parse(address);
    flink.set(DeploymentOptions.TARGET, "remote").set(DeploymentOptions.ATTACHED, true);
    flink.set(RestOptions.ADDRESS, uri.getHost()).set(RestOptions.PORT, uri.getPort());
    if (!flink.contains(PipelineOptions.JARS)) {
      flink.set(PipelineOptions.JARS, List.of(ownJar()));
    }
    int free = freeSlots(flink, address);
    if (!flink.contains(CoreOptions.DEFAULT_PARALLELISM)) {
      flink.set(CoreOptions.DEFAULT_PARALLELISM, Math.max(1, free));
    }
  }

  private static URI parse(String address) {
    try {
      URI uri = new URI("http://" + address.replaceFirst("^http://", ""));
      if (uri.getHost() != null && uri.getPort() > 0 && uri.getPort() < 65536) {
        return uri;
      }
    } catch (URISyntaxException e) {
      throw new UsageException("--cluster takes HOST:PORT: " + e.getReason());
    }
    throw new UsageException("--cluster takes HOST:PORT, such as localhost:8081");
  }

  /** How many slots of that cluster are free now. */
  static int freeSlots(Configuration flink, String address) throws IOException {
    URI uri = parse(address);
    Configuration fewRetries = new Configuration(flink).set(RestOptions.RETRY_MAX_ATTEMPTS, 2);
    fewRetries.set(RestOptions.ADDRESS, uri.getHost()).set(RestOptions.PORT, uri.getPort());
    try (RestClusterClient<String> client = new RestClusterClient<>(fewRetries, "whittle")) {
      return client.getClusterOverview().get(1, TimeUnit.MINUTES).getNumSlotsAvailable();
    } catch (Exception e) {
      ExceptionUtils.checkInterrupted(e);
      throw new IOException("no Flink cluster answers at " + address + ": " + Failures.cause(e), e);
    }
  }

  private static String ownJar() throws IOException {
    URI place =
        URI.create(Deployment.class.getProtectionDomain().getCodeSource().getLocation().toString());
    if (!new File(place).isFile()) {
      throw new IOException("--cluster needs the job's jar: start it with bin/whittle");
    }
    return place.toString();
  }
}
