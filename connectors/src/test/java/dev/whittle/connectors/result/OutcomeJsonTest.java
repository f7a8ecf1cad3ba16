package dev.whittle.connectors.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.result.Result.Chain;
import dev.whittle.connectors.result.Result.Origin;
import dev.whittle.connectors.result.Result.RingShape;
import dev.whittle.connectors.result.Result.Rings;
import dev.whittle.connectors.result.Result.Shape;
import dev.whittle.connectors.result.Result.Subgraph;
import dev.whittle.connectors.result.Result.Witness;
import dev.whittle.core.Status;
import dev.whittle.core.measure.Measure;
import dev.whittle.core.measure.Measures;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutcomeJsonTest {
  private static final Stamp STAMP =
      new Stamp("20260101T000000.000Z", "in", "f", Instant.parse("2026-01-02T03:04:05.678901Z"));

  private static final Measures MEASURES =
      new Measures(
          new double[] {1, 2.5, 3},
          new double[] {0, 0.6, 0.8},
          Stream.of(Measure.values()).collect(Collectors.toMap(m -> m, m -> m.ordinal() / 7.0)));

  @Test
  void everyFieldComesBack() throws IOException {
    double[][] corners = {{0, -0.0, 1e300}, {4, 5e-324, 0.1}, {0x1p53, -7, 3}};
    Shape shape =
        new Shape(
            new int[] {7, 8, 9},
            corners,
            new int[][] {{0, 1, 2}},
            12,
            List.of("a", "b", "a"),
            MEASURES);
    Shape ring = new Shape(new int[] {1, 2, 3}, corners, null, null, null, MEASURES);
    Subgraph cycle = new Subgraph(List.of("u", "\n"), new int[] {1, 0}, new double[] {-2.5, 3});
    for (Outcome outcome :
        List.of(
            result(shape),
            result(new Rings(List.of(new RingShape(1.5, ring), new RingShape(0.1, shape)))),
            result(cycle),
            new Rejected("a\"\ud800", null, "b", "line 3:\nno", STAMP),
            new Rejected("a", "curve", "b", "no", STAMP))) {
      byte[] json = OutcomeWriter.toJson(outcome);
      assertThat(new String(json, UTF_8)).doesNotContain("\n");
      assertThat(OutcomeReader.parse(json)).usingRecursiveComparison().isEqualTo(outcome);
      assertThat(OutcomeReader.parseHead(json)).isEqualTo(Head.of(outcome));
    }
  }

  @Test
  void coordinatesKeepEveryBit() throws IOException {
    double[] row =
        new Random(1)
            .longs(5000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toArray();
    double[][] corners = new double[row.length / 3][];
    Arrays.setAll(corners, i -> Arrays.copyOfRange(row, 3 * i, 3 * i + 3));
    Result result = result(new Shape(new int[corners.length], corners, null, null, null, MEASURES));
    Result again = (Result) OutcomeReader.parse(OutcomeWriter.toJson(result));
    assertThat(((Shape) again.answer().witness()).vertices()).isDeepEqualTo(corners);
  }

  @Test
  void aShapeWithoutMeasuresGetsThoseOfItsCorners() throws IOException {
    Measures polygon = stored("polygon", "[[0,0],[4,0],[0,3]]").measures();
    assertThat(polygon.get(Measure.AREA)).hasValue(6);
    assertThat(polygon.get(Measure.HULL_SHARE)).isEmpty();
    assertThat(polygon.centre()).containsExactly(4 / 3.0, 1);
    Measures curve = stored("curve", "[[0,0],[4,0],[0,3]]").measures();
    assertThat(curve.get(Measure.AREA)).isEmpty();
    assertThat(curve.get(Measure.PERIMETER)).hasValue(12);
    assertThat(curve.centre()).containsExactly(1.5, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[]",
        "[[0,0],[4],[0,3]]",
        "[[0,0],[4,null],[0,3]]",
        "[[0,0],[4,0],[0,3]],\"faces\":[[0,1,3]]"
      })
  void aDamagedShapeIsRefused(String vertices) {
    assertThatThrownBy(() -> stored("polygon", vertices)).isInstanceOf(IOException.class);
  }

  @Test
  void aBriefResultLacksOnlyItsWitnessAndLayers() throws IOException {
    Result result = result(stored("polygon", "[[0,0],[4,0],[0,3]]"));
    Result brief = (Result) OutcomeReader.parseBrief(OutcomeWriter.toJson(result));
    assertThat(brief.answer().witness()).isNull();
    assertThat(brief)
        .usingRecursiveComparison()
        .ignoringFields("answer.witness", "answer.layers")
        .isEqualTo(result);
  }

  @Test
  void anotherSchemaIsRefusedByNumber() {
    assertThatThrownBy(() -> OutcomeReader.parse("{\"schema\": 7, \"id\": \"a\"}".getBytes(UTF_8)))
        .isInstanceOf(UnknownVersionException.class)
        .hasMessageContaining("schema 7");
  }

  @Test
  void aLineCutAnywhereIsRefused() {
    byte[] json = OutcomeWriter.toJson(result(new Subgraph(List.of("u"), null, null)));
    for (int length = 0; length < json.length; length++) {
      byte[] cut = Arrays.copyOf(json, length);
      assertThatThrownBy(() -> OutcomeReader.parse(cut)).isInstanceOf(IOException.class);
    }
  }

  /** A shape as release 1.0.0 wrote it. */
  private static Shape stored(String problem, String vertices) throws IOException {
    String line =
        """
        {"schema":1,"id":"a","problem":"%s","status":"optimal","value":1,"unit":"rad","seconds":0,\
        "source":"a","indices":[0,1,2],"vertices":%s}"""
            .formatted(problem, vertices);
    return (Shape) ((Result) OutcomeReader.parse(line.getBytes(UTF_8))).answer().witness();
  }

  private static Result result(Witness witness) {
    double[] depth = {Double.NEGATIVE_INFINITY, 0.5};
    Chain chain =
        new Chain(new double[] {0.5}, new int[] {3}, depth, new int[] {4, 6}, List.of("u"));
    return new Result(
        "a#6",
        "polyhedron",
        new Answer(Status.FEASIBLE, 1.5, "sr", "time", 2.0, 0.25, 0.155, "maxmin", witness, chain),
        new Origin(
            "a.las",
            20,
            "mixed",
            "EPSG:2992",
            "6",
            List.of("--class 6"),
            List.of("odd"),
            List.of(0.3048, 0.3048, 1.0)),
        0.125,
        STAMP);
  }
}
