package dev.whittle.job.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.result.Result.Origin;
import dev.whittle.connectors.result.Result.RingShape;
import dev.whittle.connectors.result.Result.Rings;
import dev.whittle.connectors.result.Result.Shape;
import dev.whittle.core.Status;
import dev.whittle.core.measure.Measures;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClosingTableTest {
  private final StringWriter screen = new StringWriter();
  private final ClosingTable table =
      new ClosingTable(new Terminal(new PrintWriter(screen), false, false, true, 60));

  @Test
  void aFewResultsAreListedAndFitTheWindow() {
    table.accept(result("湖.las", "polygon", Status.OPTIMAL));
    table.accept(result("a-very-long-folder-name/tile-17.laz", "curve", Status.FEASIBLE));
    table.print();
    table.printCounts(new Progress(2, 2, 1, 2, 2, 2, 1, 1, 0, 0, 0, Duration.ofMillis(4200)));
    assertThat(screen.toString())
        .isEqualToNormalizingNewlines(
            """
            Instance                 Problem  Status      Value    Time
            a-very-lon...ile-17.laz  curve    feasible  171.89°  1.50 s
            湖.las                   polygon  optimal   171.89°  1.50 s

            2 instances in 4.20 s: 1 optimal, 1 feasible. Skipped 1 file of no known format.
            """);
  }

  @Test
  void ringsAreCounted() {
    double[][] corners = {{0, 0}, {1, 0}, {0, 1}};
    Measures measures = Measures.ofCorners(corners, null, false);
    RingShape ring = new RingShape(1, new Shape(new int[3], corners, null, null, null, measures));
    Rings rings = new Rings(List.of(ring, ring));
    Answer answer =
        new Answer(Status.OPTIMAL, 1.0, "rad", null, null, null, null, null, rings, null);
    table.accept(
        new Result("a", "rings", answer, result("a", "rings", Status.OPTIMAL).origin(), 1, null));
    table.print();
    assertThat(screen.toString()).contains("rings (2)  optimal");
  }

  @Test
  void manyAreCountedByProblem() {
    for (int i = 0; i < 2000; i++) {
      table.accept(result("t" + i, "curve", i < 3 ? Status.FEASIBLE : Status.OPTIMAL));
      table.accept(new Rejected("r" + i, "curve", "/r" + i, "/r" + i + ": it is cut short", null));
    }
    table.print();
    assertThat(screen.toString().lines())
        .hasSizeLessThan(12)
        .contains(
            "Problem  Optimal  Feasible  None   Time",
            "curve      1,997         3     0  50:00",
            "Rejected r0 (curve): it is cut short",
            "and 1,995 more");
  }

  @Test
  void warningsAreCountedByCause() {
    table.accept(
        result("a", "curve", Status.OPTIMAL, "12 points have no value", "x is in degrees"));
    table.accept(result("b", "curve", Status.OPTIMAL, "3,000 points have no value"));
    table.print();
    assertThat(screen.toString().lines())
        .containsSubsequence(
            "Warning (2 results): … points have no value", "Warning (1 result): x is in degrees");
  }

  @Test
  void usersTextSendsNoControlCodes() {
    String hostile = "\033]0;x\007\r\n\u009b2J\u202e\ud800";
    table.accept(result(hostile, "curve", Status.OPTIMAL, hostile));
    table.accept(new Rejected(hostile, hostile, hostile, hostile, null));
    table.print();
    assertThat(screen.toString().lines()).hasSize(7).allMatch(line -> line.matches("[ -~°]*"));
    assertThat(Text.safe("a\033[0m é 😀")).isEqualTo("a\\u001b[0m é 😀");
  }

  private static Result result(String id, String problem, Status status, String... warnings) {
    Answer answer = new Answer(status, 3.0, "rad", null, null, null, null, null, null, null);
    Origin origin = new Origin(id, 3, null, null, null, List.of(), List.of(warnings), List.of());
    return new Result(id, problem, answer, origin, 1.5, null);
  }
}
