package dev.whittle.connectors.shape;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Subgraph;
import dev.whittle.connectors.result.UnknownVersionException;
import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The {@code previews/} folder of a target: what the report needs of the input to draw its
 * pictures. Each file is small, whatever the size of the input.
 */
public final class PreviewFolder implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int VERSION = 1;
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

  private final Path folder;

  /** Takes the target's own folder. */
  public PreviewFolder(Path target) {
    this.folder = Storage.child(target, "previews");
  }

  /** Stores a sample of a cloud, for all its problems. */
  public void write(Cloud cloud) throws IOException {
    write(cloudFile(cloud.id()), CloudPreview.of(cloud));
  }

  /** Stores the surroundings of a cycle or a core, if the result has one. */
  public void write(NamedGraph graph, Result result) throws IOException {
    Double value = result.answer().value();
    if (value != null && result.answer().witness() instanceof Subgraph answer) {
      write(graphFile(result.id(), result.problem()), GraphPreview.of(graph, answer, value));
    }
  }

  private static void write(Path file, Record preview) throws IOException {
    ObjectNode stored = JSON.createObjectNode().put("version", VERSION).putPOJO("preview", preview);
    byte[] bytes = JSON.writeValueAsBytes(stored);
    Storage.replace(file, out -> out.write(bytes));
  }

  /** Deletes the preview of a cycle or a core, if there is one. */
  public void delete(String id, String problem) {
    Storage.delete(graphFile(id, problem));
  }

  /** Deletes the sample of a cloud, if there is one. */
  public void deleteCloud(String id) {
    Storage.delete(cloudFile(id));
  }

  /**
   * The sample of a cloud, or null if there is none.
   *
   * @throws IOException if it is damaged or has an unknown version
   */
  public @Nullable CloudPreview cloud(String id) throws IOException {
    return read(cloudFile(id), CloudPreview.class);
  }

  /** The preview of a cycle or a core; otherwise like {@link #cloud}. */
  public @Nullable GraphPreview graph(String id, String problem) throws IOException {
    return read(graphFile(id, problem), GraphPreview.class);
  }

  private static <T> @Nullable T read(Path file, Class<T> type) throws IOException {
    Optional<byte[]> bytes = Storage.read(file);
    if (bytes.isEmpty()) {
      return null;
    }
    try {
      JsonNode stored = JSON.readTree(bytes.get());
      JsonNode version = stored.path("version");
      if (version.isInt() && version.intValue() != VERSION) {
        throw new UnknownVersionException(file.getName() + ": preview version", version, VERSION);
      }
      if (!version.isInt() || !stored.path("preview").isObject()) {
        throw new IOException(file.getName() + " is damaged");
      }
      return JSON.treeToValue(stored.get("preview"), type);
    } catch (JsonProcessingException e) {
      throw new IOException(file.getName() + " is damaged", e);
    }
  }

  private Path cloudFile(String id) {
    return Storage.child(folder, FileNames.of(id) + ".cloud.json");
  }

  private Path graphFile(String id, String problem) {
    return Storage.child(folder, FileNames.of(id, problem) + ".json");
  }
}
