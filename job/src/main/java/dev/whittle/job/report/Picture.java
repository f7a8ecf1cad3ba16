package dev.whittle.job.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Chain;
import dev.whittle.connectors.shape.CloudPreview;
import dev.whittle.connectors.shape.Figure;
import dev.whittle.connectors.shape.PackedPoints;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What the page's scripts need of one result to draw it, apart from its preview. */
final class Picture {
  private static final int MOST_CORES = 150;

  private Picture() {}

  static ObjectNode of(Result result) {
    ObjectNode picture = JsonNodeFactory.instance.objectNode();
    List<Figure> figures = Figure.allOf(result);
    figures.forEach(figure -> putShape(picture.withArray("shapes").addObject(), figure));
    Chain chain = result.answer().layers();
    if (chain != null && chain.sizes().length > 0) {
      ObjectNode layers = picture.putObject("layers");
      putCores(layers, chain);
      if (!figures.isEmpty()) {
        layers.put("size", chain.depth().length).put("shades", CloudPreview.shades(chain));
      }
    }
    return picture;
  }

  private static void putShape(ObjectNode picture, Figure figure) {
    List<String> files = figure.shape().files();
    int sharpest = Corners.sharpest(figure);
    double[] corner = figure.asGiven(sharpest);
    picture
        .put("kind", figure.kind().name().toLowerCase(Locale.ROOT))
        .put("flat", corner.length == 2)
        .putPOJO(
            "vertices",
            PackedPoints.of(IntStream.range(0, figure.size()).mapToObj(figure::inSpace).toList()))
        .putPOJO("faces", figure.shape().faces())
        .put("sharpest", sharpest)
        .putObject("corner")
        .put("record", figure.shape().indices()[sharpest])
        .put("file", files == null ? null : Page.text(files.get(sharpest)))
        .putPOJO("at", corner);
  }

  /** Evenly spaced cores, with the first and the last. */
  private static void putCores(ObjectNode layers, Chain chain) {
    int count = chain.sizes().length;
    int shown = Math.min(count, MOST_CORES);
    ArrayNode cores = layers.put("count", count).putArray("cores");
    for (int i = 0; i < shown; i++) {
      int core = (int) ((long) i * (count - 1) / Math.max(1, shown - 1));
      cores
          .addObject()
          .put("number", core + 1)
          .put("quality", chain.qualities()[core])
          .put("size", chain.sizes()[core]);
    }
  }
}
