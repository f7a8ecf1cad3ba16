package dev.whittle.connectors.file;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.whittle.connectors.result.UnknownVersionException;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run was asked to do, and how it ended.
 *
 * @param job the id of its Flink job
 * @param settings with no secret among the values
 * @param failure the cause, if it failed
 */
public record RunRecord(
    String run,
    String job,
    State state,
    Instant started,
    @Nullable Instant ended,
    Map<String, String> settings,
    Map<String, Long> counts,
    @Nullable String failure) {
  private static final int SCHEMA = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** How far a run got. */
  public enum State {
    /** It goes on, or it was killed and no later run has looked yet. */
    RUNNING("running"),
    /** All of its input is accounted for. */
    FINISHED("finished"),
    /** It was cancelled or killed. */
    STOPPED("stopped"),
    /** Its job failed, or storage failed for some of its input. */
    FAILED("failed");

    private final String code;

    State(String code) {
      this.code = code;
    }

    /** Its name in a stored record. */
    public String code() {
      return code;
    }

    private static State of(String code) {
      return Stream.of(values())
          .filter(state -> state.code.equals(code))
          .findFirst()
          .orElseThrow(() -> new IllegalArgumentException("its state is unknown"));
    }
  }

  /** This record, ending now. The given counts are added to those it has, or replace them. */
  public RunRecord end(State how, Map<String, Long> newCounts, @Nullable String cause) {
    Map<String, Long> all = new LinkedHashMap<>(counts);
    all.putAll(newCounts);
    return new RunRecord(run, job, how, started, Instant.now(), settings, all, cause);
  }

  /** This record, for a run that is found to have died at some time unknown. */
  public RunRecord abandoned() {
    return new RunRecord(run, job, State.STOPPED, started, null, settings, counts, null);
  }

  /** The form in which a target keeps it. */
  public byte[] toJson() throws IOException {
    ObjectNode json = JSON.createObjectNode().put("schema", SCHEMA).put("run", run).put("job", job);
    json.put("state", state.code()).put("started", started.toString());
    if (ended != null) {
      json.put("ended", ended.toString());
    }
    if (failure != null) {
      json.put("failure", failure);
    }
    counts.forEach(json.putObject("counts")::put);
    settings.forEach(json.putObject("settings")::put);
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(json);
  }

  /** Reads what {@link #toJson} wrote. */
  public static RunRecord parse(byte[] bytes) throws IOException {
    JsonNode json = JSON.readTree(bytes);
    if (json.has("schema") && json.get("schema").asInt() != SCHEMA) {
      throw new UnknownVersionException("run record schema", json.get("schema"), SCHEMA);
    }
    Map<String, String> settings = new LinkedHashMap<>();
    json.path("settings")
        .properties()
        .forEach(e -> settings.put(e.getKey(), e.getValue().asText()));
    Map<String, Long> counts = new LinkedHashMap<>();
    json.path("counts").properties().forEach(e -> counts.put(e.getKey(), e.getValue().asLong()));
    try {
      return new RunRecord(
          json.required("run").asText(),
          json.required("job").asText(),
          State.of(json.required("state").asText()),
          Instant.parse(json.required("started").asText()),
          json.has("ended") ? Instant.parse(json.get("ended").asText()) : null,
          settings,
          counts,
          json.path("failure").textValue());
    } catch (IllegalArgumentException | DateTimeParseException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
