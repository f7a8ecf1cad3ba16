package dev.whittle.connectors.shape;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Chain;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import org.apache.flink.core.fs.Path;

/**
 * The {@code shapes/} folder of a target. The files of an id and problem always come from its
 * latest result, so writing a result again is harmless. Many threads and processes may write at
 * once.
 */
public final class ShapeFolder implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String CRS = ".prj";
  private static final String LAYERS = "-layers.ply";

  private final Path folder;
  private final Set<ShapeFormat> formats;

  /** Takes the target's own folder, and the formats to write, which may be none. */
  public ShapeFolder(Path target, Set<ShapeFormat> formats) {
    this.folder = Storage.child(target, "shapes");
    this.formats = Set.copyOf(formats);
  }

  /** Writes a result's shape, if it has one, and deletes what is left of an earlier result. */
  public void write(Result result) throws IOException {
    if (result.origin().graph() != null) {
      return;
    }
    String name = FileNames.of(result.id(), result.problem());
    List<Figure> figures = Figure.allOf(result);
    if (figures.isEmpty()) {
      delete(result.id(), result.problem());
      return;
    }
    boolean hasWkt = false;
    for (ShapeFormat format : ShapeFormat.values()) {
      Path file = Storage.child(folder, name + "." + format.extension());
      if (formats.contains(format) && format.takes(figures.get(0).kind())) {
        Storage.replace(
            file,
            bytes -> {
              try (Writer out = new OutputStreamWriter(bytes, UTF_8)) {
                format.write(figures, out);
              }
            });
        hasWkt |= format == ShapeFormat.WKT;
      } else if (format.takes(figures.get(0).kind())) {
        Storage.delete(file);
      }
    }
    // A WKT geometry has no place for its CRS, which goes beside it.
    String crs = result.origin().crs();
    if (hasWkt && crs != null) {
      Storage.replace(
          Storage.child(folder, name + CRS), out -> out.write((crs + "\n").getBytes(UTF_8)));
    } else {
      Storage.delete(Storage.child(folder, name + CRS));
    }
    if (!wantsLayers(result)) {
      Storage.delete(Storage.child(folder, name + LAYERS));
    }
  }

  /** Deletes the files of an id and problem, which no longer has a shape. */
  public void delete(String id, String problem) throws IOException {
    String name = FileNames.of(id, problem);
    for (ShapeFormat format : ShapeFormat.values()) {
      Storage.delete(Storage.child(folder, name + "." + format.extension()));
    }
    Storage.delete(Storage.child(folder, name + CRS));
    Storage.delete(Storage.child(folder, name + LAYERS));
  }

  /** Writes the cloud with its depths, if the result has layers and PLY is among the formats. */
  public void writeLayers(Cloud cloud, Result result) throws IOException {
    Chain chain = result.answer().layers();
    if (chain != null && wantsLayers(result)) {
      Path file = Storage.child(folder, FileNames.of(result.id(), result.problem()) + LAYERS);
      Storage.replace(
          file, out -> LayeredPly.write(cloud.inputPoints(), chain, result.origin().crs(), out));
    }
  }

  private boolean wantsLayers(Result result) {
    return result.answer().layers() != null
        && result.answer().witness() != null
        && formats.contains(ShapeFormat.PLY);
  }
}
