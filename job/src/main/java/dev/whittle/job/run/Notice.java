package dev.whittle.job.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the end of a run must know of its input, apart from outcomes. It travels with the outcomes,
 * so a checkpoint has either both or neither, but no target writes it.
 *
 * @param input the file or topic that it is about
 * @param reason of a fault, in words for the user; otherwise empty
 * @param tasks of an instance that was seen, the number of its problems; otherwise 0
 */
public record Notice(Kind kind, String input, String id, String reason, int tasks) {
  /** No outcome begins so. */
  private static final byte[] START = "{\"notice\":".getBytes(UTF_8);

  private static final ObjectMapper JSON = new ObjectMapper();

  /** What happened. */
  public enum Kind {
    /** The file has this instance. */
    SEEN("seen"),
    /** The file, or this item of it, could not be understood. */
    REJECTED("rejected"),
    /** The file's size and time do not vouch for its outcomes, so the next run must read it too. */
    UNSETTLED("unsettled"),
    /** Storage failed while the input was read, or while a shape was written. */
    STORAGE_FAULT("storage-fault"),
    /** The job was stopped before the input ended. */
    STOPPED("stopped");

    private final String code;

    Kind(String code) {
      this.code = code;
    }
  }

  /** A notice with no reason and no tasks. */
  public static Notice of(Kind kind, String input, String id) {
    return new Notice(kind, input, id, "", 0);
  }

  /** The instance has no outcome in this run, through no fault of its own. */
  public static Notice storageFault(String input, String id, @Nullable String reason) {
    return new Notice(Kind.STORAGE_FAULT, input, id, String.valueOf(reason), 0);
  }

  /** Whether these bytes are from {@link #toJson}, and not an outcome. */
  public static boolean isNotice(byte[] json) {
    return json.length > START.length
        && Arrays.equals(json, 0, START.length, START, 0, START.length);
  }

  /** Reads what {@link #toJson} wrote. */
  public static Notice parse(byte[] bytes) throws IOException {
    JsonNode json = JSON.readTree(bytes);
    String code = json.path("notice").asText();
    Kind kind =
        Stream.of(Kind.values())
            .filter(known -> known.code.equals(code))
            .findFirst()
            .orElseThrow(() -> new IOException("the notice '" + code + "' is unknown"));
    return new Notice(
        kind,
        json.path("input").asText(),
        json.path("id").asText(),
        json.path("reason").asText(),
        json.path("tasks").asInt());
  }

  /** The form in which it travels. */
  public byte[] toJson() {
    ObjectNode json = JSON.createObjectNode().put("notice", kind.code);
    json.put("input", input).put("id", id).put("reason", reason).put("tasks", tasks);
    return json.toString().getBytes(UTF_8);
  }
}
