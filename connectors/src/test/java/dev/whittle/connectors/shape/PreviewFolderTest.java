package dev.whittle.connectors.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.result.Result.Chain;
import dev.whittle.connectors.result.Result.Subgraph;
import dev.whittle.core.Points;
import dev.whittle.core.graph.Graph;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreviewFolderTest {
  @TempDir Path target;
  private PreviewFolder previews;

  @BeforeEach
  void open() {
    previews = new PreviewFolder(Samples.flink(target));
  }

  @Test
  void aSampleIsEvenFromItsStartAndMatchesItsDepths() throws IOException {
    int size = 20_000;
    double[] xy = new double[2 * size];
    double[] depth = new double[size];
    for (int i = 0; i < size; i++) {
      xy[2 * i] = Samples.NORTH + i;
      depth[i] = i < size / 2 ? 1 : 2;
    }
    previews.write(Cloud.of("a", "a", Points.ofXy(xy), 2));
    CloudPreview preview = previews.cloud("a");
    byte[] shades =
        CloudPreview.shades(
            new Chain(new double[] {1, 2}, new int[] {size, size / 2}, depth, null, null));

    assertThat(preview.size()).isEqualTo(size);
    Set<Long> seen = new HashSet<>();
    for (int i = 0; i < CloudPreview.MOST_POINTS; i++) {
      long point = Math.round(x(preview.points(), i) - Samples.NORTH);
      assertThat(seen.add(point)).isTrue();
      assertThat(shades[i] & 0xff).isEqualTo(point < size / 2 ? 0 : 255);
    }
    PackedPoints start = preview.first(500).points();
    assertThat(start.steps()).hasSize(500 * PackedPoints.BYTES);
    assertThat(IntStream.range(0, 500).mapToDouble(i -> x(start, i)).average().orElseThrow())
        .isCloseTo(Samples.NORTH + size / 2.0, within(size / 20.0));
    assertThat(Files.size(target.resolve("previews/a.cloud.json"))).isLessThan(50_000);
  }

  @Test
  void aStrayPointAtTheOriginDoesNotBlurTheRest() {
    List<double[]> points =
        IntStream.range(0, 100)
            .mapToObj(i -> new double[] {i == 0 ? 0 : Samples.NORTH + i, 0, 0})
            .toList();
    PackedPoints packed = PackedPoints.of(points);
    for (int i = 0; i < points.size(); i++) {
      assertThat(x(packed, i)).isCloseTo(points.get(i)[0], within(0.02));
    }
  }

  @Test
  void emptyAndHugeCloudsHavePreviews() throws IOException {
    previews.write(Cloud.of("empty", "a", Points.ofXyz(), 3));
    assertThat(previews.cloud("empty").points().steps()).isEmpty();
    previews.write(Cloud.of("huge", "a", Points.ofXy(-1.7e308, 0, 1.7e308, 0), 2));
    assertThat(previews.cloud("huge").points().reach()).containsExactly(1.7e308, 0, 0);
  }

  @Test
  void aMissingPreviewIsNullAndABadOneIsNamed() throws IOException {
    assertThat(previews.cloud("a")).isNull();
    Path file = Files.createDirectory(target.resolve("previews")).resolve("a.cloud.json");
    Files.writeString(file, "{\"version\": 7, \"preview\": {}}");
    assertThatIOException()
        .isThrownBy(() -> previews.cloud("a"))
        .withMessageContaining("version 7");
    for (String damaged :
        List.of("", "{\"version\": 1, \"prev", "{\"version\": 1, \"preview\": {}}")) {
      Files.writeString(file, damaged);
      assertThatIOException()
          .isThrownBy(() -> previews.cloud("a"))
          .withMessage("a.cloud.json is damaged");
    }
  }

  @Test
  void aShortCycleIsShownWithItsNeighbours() throws IOException {
    GraphPreview preview = previewOfRing(5, 3);
    assertThat(preview.names()).containsExactly("v0", "v1", "v2", "v3", "v4", "v5");
    assertThat(preview.ring()).isEqualTo(5);
    assertThat(preview.steps()).hasSize(5).allMatch(GraphPreview.CycleEdge::directed);
    assertThat(preview.bottleneck()).isEqualTo(3);
    assertThat(preview.edges()).containsExactly(new int[] {0, 2}, new int[] {0, 5});
  }

  @Test
  void ofALongCycleTheStretchAroundTheBottleneckIsShown() throws IOException {
    GraphPreview preview = previewOfRing(1000, 998);
    assertThat(preview.size()).isEqualTo(1000);
    assertThat(preview.steps()).hasSize(preview.ring() - 1).hasSizeLessThan(100);
    assertThat(preview.steps().get(preview.bottleneck()).weight()).isEqualTo(1);
    assertThat(preview.names().get(preview.bottleneck())).isEqualTo("v998");
  }

  /** A directed ring whose lightest edge has weight 1, with a chord and one more vertex. */
  private GraphPreview previewOfRing(int size, int lightest) throws IOException {
    Graph.Builder graph = Graph.builder(Graph.Kind.DIRECTED);
    IntStream.range(0, size).forEach(v -> graph.edge(v, (v + 1) % size, v == lightest ? 1 : 2));
    graph.edge(2, 0, 0.5).edge(0, size, 9);
    List<String> names = IntStream.rangeClosed(0, size).mapToObj(v -> "v" + v).toList();
    Subgraph cycle = new Subgraph(names.subList(0, size), IntStream.range(0, size).toArray(), null);
    previews.write(
        new NamedGraph("g", "g", List.of(), List.of(), graph.build(), names),
        Samples.result("g", "cycle", null, cycle, null));
    return previews.graph("g", "cycle");
  }

  private static double x(PackedPoints points, int i) {
    int step = ByteBuffer.wrap(points.steps()).getChar(PackedPoints.BYTES * i);
    double warp = points.warp()[0];
    double share = Math.sinh(warp * (step / 32767.5 - 1)) / Math.sinh(warp);
    return points.centre()[0] + 2 * share * points.reach()[0];
  }
}
