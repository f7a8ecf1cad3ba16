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
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run was asked to do, and how it ended.
 *
 * @param job the id of its Flink job
 * @param settings with no secret among the values
 * @param failure the cause, if it failed
 * @param replaced how many results of earlier runs it has superseded, by the reason
 */
public record RunRecord(
    String run,
    String job,
    State state,
    Instant started,
    @Nullable Instant ended,
    Map<String, String> settings,
    Map<String, Long> counts,
    @Nullable String failure,
    Map<String, Long> replaced) {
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

  /** The record of a run that has replaced nothing. */
  public RunRecord(
      String run,
      String job,
      State state,
      Instant started,
      @Nullable Instant ended,
      Map<String, String> settings,
      Map<String, Long> counts,
      @Nullable String failure) {
    this(run, job, state, started, ended, settings, counts, failure, Map.of());
  }

  /** This record, with more replaced results added. */
  public RunRecord replacing(Map<String, Long> more) {
    Map<String, Long> all = new TreeMap<>(replaced);
    more.forEach((reason, count) -> all.merge(reason, count, Long::sum));
    return new RunRecord(run, job, state, started, ended, settings, counts, failure, all);
  }

  /** This record, ending now. The given counts are added to those it has, or replace them. */
  public RunRecord end(State how, Map<String, Long> newCounts, @Nullable String cause) {
    Map<String, Long> all = new LinkedHashMap<>(counts);
    all.putAll(newCounts);
    return new RunRecord(run, job, how, started, Instant.now(), settings, all, cause, replaced);
  }

  /** This record, for a run that is found to have died at some time unknown. */
  public RunRecord abandoned() {
    return new RunRecord(run, job, State.STOPPED, started, null, settings, counts, null, replaced);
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
    if (!replaced.isEmpty()) {
      replaced.forEach(json.putObject("replaced")::put);
    }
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
    try {
      return new RunRecord(
          json.required("run").asText(),
          json.required("job").asText(),
          State.of(json.required("state").asText()),
          Instant.parse(json.required("started").asText()),
          json.has("ended") ? Instant.parse(json.get("ended").asText()) : null,
          settings,
          numbers(json.path("counts")),
          json.path("failure").textValue(),
          numbers(json.path("replaced")));
    } catch (IllegalArgumentException | DateTimeParseException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static Map<String, Long> numbers(JsonNode object) {
    Map<String, Long> numbers = new LinkedHashMap<>();
    object.properties().forEach(e -> numbers.put(e.getKey(), e.getValue().asLong()));
    return numbers;
  }
}
