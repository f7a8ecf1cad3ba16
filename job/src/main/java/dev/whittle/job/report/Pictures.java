package dev.whittle.job.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.shape.CloudPreview;
import dev.whittle.connectors.shape.Figure;
import dev.whittle.connectors.shape.GraphPreview;
import dev.whittle.connectors.shape.PackedPoints;
import dev.whittle.connectors.shape.PreviewFolder;
import dev.whittle.core.Status;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the pictures that fit in the page, as results stream by, and then writes them.
 *
 * <p>Those that the user asked for come first, then shapes that are not proved best. The rest are
 * ranked by a hash of the id, which gives an even spread of whole instances. Only the previews of
 * the chosen are read, and the more clouds there are, the fewer points each one gets.
 */
final class Pictures {
  private static final int BASE64_BYTES_A_POINT = PackedPoints.BYTES * 4 / 3;

  private record Candidate(
      long rank, int row, String id, String problem, boolean ofCloud, String json) {}

  private final PageLimits limits;
  private final Predicate<String> wanted;
  private final PriorityQueue<Candidate> chosen =
      new PriorityQueue<>(
          Comparator.comparingLong(Candidate::rank).thenComparingInt(Candidate::row).reversed());
  private long bytes;
  private long leftOut;
  private long worstAdmissible = Long.MAX_VALUE;
  private long faults;
  private @Nullable String firstFault;

  Pictures(PageLimits limits, Predicate<String> wanted) {
    this.limits = limits;
    this.wanted = wanted;
  }

  /** Considers a result, and the number of its first row in the page. */
  void offer(int row, Result result) throws IOException {
    if (result.answer().witness() == null) {
      return;
    }
    long rank = rank(result);
    List<Figure> figures = Figure.allOf(result);
    boolean ofCloud = !figures.isEmpty();
    boolean tooFine = figures.stream().mapToLong(Figure::size).sum() > limits.verticesOfAPicture();
    if (rank > worstAdmissible || tooFine) {
      leftOut++;
      return;
    }
    String json = Page.JSON.writeValueAsString(Picture.of(result));
    chosen.add(new Candidate(rank, row, result.id(), result.problem(), ofCloud, json));
    bytes += json.length();
    while (chosen.size() > limits.pictures() || bytes > limits.shapeBytes()) {
      Candidate worst = chosen.remove();
      bytes -= worst.json().length();
      worstAdmissible = worst.rank();
      leftOut++;
    }
  }

  private long rank(Result result) {
    long urgency =
        (wanted.test(result.id()) ? 0L : 2L) + (result.status() == Status.FEASIBLE ? 0 : 1);
    return urgency << 32 | (result.id().hashCode() * 0x9e3779b97f4a7c15L) >>> 32;
  }

  /** Writes the chosen pictures, and adds to the summary what is missing. */
  void write(Page page, PreviewFolder previews, Map<String, Object> summary) throws IOException {
    long clouds = chosen.stream().filter(Candidate::ofCloud).map(Candidate::id).distinct().count();
    long share = limits.sampleBytes() / BASE64_BYTES_A_POINT / Math.max(1, clouds);
    int pointsEach = (int) Math.min(share, CloudPreview.MOST_POINTS);
    Map<String, Integer> samples = new HashMap<>();
    for (Candidate each : List.copyOf(chosen)) {
      ObjectNode picture = (ObjectNode) Page.JSON.readTree(each.json());
      if (each.ofCloud()) {
        if (samples.putIfAbsent(each.id(), each.row()) == null) {
          CloudPreview sample = read(() -> previews.cloud(each.id()));
          page.data("sample-" + each.row(), sample == null ? null : sample.first(pointsEach));
        }
        page.data("picture-" + each.row(), picture.put("sample", samples.get(each.id())));
      } else {
        GraphPreview graph = read(() -> previews.graph(each.id(), each.problem()));
        page.data("picture-" + each.row(), graph == null ? null : picture.putPOJO("graph", graph));
      }
    }
    summary.put("picturesLeftOut", leftOut);
    if (firstFault != null) {
      summary.put("badPreviews", Map.of("count", faults, "first", Page.text(firstFault)));
    }
  }

  private interface Reading<T> {
    @Nullable T get() throws IOException;
  }

  /** A preview that cannot be read costs its picture some detail, and never costs the report. */
  private <T> @Nullable T read(Reading<T> preview) {
    try {
      return preview.get();
    } catch (IOException e) {
      if (faults++ == 0) {
        firstFault = String.valueOf(e.getMessage());
      }
      return null;
    }
  }
}
