package dev.whittle.connectors.shape;

import dev.whittle.connectors.shape.Figure.ShapeType;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to go on with a layer of a finished {@link GeoPackage}, without reading its rows.
 *
 * @param ofRings whether its features are the rings of results
 * @param spans all its features, in their order
 */
public record StoredLayer(
    String name,
    String problem,
    @Nullable String crs,
    int srsId,
    ShapeType kind,
    boolean ofRings,
    List<Span> spans) {

  /**
   * Consecutive features that stay or go together.
   *
   * @param part the name under which they were added
   * @param first the id of the first
   * @param withZ how many have a third coordinate
   * @param box the least and greatest x, then the least and greatest y
   * @param oldest sorts by the earliest run among the shapes, then by the least id
   */
  public record Span(String part, long first, int count, int withZ, double[] box, String oldest) {
    Span plus(Span next) {
      double[] both = new double[box.length];
      for (int i = 0; i < both.length; i++) {
        both[i] = i % 2 == 0 ? Math.min(box[i], next.box[i]) : Math.max(box[i], next.box[i]);
      }
      String older = next.oldest.compareTo(oldest) < 0 ? next.oldest : oldest;
      return new Span(part, first, count + next.count, withZ + next.withZ, both, older);
    }

    long last() {
      return first + count - 1;
    }
  }

  /** Whether any of those parts has a feature here. */
  public boolean holdsAny(Set<String> parts) {
    return spans.stream().anyMatch(span -> parts.contains(span.part()));
  }
}
